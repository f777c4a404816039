import { setImmediate as tick } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { addObserver } from '@callsight/core';
import { trace } from '@opentelemetry/api';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';
import { RescueBudget } from './rescue-budget.ts';

const failing = (name, options = {}) =>
  fn(
    name,
    () => {
      throw new Error(name);
    },
    options,
  );
const repeat = (count, work) => {
  for (let index = 0; index < count; index++) work();
};

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));

it('exports a failure at ratio 0 with its ancestors, finished siblings and later calls', () => {
  const { edges, spans } = record({ default: 0 });
  fn('root', () => {
    fn('before', fn('inner'))();
    attempt(fn('parent', failing('child')));
    fn('after')();
  })();
  expect(edges()).toEqual([
    'before > inner',
    'parent > child (error)',
    'root',
    'root > after',
    'root > before',
    'root > parent',
  ]);
  expect(spans.map((span) => span.spanContext())).toMatchObject(
    spans.map(() => ({ traceFlags: 1, traceState: undefined })),
  );
  expect(engine.stats()).toMatchObject({ rescued: { error: 1 }, held: 0 });
});

it('keeps the ids that were handed out before the rescue', () => {
  const { named } = record({ default: 0 });
  let early;
  attempt(
    fn('root', () => {
      early = fn('sibling', () => trace.getActiveSpan()?.spanContext())();
      failing('child')();
    }),
  );
  expect(early.traceFlags).toBe(0);
  expect(named('sibling')[0].spanContext()).toMatchObject({ traceId: early.traceId, spanId: early.spanId });
});

it('brings back the dropped ancestors of a failure, and no other dropped call', () => {
  const { edges } = record({ rules: [{ match: '*', ratio: 0 }] });
  fn('root', () => {
    fn('sibling')();
    fn('parent', () => attempt(failing('child')))();
  })();
  expect(edges()).toEqual(['parent > child (error)', 'root', 'root > parent']);
});

it('rescues a slow call, and a call that passes its own ratio', () => {
  const { edges } = record({ default: 0 });
  fn(
    'a',
    fn(
      'slow',
      () => {
        for (const until = performance.now() + 3; performance.now() < until; );
      },
      { sample: { keepSlowerThan: '1ms' } },
    ),
  )();
  fn('b', fn('quick', undefined, { sample: { keepSlowerThan: '1h' } }))();
  const flags = fn(
    'c',
    fn('always', () => trace.getActiveSpan()?.spanContext().traceFlags, { sample: 1 }),
  )();
  expect(edges()).toEqual(['a', 'a > slow (slow)', 'c', 'c > always (rule)']);
  expect(flags).toBe(1);
});

it('does not rescue under keepErrors: false, nor for an expected error', () => {
  const { spans } = record({ default: 0 });
  attempt(failing('a', { sample: { keepErrors: false } }));
  attempt(failing('b', { isError: () => false }));
  expect(spans).toEqual([]);
});

it('puts the exception on the first call that is exported', () => {
  const { spans } = record();
  attempt(fn('root', failing('hidden', { sample: { ratio: 0, keepErrors: false } })));
  expect(spans).toMatchObject([{ name: 'root', events: [{ name: 'exception' }] }]);
});

it('joins an unsampled upstream trace, with the calls that share its parent', () => {
  const { edges, spans } = record();
  fromUpstream({ sampled: false, ot: 'th:f' }, () => {
    fn('first')();
    attempt(failing('second'));
  });
  expect(edges()).toEqual(['remote > first', 'remote > second (error)']);
  expect(spans[0].spanContext().traceState?.serialize()).toBe('vendor=x');
});

it('exports the ended ancestors of a call that outlives them', async () => {
  const { edges } = record({ default: 0 });
  let late;
  fn(
    'root',
    fn('parent', () => {
      late = tick()
        .then(failing('late'))
        .catch(() => {});
    }),
  )();
  await late;
  expect(edges()).toEqual(['parent > late (error)', 'root', 'root > parent']);
});

