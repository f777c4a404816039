// The requests of HTTP/1 that have a response object.
import type { EventEmitter } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { createSlot } from '@callsight/otel/internal';
import type { Context } from '@opentelemetry/api';
import { type Watcher, watch } from '../emit-patch.ts';
import { guarded } from '../hooks.ts';
import { Exchange, exchanges } from './exchange.ts';
import { setRouting } from './routing.ts';

interface Written {
  readonly _headerSent?: boolean;
  readonly _header?: unknown;
}

/** By socket, the pipelined responses that wait for it. Node 20 does not close them when the socket closes. */
const queues = createSlot<Set<ResponseWatcher>>();

class ResponseWatcher implements Watcher {
  declare readonly context: Context;
  declare private readonly exchange: Exchange;
  declare private readonly response: ServerResponse;
  declare private finished: boolean;
  declare private queue: Set<ResponseWatcher> | undefined;

  constructor(exchange: Exchange, response: ServerResponse) {
    this.context = exchange.context;
    this.exchange = exchange;
    this.response = response;
    this.finished = false;
    this.queue = undefined;
  }

  hear(emitter: EventEmitter, event: string | symbol, value: unknown): void {
    if (emitter !== this.response) return;
    if (event === 'finish') this.finished = true;
    else if (event === 'close') this.close();
    else if (event === 'error') this.exchange.fail(value);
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
    const { _headerSent: isWritten = response.headersSent, _header: head } = response as Written;
    // An error handler may set `statusCode` after the response has gone.
    const status =
      typeof head === 'string' && head.startsWith('HTTP/1.1 ') ? Number(head.slice(9, 12)) : response.statusCode;
    this.exchange.close(finished || (isWritten && this.queue === undefined) ? status : undefined, finished);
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
  exchanges.set(request, exchange);
  setRouting(request, exchange.routing);
  const watcher = new ResponseWatcher(exchange, response);
  watch(request, watcher);
  watch(response, watcher);
  if ((request.socket as { _httpMessage?: unknown } | undefined)?._httpMessage && response.socket === null)
    watcher.waitFor(request.socket);
  return exchange;
}

/** Whether Node may refuse the request without telling the server's listeners, with a 400, 417 or 503. */
export function mayBeRefused({ headers }: IncomingMessage, server: Server): boolean {
  return headers.expect !== undefined || headers.host === undefined || Boolean(server.maxRequestsPerSocket);
}
