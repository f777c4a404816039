const { createCoreService } = require('@strapi/strapi').factories;

module.exports = createCoreService('api::book.book');
