import type { Failure } from '@callsight/core';
import { expectedAs, failuresById, now } from '@callsight/core/internal';
import type { Attributes, Context, Span } from '@opentelemetry/api';
import { callIn } from '../context/call-context.ts';
import { RequestContext } from '../context/request-context.ts';
import { choose } from '../sampling/compiled-rule.ts';
import { DeferredNode, type DeferredShape, type Facts } from '../spans/deferred-node.ts';
import { SERVER, type SpanNode } from '../spans/span-node.ts';
import { areExceptionsLogsOnly, errorStatus, exceptionAttributes } from '../spans/span-shape.ts';
import { SPAN_KEY, SUPPRESS_KEY } from '../support/globals.ts';
import { enter, matchAgain, matchByRoute } from './rule-rescue.ts';
import { isReportedAt } from './sdk-hooks.ts';
import type { EngineParts } from './site-observer.ts';

function attributesOf<Known extends Facts>(node: DeferredNode<Known>): Attributes {
  return { ...node.shape.attributes(node.facts), ...node.edits?.attributes };
}

/** Starts and ends the spans of callsight's own instrumentations, with no SDK in between. */
export class DeferredSpans {
  readonly #engine: EngineParts;

  constructor(engine: EngineParts) {
    this.#engine = engine;
  }

  /** Gives nothing where tracing is off. Rules know the span, which for now is called `name`, as `matchedAs`. */
  start<Known extends Facts>(
    shape: DeferredShape<Known>,
    facts: Known,
    context: Context,
    name: string,
    matchedAs: string,
  ): DeferredNode<Known> | undefined {
    const { rules, placer, tailSampler } = this.#engine;
    if (tailSampler.sink === undefined || context.getValue(SUPPRESS_KEY) === true) return undefined;
    const time = now();
    let rule = rules.forSpan(name, matchedAs);
    if (rule.choices !== undefined) rule = choose(rule, shape.attributes(facts));
    const above = context.getValue(SPAN_KEY) as Span | undefined;
    const { trace, parent, links } =
      shape.kind === SERVER ? placer.placeRequest(above, rule, time) : placer.place(above, shape.kind, rule, time);
    const node = new DeferredNode(trace, parent, rule, time, shape, facts);
    node.links = links;
    node.call = callIn(context);
    enter(tailSampler, node);
    return node;
  }

  /** The context for the handler of a request, whose server span is `node`. */
  contextOf(node: SpanNode, base: Context, metadata: object): RequestContext {
    return new RequestContext(base, node, metadata);
  }

  /** Records a thrown value as an observed call would. Gives the trace's one failure for it, unless it is expected. */
  fail<Known extends Facts>(node: DeferredNode<Known>, error: unknown): Failure | undefined {
    const failure = failuresById(node.trace.traceId).of(error, node.startTime, now());
    // Not the API's span, which takes no change once it has ended.
    node.edits ??= node.shape.createEdits();
    const span = node.edits;
    const expected = expectedAs(undefined, failure);
    if (expected !== undefined) {
      span.setAttribute('callsight.expected_error', expected);
      return undefined;
    }
    if (node.exported) return failure;
    const { details } = failure;
    node.facts.errorType = failure.type;
    if (!span.status.message) span.setStatus(errorStatus(details));
    // An app's own error handler often records it on the active span.
    const isRecorded = span.events.some(({ name }) => name === 'exception');
    if (!isRecorded && !areExceptionsLogsOnly()) span.addEvent('exception', exceptionAttributes(details));
    if (node.ended) this.#engine.tailSampler.failAfterEnd(node, failure);
    return failure;
  }

  /** Ends a server span. A rule may spell out its route and yet not fit its path, as after a rewrite. */
  endRequest<Known extends Facts>(node: DeferredNode<Known>, method: string, route: string | undefined): void {
    const { rules, tailSampler } = this.#engine;
    this.#matchWhens(node);
    const { ruleSet, effective } = node.rule;
    // Rules that came while it ran are not for this request.
    if (route !== undefined && ruleSet === rules.ruleSet && ruleSet.mayMatchByRoute(route, effective.matched))
      matchByRoute(tailSampler, node, choose(rules.forSpan(method, `${method} ${route}`), attributesOf(node)), route);
    this.#leave(node, now());
  }

  end<Known extends Facts>(node: DeferredNode<Known>, time: number = now()): void {
    this.#matchWhens(node);
    this.#leave(node, time);
  }

  #matchWhens<Known extends Facts>(node: DeferredNode<Known>): void {
    if (node.rule.choices !== undefined) matchAgain(this.#engine.tailSampler, node, attributesOf(node));
  }

  #leave<Known extends Facts>(node: DeferredNode<Known>, time: number): void {
    const code = node.edits?.status.code;
    const errorType = code === 1 ? undefined : (node.facts.errorType ?? (code === 2 ? '_OTHER' : undefined));
    const cause = errorType !== undefined && isReportedAt(node) ? errorType : undefined;
    node.endTime = time;
    node.call = undefined;
    this.#engine.tailSampler.leave(node, cause);
  }
}
