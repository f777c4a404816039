import { Readable } from 'node:stream';
import { createSlot, errorType, ownSymbol, readProperty } from '@callsight/core/internal';
import { context } from '@opentelemetry/api';
import { splitHost } from '../addresses.ts';
import { isCancellation, speaksOfTimeout } from '../endings.ts';
import { guarded, listen, together, wrapMethod } from '../hooks.ts';
import { Outgoing } from './outgoing.ts';
import { ClientFacts, UNDICI } from './span.ts';
import { changedList, type HeaderChanges, listReader } from './trace-headers.ts';
import { patchPools, takeCaller } from './undici-pools.ts';

interface Request {
  readonly origin: string | URL;
  readonly method: string;
  readonly path: string;
  readonly upgrade: string | null;
  /** Names and values in turn, or before undici 6 the text of the headers. */
  headers: unknown[] | string;
}

/** What takes the response. That of `fetch` has a `body`, and that of `request()` a `res` and the `reason` of its signal. */
interface Handler {
  readonly body?: unknown;
  readonly res?: unknown;
  readonly reason?: unknown;
  readonly handler?: unknown;
}

interface Message {
  readonly request: Request;
  readonly socket: { readonly remoteAddress?: string; readonly remotePort?: number; readonly alpnProtocol?: unknown };
  readonly response: { readonly statusCode: number };
  readonly error: unknown;
}

type OnUpgrade = (this: unknown, status: number, ...rest: unknown[]) => unknown;

/** The reason with which `fetch` cancels a body that nobody can read any more. */
const COLLECTED = 'Response object has been garbage collected';

const running = createSlot<Outgoing>();
/** By the class of the requests of each copy of undici. */
const handlerKeys = new WeakMap<object, symbol | undefined>();

function handlerOf(request: Request): Handler | undefined {
  const { constructor: Class } = request;
  if (!handlerKeys.has(Class)) {
    handlerKeys.set(Class, ownSymbol(request, 'handler'));
    patchPools();
  }
  const key = handlerKeys.get(Class);
  return key && Reflect.get(request, key);
}

function bodyOf(request: Request): Readable | undefined {
  const handler = handlerOf(request);
  // In the handler of `request()`, `body` is the one that is sent.
  const body = handler && 'res' in handler ? handler.res : handler?.body;
  return body instanceof Readable ? body : undefined;
}

function listOf({ headers }: Request): unknown[] {
  return typeof headers === 'string'
    ? headers.split('\r\n').flatMap((line) => /^(.*?): (.*)$/.exec(line)?.slice(1) ?? [])
    : headers;
}

function change(request: Request, list: readonly unknown[], changes: HeaderChanges): void {
  const changed = changedList(list, changes);
  request.headers =
    typeof request.headers === 'string'
      ? changed.map((text, at) => `${text}${at % 2 ? '\r\n' : ': '}`).join('')
      : changed;
}

/** Most versions announce nothing more of a request once the other side has agreed to switch protocols. */
function endAtUpgrade(request: Request, outgoing: Outgoing): void {
  const upgraded = guarded((status: number): void => {
    outgoing.answer(status);
    outgoing.end();
  });
  wrapMethod<OnUpgrade>(
    request,
    'onRequestUpgrade' in request ? 'onRequestUpgrade' : 'onUpgrade',
    (original) =>
      function (status, ...rest): unknown {
        upgraded(status ?? undefined);
        return original.call(this, status, ...rest);
      },
  );
}

function onCreate({ request }: Message): void {
  const caller = takeCaller(handlerOf(request)) ?? context.active();
  const [, scheme, authority] = /^(\w+):\/\/([^/]+)/.exec(String(request.origin)) ?? [];
  if (scheme === undefined || authority === undefined) return;
  const { host, port } = splitHost(authority, scheme);
  const list = listOf(request);
  const own = listReader(list);
  const facts = new ClientFacts(request.method, scheme, host, port, request.path);
  facts.userAgent = own('user-agent');
  const outgoing = Outgoing.begin(UNDICI, facts, caller);
  if (outgoing === undefined) return;
  running.set(request, outgoing);
  if (request.upgrade || request.method === 'CONNECT') endAtUpgrade(request, outgoing);
  change(request, list, outgoing.headerChanges(own));
}

/** undici fails a request with the very reason that its signal was given. Its own errors, and Node's, have a code. */
function isReasonToAbort(error: unknown, handler: Handler | undefined): boolean {
  if (speaksOfTimeout(error)) return false;
  if (error === handler?.reason || readProperty(error, 'stack') === undefined) return true;
  const isFetch = handler !== undefined && 'abort' in handler && !('reason' in handler) && !('res' in handler);
  return isFetch && readProperty(error, 'code') === undefined && errorType(error) !== 'HTTPParserError';
}

function onError(outgoing: Outgoing, { request, error }: Message): void {
  const code = readProperty(error, 'code');
  if (error === COLLECTED) outgoing.endUnread();
  else if (isCancellation(error) || isReasonToAbort(error, handlerOf(request))) outgoing.cancel();
  else outgoing.fail(error, typeof code === 'string' ? code : undefined);
}

function onRunning(channel: string, handle: (outgoing: Outgoing, message: Message) => void): () => void {
  return listen<Message>(channel, (message) => {
    const outgoing = running.get(message.request);
    if (outgoing?.ended === false) handle(outgoing, message);
  });
}

/** Traces `fetch`, and the undici package. Returns the way to stop. */
export function traceUndici(): () => void {
  return together(
    listen('undici:request:create', onCreate),
    onRunning('undici:client:sendHeaders', ({ facts }, { socket }) => {
      facts.peerAddress = socket.remoteAddress;
      facts.peerPort = socket.remotePort;
      facts.version = socket.alpnProtocol === 'h2' ? '2' : '1.1';
    }),
    onRunning('undici:request:headers', (outgoing, { request, response: { statusCode } }) => {
      // An answer such as 103 Early Hints comes before the real one.
      if (statusCode >= 200 || statusCode === 101) outgoing.answer(statusCode, () => bodyOf(request));
    }),
    onRunning('undici:request:trailers', (outgoing) => outgoing.end()),
    onRunning('undici:request:error', onError),
  );
}
