import { expect, test } from 'vitest';
import { ago, clock, duration, percent, plural, rate, ratio } from './format.ts';

test.each([
  [null, '–'],
  [0, '0'],
  [0.0004, '<1 µs'],
  [0.0123, '12.3 µs'],
  [0.9999, '1 ms'],
  [999.9, '1 s'],
  [59_990, '1 min 0 s'],
  [61_000, '1 min 1 s'],
  [3_599_900, '1 h 0 min'],
  [90_000_000, '1 d 1 h'],
])('%s ms reads %s', (milliseconds, text) => {
  expect(duration(milliseconds)).toBe(text);
});

test('a measured share reads 0% or 100% only when it is so', () => {
  const shares = [percent(0, 0), percent(1, 1e6), percent(1, 8), percent(99_999, 1e5), percent(3, 3)];
  expect(shares).toEqual(['0%', '<0.1%', '12.5%', '>99.9%', '100%']);
});

test('ratios, rates, counts and times read plainly', () => {
  expect([0, 0.07, 0.00001, 1].map(ratio)).toEqual(['0%', '7%', '0.001%', '100%']);
  expect([0, 1 / 60, 12.34, 12_345].map(rate)).toEqual(['0', '0.02', '12.3', '12.3K']);
  expect([plural(1, 'span'), plural(1200, 'span')]).toEqual(['1 span', '1,200 spans']);
  expect([ago(200), ago(2900), clock(NaN)]).toEqual(['just now', '2 s ago', '–']);
});
