// W3C Trace Context, level 2.
import type { Context, Span, SpanContext, TextMapGetter, TextMapPropagator, TextMapSetter } from '@opentelemetry/api';
import { SPAN_KEY, SUPPRESS_KEY } from '../support/globals.ts';
import { isValid, parsePlainTraceparent, RANDOM, SAMPLED } from '../support/span-context.ts';
import { formatTraceState, parseTraceState } from '../support/trace-state.ts';

const TRACEPARENT = /^(?!ff)([\da-f]{2})-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})(-.*)?$/;

function parseTraceparent(header: string): SpanContext | undefined {
  const [, version, traceId = '', spanId = '', flags = '', more] = TRACEPARENT.exec(header.trim()) ?? [];
  const ids: SpanContext = { traceId, spanId, traceFlags: Number.parseInt(flags, 16), isRemote: true };
  // Only a later version may have more fields.
  return isValid(ids) && (version !== '00' || more === undefined) ? ids : undefined;
}

/** The parent that `traceparent` and `tracestate` name. */
export function readTraceContext(carrier: unknown, getter: TextMapGetter): SpanContext | undefined {
  const given = getter.get(carrier, 'traceparent');
  const header = Array.isArray(given) ? given[0] : given;
  if (typeof header !== 'string') return undefined;
  const ids = parsePlainTraceparent(header) ?? parseTraceparent(header);
  const state = ids && getter.get(carrier, 'tracestate');
  const traceState = state ? parseTraceState(String(state)) : undefined;
  if (ids && traceState) ids.traceState = traceState;
  return ids;
}

/** Writes the headers of the span in `context`. `isRandom` says that its trace id is known to be random. */
export function writeTraceContext(context: Context, carrier: unknown, setter: TextMapSetter, isRandom = false): void {
  const ids = (context.getValue(SPAN_KEY) as Span | undefined)?.spanContext();
  if (!isValid(ids) || context.getValue(SUPPRESS_KEY) === true) return;
  const flags = (ids.traceFlags & (SAMPLED | RANDOM)) | (isRandom ? RANDOM : 0);
  setter.set(carrier, 'traceparent', `00-${ids.traceId}-${ids.spanId}-0${flags}`);
  const state = ids.traceState && formatTraceState(ids.traceState);
  if (state) setter.set(carrier, 'tracestate', state);
}

/** For a process in which no propagator is registered. */
export const W3C: TextMapPropagator = {
  fields: () => ['traceparent', 'tracestate'],
  inject: writeTraceContext,
  extract(context, carrier, getter): Context {
    const ids = readTraceContext(carrier, getter);
    // It is only ever a parent, and never the active span.
    return ids ? context.setValue(SPAN_KEY, { spanContext: () => ids, isRecording: () => false }) : context;
  },
};
