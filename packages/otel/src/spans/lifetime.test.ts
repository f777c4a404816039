import { AsyncResource } from 'node:async_hooks';
import { setTimeout as sleep, setImmediate as tick } from 'node:timers/promises';
import { observe } from '@callsight/core';
import * as fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

const boom = () => {
  throw new Error('boom');
};
const repeat = (count, work) => {
  for (let index = 0; index < count; index++) work(index);
};
const traceOf = (span) => span.spanContext().traceId;
const tracesOf = (spans) => new Set(spans.map(traceOf)).size;
/** Keeps the context in which it is called, as a timer, a socket or a pool does. */
const capture = () => AsyncResource.bind((work) => work());

describe('work that starts after its parent has ended', () => {
  it('joins the trace, and past idleTimeout begins one with a link back', async () => {
    const { edges, named, setSampling } = record();
    const later = fn('request', capture)();
    later(fn('mail'));
    setSampling({ limits: { idleTimeout: '5ms' } });
    await sleep(15);
    later(fn('tick', fn('step')));
    expect(edges()).toEqual(['request', 'request > mail', 'tick', 'tick > step']);
    const { traceId, spanId } = named('request')[0].spanContext();
    expect(named('tick')[0].links).toMatchObject([{ context: { traceId, spanId } }]);
    expect(traceOf(named('tick')[0])).not.toBe(traceId);
    expect(engine.stats().cut).toMatchObject({ idleTimeout: 1, lateCalls: 0 });
  });

  it('gets a decision of its own past lateCalls, and its children do not count', () => {
    const { named } = record({ rules: [{ match: 'main', ratio: 0 }], limits: { lateCalls: 3 } });
    const later = fn('main', capture)();
    repeat(10, () => later(fn('tick', () => repeat(5, fn('step')))));
    expect([named('tick').length, tracesOf(named('tick')), named('step').length]).toEqual([7, 7, 35]);
    expect(engine.stats().cut.lateCalls).toBe(7);
  });

  it('is not silenced by maxPerTrace, unless that is 0', () => {
    const { named } = record();
    const later = fn('main', capture)();
    repeat(10, () => later(fn('tick', undefined, { sample: { maxPerTrace: 4 } })));
    later(fn('muted', fn('inner'), { sample: { maxPerTrace: 0 } }));
    expect([named('tick').length, tracesOf(named('tick')), named('muted').length]).toEqual([10, 7, 0]);
    expect(traceOf(named('inner')[0])).toBe(traceOf(named('main')[0]));
  });

  it('gives each round of a job that schedules itself a trace, once it has outlived the first', async () => {
    const { named } = record({ limits: { lateCalls: 5 } });
    await new Promise((done) => {
      const round = fn('round', (left) => {
        setImmediate(fn('report'));
        setImmediate(left > 1 ? round : done, left - 1);
      });
      round(20);
    });
    const sizes = [...Map.groupBy(named('round'), traceOf).values()].map((rounds) => rounds.length);
    expect(sizes).toEqual([3, ...Array(17).fill(1)]);
    expect(named('report').at(-1).parentSpanContext.spanId).toBe(named('round').at(-1).spanContext().spanId);
  });

  it('stays in a request that is still running, however long ago its middleware ended', async () => {
    const { spans } = record({ limits: { lateCalls: 0, idleTimeout: 0 } });
    const request = async () => {
      const next = fn('middleware', capture)();
      await sleep(3);
      repeat(5, () => next(fn('query')));
    };
    await fn('request', fn('handler', request, { spanKind: 'server' }), { spanKind: 'server' })();
    expect([spans.length, tracesOf(spans)]).toEqual([8, 1]);
  });
});

describe.each(['consumer', 'server'])('a %s call', (spanKind) => {
  it('begins a trace at once when nothing runs in the one above', async () => {
    const { edges } = record();
    let later;
    await fn('main', async () => {
      later = fn('subscribe', capture)();
      await tick();
      later(fn('first', undefined, { spanKind }));
    })();
    later(fn('second', undefined, { spanKind }));
    expect(edges()).toEqual(['main', 'main > subscribe', 'second', 'subscribe > first']);
  });

  it('counts as late under a loop that never ends', () => {
    const { named } = record({ limits: { lateCalls: 3 } });
    fn('loop', () => repeat(10, fn('handle', undefined, { spanKind })))();
    expect(tracesOf(named('handle'))).toBe(8);
  });

  it('always continues a parent that came from headers', () => {
    const { edges } = record({ limits: { lateCalls: 0, idleTimeout: 0 } });
    const later = fromUpstream({}, capture);
    repeat(3, () => later(fn('handle', undefined, { spanKind })));
    expect(edges()).toEqual(Array(3).fill('remote > handle'));
  });
});

