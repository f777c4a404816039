/** The finest scale and the most buckets, which are the defaults of the OpenTelemetry specification. */
const MAX_SCALE = 20;
const MAX_BUCKETS = 160;
const STEPS_PER_DOUBLING = 2 ** MAX_SCALE;

/** The buckets of an exponential histogram, under the names that OTLP has for them. */
export interface ExponentialReading {
  readonly scale: number;
  readonly zeroCount: number;
  readonly positive: { readonly offset: number; readonly bucketCounts: number[] };
  readonly negative: { readonly offset: number; readonly bucketCounts: number[] };
}

/** The index at the finest scale, which fits in 32 bits for every double. A bucket includes its upper bound. */
function finestIndex(value: number): number {
  const exponent = Math.log2(value);
  // The logarithm of a value just above a power of two rounds to that of the power.
  if (Number.isInteger(exponent) && value > 2 ** exponent) return exponent * STEPS_PER_DOUBLING;
  return Math.ceil(exponent * STEPS_PER_DOUBLING) - 1;
}

/**
 * Counts durations at the finest scale at which they fit in 160 buckets. Bucket `i` holds those above `base ** i` and up
 * to `base ** (i + 1)`, where `base` is `2 ** (2 ** -scale)`.
 */
export class ExponentialBuckets {
  /** How many times the resolution has been halved. */
  #shift = 0;
  /** The index of the first of `#counts`. */
  #offset = 0;
  #counts: number[] = [];
  #zeroCount = 0;

  add(value: number, count: number): void {
    if (!(value > 0)) {
      this.#zeroCount += count;
      return;
    }
    const finest = finestIndex(Math.min(value, Number.MAX_VALUE));
    const position = (finest >> this.#shift) - this.#offset;
    if (position < 0 || position >= this.#counts.length) this.#widen(finest >> this.#shift);
    (this.#counts[(finest >> this.#shift) - this.#offset] as number) += count;
  }

  /** Makes room for `index`, and merges neighbours until all fit. */
  #widen(index: number): void {
    const before = this.#counts;
    const low = before.length === 0 ? index : Math.min(index, this.#offset);
    const high = before.length === 0 ? index : Math.max(index, this.#offset + before.length - 1);
    let halvings = 0;
    while ((high >> halvings) - (low >> halvings) >= MAX_BUCKETS) halvings++;
    const offset = low >> halvings;
    const counts = new Array<number>((high >> halvings) - offset + 1).fill(0);
    for (let position = 0; position < before.length; position++)
      (counts[((this.#offset + position) >> halvings) - offset] as number) += before[position] as number;
    this.#shift += halvings;
    this.#offset = offset;
    this.#counts = counts;
  }

  read(): ExponentialReading {
    return {
      scale: MAX_SCALE - this.#shift,
      zeroCount: this.#zeroCount,
      positive: { offset: this.#offset, bucketCounts: [...this.#counts] },
      negative: { offset: 0, bucketCounts: [] },
    };
  }
}
