import { catchUpWithStreams, optionError, reportFault, shared } from '@callsight/core/internal';
import type { Context } from '@opentelemetry/api';
import type { FinishedSpan, SpanSink } from '../spans/finished-span.ts';
import type { SdkSpan } from '../spans/foreign-node.ts';
import { engine } from './engine.ts';
import { PROBE_KEY } from './sampler.ts';

/** The SDK's `SpanProcessor`, in version 2 or 3, spelt out so that these types need no SDK. */
export interface SpanProcessor {
  onStart(span: object, context: Context): void;
  onEnding?(span: object): void;
  onEnd(span: object): void;
  forceFlush(): Promise<void>;
  shutdown(): Promise<void>;
}

function guarded(work: () => void): void {
  try {
    work();
  } catch (error) {
    reportFault('a span processor', error);
  }
}

/** The wrapped processors of one tracer provider. Each gets each span once. */
class ProviderSink implements SpanSink {
  readonly resource: unknown;
  readonly mutates = true;
  readonly processors = new Set<SpanProcessor>();

  constructor(resource: unknown) {
    this.resource = resource;
  }

  receive(span: FinishedSpan): void {
    for (const processor of this.processors) guarded(() => processor.onEnd(span));
  }
}

/** By the first span of a provider. Processors are not told their provider, but all of them see that span. */
const sinks = shared('providerSinks', () => new WeakMap<SdkSpan, ProviderSink>());

function join(first: SdkSpan, exporting: readonly SpanProcessor[]): ProviderSink {
  const sink = sinks.get(first) ?? new ProviderSink(first.resource);
  sinks.set(first, sink);
  for (const processor of exporting) sink.processors.add(processor);
  return sink;
}

/** A processor that shows the engine every span of the SDK, and gives `exporting` those that are to be exported. */
export function wrapProcessors(exporting: readonly SpanProcessor[]): SpanProcessor {
  if (exporting.length === 0 || exporting.some((next) => typeof next?.onEnd !== 'function')) {
    throw optionError(
      'the argument of processor()',
      exporting[0],
      'a span processor, such as new BatchSpanProcessor(…)',
    );
  }
  const { hooks } = engine;
  const each = (work: (next: SpanProcessor) => void): void => {
    for (const next of exporting) guarded(() => work(next));
  };
  let sink: ProviderSink | undefined;
  let stopped = false;
  return {
    onStart(span: SdkSpan, context): void {
      if (stopped) return;
      const joined = sink ?? join(span, exporting);
      sink = joined;
      engine.lend(joined);
      if (context.getValue(PROBE_KEY)) return;
      guarded(() => hooks.onStart(span, context, joined));
      each((next) => next.onStart(span, context));
    },
    onEnding: (span) => each((next) => next.onEnding?.(span)),
    onEnd: (span: SdkSpan) => guarded(() => hooks.onEnd(span)),
    async forceFlush(): Promise<void> {
      engine.releaseSpans();
      await Promise.all(exporting.map((next) => next.forceFlush()));
    },
    async shutdown(): Promise<void> {
      catchUpWithStreams();
      stopped = true;
      if (sink !== undefined) {
        if (engine.retention.sink === sink) engine.exportUnfinished(false);
        for (const processor of exporting) sink.processors.delete(processor);
        if (sink.processors.size === 0) engine.takeBack(sink);
      }
      await Promise.all(exporting.map((next) => next.shutdown()));
    },
  };
}
