import { expect, test } from 'vitest';
import { LoopDelay } from './loop-delay.ts';

/** A loop whose clock the test moves. Its first tick has run. */
function loop() {
  const delay = new LoopDelay();
  const times = { active: 5000, idle: 0 };
  const pass = (idle: number, active = 0): void => {
    times.idle += idle;
    times.active += active;
  };
  const tick = (idle: number, active = 0): void => {
    pass(idle, active);
    delay.tick({ ...times });
  };
  tick(0);
  return { pass, tick, take: () => delay.take({ ...times }) };
}

test('gives nothing before a tick has been timed, however long the app took to load', () => {
  expect(new LoopDelay().take({ active: 5000, idle: 0 })).toBeUndefined();
  expect(loop().take()).toBeUndefined();
});

test('gives the statistics of the lateness alone, in seconds', () => {
  const { tick, take } = loop();
  for (let late = 1; late <= 100; late++) tick(100, late);
  const expected = { min: 0.001, max: 0.1, mean: 0.0505, stddev: 0.0289, p50: 0.05, p90: 0.09, p99: 0.099 };
  expect(take()).toEqual(
    Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 3)])),
  );
  expect(take()).toBeUndefined();
});

test.each([
  ['a tick that is early', 99, 0],
  ['work that ends before the tick', 10, 90],
  ['a process that was suspended while it waited', 60_000, 0],
])('finds no delay in %s', (_, idle, active) => {
  const { tick, take } = loop();
  tick(idle, active);
  expect(take()?.max).toBeCloseTo(0, 5);
});

test('sees a block that ends in a reading once, and one that follows the reading too', () => {
  const { pass, tick, take } = loop();
  pass(100, 900);
  expect(take()?.max).toBeCloseTo(0.9, 2);
  tick(0, 300);
  expect(take()?.max).toBeCloseTo(0.3, 2);
});

test('takes a block of days for one of an hour', () => {
  const { tick, take } = loop();
  tick(0, 3e8);
  expect(Number(take()?.max) / 3600).toBeCloseTo(1, 1);
});
