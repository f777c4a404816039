import { expect, it, vi } from 'vitest';
import { Histogram, OVERFLOW } from './histogram.ts';

const DEFINITION = { name: 'requests', description: '', unit: 's', buckets: [1], scope: { name: '', version: '' } };
const SPAN = { startTime: 0, endTime: 1, exported: false };

function counted(keys) {
  const histogram = new Histogram(DEFINITION);
  for (const key of keys) histogram.record(key, key, (facts) => ({ facts }), SPAN);
  return histogram.series.map((series) => [series.attributes, series.read().count]);
}

it('keeps apart the keys that differ in any part, even if they read alike', () => {
  const keys = [
    ['a b', 'c'],
    ['a', 'b c'],
    ['a', undefined],
    ['a', 'undefined'],
  ];
  expect(counted([...keys, ...keys])).toEqual(keys.map((facts) => [{ facts }, 2]));
});

it('counts the keys past 2,000 together, says so, and still counts the earlier ones apart', () => {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
  const keys = Array.from({ length: 2100 }, (_, index) => [index % 7, `/${index}`]);
  const series = counted([...keys, ...keys]);
  expect(series).toEqual([...keys.slice(0, 2000).map((facts) => [{ facts }, 2]), [OVERFLOW, 200]]);
  expect(stderr.mock.calls.join()).toContain('requests has more than 2000 series');
});
