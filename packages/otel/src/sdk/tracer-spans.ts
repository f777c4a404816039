// Tracing through an SDK that lacks our processor. Rules thin the spans, and that SDK's sampler has the last word on
// each that is left.
import type { Span, Tracer } from '@opentelemetry/api';
import type { CallContext } from '../context/call-context.ts';
import type { Placer } from '../context/placement.ts';
import type { Cause, Retention } from '../retention/retention.ts';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import { SpanNode } from '../spans/span-node.ts';
import type { SpanShape } from '../spans/span-shape.ts';
import { TracerNode } from '../spans/tracer-node.ts';
import { SPAN_KEY } from '../support/globals.ts';

/** Starts and ends the spans of observed calls through a tracer. */
export class TracerSpans {
  /** True while the SDK starts the span of an observed call, to which the rules have been applied already. */
  starting = false;
  readonly #placer: Placer;
  readonly #retention: Retention;

  constructor(placer: Placer, retention: Retention) {
    this.#placer = placer;
    this.#retention = retention;
  }

  start(context: CallContext, tracer: Tracer, shape: SpanShape, rule: CompiledRule): TracerNode {
    this.#shareTrace(context);
    const { trace, parent, above, links } = this.#placer.placeCall(context, shape, rule);
    const node = new TracerNode(trace, parent, rule, shape, context.call);
    node.tracer = tracer;
    node.links = links;
    node.above = above instanceof SpanNode ? above.apiSpan() : above;
    const decides = trace.decision === 'undecided';
    node.select(false);
    if (decides ? trace.sampled : !node.dropped) this.#startSpan(node, context);
    trace.running++;
    return node;
  }

  /** The SDK's spans between two calls are no nodes, yet the calls must share a trace for `maxPerTrace` to count them all. */
  #shareTrace({ span, call }: CallContext): void {
    if (span === undefined || span instanceof SpanNode) return;
    const around = (call.parent?.context as CallContext | undefined)?.node?.trace;
    const { traceId, isRemote } = span.spanContext();
    if (!isRemote && around?.traceId === traceId) this.#placer.continueUnder(span, around);
  }

  #startSpan(node: TracerNode, context: CallContext): Span {
    this.starting = true;
    try {
      const span = node.startSpan(context.setValue(SPAN_KEY, node.above), context.call.attributes);
      // Our processor has made a node for it, if this is the first span that the SDK's sampler let it see.
      if (this.#placer.nodes.get(span) === undefined) this.#placer.nodes.set(span, node);
      return span;
    } finally {
      this.starting = false;
    }
  }

  end(node: TracerNode, context: CallContext, cause: Cause | undefined): void {
    const reason = node.sdkSpan === undefined ? node.reasonToKeep(cause !== undefined) : undefined;
    node.markEnded();
    node.trace.running--;
    // The SDK keeps the tree, and a job that schedules itself must not keep its past through us.
    node.parent = undefined;
    if (node.sdkSpan === undefined) {
      // A dropped call that failed, was slow or was kept gets its span after the fact.
      if (reason && this.#retention.mayRescue(node, reason === 'error' ? cause : undefined)) node.kept = reason;
      if (node.kept === undefined) return;
      this.#startSpan(node, context);
    }
    node.endSpan();
  }
}
