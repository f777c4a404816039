import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { addObserver, annotate } from '@callsight/core';
import { trace } from '@opentelemetry/api';
import * as fc from 'fast-check';
import { beforeEach, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

const failing = (name, options = {}) =>
  fn(
    name,
    () => {
      throw new Error(name);
    },
    options,
  );
const repeat = (count, work) => {
  for (let index = 0; index < count; index++) work(index);
};
const digits = (number) => String(number).padStart(14, 'a');
const idOf = (number) => '1'.repeat(18) + digits(number);
const inTrace = (number, work) => fromUpstream({ sampled: false, randomness: digits(number), ot: 'x:y' }, work);

function share(sampling = {}, windowMs = 10_000) {
  const recorded = record({ default: 0, ...sampling });
  const announced: string[][] = [];
  const sharing = engine.share({ windowMs, announce: (...args) => announced.push(args), matchSoon() {} });
  const hear = (number, reason = 'error') => {
    sharing.hear(idOf(number), reason, 'peer');
    sharing.match();
  };
  return { ...recorded, announced, sharing, hear };
}

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));

it('exports a finished part from the ring just as a rescue would have', () => {
  const work = fn('root', () => {
    fn('plain', undefined, { attributes: { fixed: 1 }, spanKind: 'client' })();
    fn('annotated', () => annotate({ text: 'naïve ☃', list: [1.5, 2], yes: true }))();
    fn('dropped', fn('below'), { sample: 0 })();
    fn('limited', fn('inside'), { sample: { perSecond: 1000 } })();
    attempt(fn('outer', failing('inner', { sample: { keepErrors: false } }), { sample: { keepErrors: false } }));
    fn('edited', () => {
      const span = trace.getActiveSpan();
      span.addEvent('seen', { n: 1 }).addLink({ context: span.spanContext() }).updateName('renamed');
    })();
  });
  const summary = ({ spans, edges }) => ({
    edges: edges(),
    spans: spans.map((span) => [
      span.name,
      span.kind,
      { ...span.attributes, 'callsight.self_ms': typeof span.attributes['callsight.self_ms'] },
      span.status,
      span.events.map(({ name, attributes }) => [name, Object.keys(attributes), attributes.n]),
      span.links.map(({ context }) => [context.traceId, context.traceState.serialize()]),
      [span.spanContext(), span.parentSpanContext].map((ids) => [ids.traceId, ids.isRemote]),
      [span.spanContext().traceFlags, span.spanContext().traceState.serialize()],
      span.instrumentationScope,
    ]),
  });
  const early = share();
  early.hear(1);
  inTrace(1, work);
  const late = share();
  inTrace(1, work);
  inTrace(2, work);
  expect(late.spans).toEqual([]);
  late.hear(1);
  late.hear(1);
  expect(late.spans).toHaveLength(9);
  expect(summary(late)).toEqual(summary(early));
  expect(late.named('root')[0].attributes['callsight.shared']).toBe('error');
  const time = ([seconds, nanoseconds]) => BigInt(seconds) * 1_000_000_000n + BigInt(nanoseconds);
  const [root] = late.named('root');
  for (const span of late.spans)
    expect(time(root.startTime) <= time(span.startTime) && time(span.endTime) <= time(root.endTime)).toBe(true);
  expect([late.announced, late.sharing.matched]).toEqual([[], 1]);
});

it('exports each call once and leaves no orphan, in any order of calls, timers, failures and messages', async () => {
  const step = fc.record({
    what: fc.constantFrom('begin', 'late', 'late', 'late', 'hear', 'fail', 'hear inside', 'ask ids'),
    under: fc.nat(),
    calls: fc.constantFrom(0, 3, 40, 120),
    sample: fc.constantFrom(undefined, undefined, 0, { perSecond: 1e6 }),
  });
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 10 }), (steps) => {
      const { spans, edges, hear, sharing, announced } = share({ limits: { heldPerTrace: 2000, lateCalls: 2000 } });
      const contexts = [];
      const asked = new Set();
      let made = 0;
      const leaf = fn('leaf', () => annotate({ n: made++ }));
      for (const { what, under, calls, sample } of steps) {
        const body = () => {
          contexts.push(AsyncLocalStorage.snapshot());
          repeat(calls, () => leaf());
          if (what === 'hear inside') hear(1);
          if (what === 'fail') attempt(failing('failure'));
          if (what === 'ask ids') asked.add(trace.getActiveSpan().spanContext().spanId);
        };
        const call = fn('outer', fn(`call ${JSON.stringify(sample)}`, body, { sample }));
        if (what === 'hear') hear(1);
        else if (what === 'begin' || contexts.length === 0) inTrace(1, call);
        else contexts[under % contexts.length](call);
      }
      hear(1);
      sharing.match();
      const ids = new Set(spans.map((span) => span.spanContext().spanId));
      expect(ids.size).toBe(spans.length);
      expect(edges().filter((edge) => edge.includes('MISSING'))).toEqual([]);
      const numbers = spans.flatMap((span) => span.attributes.n ?? []);
      expect([numbers.length, new Set(numbers).size]).toEqual([made, made]);
      expect(spans.filter((span) => span.name === 'outer')).toHaveLength(contexts.length);
      expect([...asked].filter((id) => !ids.has(id))).toEqual([]);
      expect(announced.length).toBeLessThanOrEqual(1);
      expect(engine.stats().held).toBe(0);
      expect(Object.values(engine.stats().cut).filter(Boolean)).toEqual([]);
    }),
    { seed: 16, numRuns: 80 },
  );
});

