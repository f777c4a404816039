import pg from 'pg';

export const pool = new pg.Pool({
  connectionString: process.env.DATABASE_URL ?? 'postgres://postgres@127.0.0.1/postgres',
});

// Author 1 has written 40 books, and each of the others one.
await pool.query(`
  create table if not exists example_books as
  select id, greatest(1, id - 39) as author, 'Book ' || id as title, 500 + id as cents from generate_series(1, 1000) as id`);
