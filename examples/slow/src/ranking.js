/** CPU work, which grows with the square of the number of books that a reader has bought. */
export function score(book, purchases) {
  let likeness = book.cents;
  for (let one = 0; one < purchases; one++)
    for (let other = 0; other < purchases; other++) likeness = Math.imul(likeness ^ one, 31) + other;
  return likeness & 0xff;
}