describe('bounds', () => {
  it('hold 1,000 calls of a trace, and count the rest', () => {
    const { named } = record({ default: 0 });
    const step = fn('step', undefined, { args: ['n'] });
    attempt(
      fn('root', () => {
        for (let n = 0; n < 2500; n++) step(n);
        expect(engine.stats().held).toBe(1000);
        failing('last')();
      }),
    );
    expect(named('step')).toHaveLength(1000);
    expect(named('root')[0].attributes['callsight.cut']).toBe(1500);
    expect(engine.stats().cut.heldPerTrace).toBe(1500);
  });

  it('hold no more than the total, and still export a failure with its ancestors', async () => {
    const { edges } = record({ default: 0, limits: { heldTotal: 100 } });
    const step = fn('step');
    const roots = Array.from({ length: 50 }, (_, index) =>
      fn('root', async () => {
        repeat(10, step);
        expect(engine.stats().held).toBeLessThanOrEqual(100);
        await tick();
        if (index === 0) attempt(failing('child'));
      })(),
    );
    const { held, cut } = engine.stats();
    await Promise.all(roots);
    expect(held + cut.heldTotal).toBe(500);
    expect(edges().filter((edge) => edge !== 'root > step')).toEqual(['root', 'root > child (error)']);
    expect(engine.stats().held).toBe(0);
  });

  it.each([
    ['unsampled', { default: 0 }],
    ['sampled', {}],
    ['mostly dropped', { rules: [{ match: 'job', maxPerTrace: 3 }] }],
  ])('let a job that schedules itself forget its past (%s)', async (_, sampling) => {
    setFlagsFromString('--expose-gc');
    const { edges, spans } = record(sampling);
    const watched: WeakRef<object>[] = [];
    const stop = addObserver({ start: (call) => void watched.push(new WeakRef(call.context.node)) });
    const alive = await new Promise((resolve) => {
      const job = fn('job', (left) => {
        if (left > 0) return void setImmediate(job, left - 1);
        runInNewContext('gc')();
        resolve(watched.filter((node) => node.deref()).length);
        attempt(failing('last'));
      });
      job(5000);
    });
    stop();
    expect(alive).toBeLessThan(900);
    expect(edges().filter((edge) => edge.includes('MISSING'))).toEqual([]);
    expect(spans.some((span) => span.name === 'last')).toBe(true);
    expect(engine.stats().cut.depth > 0).toBe(sampling.default === 0);
  });

  it('count traces that only a timer keeps towards the total', async () => {
    const { named } = record({ default: 0, limits: { heldTotal: 500 } });
    const step = fn('step');
    const late: Promise<unknown>[] = [];
    const root = fn('root', () => {
      repeat(49, step);
      late.push(tick().then(() => attempt(failing('late'))));
    });
    repeat(40, root);
    await Promise.all(late);
    expect([named('root').length, named('late').length]).toEqual([40, 40]);
    expect(named('step').length).toBeLessThanOrEqual(500);
    expect(named('step').length).toBeGreaterThan(400);
  });

  it('move the exception up when the call that threw has been cut', () => {
    const { spans } = record({ default: 0, limits: { heldPerTrace: 0 } });
    const inner = failing('inner', { sample: { keepErrors: false } });
    attempt(
      fn('outer', () => {
        try {
          inner();
        } finally {
          repeat(2, fn('step'));
        }
      }),
    );
    expect(spans.filter((span) => span.events.length > 0)).toMatchObject([{ name: 'outer' }]);
  });

  it('leave deep recursion whole', () => {
    const { spans, edges } = record({ default: 0, limits: { depth: 10 } });
    const dive = fn('dive', (left) => (left > 0 ? dive(left - 1) : failing('bottom')()));
    attempt(() => dive(199));
    expect(spans).toHaveLength(201);
    expect(new Set(spans.map((span) => span.parentSpanContext?.spanId)).size).toBe(201);
    expect(edges()).not.toContain('MISSING > dive');
  });

  it('refuse rescues past the rate, count them, and still hear a quiet function', () => {
    const { named, counted } = record({ default: 0, limits: { rescuesPerSecond: 2 } });
    const noisy = fn('root', failing('noisy'));
    repeat(200, () => attempt(noisy));
    attempt(failing('quiet'));
    expect(named('quiet')).toHaveLength(1);
    expect(named('noisy').length).toBeLessThan(50);
    expect(engine.stats().cut.rescuesPerSecond).toBe(200 - named('noisy').length);
    expect(counted('noisy').errors).toBe(200);
    expect(console.error).toHaveBeenCalledWith('%s', expect.stringContaining('sampling.limits.rescuesPerSecond'));
  });

  it('share 100 rescues a second between a flood and a trickle', () => {
    const budget = new RescueBudget();
    const [flood, trickle] = [{}, {}];
    const granted = new Map([
      [flood, 0],
      [trickle, 0],
    ]);
    const ask = (asker, time) =>
      granted.set(asker, granted.get(asker) + Number(budget.take({ group: asker, member: '', type: '' }, 100, time)));
    for (let time = 0; time < 60_000; time++) {
      ask(flood, time);
      if (time % 100 === 50) ask(trickle, time);
    }
    expect(granted.get(trickle)).toBe(600);
    expect(granted.get(flood) + 600).toBeGreaterThan(5900);
    expect(granted.get(flood) + 600).toBeLessThanOrEqual(6200);
  });
});
