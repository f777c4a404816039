import { isReportedInside, now, reportFault } from '@callsight/core/internal';
import type { Attributes, Context, Span, SpanKind } from '@opentelemetry/api';
import { callIn } from '../context/call-context.ts';
import { DeferredNode } from '../spans/deferred-node.ts';
import type { SpanSink } from '../spans/finished-span.ts';
import { ForeignNode, type SdkSpan } from '../spans/foreign-node.ts';
import { isHandler } from '../spans/lifetime.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { SPAN_KEY } from '../support/globals.ts';
import { EMPTY_TRACE_STATE } from '../support/trace-state.ts';
import { enter, matchAgain } from './rule-rescue.ts';
import {
  learnRoute,
  NOT_RECORD,
  RECORD,
  RECORD_AND_SAMPLE,
  ruleForSpan,
  type Sampler,
  type SamplingResult,
} from './sampler.ts';
import type { EngineParts } from './site-observer.ts';
import { patchSpanContext } from './span-context-patch.ts';

const INTERNAL = 0;
const SERVER = 1;

/** Whether the failure of a span counts there. `errors: 'escaped'` leaves it to the observed call that it is in. */
export function isReportedAt({ call, depth, kind }: Pick<ForeignNode, 'call' | 'depth' | 'kind'>): boolean {
  return depth === 0 || isHandler(kind) || isReportedInside(call);
}

function causeOf(span: SdkSpan, node: ForeignNode): string | undefined {
  return span.status.code === 2 && isReportedAt(node) ? String(span.attributes['error.type'] ?? '_OTHER') : undefined;
}

/** A framework's own server span, inside ours, is part of the same request. */
function kindUnder(parent: SpanNode | undefined, kind: SpanKind): SpanKind {
  return kind === SERVER && parent instanceof DeferredNode && parent.kind === SERVER && !parent.ended ? INTERNAL : kind;
}

/** Brings the spans of other instrumentations into the trees of their traces, through a sampler and a processor. */
export class SdkHooks implements Sampler {
  readonly #engine: EngineParts;
  /** The SDK asks the sampler and then, in the same tick, tells the processor. */
  #pending: ForeignNode | undefined;
  #pendingTraceId = '';
  /** False once a span has refused the patch that gives it another trace id. */
  #patchable = true;

  constructor(engine: EngineParts) {
    this.#engine = engine;
  }

  #enter(context: Context, traceId: string, name: string, given: SpanKind, attributes: Attributes): ForeignNode {
    const { rules, placer, tailSampler } = this.#engine;
    const time = now();
    const above = context.getValue(SPAN_KEY) as Span | undefined;
    const kind = given === SERVER ? kindUnder(placer.nodeOf(above), given) : given;
    const rule = ruleForSpan(rules, name, kind, attributes);
    const { trace, parent, links } = placer.place(above, kind, rule, time, traceId, this.#patchable);
    const node = new ForeignNode(trace, parent, rule, time, kind);
    node.links = links;
    node.call = callIn(context);
    enter(tailSampler, node);
    return node;
  }

  /** The sampler of `start()`. A tracer may outlive its `shutdown()`, and then records nothing. */
  shouldSample(
    context: Context,
    traceId: string,
    name: string,
    kind: SpanKind,
    attributes: Attributes,
  ): SamplingResult {
    if (this.#engine.tailSampler.sink === undefined) return { decision: NOT_RECORD };
    return this.record(context, traceId, name, kind, attributes);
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
    if (this.#pending) this.#engine.tailSampler.buffer.remove(this.#pending);
    this.#pending = undefined;
  }

  /** `sink` is given for a span of the user's SDK. Each of its processors may report the span, and the first counts. */
  onStart(span: SdkSpan, context: Context, sink?: SpanSink): void {
    const { nodes } = this.#engine.placer;
    if (sink !== undefined && nodes.get(span) !== undefined) return;
    const { traceId } = span.spanContext();
    if (this.#pendingTraceId !== traceId) this.abandonPending();
    const node = this.#pending ?? this.#enter(context, traceId, span.name, span.kind, span.attributes);
    this.#pending = undefined;
    node.attach(span, sink);
    nodes.set(span, node);
    if (!patchSpanContext(span, node, sink !== undefined)) this.#patchable = false;
  }

  onEnd(span: SdkSpan): void {
    const node = this.#engine.placer.nodes.get(span);
    if (!(node instanceof ForeignNode) || node.ended) return;
    const { rules, tailSampler } = this.#engine;
    const cause = causeOf(span, node);
    learnRoute(rules, node.kind, span.attributes);
    matchAgain(tailSampler, node, span.attributes);
    node.finish(now());
    tailSampler.leave(node, cause);
  }

  toString(): string {
    return 'CallsightSampler';
  }
}
