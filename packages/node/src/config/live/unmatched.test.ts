import { beforeEach, expect, test, vi } from 'vitest';
import { stderrLines } from '../fixtures/support.ts';
import { Unmatched } from './unmatched.ts';

// callsight's own clock and timers ignore fake ones, so the test stands in for them.
const clock = vi.hoisted(() => ({ time: 0, timers: new Set<{ at: number; run(): void }>() }));
vi.mock('@callsight/core/internal', async (original) => ({
  ...(await original<object>()),
  now: () => clock.time,
  notice: (_, message) => console.error('%s', message),
}));
vi.mock('../../support/timers.ts', () => ({
  after(ms, run) {
    const timer = { at: clock.time + ms, run };
    clock.timers.add(timer);
    return { cancel: () => clock.timers.delete(timer) };
  },
}));
beforeEach(() => clock.timers.clear());

function pass(seconds: number): void {
  for (let second = 0; second < seconds; second++) {
    clock.time += 1000;
    for (const timer of [...clock.timers]) if (timer.at <= clock.time && clock.timers.delete(timer)) timer.run();
  }
}

const rules = (...matches: string[]) => matches.map((match) => ({ match, source: `<${match}>` }));

function begin(...matches: string[]) {
  const lines = stderrLines();
  const unmatched = new Unmatched(true);
  const loaded = rules(...matches);
  unmatched.load('rules', loaded);
  return { unmatched, loaded, reported: () => lines.map((line) => /<(.*)>/.exec(line)?.[1] ?? line) };
}

test('each rule is reported once, a minute after it was loaded, and a match outlasts reloads', () => {
  const { unmatched, loaded, reported } = begin('used', 'slip', 'removed', '*');
  unmatched.saw(false);
  unmatched.matched(loaded[0]!);
  pass(30);
  unmatched.load('rules', rules('added', 'slip', 'used'));
  pass(29);
  expect(reported()).toEqual([]);
  pass(1);
  expect(reported()).toEqual(['slip']);
  pass(30);
  expect(reported()).toEqual(['slip', 'added']);
  expect(clock.timers.size).toBe(0);
  unmatched.finish();
  expect([reported(), unmatched.list()]).toEqual([
    ['slip', 'added'],
    ['<added>', '<slip>'],
  ]);
});

test('the minute begins with the first thing observed, and for a route with the first request', () => {
  const { unmatched, reported } = begin('slip', 'GET /helth');
  pass(100);
  unmatched.saw(false);
  pass(59);
  expect(reported()).toEqual([]);
  pass(200);
  expect(reported()).toEqual(['slip']);
  unmatched.saw(true);
  pass(60);
  expect(reported()).toEqual(['slip', 'GET /helth']);
});

test('twenty are named, and the rest only listed', () => {
  const { unmatched, reported } = begin(...Array.from({ length: 21 }, (_, index) => `f${index}`));
  unmatched.saw(false);
  unmatched.finish();
  expect(reported().slice(19)).toEqual(['f19', expect.stringContaining('stats().unmatched')]);
  expect(unmatched.list()).toHaveLength(21);
});
