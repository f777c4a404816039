import type { EventEmitter } from 'node:events';
import type { ClientRequest, IncomingMessage } from 'node:http';
import { createSlot } from '@callsight/core/internal';
import { context } from '@opentelemetry/api';
import { splitHost } from '../addresses.ts';
import { isOfficialWrapper, watch } from '../emit-patch.ts';
import { guarded, listen, patchMethod, together } from '../hooks.ts';
import { Outgoing } from './outgoing.ts';
import { ClientFacts, NODE_HTTP } from './span.ts';
import { StreamWatcher } from './stream-watcher.ts';
import { changedList, type HeaderReader, listReader } from './trace-headers.ts';

type AddRequest = (this: unknown, request: ClientRequest, ...rest: unknown[]) => unknown;
type StoreHeader = (this: ClientRequest, firstLine: string, headers: unknown) => unknown;
type Destroy = (this: ClientRequest, ...args: unknown[]) => unknown;

const http = process.getBuiltinModule('http');

/** `null` for a request that has been seen, and is not traced. */
const watchers = createSlot<RequestWatcher | null>();

/** One outgoing request, until its response has been read. */
class RequestWatcher extends StreamWatcher {
  #response: IncomingMessage | undefined;

  protected follow(emitter: EventEmitter, event: string | symbol, value: unknown): void {
    const response = this.#response;
    if (event === 'response' || event === 'upgrade' || event === 'connect')
      this.#answered(value as IncomingMessage, event);
    else if (event === 'end') this.outgoing.end();
    else if (event === 'close' && response?.complete === false) {
      // When the connection is lost, Node has destroyed the response with an error.
      if (response.destroyed && response.errored === null) this.isClosedByApp = true;
      this.endEarly(response.errored ?? new Error('aborted'));
    } else if (event === 'close' && (emitter === response || response?.readableFlowing !== null)) this.outgoing.end();
    else if (event === 'close') this.outgoing.endUnread();
  }

  #answered(response: IncomingMessage, event: string): void {
    const { outgoing } = this;
    outgoing.facts.version = response.httpVersion;
    outgoing.facts.peerAddress = response.socket?.remoteAddress;
    outgoing.facts.peerPort = response.socket?.remotePort;
    outgoing.facts.port ??= outgoing.facts.peerPort;
    outgoing.answer(response.statusCode, () => response);
    this.#response = response;
    if (event === 'response') watch(response, this);
    else outgoing.end();
  }
}

/** For a request that no agent has seen yet. It does not show its port, except in a `Host` header that names its host. */
function portOf(request: ClientRequest, hostHeader: string | undefined, scheme: string): number | undefined {
  const { host, port } = splitHost(String(hostHeader), scheme);
  return host === request.host || host === `[${request.host}]` ? port : undefined;
}

function readerOf(request: ClientRequest): HeaderReader {
  return (name) => request.getHeader(name)?.toString();
}

/** Starts the span of a request, the first time that it is seen. */
const begin = guarded((request: ClientRequest, own: HeaderReader, port?: number): RequestWatcher | undefined => {
  const known = watchers.get(request);
  if (known !== undefined) return known ?? undefined;
  watchers.set(request, null);
  if (isOfficialWrapper(http.request)) return undefined;
  const scheme = request.protocol.slice(0, -1);
  const facts = new ClientFacts(
    request.method,
    scheme,
    request.host,
    port ?? portOf(request, own('host'), scheme),
    request.path,
  );
  facts.userAgent = own('user-agent');
  const outgoing = Outgoing.begin(NODE_HTTP, facts, context.active());
  if (outgoing === undefined) return undefined;
  const watcher = new RequestWatcher(outgoing);
  watchers.set(request, watcher);
  watch(request, watcher);
  return watcher;
});

/** Node has its headers as pairs by name, and takes a list from the app, flat or in pairs. */
function toList(headers: unknown): unknown[] | undefined {
  if (Array.isArray(headers) && !Array.isArray(headers[0])) return headers.length % 2 === 0 ? headers : undefined;
  const list: unknown[] = [];
  // A loop, since `flat()` takes microseconds.
  for (const pair of Object.values<unknown>(Object(headers))) {
    if (!Array.isArray(pair)) return undefined;
    list.push(pair[0], pair[1]);
  }
  return list;
}

const withTraceHeaders = guarded((request: ClientRequest, headers: unknown): unknown[] | undefined => {
  const list = toList(headers);
  if (list === undefined) return undefined;
  const own = listReader(list);
  // With `Expect`, or headers in a list, Node writes them before it announces the request.
  const changes = begin(request, own)?.outgoing.headerChanges(own);
  return changes?.size ? changedList(list, changes) : undefined;
});

/** Ends the span if Node throws before the app has the request, as it does for a bad header or port. */
function orFail<Result>(request: ClientRequest, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    guarded(() => watchers.get(request)?.outgoing.fail(error))();
    throw error;
  }
}

/** Our headers go in as the others are written. By then the app has set or signed all of its own, and it never sees ours. */
function writing(original: StoreHeader): StoreHeader {
  return function _storeHeader(firstLine, headers): unknown {
    const changed = withTraceHeaders(this, headers);
    return orFail(this, () => original.call(this, firstLine, changed ?? headers));
  };
}

function destroying(original: Destroy): Destroy {
  return function destroy(...args): unknown {
    const watcher = watchers.get(this);
    if (watcher && args[0] == null && !this.destroyed) watcher.isClosedByApp = true;
    return original.apply(this, args);
  };
}

function adding(original: AddRequest): AddRequest {
  return function addRequest(request, ...rest): unknown {
    begin(request, readerOf(request), Number(Object(rest[0]).port) || undefined);
    return orFail(request, () => original.call(this, request, ...rest));
  };
}

/** For a runtime whose `node:http` writes its headers in another way. */
function beginWithHeaders(request: ClientRequest): void {
  const own = readerOf(request);
  for (const [name, value] of begin(request, own)?.outgoing.headerChanges(own) ?? []) {
    if (request.headersSent) return;
    if (value === undefined) request.removeHeader(name);
    else request.setHeader(name, value);
  }
}

/** Traces `request()` and `get()` of `node:http` and `node:https`, however they were imported. Returns the way to stop. */
export function traceNodeClients(): () => void {
  const { prototype } = http.ClientRequest;
  const storesHeaders = '_storeHeader' in prototype;
  const onCreated = ({ request }: { request: ClientRequest }): void => {
    if (storesHeaders) begin(request, readerOf(request));
    else beginWithHeaders(request);
  };
  return together(
    patchMethod(http.Agent.prototype, 'addRequest', adding),
    // From Node 22.12 on, this tells of a request that has no agent, or one of another class, before it is written.
    listen('http.client.request.created', onCreated),
    storesHeaders ? patchMethod(prototype, '_storeHeader', writing) : () => {},
    patchMethod(prototype, 'destroy', destroying),
  );
}
