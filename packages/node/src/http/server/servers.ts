import type { EventEmitter } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse, IncomingHttpHeaders, ServerHttp2Stream } from 'node:http2';
import type { Duplex } from 'node:stream';
import { type Emit, isOfficialWrapper } from '../emit-patch.ts';
import { guarded, listen, patchMethod, together } from '../hooks.ts';
import { beginRequest, mayBeRefused } from './http1.ts';
import { beginStream, joinStream } from './http2.ts';
import { knownRouting, type Runner } from './routing.ts';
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
const exchangeFor = guarded((event: unknown, first: unknown, second: unknown): Runner | undefined => {
  if (!isEmitter(first)) return undefined;
  // A request that is handed to another server keeps its one span.
  const known = knownRouting(first);
  if (known !== undefined) return known.runner;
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
  return function emit(...args): boolean {
    const exchange = EVENTS.has(args[0]) && !isLeftAlone?.(this) ? exchangeFor(args[0], args[1], args[2]) : undefined;
    return exchange === undefined ? original.apply(this, args) : exchange.run(original, this, args);
  };
}

function traceHttp1(): () => void {
  const servers = [http.Server, https.Server].map((Class) => {
    const prototype: EventEmitter = Class.prototype;
    const before = prototype.emit;
    const isOfficial = (): boolean => isOfficialWrapper(prototype.emit) || isOfficialWrapper(before);
    return {
      Class,
      isOfficial,
      undo: patchMethod<Emit>(prototype, 'emit', (original) => traced(original, isOfficial)),
    };
  });
  const onStart = ({ request, response, server }: RequestStart): void => {
    if (!mayBeRefused(request, server)) return;
    if (!servers.some(({ Class, isOfficial }) => server instanceof Class && isOfficial()))
      beginRequest(request, response);
  };
  return together(...servers.map(({ undo }) => undo), listen('http.server.request.start', onStart));
}

/** Node exports neither the classes of HTTP/2 servers nor that of their sessions, on which an app may listen too. */
function traceHttp2(): () => void {
  let untraceSessions: (() => void) | undefined;
  const onSession = guarded((session: unknown): void => {
    if (isEmitter(session) && 'altsvc' in session)
      untraceSessions ??= patchMethod<Emit>(Object.getPrototypeOf(session), 'emit', traced);
  });
  const wrap = (original: Emit): Emit => {
    const emitTraced = traced(original, (server) => server instanceof https.Server);
    return function emit(event, ...args): boolean {
      if (event === 'session') onSession(args[0]);
      return emitTraced.call(this, event, ...args);
    };
  };
  const plain: object = Object.getPrototypeOf(process.getBuiltinModule('http2').createServer());
  // A sample of the secure class would take many milliseconds to make, so this is the class that it extends.
  const secure = process.getBuiltinModule('tls').Server.prototype;
  return together(patchMethod(plain, 'emit', wrap), patchMethod(secure, 'emit', wrap), () => untraceSessions?.());
}

/** Traces the requests of every `node:http`, `node:https` and `node:http2` server, old or new. Returns the way to stop. */
export function traceServers(): () => void {
  // The `node:http2` of these runtimes is another implementation.
  return process.versions.bun || process.versions.deno ? traceHttp1() : together(traceHttp1(), traceHttp2());
}
