import type { EventEmitter } from 'node:events';
import type { Failure } from '@callsight/core';
import { redactText } from '@callsight/core/internal';
import { type DeferredNode, EMPTY_CONTEXT, engine } from '@callsight/otel/internal';
import { hub } from '@callsight/pino/internal';
import { type Context, propagation } from '@opentelemetry/api';
import { knownMethod, methodName, present, recordError } from '../conventions.ts';
import type { Emit } from '../emit-patch.ts';
import { isCancellation, isDisconnect } from '../endings.ts';
import { type Response, Routing, type Runner, requestMetadata } from './routing.ts';
import { pathOf, type RequestHead, SERVER_DURATION, SERVER_SPAN, ServerFacts, serverMetricAttributes } from './span.ts';

/** A span says `HTTP` for an unknown method. A rule may say either. */
function methodForRules(method: string): string {
  const name = methodName(method);
  return name !== method && engine.ruleSet.namesMethod(method) ? method : name;
}

/** The server span of one request, in any version of HTTP. */
export class Exchange implements Runner {
  declare readonly context: Context;
  declare readonly routing: Routing;
  declare private readonly node: DeferredNode<ServerFacts>;
  declare private hasRun: boolean;

  private constructor(node: DeferredNode<ServerFacts>, base: Context, response: Response | undefined) {
    this.routing = new Routing(response, node, this);
    this.context = engine.spans.contextOf(node, base, this.routing);
    this.node = node;
    this.hasRun = false;
  }

  /** Gives nothing where tracing is off. */
  static begin(request: RequestHead, response?: Response): Exchange | undefined {
    const facts = new ServerFacts(request);
    // Not the API's root: its contexts have their methods as closures, which V8 allocates in the old generation. From
    // there they would keep each request alive through every minor collection.
    const base = propagation.extract(EMPTY_CONTEXT, request.headers);
    const method = methodForRules(facts.method);
    const matchedAs = `${method} ${engine.ruleSet.needsPaths ? pathOf(facts.target) : '/'}`;
    const node = engine.spans.start(SERVER_SPAN, facts, base, method, matchedAs);
    return node && new Exchange(node, base, response);
  }

  /** Runs the listeners for the request. Inside it already, as when it is handed on, they stay under the active span. */
  run(emit: Emit, server: EventEmitter, args: Parameters<Emit>): boolean {
    const isInside = this.hasRun && requestMetadata() === this.routing;
    this.hasRun = true;
    try {
      return isInside ? emit.apply(server, args) : engine.runIn(this.context, emit, server, args);
    } catch (error) {
      this.fail(error);
      throw error;
    }
  }

  /** Ends the span for an error that no framework has handled. */
  fail(error: unknown): void {
    if (this.node.ended) return;
    recordError(this.node, error);
    this.end();
  }

  /** Ends the span. `status` is the one that was sent. If not all of the response was, `cause` may say why. */
  close(status: number | undefined, isWhole: boolean, cause?: unknown): void {
    const { node } = this;
    if (node.ended) return;
    const { facts } = node;
    const isBroken = !isWhole && cause != null && !isCancellation(cause);
    const thrown = isBroken ? { error: cause, isLate: true } : this.routing.thrown;
    const isServerError = status !== undefined && status >= 500;
    const isCutShort = thrown?.isLate === true && !isWhole;
    facts.status = status;
    if (isServerError) facts.errorType = String(status);
    if (!isWhole && !isCutShort) facts.disconnected = true;
    const failure = thrown && (isServerError || isCutShort) ? engine.spans.fail(node, thrown.error) : undefined;
    this.end();
    // After the end, so that the line says that its trace was rescued.
    if (failure !== undefined) this.log(failure);
  }

  /** A handler that fails after its client has given up gets a line, unless it fails because the client has gone. */
  failAfterEnd(error: unknown): void {
    if (!this.node.facts.disconnected || isCancellation(error) || isDisconnect(error)) return;
    const failure = engine.spans.fail(this.node, error);
    if (failure !== undefined) this.log(failure);
  }

  private end(): void {
    const { node, routing } = this;
    const { facts } = node;
    routing.close(facts.status);
    const attribute = node.edits?.attributes['http.route'];
    facts.route = typeof attribute === 'string' ? attribute : routing.route;
    engine.spans.endRequest(node, methodForRules(facts.method), facts.target, facts.route);
    const key = [facts.scheme, facts.version, knownMethod(facts.method), facts.errorType, facts.status, facts.route];
    engine.store?.histogram(SERVER_DURATION).record(key, facts, serverMetricAttributes, node);
  }

  private log(failure: Failure): void {
    const { facts, startTime, endTime, edits } = this.node;
    // Without a route, nothing else would say which request it was.
    const path = facts.route ? undefined : pathOf(facts.target);
    hub.logFailedRequest?.({
      name: SERVER_SPAN.name(facts, edits?.name || undefined),
      duration: endTime - startTime,
      attributes: present({
        'http.request.method': knownMethod(facts.method),
        'http.route': facts.route && redactText(facts.route),
        'url.path': path && redactText(path),
        'http.response.status_code': facts.status,
      }),
      failure,
      context: this.context,
    });
  }
}
