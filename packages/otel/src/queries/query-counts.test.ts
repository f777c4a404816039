import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Query } from './query.ts';
import { QueryCounts } from './query-counts.ts';

function countAll(shapes: Iterable<string>) {
  const counts = new QueryCounts();
  let largest = 0;
  for (const shape of shapes) {
    counts.add(new Query(shape, {}), Infinity);
    largest = Math.max(largest, counts.size);
  }
  const { query, count } = counts.mostFrequent(1);
  return { shape: query.shape, count, largest };
}

const distinct = (length: number, prefix = 'q') => Array.from({ length }, (_, at) => `${prefix}${at}`);

it('is exact within its size, and beyond that never too high nor lower than one in 128 of all runs', async () => {
  const stretch = fc.record({
    kinds: fc.constantFrom(1, 3, 20, 500, 3000),
    runs: fc.integer({ min: 1, max: 3000 }),
    prefix: fc.nat(3),
  });
  await fc.assert(
    fc.property(fc.array(stretch, { minLength: 1, maxLength: 6 }), (stretches) => {
      const shapes = stretches.flatMap(({ kinds, runs, prefix }) =>
        Array.from({ length: runs }, (_, at) => `${prefix} ${at % kinds}`),
      );
      const truth = new Map<string, number>();
      for (const shape of shapes) truth.set(shape, (truth.get(shape) ?? 0) + 1);
      const { shape, count, largest } = countAll(shapes);
      expect(largest).toBe(Math.min(truth.size, 512));
      expect(count).toBeLessThanOrEqual(truth.get(shape));
      expect(Math.max(...truth.values()) - count).toBeLessThanOrEqual(truth.size <= 512 ? 0 : shapes.length / 128);
    }),
    { seed: 27 },
  );
});

it.each([
  ['first', [...Array(20).fill('hot'), ...distinct(100_000)], 20],
  ['last', [...distinct(100_000), ...Array(20).fill('hot')], 20],
  ['spread out', distinct(100_000).map((shape, at) => (at % 250 === 0 ? 'hot' : shape)), 400],
])('finds a repeat among 100,000 other statements when it comes %s', (_when, shapes, count) => {
  expect(countAll(shapes)).toEqual({ shape: 'hot', count, largest: 512 });
});
