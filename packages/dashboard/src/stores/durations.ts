export const WINDOW = 1000;
const BUCKETS = 256;
const PER_DOUBLING = 8;
/** One microsecond. The last bucket starts a little after one hour. */
const SMALLEST = 0.001;

export type Percentiles = readonly [p50: number, p95: number, p99: number];

/** A histogram of the durations of the latest 1,000 calls. Its buckets are 9% wide, so a reading is within 5%. */
export class Durations {
  readonly #counts = new Uint16Array(BUCKETS);
  /** The bucket of each call in the window, so that the oldest can be taken out again. */
  readonly #ring = new Uint8Array(WINDOW);
  #size = 0;
  #next = 0;
  #min = Infinity;
  #max = 0;
  #known: Percentiles | undefined = undefined;

  add(duration: number): void {
    const bucket =
      duration > SMALLEST ? Math.min(BUCKETS - 1, Math.floor(Math.log2(duration / SMALLEST) * PER_DOUBLING)) : 0;
    const next = this.#next;
    if (this.#size === WINDOW) (this.#counts[this.#ring[next] as number] as number)--;
    else this.#size++;
    (this.#counts[bucket] as number)++;
    this.#ring[next] = bucket;
    this.#next = next === WINDOW - 1 ? 0 : next + 1;
    if (duration < this.#min) this.#min = duration;
    if (duration > this.#max) this.#max = duration;
    this.#known = undefined;
  }

  percentiles(): Percentiles | undefined {
    if (this.#known || this.#size === 0) return this.#known;
    let bucket = -1;
    let seen = 0;
    const at = (percent: number): number => {
      const rank = Math.ceil((this.#size * percent) / 100);
      while (seen < rank) seen += this.#counts[++bucket] as number;
      // The last bucket has no upper edge, so the longest call stands for it.
      const middle = bucket === BUCKETS - 1 ? this.#max : SMALLEST * 2 ** ((bucket + 0.5) / PER_DOUBLING);
      return Math.min(this.#max, Math.max(this.#min, middle));
    };
    this.#known = [at(50), at(95), at(99)];
    return this.#known;
  }
}
