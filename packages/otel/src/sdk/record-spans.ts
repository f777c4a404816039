import type { Failure } from '@callsight/core';
import { expectedAs, failuresById, now, unsliced } from '@callsight/core/internal';
import type { Context, Span, SpanKind, SpanOptions } from '@opentelemetry/api';
import { callIn } from '../context/call-context.ts';
import { isQuiet } from '../context/quiet.ts';
import { RequestContext } from '../context/request-context.ts';
import { choose } from '../sampling/compiled-rule.ts';
import { DeferredNode, type DeferredShape, type Facts } from '../spans/deferred-node.ts';
import { areExceptionsLogsOnly, errorStatus, exceptionAttributes } from '../spans/failure-summary.ts';
import { RecordNode, type RecordSource } from '../spans/record-node.ts';
import { givenOnPurpose } from '../spans/sdk-times.ts';
import { type CountLimits, SpanEdits } from '../spans/span-edits.ts';
import { SERVER } from '../spans/span-node.ts';
import { parseTime } from '../support/clock.ts';
import { SPAN_KEY, SUPPRESS_KEY } from '../support/globals.ts';
import type { InstrumentationSpans, StartSpan } from './engine-api.ts';
import { matchAgain, matchByRoute } from './rule-rescue.ts';
import { learnRoute, ruleForSpan } from './sampler.ts';
import { causeOf } from './sdk-hooks.ts';
import type { EngineParts } from './site-observer.ts';

const INTERNAL = 0;
const CLIENT = 2;

/** Starts and ends the spans of instrumentations under `start()`, with no SDK in between. */
export class RecordSpans implements InstrumentationSpans {
  /** For the spans of tracers, which may outlive the `start()` that they came from. */
  limits: CountLimits = {};
  readonly #engine: EngineParts;

  constructor(engine: EngineParts) {
    this.#engine = engine;
  }

  #isOff(context: Context, kind: SpanKind | undefined): boolean {
    this.#engine.connect();
    if (this.#engine.retention.sink === undefined || context.getValue(SUPPRESS_KEY) === true) return true;
    return kind === CLIENT && isQuiet(context);
  }

  tracerFor(scope: RecordSource['scope']): StartSpan {
    const sources = new Map<SpanKind, RecordSource>();
    const end = (node: RecordNode): void => {
      learnRoute(this.#engine.rules, node.kind, node.attributes);
      this.end(node);
    };
    return (name, options, context) => {
      if (this.#isOff(context, options.kind)) return undefined;
      const above = options.root ? undefined : (context.getValue(SPAN_KEY) as Span | undefined);
      const kind = this.#kindUnder(above, options.kind ?? INTERNAL);
      let source = sources.get(kind);
      if (source?.limits !== this.limits) {
        source = { kind, scope, limits: this.limits, resource: this.#engine.retention.sink?.resource, end };
        sources.set(kind, source);
      }
      return this.#startForTracer(source, name, options, above, context).apiSpan();
    };
  }

  /** A framework's own server span, inside ours, is part of the same request. */
  #kindUnder(above: Span | undefined, kind: SpanKind): SpanKind {
    const parent = kind === SERVER ? this.#engine.placer.nodeOf(above) : undefined;
    return parent instanceof DeferredNode && parent.kind === SERVER && !parent.ended ? INTERNAL : kind;
  }

  #startForTracer(
    source: RecordSource,
    name: string,
    { attributes, links = [], startTime }: SpanOptions,
    above: Span | undefined,
    context: Context,
  ): RecordNode {
    const { rules, placer, retention } = this.#engine;
    const time = now();
    const edits = new SpanEdits().setAttributes(attributes, this.limits.attributeCountLimit);
    edits.name = unsliced(String(name));
    for (const link of links) if (link?.context) edits.addLink(link, this.limits);
    if (startTime !== undefined) edits.startTime = givenOnPurpose(parseTime(startTime));
    const rule = ruleForSpan(rules, edits.name, source.kind, edits.attributes);
    const placement = placer.place(above, source.kind, rule, time);
    const node = new RecordNode(placement.trace, placement.parent, rule, time, source);
    node.edits = edits;
    node.links = placement.links;
    node.call = callIn(context);
    retention.enter(node);
    return node;
  }

  start<Known extends Facts>(
    shape: DeferredShape<Known>,
    facts: Known,
    context: Context,
    name: string,
    matchedAs: string,
  ): DeferredNode<Known> | undefined {
    if (this.#isOff(context, shape.kind)) return undefined;
    const { rules, placer, retention } = this.#engine;
    const time = now();
    let rule = rules.forSpan(name, matchedAs);
    if (rule.choices !== undefined) rule = choose(rule, shape.attributes(facts));
    const above = context.getValue(SPAN_KEY) as Span | undefined;
    const { trace, parent, links } =
      shape.kind === SERVER ? placer.placeRequest(above, rule, time) : placer.place(above, shape.kind, rule, time);
    const node = new DeferredNode(trace, parent, rule, time, shape, facts);
    node.links = links;
    node.call = callIn(context);
    retention.enter(node);
    return node;
  }

  contextOf(node: RecordNode, base: Context, metadata: object): Context {
    return new RequestContext(base, node, metadata);
  }

  fail<Known extends Facts>(node: DeferredNode<Known>, error: unknown): Failure | undefined {
    const failure = failuresById(node.trace.traceId).of(error, node.startTime, now());
    // Not through the API's span, which takes no change once it has ended.
    const edits = node.edit();
    const expected = expectedAs(undefined, failure);
    if (expected !== undefined) {
      node.setAttribute('callsight.expected_error', expected);
      return undefined;
    }
    if (node.exported) return failure;
    const { details } = failure;
    node.facts.errorType = failure.type;
    if (edits.status.code !== 1 && !edits.status.message) edits.status = errorStatus(details);
    // An app's own error handler often records it on the active span.
    const isRecorded = edits.events.some(({ name }) => name === 'exception');
    if (!isRecorded && !areExceptionsLogsOnly()) node.addEvent('exception', exceptionAttributes(details), undefined);
    if (node.ended) this.#engine.retention.failAfterEnd(node, failure);
    return failure;
  }

  endRequest(node: RecordNode, method: string, target: string, route: string | undefined): void {
    const { rules, retention } = this.#engine;
    if (rules.ruleSet.needsRoutes) rules.learn(method, route ? undefined : target.split('?', 1)[0], route);
    this.#matchWhens(node);
    const { ruleSet, effective } = node.rule;
    // Rules that came while it ran are not for this request.
    if (route !== undefined && ruleSet === rules.ruleSet && ruleSet.mayMatchByRoute(route, effective.matched))
      matchByRoute(retention, node, choose(rules.forSpan(method, `${method} ${route}`), node.attributes), route);
    this.#leave(node, now());
  }

  end(node: RecordNode, time: number = now()): void {
    this.#matchWhens(node);
    this.#leave(node, time);
  }

  #matchWhens(node: RecordNode): void {
    if (node.rule.choices !== undefined) matchAgain(this.#engine.retention, node, node.attributes);
  }

  #leave(node: RecordNode, time: number): void {
    const cause = causeOf(node);
    node.endTime = time;
    node.call = undefined;
    // Our own spans of HTTP are no queries, so their attributes need not be built.
    this.#engine.repeats.leave(node, node.source.isQuery ? node.attributes : node.edits?.attributes);
    this.#engine.retention.leave(node, cause);
  }
}
