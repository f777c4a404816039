import { engine, readTraceContext, writeTraceContext } from '@callsight/otel/internal';
import { type Context, type TextMapPropagator, trace } from '@opentelemetry/api';

/** W3C Trace Context at level 2, of which the official propagator lacks the `tracestate` keys and the random flag. */
export const TRACE_CONTEXT: TextMapPropagator = {
  fields: () => ['traceparent', 'tracestate'],

  inject(context, carrier, setter): void {
    // The flag is set in the header alone, because apps compare a span's `traceFlags` with 1.
    writeTraceContext(context, carrier, setter, engine.beganHere(trace.getSpan(context)));
  },

  extract(context, carrier, getter): Context {
    const ids = readTraceContext(carrier, getter);
    return ids === undefined ? context : trace.setSpanContext(context, ids);
  },
};
