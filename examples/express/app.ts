import type { AddressInfo } from 'node:net';
import { observe } from 'callsight';
import { cache, cacheOf, ValidationError, validate } from 'callsight/policies';
import express, { type ErrorRequestHandler } from 'express';
import { z } from 'zod';

const Book = z.object({ title: z.string().min(1), year: z.int() });
type Book = z.infer<typeof Book>;

class Library {
  readonly #books = new Map<string, Book>([['1', { title: 'Middlemarch', year: 1871 }]]);

  @observe({ args: ['id'] })
  @cache({ ttl: '1m' })
  async find(id: string): Promise<Book | undefined> {
    return this.#books.get(id);
  }

  @observe({ isError: (error) => !(error instanceof ValidationError) })
  @validate({ args: [z.string(), Book] })
  async save(id: string, book: Book): Promise<void> {
    this.#books.set(id, book);
    cacheOf(this.find).delete(id);
  }
}

const library = new Library();
const app = express().use(express.json());

app.get('/books/:id', async (request, response) => {
  const book = await library.find(request.params.id);
  if (book) response.json(book);
  else response.sendStatus(404);
});

app.put('/books/:id', async (request, response) => {
  await library.save(request.params.id, request.body);
  response.sendStatus(204);
});

// Express knows an error handler by its four parameters, which the wrapper keeps.
const explain: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof ValidationError) response.status(400).json({ issues: error.issues });
  else next(error);
};
app.use(observe(explain));

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
