import { AsyncResource } from 'node:async_hooks';
import * as fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { fn, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
// Like a real clock, it never gives the same time twice.
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({
  ...(await original()),
  now: () => (clock.time += 2 ** -30),
}));

// An event loop on the test's clock. What is due runs in order, and the time in between is idle.
let timers: { at: number; run(): void }[] = [];
let absence = { idle: 0, suspended: 0 };
let pauses: { start: number; end: number }[] = [];
let isWatched = false;

const after = (ms, run) => void timers.push({ at: clock.time + ms, run });
const sleep = (ms) => new Promise<void>((wake) => after(ms, wake));
const work = (ms) => {
  clock.time += ms;
};
const host = {
  after,
  absence() {
    const since = absence;
    absence = { idle: 0, suspended: 0 };
    return since;
  },
  watch(isOn) {
    isWatched = isOn;
  },
  pauses: () => pauses,
  ticks: {
    get 0() {
      return Math.floor(clock.time / 50);
    },
  },
};

function collectGarbage(ms) {
  const pause = { start: clock.time, end: clock.time + ms };
  work(ms);
  after(0, () => pauses.push(pause));
}

/** Starts each job at its time, in a trace of its own, and runs the loop until nothing is left. */
async function run(sampling, ...jobs: [number, () => unknown][]) {
  const seen = record(sampling);
  [timers, pauses] = [[], []];
  engine.watchLoop(host);
  for (const [ms, job] of jobs) after(ms, AsyncResource.bind(job));
  while (timers.length > 0) {
    const [first, ...rest] = timers.toSorted((a, b) => a.at - b.at);
    timers = rest;
    absence.idle += Math.max(0, first.at - clock.time);
    clock.time = Math.max(clock.time, first.at);
    first.run();
    await new Promise(setImmediate);
  }
  engine.releaseSpans();
  const marks = (span) =>
    Object.fromEntries(
      ['blocked_ms', 'blocked_by', 'blocking_ms', 'gc_ms', 'suspended_ms', 'kept']
        .map((key) => [key, span.attributes[`callsight.${key}`]])
        .filter(([, value]) => value !== undefined),
    );
  const linked = (span) =>
    span.links.map(({ context }) => seen.spans.find((one) => one.spanContext().spanId === context.spanId)?.name);
  return {
    ...seen,
    marksOf: (name) => seen.named(name).map(marks),
    linksOf: (name) => seen.named(name).flatMap(linked),
  };
}

afterEach(() => engine.watchLoop(undefined));

const query = fn('query', sleep, { spanKind: 'client' });
const victim = fn('victim', () => query(200));
const hog = fn('hog', work);
const ONLY_VICTIM = { default: 0, rules: [{ match: 'victim', ratio: 1 }] };

it('tells each span that waited for how long, and by what, and keeps the trace of that', async () => {
  const seen = await run(ONLY_VICTIM, [0, victim], [50, fn('neighbour', () => hog(1000))]);
  const blocked = { blocked_ms: 1000, blocked_by: 'hog' };
  expect([seen.marksOf('victim'), seen.marksOf('query')]).toEqual([[blocked], [blocked]]);
  expect([seen.marksOf('hog'), seen.marksOf('neighbour')]).toEqual([[{ blocking_ms: 1000, kept: 'blocking' }], [{}]]);
  expect(seen.linksOf('query')).toEqual(['hog']);
  expect(seen.edges()).toContain('neighbour > hog (blocking)');
  expect([engine.stats().rescued.blocking, isWatched]).toEqual([1, false]);
});

it('beats slowly while a span only waits, and still sees a stall, and the next event', async () => {
  const beats = vi.spyOn(host, 'after');
  const waiter = fn('waiter', () => sleep(60_000));
  const seen = await run({}, [0, waiter], [20_050, () => work(300)], [40_010, () => hog(60)]);
  expect(seen.marksOf('waiter')).toEqual([{ blocked_ms: 360 }]);
  expect(seen.marksOf('hog')).toEqual([{ blocking_ms: 60 }]);
  expect(beats.mock.calls.length).toBeLessThan(800);
  beats.mockRestore();
});

it('passes over a stall of under 50 ms', async () => {
  const seen = await run({}, [0, victim], [50, () => hog(49)]);
  expect([seen.marksOf('victim'), seen.marksOf('hog')]).toEqual([[{}], [{}]]);
});

it('names no function for code that it does not see', async () => {
  const seen = await run({}, [0, victim], [40, () => work(300)]);
  expect([seen.marksOf('victim'), seen.linksOf('victim')]).toEqual([[{ blocked_ms: 300 }], []]);
});

