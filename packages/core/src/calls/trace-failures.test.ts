import { expect, test } from 'vitest';
import { FailureTable } from './trace-failures.ts';

test('a thrown string of any size is one failure on its way up', () => {
  const failures = new FailureTable();
  const body = 'x'.repeat(3_000_000);
  const failure = failures.of(body, 0, 0);
  expect([failures.of(body, 0, 1) === failure, failure.error === body]).toEqual([true, true]);
});

test('thrown strings of other traces push out an old one only once they are many', () => {
  const failures = new FailureTable();
  const flood = (count) => {
    for (let n = 0; n < count; n++) new FailureTable().of(`refused ${n}`, 0, 0);
  };
  const failure = failures.of('out of stock', 0, 0);
  flood(3000);
  expect(failures.of('out of stock', 0, 1)).toBe(failure);
  flood(10_000);
  expect(failures.of('out of stock', 0, 2)).not.toBe(failure);
});
