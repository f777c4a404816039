// Not `monitorEventLoopDelay`: its values include its own interval, and after a reset it misses the next delay.
import type { RecordableHistogram } from 'node:perf_hooks';

/** How long the event loop has worked and waited so far, in milliseconds. */
export interface LoopTimes {
  readonly active: number;
  readonly idle: number;
}

export const DELAY_STATISTICS = ['min', 'max', 'mean', 'stddev', 'p50', 'p90', 'p99'] as const;

/** In seconds. */
export type Delays = Record<(typeof DELAY_STATISTICS)[number], number>;

/** Each tick wakes an idle process. At 10 ms, which is Node's default, that took 0.4% of a core. */
export const TICK_MS = 100;

const HOUR_IN_MICROSECONDS = 3_600_000_000;

/** Keeps how late a timer ran that is due every {@link TICK_MS}. */
export class LoopDelay {
  readonly #histogram: RecordableHistogram = process
    .getBuiltinModule('node:perf_hooks')
    .createHistogram({ highest: HOUR_IN_MICROSECONDS, figures: 2 });
  /** Absent until the first tick, which is late by however long the app takes to load. */
  #last: LoopTimes | undefined;
  #dueAt = Infinity;

  tick(times: LoopTimes): void {
    this.#record(times, TICK_MS);
  }

  /** The delays since the last call, or nothing if no tick has been due. */
  take(times: LoopTimes): Delays | undefined {
    // A block that ends in a flush belongs to this reading, which may be the last.
    if (times.active + times.idle > this.#dueAt) this.#record(times, 0);
    const histogram = this.#histogram;
    if (histogram.count === 0) return undefined;
    const delays: Delays = {
      min: histogram.min / 1e6,
      max: histogram.max / 1e6,
      mean: histogram.mean / 1e6,
      stddev: histogram.stddev / 1e6,
      p50: histogram.percentile(50) / 1e6,
      p90: histogram.percentile(90) / 1e6,
      p99: histogram.percentile(99) / 1e6,
    };
    histogram.reset();
    return delays;
  }

  #record(times: LoopTimes, nextInMs: number): void {
    const time = times.active + times.idle;
    if (this.#last !== undefined) {
      // A process that is suspended while it waits, as a serverless one is, comes back late with no work to blame.
      const ms = Math.min(time - this.#dueAt, times.active - this.#last.active);
      // The histogram takes only whole numbers from 1 up.
      this.#histogram.record(Math.min(Math.max(1, Math.round(ms * 1000)), HOUR_IN_MICROSECONDS));
    }
    this.#last = times;
    this.#dueAt = time + nextInMs;
  }
}
