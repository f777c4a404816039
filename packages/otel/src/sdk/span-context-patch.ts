// Replaces the `spanContext` method of one SDK span. The SDK fixes a span's ids and flags as it starts, and has no way
// to change them. Yet what is logged and propagated must follow a later rescue, must never name a span that a rule has
// dropped, must carry the random flag, and must name the new trace of a span that came too late for its parent's.
import { notice } from '@callsight/core/internal';
import type { SdkSpan } from '../spans/foreign-node.ts';
import type { SpanNode } from '../spans/span-node.ts';

/**
 * Makes `span` give the ids of `node`, where they differ or may come to. False if the span refuses, and then it keeps the
 * SDK's. The SDK may have other processors, which must see the span's own ids when it ends.
 */
export function patchSpanContext(span: SdkSpan, node: SpanNode): boolean {
  const own = span.spanContext();
  const { trace } = node;
  if (trace.sampled && !node.dropped && trace.inheritedFlags === 0 && trace.traceId === own.traceId) return true;
  const spanContext: SdkSpan['spanContext'] = () => (span.ended ? own : node.spanContext());
  if (Reflect.set(span, 'spanContext', spanContext) && span.spanContext === spanContext) return true;
  notice(
    'span-internals',
    "the spans of this OpenTelemetry SDK do not let callsight replace spanContext(). They are still exported and rescued, but their logs and outgoing headers keep the sampling decision that they began with, and they stay in their parent's trace however late they start",
  );
  return false;
}
