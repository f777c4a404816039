// Seeded simulations of targetPerSecond and minPerSecond, on a clock of their own.
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { RANDOMNESS_RANGE } from '../support/ids.ts';
import { CompiledRules } from './compiled-rule.ts';
import { decideRoot } from './root-decision.ts';
import { RuleSet } from './rule-set.ts';
import { parseSampling } from './settings.ts';

function simulate(sampling, seed = 1) {
  let state = seed;
  const random = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const rules = new CompiledRules();
  const setSampling = (options) => {
    rules.ruleSet = new RuleSet({ settings: parseSampling(options, 'the test') });
  };
  setSampling(sampling);
  const spans: { name: string; second: number; weight: number }[] = [];
  const world = {
    rules,
    setSampling,
    second: 0,
    calls: 0,
    call(name = 'f', rule = rules.forSite({ name, options: {} })) {
      world.calls++;
      const verdict = decideRoot(rule, random() * RANDOMNESS_RANGE, world.second * 1000);
      const weight = typeof verdict === 'object' ? 1 / (1 - verdict.value / RANDOMNESS_RANGE) : 0;
      if (verdict) spans.push({ name, second: world.second, weight });
    },
    /** Calls at random moments, `rate` a second on average. */
    run(rate: number, seconds: number, call = () => world.call()) {
      const end = world.second + seconds;
      for (;;) {
        world.second -= Math.log(1 - random()) / rate;
        if (world.second >= end) break;
        call();
      }
      world.second = end;
    },
    ratio: () => rules.forSite({ name: 'f', options: {} }).target?.ratioAt(world.second * 1000) as number,
    count: (from = 0, name = 'f') => spans.filter((span) => span.second >= from && span.name === name).length,
    /** The number of calls that a backend would work out from `ot=th`. */
    estimate: () => spans.reduce((sum, span) => sum + span.weight, 0),
  };
  return world;
}

const expectNear = (actual: number, wanted: number, share: number) =>
  expect(Math.abs(actual / wanted - 1), `${actual} against ${wanted}`).toBeLessThan(share);

it('shows an entry point called 10,000 times a second and one called once a minute', () => {
  const world = simulate({ default: { targetPerSecond: 10 } });
  for (let minute = 0; minute < 2; minute++) {
    world.run(10_000, 60);
    world.call('rare');
  }
  expect(world.count(0, 'rare')).toBe(2);
  expectNear(world.count(10) / 110, 10, 0.1);
  expectNear(world.estimate(), world.calls, 0.1);
});

it.each([
  [500, 5000],
  [5000, 500],
])('settles within 10 s of a change from %i to %i calls a second, and never overshoots', (before, after) => {
  for (const seed of [1, 2, 3]) {
    const world = simulate({ default: { targetPerSecond: 10 } }, seed);
    world.run(before, 10);
    for (let second = 1; second <= 20; second++) {
      world.run(after, 1);
      const error = world.ratio() / (10 / after) - 1;
      // What is left is the noise of the calls themselves, 3% at 500 a second.
      expect(after > before ? -error : error).toBeLessThan(0.12);
      if (second >= 7) expect(Math.abs(error)).toBeLessThan(0.12);
    }
  }
});

it('holds the target and the true count through bursts and idle gaps', async () => {
  const burst = fc.record({ rate: fc.integer({ min: 1000, max: 4000 }), gap: fc.integer({ min: 0, max: 20 }) });
  await fc.assert(
    fc.property(fc.array(burst, { minLength: 30, maxLength: 30 }), fc.integer(), (bursts, seed) => {
      const world = simulate({ default: { targetPerSecond: 50 } }, seed);
      for (const { rate, gap } of bursts) {
        world.run(rate, 0.5);
        world.second += gap / 10;
      }
      expectNear(world.count(5) / (world.second - 5), 50, 0.15);
      expectNear(world.estimate(), world.calls, 0.12);
    }),
    { seed: 17, numRuns: 10 },
  );
});

it('does not save up an idle hour for the burst after it', () => {
  const world = simulate({ default: { targetPerSecond: 10 } });
  world.run(1000, 5);
  world.second += 3600;
  world.run(10_000, 1);
  expect(world.count(3600)).toBeGreaterThan(10);
  expect(world.count(3600)).toBeLessThan(110);
});

it('follows a target far below one a second', () => {
  const world = simulate({ default: { targetPerSecond: 0.01 } });
  world.run(0.5, 100_000);
  expectNear(world.count(), 1000, 0.1);
});

it('takes a ratio beside the target as its ceiling, and remembers the load through a reload', () => {
  const world = simulate({ default: { targetPerSecond: 10, ratio: 0.1 } });
  world.run(20, 10);
  expect(world.ratio()).toBe(0.1);
  world.run(1000, 10);
  world.setSampling({ default: { targetPerSecond: 20 } });
  expectNear(world.ratio(), 0.02, 0.1);
});

it.each([
  [1, 0.999, 999],
  [1, 60, 1000],
  [5, 0.01, 50],
  [0.1, 1, 100],
])('gives minPerSecond %d to 1,000 calls that are %d s apart', (minPerSecond, gap, wanted) => {
  const world = simulate({ default: { ratio: 0, minPerSecond } });
  for (; world.calls < 1000; world.second += gap) world.call();
  expect(world.count()).toBeGreaterThanOrEqual(wanted);
  expect(world.count()).toBeLessThanOrEqual(wanted + Math.max(1, minPerSecond));
  expect(world.estimate()).toBe(0);
});

it('adds nothing to a ratio that meets the minimum, and gives way to perSecond', () => {
  const busy = simulate({ default: { ratio: 0.1, minPerSecond: 1 } });
  busy.run(1000, 60);
  expectNear(busy.count(), busy.estimate() / 10, 0.002);
  const capped = simulate({ default: { ratio: 0, minPerSecond: 10, perSecond: 2 } });
  capped.run(1000, 10);
  expect(capped.count()).toBe(20);
});

it.each([
  ['routes', true],
  ['paths with no route', false],
])('keeps a target for each of the %s, and one for all the paths that come once', (_, hasRoutes) => {
  const world = simulate({ default: { targetPerSecond: 10 } });
  const request = (name: string, path: string, route?: string) => {
    world.call(name, world.rules.forSpan('GET', `GET ${path}`));
    world.rules.learn('GET', path, hasRoutes ? route : undefined);
  };
  for (let round = 0; round < 4; round++) {
    world.run(1000, 10, () => request('hot', `/books/${world.calls}`, '/books/:id'));
    request('rare', '/report', '/report');
  }
  const letters = () => String(world.calls).replace(/\d/g, (digit) => 'abcdefghij'[digit]);
  world.run(1000, 30, () => request('scan', `/${letters()}`));
  expect(world.count(0, 'rare')).toBe(4);
  expectNear(world.count(10, 'hot'), 300, 0.2);
  expectNear(world.count(50, 'scan'), 200, 0.2);
});

it('gives a path that it has never seen a rule that it has compiled already', () => {
  const { rules } = simulate({ rules: [{ match: 'GET /books/:id', ratio: 0.5 }] });
  const ruleOf = (path: string) => rules.forSpan('GET', `GET ${path}`);
  expect(ruleOf('/books/1')).toBe(ruleOf('/books/2'));
  expect(ruleOf('/a')).toBe(ruleOf('/b'));
  expect([ruleOf('/books/1').effective.ratio, ruleOf('/a').effective.ratio]).toEqual([0.5, undefined]);
});
