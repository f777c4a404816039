import {
  ACTIVE,
  BUCKETS,
  DURATION,
  ERRORS,
  type Exemplar,
  type HistogramDefinition,
  type Instrument,
  OUTCOMES,
  REPEATED_QUERIES,
  type SamplingStats,
  SCOPE,
  type Series,
  type SeriesStore,
} from '@callsight/otel/internal';
import type { DeliveryStats } from '../delivery/main/delivery.ts';
import type { ShareStats } from '../share/stats.ts';

/** One data point of a metric that callsight keeps itself. */
export interface Reading {
  readonly instrument: Instrument;
  readonly kind: 'histogram' | 'exponential' | 'counter' | 'level';
  readonly attributes: object;
  readonly value: unknown;
  readonly exemplars?: readonly Exemplar[];
  /** Default: callsight's. */
  readonly scope?: HistogramDefinition['scope'];
}

const EXPORTED: Instrument = {
  name: 'callsight.delivery.exported',
  description: 'Items that the collector has accepted.',
  unit: '{item}',
};
const WAITING: Instrument = {
  name: 'callsight.delivery.waiting',
  description: 'Items that wait to be delivered.',
  unit: '{item}',
};
const DROPPED: Instrument = {
  name: 'callsight.delivery.dropped',
  description: 'Items that were given up.',
  unit: '{item}',
};
const RESCUED: Instrument = {
  name: 'callsight.sampling.rescued',
  description: 'Calls exported against the odds.',
  unit: '{call}',
};
const CUT: Instrument = {
  name: 'callsight.sampling.cut',
  description: 'Calls and rescues that a bound has cut.',
  unit: '{call}',
};
const HELD_BYTES: Instrument = {
  name: 'callsight.share.memory',
  description: 'The memory of the finished calls that are held for a rescue.',
  unit: 'By',
};
const SHARED_IDS: Instrument = {
  name: 'callsight.share.ids',
  description: 'Ids of rescued traces, by what became of them.',
  unit: '{id}',
};
const IGNORED: Instrument = {
  name: 'callsight.share.ignored',
  description: 'Messages on the channel that were not read.',
  unit: '{message}',
};
const REACH: Instrument = {
  name: 'callsight.share.reach',
  description: 'How far back finished traces are held for other processes.',
  unit: 'ms',
};
const CONNECTED: Instrument = {
  name: 'callsight.share.connected',
  description: '1 while the channel works, else 0.',
  unit: '{channel}',
};

const CALL_DURATION: HistogramDefinition = { ...DURATION, buckets: BUCKETS, scope: SCOPE };

/** With `counter`, the count is reported under that too. */
function* seriesReadings(
  series: Series,
  instrument: HistogramDefinition,
  delta: boolean,
  counter?: Instrument,
): Generator<Reading> {
  const { counts, count, sum, min, max, exponential } = series.read();
  if (count === 0) return;
  const exemplars = series.readExemplars();
  if (delta) series.reset();
  const { attributes } = series;
  const buckets = exponential ?? { buckets: { boundaries: instrument.buckets, counts } };
  const value = { ...buckets, count, sum, min, max };
  yield {
    instrument,
    kind: exponential ? 'exponential' : 'histogram',
    attributes,
    value,
    exemplars,
    scope: instrument.scope,
  };
  if (counter) yield { instrument: counter, kind: 'counter', attributes, value: count };
}

function* counterReadings(
  counters: Iterable<{ readonly attributes: object; count: number }>,
  instrument: Instrument,
  delta: boolean,
): Generator<Reading> {
  for (const counter of counters) {
    const { attributes, count } = counter;
    if (delta) counter.count = 0;
    if (count > 0) yield { instrument, kind: 'counter', attributes, value: count };
  }
}

/** The metrics of calls and of HTTP requests. With `delta`, reading starts each count again. */
export function* callReadings(store: SeriesStore, delta: boolean): Generator<Reading> {
  for (const [definition, { series }] of store.histograms) {
    for (const one of series) yield* seriesReadings(one, definition, delta);
  }
  for (const site of store.functions.values()) {
    const { groups, outcomes } = site;
    site.isPublished = true;
    for (const group of groups.values()) {
      yield* seriesReadings(group.succeeded, CALL_DURATION, delta);
      for (const series of group.failed.values()) yield* seriesReadings(series, CALL_DURATION, delta, ERRORS);
      yield { instrument: ACTIVE, kind: 'level', attributes: group.succeeded.attributes, value: group.active };
    }
    yield* counterReadings(outcomes.values(), OUTCOMES, delta);
  }
  yield* counterReadings(store.repeats.all, REPEATED_QUERIES, delta);
}

/** `stats()` as metrics. With `reported`, which remembers the last totals, counters give only what is new. */
export function* statsReadings(
  stats: DeliveryStats & { sampling: SamplingStats; share?: ShareStats },
  reported: Map<string, number> | undefined,
): Generator<Reading> {
  function counter(instrument: Instrument, attributes: object, total: number): Reading {
    const key = JSON.stringify([instrument.name, attributes]);
    const value = total - (reported?.get(key) ?? 0);
    reported?.set(key, total);
    return { instrument, kind: 'counter', attributes, value };
  }
  for (const signal of ['spans', 'logs', 'metrics'] as const) {
    const { made, exported, waiting, droppedBy } = stats[signal];
    if (made === 0) continue;
    const attributes = { 'callsight.signal': signal };
    yield counter(EXPORTED, attributes, exported);
    yield { instrument: WAITING, kind: 'level', attributes, value: waiting };
    for (const [reason, count] of Object.entries(droppedBy))
      yield counter(DROPPED, { ...attributes, 'callsight.reason': reason }, count);
  }
  for (const [kept, count] of Object.entries(stats.sampling.rescued))
    if (count > 0) yield counter(RESCUED, { 'callsight.kept': kept }, count);
  for (const [limit, count] of Object.entries(stats.sampling.cut))
    if (count > 0) yield counter(CUT, { 'callsight.limit': limit }, count);
  const { share } = stats;
  if (share === undefined) return;
  for (const outcome of ['sent', 'unsent', 'received', 'matched', 'refused'] as const)
    yield counter(SHARED_IDS, { 'callsight.outcome': outcome }, share[outcome]);
  for (const reason of ['malformed', 'skipped'] as const)
    if (share[reason] > 0) yield counter(IGNORED, { 'callsight.reason': reason }, share[reason]);
  yield { instrument: REACH, kind: 'level', attributes: {}, value: share.reachMs };
  yield { instrument: HELD_BYTES, kind: 'level', attributes: {}, value: stats.sampling.heldBytes };
  yield { instrument: CONNECTED, kind: 'level', attributes: {}, value: Number(share.connected) };
}
