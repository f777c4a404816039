// The tracers of `start()`. Their spans are the engine's light records, where the SDK's would cost several times as much
// in the traces that are never exported.
import { reportFault } from '@callsight/core/internal';
import { engine, type StartSpan } from '@callsight/otel/internal';
import {
  type Context,
  INVALID_SPAN_CONTEXT,
  type Span,
  type SpanOptions,
  type Tracer,
  type TracerOptions,
  type TracerProvider,
  trace,
} from '@opentelemetry/api';
import { reportNextRoute } from '../libraries/next.ts';
import { forceFlush } from './force-flush.ts';

/** It keeps no state, so a tracer that was handed out before a `shutdown()` works again after the next `start()`. */
class RecordTracer implements Tracer {
  readonly #start: StartSpan;

  constructor(start: StartSpan) {
    this.#start = start;
  }

  startSpan(name: string, options?: SpanOptions, context: Context = engine.activeContext()): Span {
    try {
      const span = this.#start(name, options ?? {}, context);
      if (options?.attributes) reportNextRoute(options.attributes, context);
      if (span !== undefined) return span;
    } catch (error) {
      reportFault('starting a span', error);
    }
    return trace.wrapSpanContext(INVALID_SPAN_CONTEXT);
  }

  startActiveSpan(name: string, ...rest: unknown[]): never {
    const fn = rest.pop() as ((span: Span) => never) | undefined;
    if (fn === undefined) return undefined as never;
    const context = (rest[1] as Context | undefined) ?? engine.activeContext();
    const span = this.startSpan(name, rest[0] as SpanOptions | undefined, context);
    return engine.runIn(trace.setSpan(context, span), fn, undefined, [span]);
  }
}

export class RecordTracerProvider implements TracerProvider {
  readonly #tracers = new Map<string, Tracer>();
  readonly forceFlush: () => Promise<void> = forceFlush;
  readonly shutdown: () => Promise<void> = forceFlush;

  getTracer(name: string, version?: string, options?: TracerOptions): Tracer {
    const key = `${name}@${version ?? ''}:${options?.schemaUrl ?? ''}`;
    let tracer = this.#tracers.get(key);
    if (tracer === undefined) {
      const scope = { name, ...(version && { version }), ...(options?.schemaUrl && { schemaUrl: options.schemaUrl }) };
      tracer = new RecordTracer(engine.spans.tracerFor(scope));
      this.#tracers.set(key, tracer);
    }
    return tracer;
  }
}
