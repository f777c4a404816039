import { pool } from './db.js';

export async function find(id) {
  const { rows } = await pool.query('select * from example_books where id = $1', [id]);
  return rows[0];
}

/** A healthy query, which takes 10 ms. */
export async function rating(id) {
  return (await pool.query('select $1::int % 5 + 1 as stars from pg_sleep(0.01)', [id])).rows[0];
}

/** A slow query. The pause stands for a scan of the whole table, which a pattern that begins with % forces. */
export async function search(pattern) {
  const text = 'select title from example_books, pg_sleep($2) where title like $1 limit 20';
  const { rows } = await pool.query(text, [pattern, pattern.startsWith('%') ? 0.4 : 0]);
  return rows;
}

/** An N+1: one query for the list, and one for each book in it. */
export async function byAuthor(author) {
  const { rows } = await pool.query('select id from example_books where author = $1', [author]);
  const books = [];
  for (const { id } of rows) books.push(await find(id));
  return books;
}

export async function all() {
  return (await pool.query('select * from example_books')).rows;
}
