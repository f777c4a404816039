import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

/** An error that maps to an HTTP status. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}

/** Handlers by `METHOD /path`. Each gets the JSON body, or for a GET the query. */
export type Routes = Record<string, (input: never) => unknown>;

/** A small JSON server on a free loopback port. It stands in for your framework. */
export async function serve(routes: Routes): Promise<{ server: Server; url: string }> {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://shop');
    let status = 200;
    let body: unknown;
    try {
      const handler = routes[`${request.method} ${pathname}`];
      if (!handler) throw new HttpError(404, 'no such route');
      const input = request.method === 'GET' ? Object.fromEntries(searchParams) : await json(request);
      body = await handler(input as never);
    } catch (error) {
      status = error instanceof HttpError ? error.status : 500;
      body = { error: (error as Error).message };
    }
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** Posts JSON, and throws an {@link HttpError} for any answer but success. */
export async function post<Answer>(url: string, body: unknown): Promise<Answer> {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
  const answer = await response.json();
  if (!response.ok) throw new HttpError(response.status, (answer as { error: string }).error);
  return answer as Answer;
}
