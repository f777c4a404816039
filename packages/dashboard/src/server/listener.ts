import { EventEmitter } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { reportFault } from '@callsight/core/internal';
import type { DashboardHost } from '../host.ts';
import { Refusal } from './guard.ts';

export const MAX_CONNECTIONS = 32;
/** The time a client has to send a request, and again to read the answer. */
const DEADLINE = 5000;

export interface Reply {
  readonly status?: number;
  readonly type: string;
  readonly body: string | Buffer;
  readonly policy?: string;
}

const HEADERS = {
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

function replyTo(request: IncomingMessage, answer: (request: IncomingMessage) => Reply): Reply {
  try {
    return answer(request);
  } catch (error) {
    if (error instanceof Refusal) return { status: error.status, type: 'text/plain', body: error.message };
    reportFault('the dashboard', error);
    return { status: 500, type: 'text/plain', body: "The dashboard failed. The app's stderr has the reason." };
  }
}

/**
 * An HTTP server that leaves no mark on the app: it is not traced, keeps no process alive, and holds at most one
 * answer for each of a few connections.
 */
export function createListener(host: DashboardHost, answer: (request: IncomingMessage) => Reply): Server {
  const answering = new WeakSet<Socket>();
  const timeouts = { headersTimeout: DEADLINE, requestTimeout: DEADLINE, connectionsCheckingInterval: DEADLINE };
  const server = createServer(timeouts, (request: IncomingMessage, response: ServerResponse) => {
    const { socket } = request;
    // A client that asks again before it has read the last answer would pile up answers in the app's memory.
    if (answering.has(socket) || socket.destroyed) return void socket.destroy();
    answering.add(socket);
    // A write that is waiting keeps a process alive even on an unreferenced socket.
    const deadline = setTimeout(() => socket.destroy(), DEADLINE).unref();
    response.on('close', () => {
      clearTimeout(deadline);
      answering.delete(socket);
    });
    const {
      status = 200,
      type,
      body,
      policy = "default-src 'none'; frame-ancestors 'none'",
    } = replyTo(request, answer);
    response.writeHead(status, {
      ...HEADERS,
      ...(status === 401 && { 'www-authenticate': 'Bearer' }),
      'content-length': Buffer.byteLength(body),
      'content-security-policy': policy,
      'content-type': `${type}; charset=utf-8`,
    });
    response.end(body);
  });
  // Instrumentations patch `emit` on the server's prototype, and count requests even while tracing is off.
  server.emit = (event: string | symbol, ...args: unknown[]): boolean =>
    host.untraced(() => EventEmitter.prototype.emit.call(server, event, ...args));
  server.maxConnections = MAX_CONNECTIONS;
  server.on('connection', (socket) => socket.unref());
  return server.unref();
}