it('announces each reason once, and exports the other parts of the trace that it has', () => {
  const { announced, sharing, named } = share();
  inTrace(1, fn('earlier'));
  repeat(2, () => inTrace(1, () => attempt(failing('failure'))));
  inTrace(2, fn('chosen', undefined, { sample: 1 }));
  fromUpstream({}, () => attempt(failing('sampled')));
  sharing.match();
  expect(announced).toEqual([
    [idOf(1), 'error'],
    [idOf(2), 'rule'],
  ]);
  expect([named('earlier').length, named('failure').length, sharing.matched]).toEqual([1, 2, 0]);
});

it('holds nothing extra without sharing, nor for a trace whose id nobody has asked for', () => {
  record({ default: 0 });
  inTrace(1, fn('part'));
  expect(engine.stats().heldBytes).toBe(0);
  share();
  fn('root', fn('child'))();
  expect(engine.stats().heldBytes).toBe(0);
});

it('holds a finished part for the window and no longer, whatever heldTotal is', async () => {
  const { hear, spans } = share({ limits: { heldTotal: 10 } });
  repeat(100, (number) => inTrace(number, fn('part')));
  hear(0);
  expect(spans).toHaveLength(1);
  const short = share({}, 5);
  inTrace(1, fn('part'));
  short.hear(2);
  await sleep(20);
  short.hear(1);
  inTrace(2, fn('part'));
  expect(short.spans).toEqual([]);
});

it('stays within heldBytes, keeps the newest, and says how far back it reaches', () => {
  const { hear, spans, sharing } = share({ limits: { heldBytes: 20_000 } }, 600_000);
  const part = fn('part');
  repeat(1000, (number) => inTrace(number, part));
  const { heldBytes, cut } = engine.stats();
  expect(heldBytes).toBeLessThanOrEqual(20_000);
  expect(cut.heldBytes).toBeGreaterThan(800);
  for (const number of [cut.heldBytes - 1, cut.heldBytes, 999]) hear(number);
  expect(spans.map((span) => span.spanContext().traceId)).toEqual([cut.heldBytes, 999].map(idOf));
  expect(sharing.reachMs).toBeLessThan(600_000);
  expect(console.error).toHaveBeenCalledWith('%s', expect.stringContaining('of the 600 s of sampling.shareWindow'));

  const none = share({ limits: { heldBytes: 1100 } });
  inTrace(1000, fn('n'.repeat(2000)));
  none.hear(1000);
  expect([none.spans, engine.stats().cut.heldBytes]).toEqual([[], 1]);
  expect(console.error).toHaveBeenCalledWith('%s', expect.stringContaining('too large'));
});

it('bounds a flood of ids, and leaves the budget of local rescues alone', () => {
  const { hear, named, sharing } = share({ limits: { rescuesPerSecond: 5 } });
  repeat(200, (number) => inTrace(number, fn('part')));
  repeat(199, (number) => hear(number, 'rule'));
  const flooded = named('part').length;
  expect(flooded).toBeLessThan(50);
  expect([sharing.matched, sharing.refused]).toEqual([199, 199 - flooded]);
  hear(199, 'error');
  attempt(failing('local'));
  expect([named('part').length, named('local').length]).toEqual([flooded + 1, 1]);
});

it('leaves a call that an observer has kept as it was', () => {
  const { hear } = share();
  const calls = [];
  const stop = addObserver({ end: (call) => void calls.push(call) });
  inTrace(
    1,
    fn('root', () => repeat(50, fn('step', undefined, { args: ['n'] }))),
  );
  stop();
  hear(1);
  expect(calls[7]).toMatchObject({ ended: true, attributes: { 'callsight.args.n': 7 }, parent: calls[50] });
});
