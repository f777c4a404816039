import { findBook, loanDays } from './catalog.js';

export class Loans {
  #borrowers = new Map();

  async borrow(member, id) {
    const book = await findBook(id);
    this.#reserve(member, book);
    return { title: book.title, days: loanDays(book) };
  }

  #reserve(member, book) {
    if (this.#borrowers.has(book.id)) throw new Error(`"${book.title}" is on loan`);
    this.#borrowers.set(book.id, member);
  }
}
