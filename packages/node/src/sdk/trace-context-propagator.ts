import { parsePlainTraceparent } from '@callsight/otel/internal';
import { type Context, type TextMapGetter, trace } from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';

/** The official propagator, with a shorter way for the header that most requests between services carry. */
export class TraceContextPropagator extends W3CTraceContextPropagator {
  override extract(context: Context, carrier: unknown, getter: TextMapGetter): Context {
    const header = getter.get(carrier, 'traceparent');
    if (!header) return context;
    const isAlone = typeof header === 'string' && !getter.get(carrier, 'tracestate');
    const ids = isAlone ? parsePlainTraceparent(header) : undefined;
    return ids === undefined ? super.extract(context, carrier, getter) : trace.setSpanContext(context, ids);
  }
}
