import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Allowance, TraceCount } from './allowance.ts';
import { Histories, HistoryPool, MAX_HISTORIES, MAX_VARIANTS } from './histories.ts';
import { History, NEVER_SLOW_MS } from './history.ts';
import { variantIn } from './variant.ts';

const MINUTE = 60_000;
const duration = fc.double({ min: -5, max: 16, noNaN: true }).map((power) => 2 ** power);

function filled(calls: number, ms: number, history = new History(), time = 0) {
  for (let left = calls; left > 0; left--) history.add(ms, time);
  return history;
}

it('agrees with the sorted durations, to within one bucket', async () => {
  const past = fc.array(duration, { minLength: 100, maxLength: 400 });
  await fc.assert(
    fc.property(past, duration, fc.constantFrom(0.5, 0.1, 0.01), (all, ms, share) => {
      const history = new History();
      for (const one of all) history.add(one, 0);
      const sorted = all.toSorted((a, b) => b - a).map((one) => Math.max(5, one));
      const [percentile, median] = [share, 0.5].map((part) => sorted[Math.floor(all.length * part)]);
      const exact = Math.max(percentile, median + 10, median * 1.25);
      const bar = history.exceededBy(ms, share);
      if (bar === undefined) return ms <= exact * 1.091;
      return ms > bar && bar >= exact * 0.999_999 && bar <= exact * 1.091 && ms > NEVER_SLOW_MS;
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('is quiet for 20 calls, and then takes only a plain outlier until it has enough', () => {
  expect(filled(19, 20).exceededBy(20_000, 0.01)).toBeUndefined();
  expect(filled(20, 20).exceededBy(120, 0.01)).toBeCloseTo(109, 0);
  expect(filled(99, 20).exceededBy(100, 0.01)).toBeUndefined();
  expect(filled(100, 20).exceededBy(40, 0.01)).toBeCloseTo(31.8, 1);
  expect(filled(999, 20).exceededBy(40, 0.001)).toBeUndefined();
});

it('is not blinded by one cold call', () => {
  expect(filled(50, 20, filled(1, 9000)).exceededBy(2000, 0.01)).toBeDefined();
});

it('has no buckets for short calls, and counts them', () => {
  const history = filled(1000, 0.05);
  expect(history.hasBuckets).toBe(false);
  expect(filled(5, 500, history).exceededBy(100, 0.01)).toBe(15);
});

it('forgets a busy past within minutes, and never what a quiet function needs', () => {
  const busy = filled(10_000, 1000);
  for (let minute = 1; minute <= 8; minute++) filled(10_000, 20, busy, minute * MINUTE);
  expect(busy.exceededBy(100, 0.01)).toBeDefined();
  const daily = new History();
  for (let day = 0; day < 150; day++) daily.add(20, day * 1440 * MINUTE);
  expect(daily.exceededBy(40, 0.01)).toBeDefined();
});

it('bounds the histories, and lets go of those with the fewest calls', () => {
  const pool = new HistoryPool();
  const quiet = new Histories(pool);
  for (let call = 0; call < 3; call++) quiet.add('/quiet', 20, 0);
  const others = Array.from({ length: 3 * MAX_HISTORIES }, () => new Histories(pool));
  for (const [at, one] of others.entries()) one.add(at % 2 ? undefined : 'once', 20, 1000);
  const left = others.filter((one) => one.find(undefined).hasBuckets || one.find('once') !== undefined);
  expect(left.length).toBeLessThan(MAX_HISTORIES);
  expect(left.length).toBeGreaterThan(MAX_HISTORIES * 0.8);
  expect(quiet.find('/quiet').calls).toBe(3);
});

it('has variants past the bound, and long ones, share the history of their name', () => {
  const histories = new Histories(new HistoryPool());
  histories.add('/'.repeat(257), 1, 0);
  for (let id = 0; id < MAX_VARIANTS + 7; id++) histories.add(`/${id}`, 1, 0);
  expect(histories.find(undefined).calls).toBe(8);
  expect(histories.find('/new')).toBe(histories.find(undefined));
});

it('never allows more than ten traces beyond its share, nor beyond one a second', async () => {
  const step = fc.record({ wait: fc.nat(400), begun: fc.nat(60), times: duration, isNewcomer: fc.boolean() });
  await fc.assert(
    fc.property(fc.array(step, { minLength: 50, maxLength: 300 }), (steps) => {
      const traces = new TraceCount();
      const allowance = new Allowance(0.01, traces);
      let [time, kept] = [0, 0];
      for (const { wait, begun, times, isNewcomer } of steps) {
        time += wait;
        traces.begun += begun;
        if (allowance.take(1 + times, isNewcomer, time)) kept++;
      }
      return kept >= 4 && kept <= 10.001 + Math.min(time / 1000, traces.begun * 0.01 + time / MINUTE);
    }),
    { seed: 1 },
  );
});

it('has room for a worse call, and for a newcomer, when slightly slow ones have used it up', () => {
  const allowance = new Allowance(0.01, new TraceCount());
  while (allowance.take(1.1, false, 0));
  expect([allowance.take(1.1, true, 0), allowance.take(1.1, false, 0), allowance.take(8, false, 0)]).toEqual([
    true,
    false,
    true,
  ]);
});

it('tells statements apart by their words, and not by their values', () => {
  const of = (text: string, more = {}) => variantIn(2, { 'db.query.text': text, 'server.address': 'db', ...more });
  expect(of("SELECT a FROM t WHERE b IN ($1) AND c = 'x'")).toBe(
    of("SELECT a FROM t WHERE b IN (7, 8) AND c = 'it''s'"),
  );
  expect(of('SELECT a FROM t')).not.toBe(of('SELECT a FROM u'));
  expect(of('GET user:ada', { 'db.system.name': 'redis' })).toBeUndefined();
  expect([1, 2].map((kind) => variantIn(kind, { 'server.address': 'host' }))).toEqual([undefined, 'host']);
});
