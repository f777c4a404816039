import { addObserver, annotate, observe } from '@callsight/core';
import { overrideSites } from '@callsight/core/internal';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { attempt, fn, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({ ...(await original()), now: () => clock.time }));

const spend = (ms = 0.001) => {
  clock.time += ms;
};
const auto = (name, body = (work = spend) => work(), options = {}) => fn(name, body, { detail: 'auto', ...options });
const request = fn('request', (count, work) => {
  for (let left = count; left > 0; left--) work();
});
const query = fn('query', spend, { spanKind: 'client' });
const demoted = () => engine.demoted().map(({ name }) => name);
const fail = () => {
  throw new RangeError('planned');
};

let recorded;
let hot;
beforeEach(() => {
  recorded = record();
  hot = auto('hot');
});

function heat(work = hot) {
  request(500, work);
  recorded.spans.length = 0;
}

it('counts a hot and short function exactly, in its histogram and on its parent, and says why', () => {
  let timed = 0;
  onTestFinished(addObserver({ end: () => void timed++, acceptsCounts: () => true } as never));
  request(100_000, hot);
  engine.reportCounts();
  expect(recorded.counted('hot')).toEqual({ calls: 100_000, errors: 0, active: 0 });
  expect(recorded.spans.map(({ attributes }) => attributes['callsight.folded.count'])).toEqual([100_000]);
  expect(timed).toBeLessThan(300);
  const { sum, max } = [...engine.store.functions.values()].at(-1).groups.get('').succeeded.read();
  expect([sum, max]).toEqual([expect.closeTo(0.1), expect.closeTo(1e-6, 9)]);
  expect(engine.demoted()).toMatchObject([
    { name: 'hot', meanMs: 0.001, reason: expect.stringMatching(/^hot and short/) },
  ]);
});

it.each([
  ['is in traces that are not crowded', () => Array.from({ length: 100 }, () => request(20, hot))],
  ['is not short', () => request(500, () => hot(() => spend(0.2)))],
  ['is not hot', () => request(500, () => hot(spend(200)))],
  ['is marked by hand', () => request(500, fn('by hand'))],
  ['has a rule of its own', () => request(500, auto('own', spend, { sample: { maxPerTrace: 1000 } }))],
  ['is named by a rule', () => request(500, hot, recorded.setSampling({ rules: [{ match: 'h*', perSecond: 1e9 }] }))],
  [
    'has once annotated',
    () =>
      request(
        500,
        hot,
        request(1, () => hot(() => annotate({ a: 1 }))),
      ),
  ],
  [
    'has once made a query',
    () =>
      request(
        500,
        hot,
        request(1, () => hot(query)),
      ),
  ],
  ['captures its result', () => request(500, auto('result', spend, { result: true }))],
  ["has an observer of the app's", () => request(500, hot, onTestFinished(addObserver({ end() {} })))],
])('times a function that %s', (_why, run) => {
  run();
  expect(demoted()).toEqual([]);
});

it('is not held back by a rule for all names', () => {
  recorded.setSampling({ rules: [{ match: '*', keepSlowerThan: '1s' }] });
  heat();
  expect(demoted()).toEqual(['hot']);
});

it.each([
  ['plain', () => hot],
  ['async', () => observe(async (work = spend) => work(), { name: 'hot', detail: 'auto' })],
])(
  'gives the failure of a counted %s call a span and an error count, rescues its trace, and times it again',
  async (_kind, make) => {
    const subject = make();
    recorded.setSampling({ default: 0 });
    await fn('request', async () => {
      for (let left = 110; left > 0; left--) await subject();
      expect(demoted()).toEqual(['hot']);
      await (async () => subject(fail))().catch(() => {});
    })();
    engine.reportCounts();
    expect([recorded.edges(), demoted()]).toEqual([['request', 'request > hot (error)'], []]);
    expect(recorded.named('hot')[0].attributes).toMatchObject({
      'callsight.untimed': true,
      'error.type': 'RangeError',
    });
    expect(recorded.named('request')[0].attributes['callsight.folded.count']).toBe(110);
    expect(recorded.counted('hot')).toEqual({ calls: 111, errors: 1, active: 0 });
  },
);

it('counts the error of each counted call that has waited for one promise', async () => {
  const waits = observe(async (shared) => await shared, { name: 'waits', detail: 'auto' });
  await fn('request', async () => {
    for (let left = 5000; left > 0; left--) await waits();
    const shared = Promise.reject(new RangeError('planned'));
    await Promise.allSettled(Array.from({ length: 1000 }, () => waits(shared)));
  })();
  engine.reportCounts();
  expect(recorded.counted('waits')).toEqual({ calls: 6000, errors: 1000, active: 0 });
});

it('puts the count on the span of a trace in which no such call was timed', () => {
  request(100_000, hot);
  for (let left = 20; left > 0; left--) request(2, hot);
  const counts = recorded.named('request').map(({ attributes }) => attributes['callsight.folded.count'] ?? 0);
  expect(counts.reduce((sum, count) => sum + count) + recorded.named('hot').length).toBe(100_040);
});

it('gives a call that begins a trace its span', () => {
  heat();
  hot();
  expect([recorded.edges(), demoted()]).toEqual([['hot'], ['hot']]);
});

it('times a function again that turns slow, within a tick or 32,768 calls', () => {
  request(100_000, hot);
  request(32_769, () => hot(() => spend(2)));
  expect(demoted()).toEqual([]);
  request(100_000, hot);
  spend(1500);
  engine.tuner.tick();
  request(1, () => hot(() => spend(50)));
  expect([demoted(), recorded.edges().filter((edge) => edge.endsWith('hot')).length > 0]).toEqual([[], true]);
});

it('times a function again that has cooled, or whose traces are no longer crowded', () => {
  heat();
  for (let ticks = 0; ticks < 21; ticks++) engine.tuner.tick(spend(1000));
  expect(demoted()).toEqual([]);
  heat();
  expect(demoted()).toEqual(['hot']);
  for (let left = 2500; left > 0; left--) request(10, hot);
  expect([demoted(), recorded.spans.slice(-11).filter(({ name }) => name === 'hot').length]).toEqual([[], 10]);
});

it('finds the async function that makes a query only now and then, and leaves it timed', async () => {
  const cached = observe(async (misses) => misses && query(), { name: 'cached', detail: 'auto' });
  await fn('request', async () => {
    for (let call = 1; call <= 3000; call++) await cached(call % 500 === 0);
  })();
  expect(demoted()).toEqual([]);
  expect(recorded.edges().filter((edge) => edge === 'cached > query').length).toBeGreaterThanOrEqual(5);
});

it.each([
  ['a rule names it', () => recorded.setSampling({ rules: [{ match: 'hot', ratio: 1 }] })],
  ['an observer is added', () => onTestFinished(addObserver({ end() {} }))],
  [
    'it is given full detail',
    () => {
      const full = { detail: 'full' } as const;
      overrideSites(() => full);
      onTestFinished(() => overrideSites(undefined));
    },
  ],
])('times a function from its next call when %s, and loses no count', (_when, change) => {
  heat();
  change();
  request(3, hot);
  engine.reportCounts();
  expect([recorded.named('hot').length, demoted(), recorded.counted('hot').calls]).toEqual([3, [], 503]);
});

it("runs a function with detail 'off' as if it were not observed", () => {
  attempt(() =>
    request(
      1,
      auto('off', () => fail(hot()), { detail: 'off' }),
    ),
  );
  expect([recorded.edges(), recorded.counted('off').calls]).toEqual([['request', 'request > hot'], 0]);
});
