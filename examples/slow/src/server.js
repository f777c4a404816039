import express from 'express';
import { byAuthor, find, rating, search } from './books.js';
import { score } from './ranking.js';
import { exportCatalog } from './reports.js';

const app = express();

app.get('/books/:id', async ({ params: { id } }, response) => {
  response.json({ ...(await find(id)), ...(await rating(id)) });
});
app.get('/search', async (request, response) => response.json(await search(String(request.query.title))));
app.get('/authors/:id', async (request, response) => response.json(await byAuthor(request.params.id)));
app.get('/scores/:id', async (request, response) => {
  const book = await find(request.params.id);
  response.json(score(book, Math.min(20_000, Number(request.query.purchases ?? 1))));
});
app.post('/exports', async (_request, response) => response.json(await exportCatalog()));

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
