const { createCoreController } = require('@strapi/strapi').factories;

const PAGES_PER_HOUR = 40;

module.exports = createCoreController('api::book.book', ({ strapi }) => ({
  async find(ctx) {
    const { data, meta } = await super.find(ctx);
    for (const book of data) book.readingHours = Math.ceil(book.pages / PAGES_PER_HOUR);
    meta.shop = strapi.config.get('info.name');
    return { data, meta };
  },
}));
