const { join } = require('node:path');
const { runServer } = require('verdaccio');

runServer(join(__dirname, 'config.yaml')).then((server) => server.listen(0, '127.0.0.1'));
