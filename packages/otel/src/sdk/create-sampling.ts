import type { SamplingStats } from '../retention/retention.ts';
import { standardSampler } from '../sampling/rule-set.ts';
import { parseSampling, type SamplingOptions, type SamplingSettings } from '../sampling/settings.ts';
import { readEnv } from '../support/env.ts';
import { engine } from './engine.ts';
import { activate, activeEngine } from './engines.ts';
import { sampleAtHead } from './head-sampler.ts';
import { type SpanProcessor, wrapProcessors } from './processor.ts';
import { PROBE_KEY, RECORD, ruleForSpan, type Sampler } from './sampler.ts';

/** What {@link createSampling} returns. */
export interface Sampling {
  /** Give this to the SDK as its sampler. Without {@link processor} it samples, and cannot rescue. */
  readonly sampler: Sampler;
  /** Wraps the processors that export, so that they get rescued traces too. Give the result to the SDK. */
  processor(...exporting: readonly SpanProcessor[]): SpanProcessor;
  /** Replaces the rules, from the next call on. Wrong ones throw, and the last good rules stay. */
  setSampling(options: SamplingOptions): void;
  /** What has been rescued, held and cut. */
  stats(): SamplingStats;
}

/** Until the SDK has our sampler or our processor, its own sampler applies the variable. */
function applyStandardSampler(): void {
  engine.setRules({ standard: standardSampler(readEnv('OTEL_TRACES_SAMPLER', 'OTEL_TRACES_SAMPLER_ARG')) });
}

let unwatch: (() => void)[] = [];

/** Puts in force the rules that have not expired, now and whenever one does. */
function applyRules(given: SamplingSettings): void {
  for (const stop of unwatch) stop();
  const settings = { ...given, rules: given.rules.filter(({ until }) => !until?.hasPassed()) };
  // `start()`, or another copy of this module, may have replaced them by then.
  const isCurrent = (): boolean => engine.ruleSet.sources.settings === settings;
  const watcher = {
    isReporting: isCurrent,
    expired(): void {
      if (isCurrent()) applyRules(settings);
    },
  };
  engine.setRules({ settings });
  unwatch = settings.rules.flatMap(({ until, source }) => until?.watch(source, watcher) ?? []);
}

function createSampler(): Sampler {
  const { hooks, rules, tracerSpans } = engine;
  let asked = false;
  /** Whether the SDK has shown the probe to this sampler, and not to a processor of ours. */
  let processorMissed = false;
  return {
    shouldSample(context, traceId, name, kind, attributes) {
      if (!asked) applyStandardSampler();
      asked = true;
      if (context.getValue(PROBE_KEY)) {
        processorMissed = true;
        return { decision: RECORD };
      }
      engine.connect();
      if (engine.mode.kind === 'processor') processorMissed = false;
      if (engine.hasProcessor && !processorMissed) return hooks.record(context, traceId, name, kind, attributes);
      const rule = tracerSpans.starting ? undefined : ruleForSpan(rules, name, kind, attributes);
      return sampleAtHead(context, traceId, kind, rule);
    },
    toString: () => 'CallsightSampler',
  };
}

/**
 * Sampling rules for an app that sets up its own OpenTelemetry SDK. The rules thin observed calls at once. With the
 * sampler and the processor installed they also cover other instrumentations, and failed or slow traces are rescued.
 *
 * @example
 * const sampling = createSampling({ default: { ratio: 0.01 } });
 * new NodeSDK({ sampler: sampling.sampler, spanProcessors: [sampling.processor(batchProcessor)] }).start();
 */
export function createSampling(options: SamplingOptions = {}): Sampling {
  if (activeEngine().owned)
    throw new Error('callsight: createSampling() is for an SDK of your own. After start(), use its setSampling()');
  const setSampling = (given: SamplingOptions): void => applyRules(parseSampling(given, 'createSampling()'));
  setSampling(options);
  activate(engine);
  return {
    sampler: createSampler(),
    processor(...exporting): SpanProcessor {
      const processor = wrapProcessors(exporting);
      engine.hasProcessor = true;
      applyStandardSampler();
      return processor;
    },
    setSampling,
    stats: () => engine.stats(),
  };
}
