import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { addIntervals, addPart, coveredTime } from './intervals.ts';

const add = (list, start, end) => addPart(list, start, end, end - start, -Infinity, Infinity);
const spans = (maxLength) =>
  fc.array(
    fc.tuple(fc.nat(2000), fc.nat(30)).map(([start, length]) => [start, start + length]),
    { maxLength, size: 'max' },
  );
const unionOf = (all, from = 0, to = Infinity) =>
  new Set(
    all.flatMap(([a, b]) => Array.from({ length: b - a }, (_, step) => a + step).filter((t) => t >= from && t < to)),
  ).size;

it('is the exact union of a few intervals, in any order, and of any part of it', async () => {
  await fc.assert(
    fc.property(spans(32), fc.nat(2000), fc.nat(2000), (all, from, to) => {
      const [list, part] = [[], []];
      for (const [start, end] of all) add(list, start, end);
      addIntervals(part, list, from, to);
      expect([coveredTime(list), coveredTime(part)]).toEqual([unionOf(all), unionOf(all, from, to)]);
    }),
    { seed: 1 },
  );
});

it('stays exact and small for any number that come in order', async () => {
  await fc.assert(
    fc.property(spans(300), (all) => {
      const list = [];
      for (const [start, end] of all.toSorted((a, b) => a[0] - b[0])) add(list, start, end);
      expect(coveredTime(list)).toBe(unionOf(all));
      expect(list.length).toBeLessThanOrEqual(96);
      add(list, 0, 3000);
      expect(coveredTime(list)).toBe(3000);
    }),
    { seed: 2 },
  );
});