it('does not take a call that has begun to wait for the code that runs next', async () => {
  const waiter = fn('waiter', () => sleep(100));
  const seen = await run({}, [0, () => [waiter(), work(300)]]);
  expect(seen.marksOf('waiter')).toEqual([{ blocked_ms: 300 }]);
});

it('tells a query of the work of its own trace, but not the callers of that work', async () => {
  const seen = await run({}, [0, fn('top', () => Promise.all([query(10), hog(300)]))]);
  expect([seen.marksOf('query'), seen.marksOf('top')]).toEqual([[{ blocked_ms: 300, blocked_by: 'hog' }], [{}]]);
});

it('does not blame the layers that pass a call on to many short ones', async () => {
  const step = fn('step', () => work(0.125));
  const list = fn('list', () => Array.from({ length: 2000 }, () => step()));
  const layer = (name, next) => fn(name, () => [work(1), next(), work(1)]);
  const request = fn('request', () => [
    ...Array.from({ length: 10 }, () => work(4) ?? step()),
    layer('guard', layer('route', list))(),
  ]);
  const seen = await run(ONLY_VICTIM, [0, victim], [40, request]);
  expect(seen.marksOf('victim')).toMatchObject([{ blocked_by: 'list' }]);
});

it.each([
  ['short', 0.125, 4000, 'report'],
  ['longer', 20, 25, 'step'],
])('adds up many %s calls', async (_, ms, count, name) => {
  const step = fn('step', () => work(ms), { detail: 'auto' });
  const section = fn('section', () => Array.from({ length: count / 5 }, () => step()));
  const report = fn('report', () => Array.from({ length: 5 }, () => section()));
  const seen = await run(ONLY_VICTIM, [0, victim], [40, report]);
  const [{ blocked_ms, blocked_by }] = seen.marksOf('victim');
  expect([blocked_by, seen.linksOf('victim').length]).toEqual([name, 1]);
  expect(seen.linksOf('victim')[0]).toBeDefined();
  expect(blocked_ms).toBeGreaterThanOrEqual(480);
  expect(seen.marksOf('section').filter((marks) => marks.blocked_ms)).toEqual([]);
});

it('names nobody when a crowd of short requests holds the loop', async () => {
  const crowd = () => Array.from({ length: 200 }, () => hog(1));
  const seen = await run(ONLY_VICTIM, [0, victim], [40, crowd]);
  expect([seen.marksOf('victim'), seen.named('hog')]).toEqual([[{ blocked_ms: 200 }], []]);
});

describe('work after an await, whose start a wrapper does not see', () => {
  it('is known when a span of the call has ended just before', async () => {
    const late = fn('late', () => query(10).then(() => work(300)));
    const seen = await run({}, [0, victim], [30, late]);
    expect([seen.marksOf('victim'), seen.marksOf('late')]).toEqual([
      [{ blocked_ms: 300, blocked_by: 'late' }],
      [{ blocking_ms: 300 }],
    ]);
  });

  it('is put down to a call that ends with it', async () => {
    const seen = await run({}, [0, victim], [30, fn('late', () => sleep(15).then(() => work(300)))]);
    expect(seen.marksOf('victim')).toEqual([{ blocked_ms: 300, blocked_by: 'late' }]);
  });

  it('is not put down to a function that wakes all the time', async () => {
    const poll = fn('poll', () => sleep(3));
    const polls = async () => {
      for (let count = 0; count < 30; count++) await poll();
    };
    const seen = await run({}, [0, victim], [0, polls], [43, () => work(300)]);
    expect(seen.marksOf('victim')).toEqual([{ blocked_ms: 300 }]);
    expect(seen.marksOf('poll')).toContainEqual({ blocked_ms: 300 });
  });
});

it.each(['idle', 'suspended'])('blames nobody for time in which the process was stopped, as %s', async (kind) => {
  const stop = fn('innocent', () => {
    work(5000);
    absence[kind] += 5000;
  });
  const seen = await run({}, [0, victim], [40, stop]);
  const stopped = [{ suspended_ms: expect.closeTo(4990, -1.5) }];
  expect([seen.marksOf('victim'), seen.marksOf('innocent')]).toEqual([stopped, stopped]);
});

it('shows garbage collection apart, though it is reported after the span has ended', async () => {
  const brief = fn('brief', () => query(11));
  const seen = await run({}, [0, brief], [10, fn('allocates', () => collectGarbage(300))]);
  expect([seen.marksOf('query'), seen.marksOf('allocates')]).toEqual([[{ gc_ms: 300 }], [{ gc_ms: 300 }]]);
});

