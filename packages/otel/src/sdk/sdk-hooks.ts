import { isReportedInside, now, reportFault } from '@callsight/core/internal';
import type { Attributes, Context, Span, SpanKind } from '@opentelemetry/api';
import { callIn } from '../context/call-context.ts';
import type { SpanSink } from '../spans/finished-span.ts';
import { ForeignNode, type SdkSpan } from '../spans/foreign-node.ts';
import { isUnit, type RecordNode } from '../spans/record-node.ts';
import { SPAN_KEY } from '../support/globals.ts';
import { EMPTY_TRACE_STATE } from '../support/trace-state.ts';
import { matchAgain } from './rule-rescue.ts';
import { learnRoute, NOT_RECORD, RECORD, RECORD_AND_SAMPLE, ruleForSpan, type SamplingResult } from './sampler.ts';
import type { EngineParts } from './site-observer.ts';
import { patchSpanContext } from './span-context-patch.ts';

/** How a span has failed, if that counts there. `errors: 'escaped'` leaves it to the observed call that the span is in. */
export function causeOf(node: ForeignNode | RecordNode): string | undefined {
  const { errorType, call, depth } = node;
  return errorType !== undefined && (depth === 0 || isUnit(node) || isReportedInside(call)) ? errorType : undefined;
}

/** Brings the spans of the user's own SDK into the trees of their traces, through a sampler and a processor. */
export class SdkHooks {
  readonly #engine: EngineParts;
  /** The SDK asks the sampler and then, in the same tick, tells the processor. */
  #pending: ForeignNode | undefined;
  #pendingTraceId = '';
  /** False once a span has refused the patch that gives it another trace id. */
  #patchable = true;

  constructor(engine: EngineParts) {
    this.#engine = engine;
  }

  #enter(context: Context, traceId: string, name: string, kind: SpanKind, attributes: Attributes): ForeignNode {
    const { rules, placer, retention } = this.#engine;
    const time = now();
    const above = context.getValue(SPAN_KEY) as Span | undefined;
    const rule = ruleForSpan(rules, name, kind, attributes);
    const { trace, parent, links } = placer.place(above, kind, rule, time, traceId, this.#patchable);
    const node = new ForeignNode(trace, parent, rule, time, kind);
    node.links = links;
    node.call = callIn(context);
    retention.enter(node);
    return node;
  }

  /** Every span is recorded, sampled or not, because its trace may yet be rescued. */
  record(context: Context, traceId: string, name: string, kind: SpanKind, attributes: Attributes): SamplingResult {
    this.abandonPending();
    try {
      const node = this.#enter(context, traceId, name, kind, attributes);
      this.#pending = node;
      this.#pendingTraceId = traceId;
      const decision = node.sampled && !node.dropped ? RECORD_AND_SAMPLE : RECORD;
      const traceState = node.traceState();
      // Giving none would make the SDK copy the parent's, threshold and all.
      return traceState || node.parent || node.links
        ? { decision, traceState: traceState ?? EMPTY_TRACE_STATE }
        : { decision };
    } catch (error) {
      reportFault('the sampler', error);
      return { decision: NOT_RECORD };
    }
  }

  /** A sampler that wraps ours may have overruled it, and then no span follows. */
  abandonPending(): void {
    if (this.#pending) this.#engine.retention.abandon(this.#pending);
    this.#pending = undefined;
  }

  /** Each of the SDK's processors may report the span, and the first counts. */
  onStart(span: SdkSpan, context: Context, sink: SpanSink): void {
    const { nodes } = this.#engine.placer;
    if (nodes.get(span) !== undefined) return;
    const { traceId } = span.spanContext();
    if (this.#pendingTraceId !== traceId) this.abandonPending();
    const node = this.#pending ?? this.#enter(context, traceId, span.name, span.kind, span.attributes);
    this.#pending = undefined;
    node.attach(span, sink);
    nodes.set(span, node);
    if (!patchSpanContext(span, node)) this.#patchable = false;
  }

  onEnd(span: SdkSpan): void {
    const node = this.#engine.placer.nodes.get(span);
    if (!(node instanceof ForeignNode) || node.ended) return;
    const { rules, repeats, retention } = this.#engine;
    const cause = causeOf(node);
    learnRoute(rules, node.kind, span.attributes);
    matchAgain(retention, node, span.attributes);
    node.finish(now());
    repeats.leave(node, span.attributes);
    retention.leave(node, cause);
  }
}
