const BOOKS = 25;

module.exports = {
  /** Fills an empty database, and lets anyone list the books. */
  async bootstrap({ strapi }) {
    const books = strapi.documents('api::book.book');
    if ((await books.count()) > 0) return;
    for (let number = 1; number <= BOOKS; number++) {
      await books.create({
        data: { title: `Book ${number}`, author: `Author ${number % 7}`, pages: 90 + 17 * number },
      });
    }
    const role = await strapi.db.query('plugin::users-permissions.role').findOne({ where: { type: 'public' } });
    await strapi.db
      .query('plugin::users-permissions.permission')
      .create({ data: { action: 'api::book.book.find', role: role.id } });
  },
};
