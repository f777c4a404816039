import { reportFault } from '@callsight/core/internal';
import type { Attributes, MeterProvider, MetricOptions } from '@opentelemetry/api';
import { SCOPE } from '../support/globals.ts';
import type { Instrument } from './histogram.ts';
import { REPEATED_QUERIES } from './repeat-series.ts';
import { ACTIVE, BUCKETS, DURATION, ERRORS, OUTCOMES, SeriesStore } from './series.ts';

const INTEGER = 0;

/** A fault in one instrument must cost neither the others nor the spans. */
function attempt<T>({ name }: Instrument, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    reportFault(`the metric ${name}`, error);
    return undefined;
  }
}

/** Makes an instrument that counts. Deno's meter refuses integers, and doubles count as well. */
function counting<T>(instrument: Instrument, create: (name: string, options: MetricOptions) => T): T | undefined {
  try {
    return create(instrument.name, { ...instrument, valueType: INTEGER });
  } catch {
    return attempt(instrument, () => create(instrument.name, { ...instrument }));
  }
}

/** A store that reports through the instruments of an SDK that the user set up, so that its views apply. */
export function forwardingStore(provider: MeterProvider): SeriesStore {
  const meter = provider.getMeter(SCOPE.name, SCOPE.version);
  const duration = attempt(DURATION, () =>
    meter.createHistogram(DURATION.name, { ...DURATION, advice: { explicitBucketBoundaries: [...BUCKETS] } }),
  );
  const errors = counting(ERRORS, (name, options) => meter.createCounter(name, options));
  const outcomes = counting(OUTCOMES, (name, options) => meter.createCounter(name, options));
  const repeats = counting(REPEATED_QUERIES, (name, options) => meter.createCounter(name, options));
  const active = counting(ACTIVE, (name, options) => meter.createObservableUpDownCounter(name, options));
  const store = new SeriesStore({
    duration(seconds, attributes, failed): void {
      attempt(DURATION, () => duration?.record(seconds, attributes as Attributes));
      if (failed) attempt(ERRORS, () => errors?.add(1, attributes as Attributes));
    },
    outcome: (attributes) => attempt(OUTCOMES, () => outcomes?.add(1, attributes as Attributes)),
    repeat: (attributes) => attempt(REPEATED_QUERIES, () => repeats?.add(1, attributes as Attributes)),
  });
  // Read when collected, which saves two instrument calls on each call.
  attempt(ACTIVE, () =>
    active?.addCallback((result) => {
      for (const { groups } of store.functions.values()) {
        for (const group of groups.values()) result.observe(group.active, group.succeeded.attributes as Attributes);
      }
    }),
  );
  return store;
}
