import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { record } from '../fixtures/harness.ts';
import { createSampling } from '../sdk/create-sampling.ts';
import { engine } from '../sdk/engine.ts';

// callsight's own clock and timer ignore fake ones, so the test stands in for them.
const world = vi.hoisted(() => {
  const timers = process.getBuiltinModule('node:timers');
  const world = { time: 1e12, waiting: [], real: timers.setTimeout };
  timers.setTimeout = function setTimeout(run, ms) {
    world.waiting.push({ run, ms });
    return {};
  };
  return world;
});
process.getBuiltinModule('node:timers').setTimeout = world.real;
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({
  ...(await original()),
  wallClock: () => world.time,
}));

const lines = [];
const stderr = vi.spyOn(console, 'error').mockImplementation((_, line) => void lines.push(line));
afterAll(() => stderr.mockRestore());

const DAY = 86_400_000;
const rule = (match: string, ms: number) => ({ match, ratio: 1, until: new Date(world.time + ms) });
const inForce = () => engine.ruleSet.sources.settings.rules.map(({ match }) => match);

/** Runs the one timer, after the wall clock has moved by `ms`, or by as much as the timer asked for. */
function fire(ms?: number): void {
  expect(world.waiting.length).toBeLessThan(2);
  const timer = world.waiting.pop();
  expect(timer?.ms ?? 0).toBeLessThanOrEqual(1000);
  world.time += ms ?? timer?.ms ?? 0;
  timer?.run();
}

beforeEach(() => {
  engine.disown();
  createSampling();
  fire();
  lines.length = 0;
});

test('each rule ends at its own time, with one notice, and then no timer is left', () => {
  createSampling({ rules: [rule('old', 0), rule('a', 1500), rule('b', 1700), { match: 'c' }] });
  const began = world.time;
  const seen = Array.from({ length: 3 }, () => {
    fire();
    return [world.time - began, inForce().join()];
  });
  expect(seen).toEqual([
    [1000, 'a,b,c'],
    [1500, 'b,c'],
    [1700, 'c'],
  ]);
  expect(lines).toEqual([
    expect.stringMatching(
      /^callsight: expired, .*: rule "a" in createSampling\(\) \(until 2001-.*Z\) \[rule-expired\]$/,
    ),
    expect.stringContaining('rule "b"'),
  ]);
  expect(world.waiting).toEqual([]);
});

test('a distant time follows the wall clock through a suspend and a step back', () => {
  createSampling({ rules: [rule('a', 40 * DAY)] });
  for (const step of [39 * DAY, -2 * DAY, 3 * DAY - 1]) fire(step);
  expect(inForce()).toEqual(['a']);
  fire(DAY);
  expect(inForce()).toEqual([]);
});

test('rules that end together share a notice of bounded length', () => {
  createSampling({ rules: Array.from({ length: 1000 }, (_, index) => rule(`f${index}`, 10)) });
  fire();
  expect([inForce(), lines]).toEqual([[], [expect.stringMatching(/"f2" [^,]* and 997 more \[rule-expired\]$/)]]);
});

test('rules that have been replaced neither come back nor are reported', () => {
  const sampling = createSampling({ rules: [rule('a', 10), { match: 'b' }] });
  sampling.setSampling({ rules: [rule('c', 20), { match: 'd' }] });
  record({ rules: [{ match: 'as from start()' }] });
  fire(100);
  expect([inForce(), lines]).toEqual([['as from start()'], []]);
});

test('a rule that is replaced after its time, and before the timer, is still reported', () => {
  const options = { rules: [rule('a', 10)] };
  const sampling = createSampling(options);
  world.time += 10;
  sampling.setSampling(options);
  fire();
  expect([inForce(), lines]).toEqual([[], [expect.stringContaining('rule "a"')]]);
});
