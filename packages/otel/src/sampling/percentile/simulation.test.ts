// What `keepSlowerThan: p99` keeps under seeded loads, through the whole engine. docs/reference/slow-traces.md has the table.
import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { fn, record } from '../../fixtures/harness.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../../core/src/runtime/clock.ts', async (original) => ({
  ...(await original()),
  now: () => clock.time,
}));

const HOUR = 3_600_000;
let state = 0;
function random() {
  state = (state + 0x6d2b79f5) | 0;
  let bits = Math.imul(state ^ (state >>> 15), 1 | state);
  bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
  return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
}
/** A log-normal duration. */
const around = (median: number, spread = 0.5) =>
  median * Math.exp(spread * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));

interface Load {
  perSecond: number;
  seconds: number;
  routes?: number;
  /** Each request calls so many of 1,000 functions, one after the other. */
  functions?: number;
  /** The duration of a request, or of each of its functions. */
  ms(second: number, index: number): number;
}

let runs = 0;
function simulate({ perSecond, seconds, routes = 1, functions = 0, ms }: Load) {
  const { spans } = record({ default: { ratio: 0, keepSlowerThan: 'p99' } });
  const [run, start] = [++runs, runs * 24 * HOUR];
  state = 1;
  const spend = (duration: number) => {
    clock.time += duration;
  };
  const inner = Array.from({ length: functions && 1000 }, (_, at) => fn(`inner ${run} ${at}`, spend));
  const serve = (parts: number[]) => {
    for (const part of parts) (functions ? inner[Math.floor(random() * inner.length)] : spend)(part);
  };
  const entries = Array.from({ length: routes }, (_, at) => fn(`route ${run} ${at}`, serve));
  const requests: { second: number; index: number; ms: number; isKept: boolean }[] = [];
  for (let index = 0; index < perSecond * seconds; index++) {
    const second = index / perSecond;
    const parts = Array.from({ length: functions || 1 }, () => ms(second, index));
    const total = parts.reduce((a, b) => a + b);
    // Requests overlap, so each is played in the order of its end.
    clock.time = start + second * 1000 - total;
    entries[index % routes](parts);
    requests.push({ second, index, ms: total, isKept: spans.splice(0).length > 0 });
  }
  const kept = requests.filter(({ isKept }) => isKept);
  const between = (from: number, to: number) => kept.filter(({ second }) => second >= from && second < to);
  return { requests, kept, between };
}

const manual = readFileSync(new URL('../../../../../docs/reference/slow-traces.md', import.meta.url), 'utf8');
const fastest = (kept: { ms: number }[]) => Math.round(Math.min(...kept.map(({ ms }) => ms)));

/** Holds the row of the manual's table that begins with `load`. */
function expectRow(load: string, { requests, kept }: ReturnType<typeof simulate>, remark: string) {
  const row = manual.split('\n').find((line) => line.startsWith(`| ${load}`)) ?? '';
  const cells = row.split('|').map((cell) => cell.trim());
  expect(cells.slice(2, 5).join(' | ')).toBe([requests.length.toLocaleString('en'), kept.length, remark].join(' | '));
}

it('keeps nearly the slowest 1% of a steady load', () => {
  const result = simulate({ perSecond: 50, seconds: 400, ms: () => around(50) });
  const p99 = result.requests.map(({ ms }) => ms).sort((a, b) => a - b)[19_800];
  expect(result.kept.length).toBeGreaterThan(120);
  expect(result.kept.length).toBeLessThanOrEqual(200);
  const above = result.kept.filter(({ ms }) => ms >= p99).length;
  expectRow('steady, about 50 ms', result, `${above} are above the true p99 of ${Math.round(p99)} ms`);
});

it('keeps nothing where all calls take about as long', () => {
  const result = simulate({ perSecond: 50, seconds: 400, ms: () => around(200, 0.03) });
  expect(result.kept).toEqual([]);
  expectRow('steady, 200 ms', result, 'no difference matters');
});

it('keeps the slow end of the slow mode, and not every cache miss', () => {
  const result = simulate({ perSecond: 50, seconds: 400, ms: () => (random() < 0.9 ? around(2) : around(200, 0.3)) });
  expect(fastest(result.between(60, 400))).toBeGreaterThan(260);
  expectRow('bimodal', result, `after the first minute, none is under ${fastest(result.between(60, 400))} ms`);
});

it('follows a load that slows down and recovers', () => {
  const ms = (second: number) => around(second >= 300 && second < 600 ? 150 : 50);
  const result = simulate({ perSecond: 20, seconds: 1500, ms });
  const [first, late, after] = [result.between(300, 310), result.between(480, 600), result.between(1200, 1500)];
  expect(first.length).toBeGreaterThan(2);
  expect(fastest(late)).toBeGreaterThan(2.5 * fastest(after));
  expectRow(
    'shifting',
    result,
    `${first.length} in the first 10 s; they take ${fastest(late)} ms or more, and later ${fastest(after)} ms again`,
  );
});

it('keeps a few examples of a general slowdown, and no more after them than before', () => {
  const ms = (second: number) => around(second < 120 ? 50 : 500);
  const result = simulate({ perSecond: 200, seconds: 240, routes: 50, ms });
  const [before, first, after] = [result.between(60, 120), result.between(120, 121), result.between(121, 181)];
  expect(first.length).toBeGreaterThan(2);
  expect(first.length + after.length).toBeLessThanOrEqual(71);
  expectRow(
    'all of 50 routes',
    result,
    `${before.length} in the minute before, ${first.length} in the first second, ${after.length} in the next minute`,
  );
});

it('keeps a few traces of a stall', () => {
  const ms = (second: number) => around(2) + (second >= 60 && second < 62 ? 400 : 0);
  const result = simulate({ perSecond: 200, seconds: 70, routes: 50, functions: 5, ms });
  expect(result.between(60, 62).length).toBeGreaterThan(2);
  expectRow('a stall', result, `${result.between(60, 62).length} of the 400 that it held up`);
});

it('does not add up the slowest 1% of each function', () => {
  const result = simulate({ perSecond: 20, seconds: 250, functions: 50, ms: () => around(10, 0.8) });
  const share = result.kept.length / result.requests.length;
  expect(share).toBeLessThan(0.02);
  expectRow('50 calls in each', result, `${(share * 100).toFixed(1)}% of the traces`);
});

it('finds the outliers of a route with three calls a minute', () => {
  const isOutlier = (index: number) => index % 150 === 25;
  const result = simulate({
    perSecond: 0.05,
    seconds: 8 * 3600,
    ms: (_, index) => (isOutlier(index) ? 5000 : around(50)),
  });
  expect(result.requests.filter(({ index, isKept }) => isOutlier(index) && !isKept)).toEqual([]);
  const found = result.kept.filter(({ index }) => isOutlier(index));
  expectRow(
    'three calls a minute',
    result,
    `${found.length} of the 10 outliers, the first after ${Math.round(found[0].second / 60)} minutes`,
  );
});
