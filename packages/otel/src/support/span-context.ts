import { hasLowerCaseId, isId } from '@callsight/core/internal';
import type { SpanContext } from '@opentelemetry/api';

/** The bits of `traceFlags`. W3C Trace Context 2 has a service pass `RANDOM` on with the trace id. */
export const SAMPLED = 1;
export const RANDOM = 2;

export function isSampled(context: SpanContext): boolean {
  return (context.traceFlags & SAMPLED) !== 0;
}

/** Whether a span context names a real span, and not the all-zero one of a disabled tracer. */
export function isValid(context: SpanContext | undefined): context is SpanContext {
  return context !== undefined && isId(context.traceId, 32) && isId(context.spanId, 16);
}

/** Reads a `traceparent` of version 00 with no unknown flag and no space around it. Any other gives nothing, valid or not. */
export function parsePlainTraceparent(header: string): SpanContext | undefined {
  if (header.length !== 55 || !header.startsWith('00-') || header[35] !== '-') return undefined;
  const traceFlags = header.charCodeAt(54) - 48;
  if (header[52] !== '-' || header[53] !== '0' || traceFlags < 0 || traceFlags > (SAMPLED | RANDOM)) return undefined;
  if (!hasLowerCaseId(header, 3, 35) || !hasLowerCaseId(header, 36, 52)) return undefined;
  return { traceId: header.slice(3, 35), spanId: header.slice(36, 52), traceFlags, isRemote: true };
}

/** The ids alone. Our own contexts lead back to their traces, and a chain of links would keep all of those alive. */
export function copyOf({ traceId, spanId, traceFlags, traceState, isRemote }: SpanContext): SpanContext {
  return { traceId, spanId, traceFlags, ...(traceState && { traceState }), ...(isRemote && { isRemote }) };
}
