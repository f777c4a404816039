import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as tick } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { trace } from '@opentelemetry/api';
import { describe, expect, it, vi } from 'vitest';
import { attempt, fn, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({ ...(await original()), now: () => clock.time }));

const taking = (name, ms, options = {}) =>
  fn(
    name,
    () => {
      clock.time += ms;
    },
    options,
  );
const throwing = (name, options = {}, error = () => new Error(name)) =>
  fn(
    name,
    () => {
      throw error();
    },
    options,
  );
const repeat = (count, work) => {
  for (let index = 0; index < count; index++) work(index);
};
const HANDLED = { sample: { keepErrors: false } };
const helper = fn('helper', undefined, { args: ['n'] });
const query = taking('query', 0.05, { spanKind: 'client' });
const fail = () => attempt(throwing('last'));
const valuable = () => {
  fn('service', fn('repository', query))();
  taking('long', 300)();
  attempt(fn('catches', throwing('handled', HANDLED), HANDLED));
};
const VALUABLE = [
  'catches > handled',
  'repository > query',
  'root',
  'root > catches',
  'root > last (error)',
  'root > long',
  'root > service',
  'service > repository',
];

describe.each([
  ['heldPerTrace', { heldPerTrace: 20 }],
  ['heldTotal', { heldTotal: 20 }],
  ['heldBytes', { heldBytes: 40_000 }],
])('past %s', (limit, limits) => {
  it('short calls go, and failures, long calls, queries and their ancestors stay', () => {
    const { edges, named } = record({ default: 0, limits });
    fn('root', () => [valuable(), repeat(500, helper), fail()])();
    expect(edges().filter((edge) => edge !== 'root > helper')).toEqual(VALUABLE);
    const kept = named('helper').map(({ attributes }) => attributes['callsight.args.n']);
    expect(kept).toEqual(Array.from(kept, (_, index) => 500 - kept.length + index));
    expect([named('root')[0].attributes['callsight.cut'], engine.stats().cut[limit]]).toEqual([
      500 - kept.length,
      500 - kept.length,
    ]);
  });

  it("one trace's short calls do not cost another its query", async () => {
    const { edges } = record({ default: 0, limits });
    const first = fn('root', async () => [valuable(), await tick(), fail()])();
    await fn('other', async () => repeat(500, helper))();
    await first;
    expect(edges()).toEqual(VALUABLE);
  });
});

it('keeps what is valuable when a trace goes idle, and when it comes back from the ring', () => {
  const { edges, named } = record({ default: 0, limits: { heldPerTrace: 120 } });
  const later = fn('root', () => [valuable(), repeat(300, helper), AsyncLocalStorage.snapshot()].at(-1))();
  later(fn('timer', () => repeat(300, helper)));
  later(fail);
  expect(edges().filter((edge) => !/helper|timer/.test(edge))).toEqual(VALUABLE);
  expect(named('root')[0].attributes['callsight.cut']).toBe(600 - named('helper').length);
});

it('lets neither a flood of quick queries nor a long past of slow ones push the other out', () => {
  const slow = taking('slow', 200, { spanKind: 'client' });
  for (const [flood, rare] of [
    [query, slow],
    [slow, query],
  ]) {
    const { named, spans } = record({ default: 0, limits: { heldPerTrace: 10 } });
    fn('root', () => [rare(), repeat(100, flood), rare(), fail()])();
    expect([named(rare === slow ? 'slow' : 'query').length, spans.length]).toEqual([2, 12]);
  }
});

it('says on the span of a late rescue what was lost after the top span had gone', () => {
  const { named } = record({ default: 0, limits: { heldPerTrace: 5, lateCalls: 2 } });
  const later = fn('root', () => [fail(), AsyncLocalStorage.snapshot()].at(-1))();
  later(fn('timer', () => [repeat(30, helper), attempt(throwing('again'))]));
  expect([named('root'), named('again')].map(([{ attributes }]) => attributes['callsight.cut'])).toEqual([
    undefined,
    24,
  ]);
});

it.each([0, 1])('counts what maxPerTrace leaves out, but not a failure that comes back (ratio %d)', (ratio) => {
  const { named } = record({ default: ratio });
  const row = fn('row', (n) => n === 7 && expect.fail('planned'), { sample: { maxPerTrace: 3 } });
  fn('root', () => repeat(10, (n) => attempt(() => row(n))))();
  expect([named('row').length, named('root')[0].attributes['callsight.cut']]).toEqual([4, 6]);
});

it('counts the bytes of what running traces hold, and drops a call that could never fit alone', () => {
  const { named } = record({ default: 0, limits: { heldBytes: 100_000 } });
  const wide = fn('wide', () => trace.getActiveSpan().setAttribute('text', 'x '.repeat(30_000)));
  fn('root', () => {
    repeat(10, helper);
    const before = engine.stats().heldBytes;
    wide();
    expect([before > 2500, engine.stats().heldBytes]).toEqual([true, before]);
    fail();
  })();
  expect([named('helper').length, named('wide').length, engine.stats().cut.heldBytes]).toEqual([10, 0, 1]);
});

describe("a held call keeps none of the app's objects alive", () => {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc');
  const startSpan = (options = {}) =>
    engine.spans.tracerFor({ name: 'library' })('call', options, engine.activeContext());

  it.each([
    ['a thrown error', (error) => attempt(throwing('call', HANDLED, () => error))],
    ['a recorded one', (error) => fn('call', () => trace.getActiveSpan().recordException(error))()],
    ['one that a library has recorded', (error) => Object.assign(startSpan(), { error }).setStatus({ code: 2 }).end()],
    ['bytes in an attribute', (error) => startSpan({ attributes: { body: error.body } }).end()],
  ])('%s', async (_, work) => {
    const { named } = record({ default: 0, rules: [{ match: 'call', keepErrors: false }] });
    await fn('root', async () => {
      const watched = [new Error('planned')].flatMap((error) => {
        work(Object.assign(error, { body: new Uint8Array(4) }));
        return [new WeakRef(error), new WeakRef(error.body)];
      });
      await tick();
      gc();
      expect(watched.map((one) => one.deref())).toEqual([undefined, undefined]);
      fail();
    })();
    expect(named('call')).toHaveLength(1);
  });
});
