import type { Attributes } from '@callsight/core';
import { notice } from '@callsight/core/internal';
import type { HrTime, SpanContext } from '@opentelemetry/api';
import { clockOffset, toHrTime } from '../support/clock.ts';
import { ExponentialBuckets, type ExponentialReading } from './exponential-buckets.ts';

export interface Instrument {
  readonly name: string;
  readonly description: string;
  readonly unit: string;
}

export interface HistogramDefinition extends Instrument {
  /** Upper bounds, in seconds. */
  readonly buckets: readonly number[];
  readonly scope: { readonly name: string; readonly version: string };
}

/** One measurement, and the span that it came from. */
export interface Exemplar {
  readonly time: HrTime;
  readonly value: number;
  readonly traceId: string;
  readonly spanId: string;
}

/** A span that has ended. Times are on the clock of `now()`. */
interface Measured {
  readonly startTime: number;
  readonly endTime: number;
  readonly exported: boolean;
  ownContext(): SpanContext;
}

export const OVERFLOW: Attributes = { 'otel.metric.overflow': true };

const MAX_SERIES = 2000;

export function boundsOf(buckets: readonly number[]): Float64Array {
  return Float64Array.from([...buckets, Infinity]);
}

export interface SeriesReading {
  readonly counts: number[];
  readonly count: number;
  readonly sum: number;
  readonly min: number;
  readonly max: number;
  /** To be exported in place of `counts`. */
  readonly exponential?: ExponentialReading | undefined;
}

/** The durations that have one set of attributes. */
export class Series {
  declare readonly attributes: Attributes;
  declare private readonly bounds: Float64Array;
  /** The count in each bucket, and then the sum, the least and the most. */
  declare private readonly cells: Float64Array;
  /** By bucket, the first since the last reading. */
  declare private exemplars: Exemplar[] | undefined;
  /** By bucket, the latest that was read. */
  declare private reported: Exemplar[] | undefined;

  constructor(attributes: Attributes, bounds: Float64Array) {
    this.attributes = attributes;
    this.bounds = bounds;
    this.cells = new Float64Array(bounds.length + 3);
    this.reset();
  }

  /** Takes `count` durations that are alike, and returns their bucket. */
  record(seconds: number, count: number = 1): number {
    const { cells, bounds } = this;
    let bucket = 0;
    while (seconds > (bounds[bucket] as number)) bucket++;
    (cells[bucket] as number) += count;
    const sum = bounds.length;
    (cells[sum] as number) += seconds * count;
    if (seconds < (cells[sum + 1] as number)) cells[sum + 1] = seconds;
    if (seconds > (cells[sum + 2] as number)) cells[sum + 2] = seconds;
    return bucket;
  }

  /** Takes `span` as the example for its bucket, if it was exported and is the bucket's first since the last reading. */
  offer(bucket: number, seconds: number, span: Measured): void {
    if (!span.exported || this.exemplars?.[bucket] !== undefined) return;
    const { traceId, spanId } = span.ownContext();
    this.exemplars ??= [];
    this.exemplars[bucket] = { time: toHrTime(span.endTime + clockOffset()), value: seconds, traceId, spanId };
  }

  read(): SeriesReading {
    const counts = Array.from(this.cells.subarray(0, this.bounds.length));
    const [sum = 0, min = 0, max = 0] = this.cells.subarray(this.bounds.length);
    return { counts, count: counts.reduce((total, count) => total + count, 0), sum, min, max };
  }

  /**
   * A bucket repeats its exemplar until it has a newer one, because a Collector shows Prometheus only the last export.
   * Oldest first, because Prometheus refuses one that is older than the last.
   */
  readExemplars(): Exemplar[] {
    // Both arrays are sparse, and a hole overwrites nothing.
    if (this.exemplars !== undefined) this.reported = Object.assign(this.reported ?? [], this.exemplars);
    this.exemplars = undefined;
    return Object.values(this.reported ?? []).sort((a, b) => a.time[0] - b.time[0] || a.time[1] - b.time[1]);
  }

  reset(): void {
    this.cells.fill(0)[this.bounds.length + 1] = Infinity;
    this.exemplars = undefined;
    this.reported = undefined;
  }
}

/** Its explicit buckets still choose the exemplars, since those spread over all durations and never change their bounds. */
class ExponentialSeries extends Series {
  declare private buckets: ExponentialBuckets | undefined;

  override record(seconds: number, count: number = 1): number {
    this.buckets ??= new ExponentialBuckets();
    this.buckets.add(seconds, count);
    return super.record(seconds, count);
  }

  override read(): SeriesReading {
    return { ...super.read(), exponential: this.buckets?.read() };
  }

  override reset(): void {
    super.reset();
    this.buckets = undefined;
  }
}

export function createSeries(attributes: Attributes, bounds: Float64Array, isExponential: boolean): Series {
  return new (isExponential ? ExponentialSeries : Series)(attributes, bounds);
}

/** The series whose keys begin alike, by the next part of the key. */
type Branch = Map<unknown, Branch | Series>;

/** The durations of spans, for an instrumentation that can tell its series apart without building their attributes. */
export class Histogram {
  readonly series: Series[] = [];
  readonly #name: string;
  readonly #bounds: Float64Array;
  readonly #isExponential: boolean;
  readonly #byKey: Branch = new Map();

  constructor({ name, buckets }: HistogramDefinition, isExponential: boolean) {
    this.#isExponential = isExponential;
    this.#name = name;
    this.#bounds = boundsOf(buckets);
  }

  /**
   * `describe` gives the attributes of a `key` that is new. All keys have the same number of parts, which are primitives,
   * and take least memory with the most varied part last.
   */
  record<Known>(key: readonly unknown[], facts: Known, describe: (facts: Known) => object, span: Measured): void {
    let found: Branch | Series | undefined = this.#byKey;
    for (let index = 0; index < key.length && found !== undefined; index++) found = (found as Branch).get(key[index]);
    const series = (found as Series | undefined) ?? this.#add(key, describe(facts) as Attributes);
    const seconds = (span.endTime - span.startTime) / 1000;
    series.offer(series.record(seconds), seconds, span);
  }

  #add(key: readonly unknown[], attributes: Attributes): Series {
    if (this.series.length >= MAX_SERIES) return this.#overflow();
    let branch = this.#byKey;
    for (const part of key.slice(0, -1)) {
      if (!branch.has(part)) branch.set(part, new Map());
      branch = branch.get(part) as Branch;
    }
    const series = createSeries(attributes, this.#bounds, this.#isExponential);
    branch.set(key.at(-1), series);
    this.series.push(series);
    return series;
  }

  #overflow(): Series {
    notice(
      'series-overflow',
      `${this.#name} has more than ${MAX_SERIES} series, so further ones are counted together under otel.metric.overflow`,
      this.#name,
    );
    this.series[MAX_SERIES] ??= createSeries(OVERFLOW, this.#bounds, this.#isExponential);
    return this.series[MAX_SERIES];
  }
}
