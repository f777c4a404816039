import { setTimeout } from 'node:timers/promises';

const books = new Map([['b-1', { id: 'b-1', title: 'Flatland', pages: 96 }]]);

export async function findBook(id) {
  await setTimeout(5);
  const book = books.get(normalize(id));
  if (!book) throw new RangeError(`there is no book ${id}`);
  return book;
}

export const loanDays = (book) => (book.pages > 300 ? 28 : 14);

// callsight-ignore: too small to be worth a span
function normalize(id) {
  return id.trim().toLowerCase();
}
