// Sends the bookshop ordinary requests, from which it learns what is normal, and then one for each cause.
import { setTimeout as sleep } from 'node:timers/promises';

const shop = `http://127.0.0.1:${process.env.PORT ?? 3000}`;

async function ask(path, method = 'GET') {
  const response = await fetch(shop + path, { method });
  if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}`);
  await response.text();
}

async function show(cause, work) {
  await sleep(1000);
  const began = performance.now();
  await work();
  console.log(`${cause}: ${Math.round(performance.now() - began)} ms`);
}

// This opens the connections to Postgres.
await Promise.all(Array.from({ length: 10 }, () => ask('/books/7')));
for (let id = 2; id < 252; id++)
  for (const path of [`/books/${id}`, `/search?title=Book+${id}`, `/authors/${id}`, `/scores/${id}`]) await ask(path);

await show('a slow query', () => ask('/search?title=%25999'));
await show('an N+1', () => ask('/authors/1'));
await show('CPU work', () => ask('/scores/7?purchases=10000'));
await show('a neighbour', async () => {
  let isExporting = true;
  const browse = async () => {
    while (isExporting) await ask('/books/7');
  };
  const readers = Array.from({ length: 8 }, browse);
  await sleep(100);
  await ask('/exports', 'POST');
  isExporting = false;
  await Promise.all(readers);
});