describe('the trace that held the loop', () => {
  const pairs = (count, gap, ms = 150) =>
    Array.from({ length: count }).flatMap((_, index) => [
      [index * gap, victim],
      [index * gap + 10, () => hog(ms)],
    ]);

  it('is kept three times a minute though no span links to it', async () => {
    const tick = [1, 2, 3, 4, 5, 6].map((count) => [count * 10_000 - 100, () => engine.releaseSpans()]);
    const seen = await run({ default: 0 }, ...pairs(60, 1000), ...tick);
    expect(seen.edges()).toEqual(Array(3).fill('hog (blocking)'));
  });

  it('is not kept if nothing else ran, or for garbage collection', async () => {
    const allocates = fn('allocates', () => collectGarbage(300));
    expect((await run({ default: 0 }, [0, () => hog(500)], [1000, victim], [1010, allocates])).spans).toEqual([]);
  });

  it('is kept if it is a request and took long, since others may have been waiting to begin', async () => {
    const request = fn('request', (ms) => hog(ms), { spanKind: 'server' });
    const seen = await run({ default: 0 }, [0, () => request(200)], [1000, () => request(300)]);
    expect(seen.marksOf('hog')).toEqual([{ blocking_ms: 300, kept: 'blocking' }]);
  });

  it('is kept for each link, within the budget, and no link leads nowhere', async () => {
    const seen = await run({ ...ONLY_VICTIM, limits: { rescuesPerSecond: 1 } }, ...pairs(20, 250, 60));
    expect(seen.marksOf('victim')).toEqual(Array(20).fill({ blocked_ms: 60, blocked_by: 'hog' }));
    expect(seen.linksOf('victim')).toEqual(seen.named('hog').map(({ name }) => name));
    expect(seen.named('hog').length).toBeGreaterThan(3);
    expect(engine.stats().cut.rescuesPerSecond).toBe(20 - seen.named('hog').length);
  });

  it('comes back whole from the ring', async () => {
    const step = fn('step', () => work(0.25));
    const large = fn('large', () => [Array.from({ length: 80 }, () => step()), hog(500)]);
    const seen = await run(ONLY_VICTIM, [0, victim], [10, large]);
    expect([seen.named('step').length, seen.linksOf('victim')]).toEqual([80, ['hog']]);
    expect(seen.named('large').map(({ attributes }) => attributes['callsight.self_ms'])).toEqual([0]);
  });
});

it('never says more than is true, in random mixes of work and waits with small limits', async () => {
  const job = fc.record({
    at: fc.nat(400),
    steps: fc.array(fc.tuple(fc.constantFrom('work', 'unseen', 'query'), fc.constantFrom(1, 12, 40, 120)), {
      maxLength: 4,
    }),
  });
  const sampling = fc.record({
    default: fc.constantFrom({ ratio: 1 }, { ratio: 0, keepSlowerThan: 150 }),
    limits: fc.record({ rescuesPerSecond: fc.constantFrom(2, 100), heldPerTrace: fc.constantFrom(1, 1000) }),
  });
  let named = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(job, { maxLength: 6 }), sampling, async (jobs, options) => {
      const held: { name: string; start: number; end: number }[] = [];
      const times = new Map();
      const hold = (name, ms) => held.push({ name, start: clock.time, end: clock.time + ms }) && work(ms);
      const play = ({ at, steps }, id) => [
        at,
        fn(`job${id}`, async () => {
          const start = clock.time;
          for (const [kind, ms] of steps) {
            if (kind === 'work') fn(`work${id}`, hold)(`work${id}`, ms);
            else if (kind === 'query') await query(ms);
            else await Promise.all([query(ms + 25), after(1, () => hold('', ms))]);
          }
          times.set(`job${id}`, [start, clock.time]);
        }),
      ];
      const seen = await run(options, ...jobs.map(play));
      for (const [name, [start, end]] of times) {
        const others = held.filter((one) => one.name !== name.replace('job', 'work'));
        const sum = (some) =>
          some.reduce((ms, one) => ms + Math.max(0, Math.min(end, one.end) - Math.max(start, one.start)), 0);
        for (const { blocked_ms = 0, blocked_by } of seen.marksOf(name)) {
          // The time before the heartbeat is overdue goes to whoever has the loop then.
          expect(blocked_ms).toBeLessThanOrEqual(sum(others) + 15 * others.length);
          if (blocked_by?.startsWith('work'))
            expect(sum(others.filter((one) => one.name === blocked_by))).toBeGreaterThan(0);
          named += Number(blocked_by !== undefined);
        }
        expect(seen.linksOf(name)).not.toContain(undefined);
      }
      expect(new Set(seen.spans.map((span) => span.spanContext().spanId)).size).toBe(seen.spans.length);
    }),
    { seed: Number(process.env.SEED ?? 27), numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect(named).toBeGreaterThan(20);
});
