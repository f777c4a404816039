import type { EventEmitter } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse, IncomingHttpHeaders, ServerHttp2Stream } from 'node:http2';
import type { Duplex } from 'node:stream';
import { type Emit, isOfficialWrapper } from '../emit-patch.ts';
import { guarded, listen, patchMethod, together } from '../hooks.ts';
import { type Exchange, exchanges } from './exchange.ts';
import { beginRequest, mayBeRefused } from './http1.ts';
import { beginStream, joinStream } from './http2.ts';
import { beginUpgrade } from './upgrade.ts';

interface RequestStart {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly server: Server;
}

const http = process.getBuiltinModule('http');
const https = process.getBuiltinModule('https');

/** The events with which a server hands a request to the app. */
const EVENTS = new Set<unknown>(['request', 'checkContinue', 'checkExpectation', 'upgrade', 'connect', 'stream']);

function isEmitter(value: unknown): value is EventEmitter {
  return typeof (value as Partial<EventEmitter> | undefined)?.emit === 'function';
}

/** An app may emit these events itself, with anything as their arguments. */
const exchangeFor = guarded((event: unknown, first: unknown, second: unknown): Exchange | undefined => {
  if (!isEmitter(first)) return undefined;
  const known = exchanges.get(first);
  if (known !== undefined) return known;
  if (event === 'stream')
    return 'pushAllowed' in first && second
      ? beginStream(first as ServerHttp2Stream, second as IncomingHttpHeaders)
      : undefined;
  const request = first as IncomingMessage;
  if (request.headers === undefined || !isEmitter(second)) return undefined;
  if (request.httpVersionMajor === 2 && 'stream' in request)
    return joinStream(first as Http2ServerRequest, second as Http2ServerResponse);
  return event === 'upgrade' || event === 'connect'
    ? beginUpgrade(request, second as Duplex)
    : beginRequest(request, second as ServerResponse);
});

/** An `emit` that runs the listeners for each request inside its span, unless `isLeftAlone` says otherwise. */
function traced(original: Emit, isLeftAlone?: (emitter: EventEmitter) => boolean): Emit {
  return function emit(event, ...args): boolean {
    const exchange = EVENTS.has(event) && !isLeftAlone?.(this) ? exchangeFor(event, args[0], args[1]) : undefined;
    if (exchange === undefined) return original.call(this, event, ...args);
    return exchange.run(() => original.call(this, event, ...args));
  };
}

function traceHttp1(Class: typeof http.Server | typeof https.Server): () => void {
  const prototype: EventEmitter = Class.prototype;
  const before = prototype.emit;
  const isOfficial = (): boolean => isOfficialWrapper(prototype.emit) || isOfficialWrapper(before);
  return together(
    patchMethod<Emit>(prototype, 'emit', (original) => traced(original, isOfficial)),
    listen<RequestStart>('http.server.request.start', ({ request, response, server }) => {
      if (mayBeRefused(request, server) && server instanceof Class && !isOfficial()) beginRequest(request, response);
    }),
  );
}

/** Node exports neither the classes of HTTP/2 servers nor that of their sessions, on which an app may listen too. */
function traceHttp2(): () => void {
  let untraceSessions: (() => void) | undefined;
  const onSession = guarded((session: unknown): void => {
    if (isEmitter(session) && 'altsvc' in session)
      untraceSessions ??= patchMethod<Emit>(Object.getPrototypeOf(session), 'emit', traced);
  });
  const untraceServers = patchMethod<Emit>(process.getBuiltinModule('net').Server.prototype, 'emit', (original) => {
    const emitTraced = traced(original, (server) => server instanceof http.Server || server instanceof https.Server);
    return function emit(event, ...args): boolean {
      if (event === 'session') onSession(args[0]);
      return emitTraced.call(this, event, ...args);
    };
  });
  return together(untraceServers, () => untraceSessions?.());
}

/** Traces the requests of every `node:http`, `node:https` and `node:http2` server, old or new. Returns the way to stop. */
export function traceServers(): () => void {
  return together(traceHttp1(http.Server), traceHttp1(https.Server), traceHttp2());
}
