// The metrics of OpenTelemetry's conventions for Node and V8. Their callbacks are never removed: the meter ends with
// its start(), and is read once more after the shutdown has stopped all else.
import type { PerformanceEntry } from 'node:perf_hooks';
import type { HeapSpaceInfo } from 'node:v8';
import { now } from '@callsight/core/internal';
import type { Meter } from '@opentelemetry/api';
import { every } from '../support/timers.ts';
import { DELAY_STATISTICS, LoopDelay, type LoopTimes, TICK_MS } from './loop-delay.ts';

const HEAP_METRICS = [
  ['v8js.memory.heap.used', 'space_used_size', 'Memory in use in a space of the heap.'],
  ['v8js.memory.heap.space.size', 'space_size', 'Memory set aside for a space of the heap.'],
  ['v8js.memory.heap.space.available_size', 'space_available_size', 'Memory still free in a space of the heap.'],
  ['v8js.memory.heap.space.physical_size', 'physical_space_size', 'Memory committed for a space of the heap.'],
] as const satisfies readonly (readonly [string, keyof HeapSpaceInfo, string])[];

/** The bounds that the conventions advise, in seconds. */
const GC_BOUNDS = [0.01, 0.1, 1, 10];

/** Counts from now. Not `eventLoopUtilization()`, which is 0 until the loop has begun. */
function loopClock(): () => LoopTimes {
  const { nodeTiming } = process.getBuiltinModule('node:perf_hooks').performance;
  const [began, idleBefore] = [now(), nodeTiming.idleTime];
  return () => {
    const idle = nodeTiming.idleTime - idleBefore;
    return { active: now() - began - idle, idle };
  };
}

function measureLoopTime(meter: Meter, clock: () => LoopTimes): void {
  const time = meter.createObservableCounter('nodejs.eventloop.time', {
    description: 'Time for which the event loop has worked or waited.',
    unit: 's',
  });
  const utilization = meter.createObservableGauge('nodejs.eventloop.utilization', {
    description: 'Share of the time since the last export in which the event loop worked.',
    unit: '1',
  });
  let last: LoopTimes = { active: 0, idle: 0 };
  meter.addBatchObservableCallback(
    (result) => {
      const times = clock();
      const [active, idle] = [times.active - last.active, times.idle - last.idle];
      last = times;
      result.observe(time, times.active / 1000, { 'nodejs.eventloop.state': 'active' });
      result.observe(time, times.idle / 1000, { 'nodejs.eventloop.state': 'idle' });
      if (active > 0) result.observe(utilization, active / (active + idle));
    },
    [time, utilization],
  );
}

function measureLoopDelay(meter: Meter, clock: () => LoopTimes): () => void {
  const gauges = DELAY_STATISTICS.map((statistic) => ({
    statistic,
    gauge: meter.createObservableGauge(`nodejs.eventloop.delay.${statistic}`, {
      description: `The ${statistic} of the event loop's delay since the last export.`,
      unit: 's',
    }),
  }));
  const delay = new LoopDelay();
  meter.addBatchObservableCallback(
    (result) => {
      const delays = delay.take(clock());
      if (delays) for (const { statistic, gauge } of gauges) result.observe(gauge, delays[statistic]);
    },
    gauges.map(({ gauge }) => gauge),
  );
  return every(TICK_MS, () => delay.tick(clock())).cancel;
}

function measureHeap(meter: Meter): void {
  const counters = HEAP_METRICS.map(([name, field, description]) => ({
    field,
    counter: meter.createObservableUpDownCounter(name, { description, unit: 'By' }),
  }));
  // Most processes never use several of V8's spaces. One that has been used goes on, so that its fall to 0 is seen.
  const used = new Set<string>();
  meter.addBatchObservableCallback(
    (result) => {
      for (const space of process.getBuiltinModule('node:v8').getHeapSpaceStatistics()) {
        if (space.space_size > 0) used.add(space.space_name);
        if (!used.has(space.space_name)) continue;
        const attributes = { 'v8js.heap.space.name': space.space_name };
        for (const { field, counter } of counters) result.observe(counter, space[field], attributes);
      }
    },
    counters.map(({ counter }) => counter),
  );
}

function measureCollections(meter: Meter): () => void {
  const { constants, PerformanceObserver } = process.getBuiltinModule('node:perf_hooks');
  const types = new Map<number | undefined, string>([
    [constants.NODE_PERFORMANCE_GC_MAJOR, 'major'],
    [constants.NODE_PERFORMANCE_GC_INCREMENTAL, 'incremental'],
    [constants.NODE_PERFORMANCE_GC_WEAKCB, 'weakcb'],
  ]);
  const histogram = meter.createHistogram('v8js.gc.duration', {
    description: 'Pauses for garbage collection.',
    unit: 's',
    advice: { explicitBucketBoundaries: GC_BOUNDS },
  });
  const record = (entries: readonly PerformanceEntry[]): void => {
    for (const entry of entries) {
      // V8 has two collectors of the young generation, and not every Node has a constant for the second.
      const type = types.get((entry as { detail?: { kind?: number } }).detail?.kind) ?? 'minor';
      histogram.record(entry.duration / 1000, { 'v8js.gc.type': type });
    }
  };
  const observer = new PerformanceObserver((list) => record(list.getEntries()));
  observer.observe({ entryTypes: ['gc'] });
  return () => {
    record(observer.takeRecords());
    observer.disconnect();
  };
}

/** Measures this thread's event loop, heap and garbage collection. Returns the way to stop. */
export function measureRuntime(meter: Meter): () => void {
  // Bun and Deno have these functions too, but report a loop that never works and no collections.
  if (process.versions.bun || process.versions.deno) return () => {};
  const clock = loopClock();
  measureLoopTime(meter, clock);
  measureHeap(meter);
  const stops = [measureCollections(meter), measureLoopDelay(meter, clock)];
  return () => {
    for (const stop of stops) stop();
  };
}
