import type { EventEmitter } from 'node:events';
import type { ClientHttp2Session, ClientHttp2Stream, IncomingHttpStatusHeader } from 'node:http2';
import { ownSymbol } from '@callsight/core/internal';
import { context } from '@opentelemetry/api';
import { isGrpc } from '../conventions.ts';
import { watch } from '../emit-patch.ts';
import { guarded, patchMethod, wrapMethod } from '../hooks.ts';
import { Outgoing } from './outgoing.ts';
import { ClientFacts, NODE_HTTP } from './span.ts';
import { StreamWatcher } from './stream-watcher.ts';
import { changedList, type HeaderChanges, listReader } from './trace-headers.ts';

type Request = (this: ClientHttp2Session, ...args: unknown[]) => ClientHttp2Stream;
type Close = (this: ClientHttp2Stream, ...args: unknown[]) => unknown;

class Http2Watcher extends StreamWatcher {
  protected follow(emitter: EventEmitter, event: string | symbol, value: unknown): void {
    const stream = emitter as ClientHttp2Stream;
    const { outgoing } = this;
    if (event === 'response') {
      outgoing.facts.peerAddress = stream.session?.socket?.remoteAddress;
      outgoing.facts.peerPort = stream.session?.socket?.remotePort;
      outgoing.answer((value as IncomingHttpStatusHeader)[':status'], () => stream);
      if (outgoing.facts.method === 'CONNECT') outgoing.end();
    } else if (event === 'end' || event === 'close') {
      // A stream that is reset, or loses its connection, ends with no error.
      const isWhole = outgoing.facts.status !== undefined && event === 'end' && !stream.rstCode && !this.isClosedByApp;
      if (isWhole) outgoing.end();
      else this.endEarly(stream.errored ?? new Error('aborted'));
    }
  }
}

/** What Node keeps of the address that a session was opened for. It has no public name for it. */
function privateOf(session: ClientHttp2Session, name: string): unknown {
  const symbol = ownSymbol(session, name);
  return symbol && Reflect.get(session, symbol);
}

function changed(headers: object, list: readonly unknown[], changes: HeaderChanges): object {
  // Symbols too, such as the one that lists the sensitive headers.
  const symbols = Object.getOwnPropertySymbols(headers).map((symbol) => [symbol, Reflect.get(headers, symbol)]);
  if (Array.isArray(headers)) return Object.assign(changedList(list, changes), Object.fromEntries(symbols));
  const kept = Object.entries(headers).filter(([name]) => !changes.has(name.toLowerCase()));
  return Object.fromEntries([...kept, ...symbols, ...changes]);
}

const begin = guarded((session: ClientHttp2Session, given: unknown = {}): [Outgoing, object] | undefined => {
  // undici marks its sessions, and its requests have their spans already.
  if (typeof given !== 'object' || given === null || privateOf(session, 'client') !== undefined) return undefined;
  const list: unknown[] = Array.isArray(given) ? given : Object.entries(given).flat();
  const own = listReader(list);
  if (list.length % 2 !== 0 || isGrpc(own('content-type'))) return undefined;
  const [, host = '', port] = /^(.*):(\d+)$/.exec(String(privateOf(session, 'authority'))) ?? [];
  const method = own(':method') ?? 'GET';
  const target = own(':path') ?? (method === 'CONNECT' ? own(':authority') : undefined) ?? '/';
  const scheme = privateOf(session, 'protocol') === 'http:' ? 'http' : 'https';
  const facts = new ClientFacts(method, scheme, host, Number(port) || undefined, target);
  facts.version = '2';
  facts.userAgent = own('user-agent');
  const outgoing = Outgoing.begin(NODE_HTTP, facts, context.active());
  return outgoing && [outgoing, guarded(() => changed(given, list, outgoing.headerChanges(own)))() ?? given];
});

const follow = guarded((stream: ClientHttp2Stream, outgoing: Outgoing): void => {
  const watcher = new Http2Watcher(outgoing);
  const socket = privateOf(stream.session as ClientHttp2Session, 'socket') as { destroyed: boolean } | undefined;
  watch(stream, watcher);
  for (const name of ['close', 'destroy']) {
    wrapMethod<Close>(
      stream,
      name,
      (original) =>
        function (...args): unknown {
          // Node calls these too, once the other side has reset the stream or the connection is lost.
          if (!(args[0] instanceof Error) && !stream.closed && !socket?.destroyed) watcher.isClosedByApp = true;
          return original.apply(this, args);
        },
    );
  }
});

function traced(original: Request): Request {
  return function request(...args): ClientHttp2Stream {
    const begun = begin(this, args[0]);
    if (begun === undefined) return original.apply(this, args);
    const [outgoing, headers] = begun;
    try {
      const stream = original.call(this, headers, ...args.slice(1));
      follow(stream, outgoing);
      return stream;
    } catch (error) {
      guarded(() => outgoing.fail(error))();
      throw error;
    }
  };
}

/** Node does not export the class of a session, so one is opened on a socket that never connects. */
function sessionPrototype(): object {
  const socket = Object.assign(new (process.getBuiltinModule('net').Socket)(), { connecting: true });
  const session = process.getBuiltinModule('http2').connect('http://localhost', { createConnection: () => socket });
  session.on('error', () => {}).destroy();
  return Object.getPrototypeOf(session);
}

/** Traces the requests of every `node:http2` session, old or new. Returns the way to stop. */
export function traceHttp2Clients(): () => void {
  // Their `node:http2` keeps a session's address elsewhere.
  if (process.versions.bun || process.versions.deno) return () => {};
  return patchMethod(sessionPrototype(), 'request', traced);
}
