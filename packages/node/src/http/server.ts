import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { reportFault } from '@callsight/core/internal';
import { type DeferredNode, EMPTY_CONTEXT, engine, type RequestContext } from '@callsight/otel/internal';
import { type Context, context, propagation } from '@opentelemetry/api';
import { knownMethod, recordError } from './conventions.ts';
import { type Emit, isOfficialWrapper, patchMethod, type Watcher, watch } from './emit-patch.ts';
import { SERVER_DURATION, SERVER_SPAN, ServerFacts, serverMetricAttributes, splitTarget } from './server-span.ts';

/** One request, from its arrival until its response has closed. */
class Exchange implements Watcher {
  declare readonly context: RequestContext;
  declare private readonly node: DeferredNode<ServerFacts>;
  declare private readonly response: ServerResponse;
  declare private finished: boolean;

  constructor(node: DeferredNode<ServerFacts>, base: Context, response: ServerResponse) {
    this.context = engine.deferredSpans.contextOf(node, base);
    this.node = node;
    this.response = response;
    this.finished = false;
  }

  hear(emitter: EventEmitter, event: string | symbol, value: unknown): void {
    if (emitter !== this.response) return;
    if (event === 'finish') this.finished = true;
    else if (event === 'close') this.close();
    else if (event === 'error') this.fail(value);
  }

  fail(error: unknown): void {
    if (this.node.ended) return;
    recordError(this.node, error);
    this.end();
  }

  private close(): void {
    const { node, response, finished } = this;
    if (node.ended) return;
    // `headersSent` is true from `writeHead()` on, although nothing goes out before the first write.
    const sent = finished || ((response as { _headerSent?: boolean })._headerSent ?? response.headersSent);
    if (sent) node.facts.status = response.statusCode;
    if (sent && response.statusCode >= 500) node.facts.errorType = String(response.statusCode);
    if (!finished) node.facts.disconnected = true;
    this.end();
  }

  private end(): void {
    const { node } = this;
    const { facts } = node;
    // Some frameworks set the attribute on the span themselves.
    const route = this.context.metadata?.route ?? node.edits?.attributes['http.route'];
    if (typeof route === 'string') facts.route = route;
    engine.deferredSpans.end(node);
    const key = [facts.scheme, facts.version, knownMethod(facts.method), facts.errorType, facts.status, facts.route];
    engine.store?.histogram(SERVER_DURATION).record(key, facts, serverMetricAttributes, node);
  }
}

function begin(request: IncomingMessage, response: ServerResponse, scheme: string): Exchange | undefined {
  try {
    const facts = new ServerFacts(request, scheme);
    // Not the API's root: its contexts have their methods as closures, which V8 allocates in the old generation. From
    // there they would keep each request alive through every minor collection.
    const base = propagation.extract(EMPTY_CONTEXT, request.headers);
    const matchedAs = `${facts.method} ${engine.rules.ruleSet.needsPaths ? splitTarget(facts.target).path : '/'}`;
    const node = engine.deferredSpans.start(SERVER_SPAN, facts, base, facts.method, matchedAs);
    if (node === undefined) return undefined;
    const exchange = new Exchange(node, base, response);
    watch(request, exchange);
    watch(response, exchange);
    return exchange;
  } catch (error) {
    reportFault('tracing an HTTP request', error);
    return undefined;
  }
}

function traced(original: Emit, prototype: EventEmitter, scheme: string): Emit {
  return function emit(event, ...args): boolean {
    const [request, response] = args as [IncomingMessage?, ServerResponse?];
    const isRequest = event === 'request' && request?.headers !== undefined && typeof response?.emit === 'function';
    const isOurs = isRequest && !isOfficialWrapper(prototype.emit) && !isOfficialWrapper(original);
    const exchange = isOurs ? begin(request, response, scheme) : undefined;
    if (exchange === undefined) return original.call(this, event, ...args);
    try {
      return context.with(exchange.context, () => original.call(this, event, ...args));
    } catch (error) {
      exchange.fail(error);
      throw error;
    }
  };
}

/** Traces the requests of every `node:http` and `node:https` server, old or new. Returns the way to stop. */
export function traceServers(): () => void {
  const undo = (['http', 'https'] as const).map((scheme) => {
    const { prototype } = process.getBuiltinModule(scheme).Server;
    return patchMethod<Emit>(prototype, 'emit', (original) => traced(original, prototype, scheme));
  });
  return () => {
    for (const step of undo) step();
  };
}
