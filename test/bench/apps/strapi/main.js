// What `strapi start` does for a JavaScript project, without the command line's own checks.
const { createStrapi } = require('@strapi/strapi');

createStrapi({ appDir: __dirname, distDir: __dirname, serveAdminPanel: false }).start();
