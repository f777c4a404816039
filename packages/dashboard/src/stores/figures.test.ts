import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Durations, WINDOW } from './durations.ts';
import { MAX_OPERATIONS, OperationStore, Tally } from './operations.ts';
import { Timeline } from './timeline.ts';

const seeded = { seed: 6, numRuns: 60 };

test('percentiles are within 5% of the true ones of the latest calls, from a microsecond to an hour', async () => {
  const duration = fc.integer({ min: -3000, max: 6550 }).map((exponent) => 10 ** (exponent / 1000));
  await fc.assert(
    fc.property(fc.array(duration, { minLength: 1, maxLength: 2500, size: 'max' }), (all) => {
      const durations = new Durations();
      for (const value of all) durations.add(value);
      const latest = all.slice(-WINDOW).sort((a, b) => a - b);
      for (const [index, percent] of [50, 95, 99].entries()) {
        const truth = latest[Math.ceil((latest.length * percent) / 100) - 1];
        expect(Math.abs(durations.percentiles()[index] / truth - 1)).toBeLessThan(0.05);
      }
    }),
    seeded,
  );
});

test.each([0, 0.0002, 12.5, 86_400_000])('a single call of %d ms is reported exactly', (value) => {
  const durations = new Durations();
  expect(durations.percentiles()).toBeUndefined();
  durations.add(value);
  expect(durations.percentiles()).toEqual([value, value, value]);
});

test('a timeline holds what happened in each whole second, across gaps of any length', async () => {
  const step = fc.record({
    gap: fc.constantFrom(0, 0, 0, 1, 1, 3, 10, 11, 500),
    time: fc.nat(99),
    failed: fc.boolean(),
  });
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 60 }), fc.nat(15), (steps, idle) => {
      const timeline = new Timeline(10);
      let now = 2;
      const calls = steps.map(({ gap, time, failed }) => {
        now += gap;
        timeline.add(now, time, failed);
        return { second: now, time, failed };
      });
      now += idle;
      const first = Math.max(2, now - 10);
      const seconds = Array.from({ length: now - first }, (_, i) => calls.filter(({ second }) => second === first + i));
      expect(timeline.series(now, 2, 5000)).toMatchObject({
        start: 5000 + first * 1000,
        calls: seconds.map((some) => some.length),
        errors: seconds.map((some) => some.filter(({ failed }) => failed).length),
        max: seconds.map((some) => (some.length ? Math.max(...some.map(({ time }) => time)) : null)),
      });
      expect(timeline.rate(now, 2)).toBe(seconds.flat().length / Math.max(1, seconds.length));
    }),
    { ...seeded, numRuns: 300 },
  );
});

test('a timeline gives the mean duration of a second', () => {
  const timeline = new Timeline(10);
  timeline.add(1, 10, false);
  timeline.add(1, 20, false);
  expect(timeline.series(3, 0, 0).mean).toEqual([null, 15, null]);
});

test('a span counts for the second in which its call ended, for as long as that is in the window', () => {
  const timeline = new Timeline(10);
  for (const second of [1, 5, 5, 12]) timeline.add(second, 1, false);
  for (const second of [1, 5]) timeline.addRecorded(second, 1);
  expect([timeline.recorded(13), timeline.recorded(16)]).toEqual([
    { calls: 3, recorded: 1 },
    { calls: 1, recorded: 0 },
  ]);
});

test('functions past the limit share one record, and the names that callers choose crowd out no route', () => {
  const store = new OperationStore();
  const recordOf = (name) => store.recordOf({ name }, {});
  for (let index = 0; index < MAX_OPERATIONS.function + 50; index++) recordOf(`f${index}`);
  expect(store.records).toHaveLength(MAX_OPERATIONS.function + 1);
  expect(recordOf('late')).toMatchObject({ name: '(other functions)', site: undefined });
  expect(recordOf('f7').id).toBe(7);

  const end = (role, name) =>
    store.addEnded({ role, name, startTime: 0, endTime: 1, rule: { sources: {} }, rules: store }, 1);
  for (let index = 0; index < MAX_OPERATIONS.graphql + 50; index++) end('graphql', `query Q${index}`);
  end('request', 'POST /graphql');
  expect(store.records.slice(-2)).toMatchObject([
    { name: '(other GraphQL operations)', calls: 50 },
    { name: 'POST /graphql', calls: 1 },
  ]);
});

test('words past the limit of a tally share one count', () => {
  const tally = new Tally();
  for (let index = 0; index < 100; index++) tally.add(`Error${index}`);
  tally.add('Error0');
  expect([tally.counts.size, tally.counts.get('Error0'), tally.counts.get('(other)')]).toEqual([17, 2, 84]);
});
