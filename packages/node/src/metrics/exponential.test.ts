import { SeriesStore } from '@callsight/otel/internal';
import { MeterProvider } from '@opentelemetry/sdk-metrics';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { callReadings } from './own-points.ts';
import { SdkReader } from './sdk-reader.ts';

const SEED = { seed: Number(process.env.SEED ?? 25), numRuns: Number(process.env.RUNS ?? 300) };

function exponentialSeries() {
  const store = new SeriesStore();
  store.isExponential = true;
  const series = store.forSite({ name: 'f', file: undefined }).groupFor({}).succeeded;
  const read = (delta = false): any =>
    [...callReadings(store, delta)].find(({ kind }) => kind === 'exponential')?.value;
  return { series, read };
}

function histogramOf(values: readonly number[]) {
  const { series, read } = exponentialSeries();
  for (const value of values) series.record(value);
  return read();
}

/** Durations from a nanosecond up, bunched to a varying degree, with zeros and exact powers of two among them. */
const durations = fc
  .tuple(fc.integer({ min: -30, max: 10 }), fc.constantFrom(1e-5, 0.01, 1, 8, 40))
  .chain(([least, doublings]) =>
    fc.array(
      fc.oneof(
        {
          weight: 10,
          arbitrary: fc.integer({ min: 0, max: 999_983 }).map((step) => 2 ** (least + (doublings * step) / 999_983)),
        },
        fc.constantFrom(0, 2 ** least, 2 ** (least + 1)),
      ),
      { minLength: 1, maxLength: 60 },
    ),
  );

it("has the very buckets of the SDK's aggregator, cumulative and delta", async () => {
  const property = fc.asyncProperty(
    // After a round of zeros alone, the SDK goes on at scale 0, which is coarser than it need be.
    fc.array(
      durations.filter((values) => values.some(Boolean)),
      { minLength: 1, maxLength: 3 },
    ),
    fc.boolean(),
    async (rounds, delta) => {
      const reader = new SdkReader(delta ? 'delta' : 'cumulative', async () => {}, true);
      const official = new MeterProvider({ readers: [reader] }).getMeter('test').createHistogram('h');
      const { series, read } = exponentialSeries();
      for (const values of rounds) {
        for (const value of values) {
          official.record(value);
          series.record(value);
        }
        const theirs: any = (await reader.read())[0]?.metrics[0]?.dataPoints[0]?.value;
        const ours = read(delta);
        const { count, zeroCount, min, max, scale, positive } = theirs;
        expect(ours).toMatchObject({ count, zeroCount, min, max, scale, positive });
        expect(Math.abs(ours.sum - theirs.sum)).toBeLessThanOrEqual(theirs.sum * 1e-12);
      }
    },
  );
  await fc.assert(property, SEED);
});

it('counts each value in the bucket (base ** index, base ** (index + 1)], at the finest scale that fits in 160', async () => {
  const property = fc.property(durations, (values) => {
    const { scale, zeroCount, positive } = histogramOf(values);
    const upTo = (index: number) => values.filter((value) => value <= 2 ** (index * 2 ** -scale)).length;
    const indices = positive.bucketCounts.map((_, position) => positive.offset + position);
    expect(positive.bucketCounts).toEqual(indices.map((index) => upTo(index + 1) - upTo(index)));
    expect(zeroCount).toBe(values.filter((value) => value === 0).length);
    expect(positive.bucketCounts.reduce((sum, count) => sum + count, zeroCount)).toBe(values.length);
    expect(indices.length).toBeLessThanOrEqual(160);
    if (scale < 20) expect(indices.length).toBeGreaterThan(80);
  });
  await fc.assert(property, SEED);
});

it('puts a power of two below the boundary and the next double above it, over the whole range', () => {
  for (const exponent of [-1022, -20, -1, 0, 1, 10, 1023]) {
    const { scale, positive } = histogramOf([2 ** exponent, 2 ** exponent * (1 + Number.EPSILON)]);
    expect([scale, positive]).toEqual([20, { offset: exponent * 2 ** 20 - 1, bucketCounts: [1, 1] }]);
  }
  expect(histogramOf([Number.MIN_VALUE, Number.MAX_VALUE])).toMatchObject({ scale: -4, positive: { offset: -68 } });
});

it('takes many durations at once as it would one by one', () => {
  const { series, read } = exponentialSeries();
  const batches = [
    [0, 5000],
    [0.25, 3000],
    [0.5, 1],
  ] as const;
  for (const [seconds, count] of batches) series.record(seconds, count);
  expect(read()).toEqual(histogramOf(batches.flatMap(([seconds, count]) => Array(count).fill(seconds))));
});
