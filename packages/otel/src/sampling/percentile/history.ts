// The durations of the recent calls of one function, route or statement.

/** Shorter calls are only counted, as if they had taken this long. Most functions have no other, and need no buckets. */
export const SHORT_MS = 5;
/** So many of them are tallied before the clock is looked at. */
const MAX_TALLIED = 15;
/** Each bucket is 9% wider than the last. They reach to 23 hours, and take 768 bytes. */
const PER_DOUBLING = 8;
const BUCKETS = 24 * PER_DOUBLING;

/** A call is not slow unless it exceeds the median by both of these. */
const OVER_MEDIAN = { ms: 10, factor: 1.25 } as const;
/** No call that takes at most this long is slow. */
export const NEVER_SLOW_MS: number = SHORT_MS + OVER_MEDIAN.ms;
/** With fewer calls than this, nothing is slow. */
const FEWEST_CALLS = 20;
/** Until there are calls enough for the percentile, only one that takes this many times the second slowest is slow. */
const EARLY_FACTOR = 5;

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

function bucketOf(ms: number): number {
  return Math.min(BUCKETS - 1, Math.floor(Math.log2(ms / SHORT_MS) * PER_DOUBLING));
}

/** Bucket -1 is that of the short calls. */
function upperEdge(bucket: number): number {
  return bucket === BUCKETS - 1 ? Infinity : SHORT_MS * 2 ** ((bucket + 1) / PER_DOUBLING);
}

/** A histogram whose counts fade. */
export class History {
  /** The weight of all its calls. A new call weighs 1. */
  calls = 0;
  /** The weight below which it forgets nothing, so that a quiet function still comes to know its percentile. */
  enough = 100;
  /** When one of its calls last kept a trace, and how long that call took. */
  keptAt: number = -Infinity;
  keptMs = 0;
  #fadedAt: number = -Infinity;
  #buckets: Float32Array | undefined;
  /** Short calls that are not in `calls` yet. */
  #tallied = 0;

  get hasBuckets(): boolean {
    return this.#buckets !== undefined;
  }

  /** Takes a short call for next to nothing, or says that it is time to {@link add} one. */
  tallies(): boolean {
    if (this.#tallied === MAX_TALLIED) return false;
    this.#tallied++;
    return true;
  }

  add(ms: number, time: number): void {
    if (time - this.#fadedAt >= MINUTE) this.#fade(time);
    this.calls += 1 + this.#tallied;
    this.#tallied = 0;
    if (ms < SHORT_MS) return;
    this.#buckets ??= new Float32Array(BUCKETS);
    (this.#buckets[bucketOf(ms)] as number)++;
  }

  /** Halves the weights each minute while ten times enough is left, and each hour after that. */
  #fade(time: number): void {
    const { calls, enough } = this;
    const elapsed = time - this.#fadedAt;
    this.#fadedAt = time;
    if (calls <= enough) return;
    const slowly = Math.min(calls, 10 * enough) * 2 ** (-elapsed / HOUR);
    this.calls = Math.max(calls * 2 ** (-elapsed / MINUTE), slowly, enough);
    const buckets = this.#buckets;
    if (buckets === undefined) return;
    for (let bucket = 0; bucket < BUCKETS; bucket++) (buckets[bucket] as number) *= this.calls / calls;
  }

  /** The duration that a call of `ms` has exceeded, if it is among the slowest `share` and by enough to matter. */
  exceededBy(ms: number, share: number): number | undefined {
    const calls = this.calls + this.#tallied;
    if (calls < FEWEST_CALLS) return undefined;
    // One call may always be slower, since the very first is often slow for a cold cache or a new connection.
    const slower = Math.max(1, calls * share);
    // Nearly every call stops here, after a bucket or two.
    if (this.#hasMoreFrom(bucketOf(Math.max(ms, SHORT_MS)), slower)) return undefined;
    const percentile = this.#edgeBelow(slower) * (calls < Math.round(1 / share) ? EARLY_FACTOR : 1);
    const median = this.#edgeBelow(calls / 2);
    const bar = Math.max(percentile, median + OVER_MEDIAN.ms, median * OVER_MEDIAN.factor);
    return ms > bar ? bar : undefined;
  }

  #hasMoreFrom(first: number, weight: number): boolean {
    const buckets = this.#buckets;
    if (buckets === undefined) return false;
    let sum = 0;
    for (let bucket = first; bucket < BUCKETS && sum <= weight; bucket++) sum += buckets[bucket] as number;
    return sum > weight;
  }

  /** The lowest edge of a bucket that has at most `weight` above it. */
  #edgeBelow(weight: number): number {
    const buckets = this.#buckets;
    if (buckets === undefined) return SHORT_MS;
    let sum = 0;
    for (let bucket = BUCKETS - 1; bucket >= 0; bucket--) {
      sum += buckets[bucket] as number;
      if (sum > weight) return upperEdge(bucket);
    }
    return SHORT_MS;
  }

  /** How much would be lost with it. One that has not been called for hours is worth little, however busy it was. */
  worthAt(time: number): number {
    return Math.min(this.calls, 10 * this.enough) * 2 ** ((this.#fadedAt - time) / HOUR);
  }

  forget(): void {
    this.calls = this.#tallied = 0;
    this.#buckets = undefined;
  }
}