describe('under a root that does not end', () => {
  it('a rescue reaches lateCalls ahead, and the next failure is rescued anew', () => {
    const { named, edges } = record({ default: 0, limits: { lateCalls: 10, heldPerTrace: 5 } });
    const step = fn('step', (n) => (n === 20 || n === 70) && boom(), { args: ['n'] });
    fn('root', () => repeat(100, (n) => attempt(() => step(n))))();
    const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
    // Which five are held before each failure depends on how long they took.
    const numbers = named('step').map((span) => span.attributes['callsight.args.n']);
    expect([numbers.slice(5, 16), numbers.slice(21)]).toEqual([range(20, 30), range(70, 80)]);
    expect(named('root')[0].attributes['callsight.cut']).toBe(100 - numbers.length);
    expect(new Set(edges())).toEqual(new Set(['root', 'root > step', 'root > step (error)']));
    expect(named('root')[0].spanContext().traceFlags).toBe(1);
  });

  it('a sampled trace stays whole, whatever is rescued in it', () => {
    const { named } = record({ limits: { lateCalls: 2 } });
    fn('root', () => {
      attempt(fn('dropped', boom, { sample: 0 }));
      repeat(50, fn('step'));
    })();
    expect(named('step')).toHaveLength(50);
  });

  it('a function that maxPerTrace has silenced earns a notice', async () => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    record({ limits: { idleTimeout: 1 } });
    await fn('main', async () => {
      await sleep(5);
      repeat(3, fn('tick', undefined, { sample: { maxPerTrace: 1 } }));
    })();
    expect(error.mock.calls).toEqual([['%s', expect.stringMatching(/tick has reached its maxPerTrace of 1 .* root/)]]);
    error.mockRestore();
  });
});

it('never loses a failure, repeats a span or leaves an orphan, whatever the bounds', async () => {
  const step = fc.record({
    under: fc.nat(30),
    closes: fc.nat(30),
    fails: fc.nat(6).map((roll) => roll === 0),
    spanKind: fc.constantFrom('internal', 'internal', 'consumer'),
    root: fc.nat(9).map((roll) => roll === 0),
    sample: fc.constantFrom(undefined, undefined, 0, 1, { maxPerTrace: 2 }),
  });
  const limits = fc.record({ lateCalls: fc.nat(4), heldPerTrace: fc.nat(4), rescuesPerSecond: fc.constant(1e6) });
  const property = fc.property(
    fc.array(step, { maxLength: 40, size: 'max' }),
    fc.nat(1),
    limits,
    (steps, ratio, limits) => {
      const { spans, edges } = record({ default: ratio, limits });
      const contexts = [capture()];
      // A generator is a call that stays open for as long as the test likes.
      const open: Generator[] = [];
      steps.forEach(({ under, closes, fails, ...options }, id) => {
        const call = observe(
          function* () {
            yield contexts.push(capture());
            if (fails) boom();
          },
          { name: `f${id % 2}`, attributes: { id }, ...options },
        );
        const running = contexts[under % contexts.length](call);
        running.next();
        open.push(running);
        for (const one of open.splice(closes % 4, 1)) attempt(() => one.next());
      });
      for (const one of open) attempt(() => one.next());
      const ids = spans.map((span) => span.attributes.id);
      expect(new Set(ids).size).toBe(ids.length);
      expect(ids).toEqual(expect.arrayContaining(steps.flatMap(({ fails }, id) => (fails ? [id] : []))));
      expect(edges().filter((edge) => edge.includes('MISSING'))).toEqual([]);
      expect(spans.filter((span) => span.spanContext().traceFlags !== 1)).toEqual([]);
      expect(engine.stats().held).toBe(0);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 400 });
});
