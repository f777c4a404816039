// The requests of HTTP/1 that have a response object.
import type { EventEmitter } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { createSlot } from '@callsight/core/internal';
import type { Context } from '@opentelemetry/api';
import { type Watcher, watch } from '../emit-patch.ts';
import { noteDisconnect } from '../endings.ts';
import { guarded } from '../hooks.ts';
import { Exchange } from './exchange.ts';
import { setRouting } from './routing.ts';

type Response = ServerResponse & { readonly _headerSent?: boolean; readonly _header?: unknown };

/** An error handler may set `statusCode` after the response has gone. Reading the header is slow, so a success is believed. */
function sentStatus({ statusCode, _header: head }: Response): number {
  return statusCode >= 400 && typeof head === 'string'
    ? Number(/^HTTP\S+ (\d+)/.exec(head)?.[1] ?? statusCode)
    : statusCode;
}

/** By socket, the pipelined responses that wait for it. Node 20 does not close them when the socket closes. */
const queues = createSlot<Set<ResponseWatcher>>();

class ResponseWatcher implements Watcher {
  declare readonly context: Context;
  declare private readonly exchange: Exchange;
  declare private readonly response: Response;
  declare private finished: boolean;
  /** The stream that is piped to the response. If it fails, Fastify destroys the response and gives no reason. */
  declare private source: Readable | undefined;
  declare private queue: Set<ResponseWatcher> | undefined;

  constructor(exchange: Exchange, response: ServerResponse) {
    this.context = exchange.context;
    this.exchange = exchange;
    this.response = response;
    this.finished = false;
    this.queue = undefined;
    this.source = undefined;
  }

  hear(emitter: EventEmitter, event: string | symbol, value: unknown): void {
    if (emitter !== this.response) return;
    if (event === 'finish') this.finished = true;
    else if (event === 'close') this.close();
    else if (event === 'error') this.exchange.fail(value);
    else if (event === 'pipe') this.source = value as Readable;
    else if (event === 'socket') this.leaveQueue();
  }

  waitFor(socket: EventEmitter): void {
    const queue = queues.get(socket) ?? new Set();
    if (queues.get(socket) === undefined) {
      queues.set(socket, queue);
      socket.once('close', closeAll.bind(undefined, queue));
    }
    this.queue = queue.add(this);
  }

  close(): void {
    const { response, finished } = this;
    // `headersSent` is true from `writeHead()` on, although nothing goes out before the first write.
    const isSent = finished || (this.queue === undefined && (response._headerSent ?? response.headersSent));
    if (!finished) noteDisconnect(response.req?.errored, response.req?.socket?.errored);
    this.exchange.close(isSent ? sentStatus(response) : undefined, finished, finished ? undefined : this.cause());
  }

  /** Why the app has destroyed the response. When a client leaves, Node gives an error to its request and to those in a queue. */
  private cause(): unknown {
    const { response } = this;
    const error = response.errored ?? this.source?.errored;
    return this.queue !== undefined || error === response.req?.errored ? undefined : error;
  }

  private leaveQueue(): void {
    this.queue?.delete(this);
    this.queue = undefined;
  }
}

const closeAll = guarded((queue: Set<ResponseWatcher>): void => {
  for (const watcher of queue) watcher.close();
});

export function beginRequest(request: IncomingMessage, response: ServerResponse): Exchange | undefined {
  const exchange = Exchange.begin(request, response);
  if (exchange === undefined) return undefined;
  setRouting(request, exchange.routing);
  const watcher = new ResponseWatcher(exchange, response);
  watch(request, watcher);
  watch(response, watcher);
  if (response.socket === null && (request.socket as { _httpMessage?: unknown } | undefined)?._httpMessage)
    watcher.waitFor(request.socket);
  return exchange;
}

/** Whether Node may refuse the request without telling the server's listeners, with a 400, 417 or 503. */
export function mayBeRefused({ headers }: IncomingMessage, server: Server): boolean {
  return headers.expect !== undefined || headers.host === undefined || Boolean(server.maxRequestsPerSocket);
}
