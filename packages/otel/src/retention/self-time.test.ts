import { observe } from '@callsight/core';
import * as fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({ ...(await original()), now: () => clock.time }));

const work = (ms) => {
  clock.time += ms;
};

/** Waits on the test's clock, which {@link run} moves. */
let sleepers: { at: number; wake(): void }[] = [];
const sleep = (ms) => new Promise<void>((wake) => sleepers.push({ at: clock.time + ms, wake }));

async function run(main) {
  const done = Promise.resolve(main()).catch((error) => expect(error.message).toBe('planned'));
  for (await new Promise(setImmediate); sleepers.length > 0; await new Promise(setImmediate)) {
    const [first, ...rest] = sleepers.toSorted((a, b) => a.at - b.at);
    sleepers = rest;
    clock.time = Math.max(clock.time, first.at);
    first.wake();
  }
  await done;
  engine.releaseSpans();
}

const AUTO = { detail: 'auto' } as const;
const selfOf = ({ named }, name) => named(name).map(({ attributes }) => attributes['callsight.self_ms']);
const query = fn('query', sleep, { spanKind: 'client' });

it('is the whole of a leaf, and what the children leave of a parent', async () => {
  const seen = record();
  await run(
    fn('parent', async () => {
      work(3);
      await query(10);
      await sleep(4);
      await query(20);
    }),
  );
  expect([selfOf(seen, 'parent'), selfOf(seen, 'query')]).toEqual([[7], [10, 20]]);
});

it('counts the time of children that overlap once', async () => {
  const seen = record();
  const late = () => sleep(5).then(() => query(30));
  await run(fn('parent', () => Promise.all([query(10), query(20), late()]).then(() => work(2))));
  expect(selfOf(seen, 'parent')).toEqual([2]);
});

it('takes only the part of a child that lies inside its parent', async () => {
  const seen = record();
  await run(
    fn('parent', async () => {
      work(3);
      void query(100);
      await sleep(10);
    }),
  );
  expect(selfOf(seen, 'parent')).toEqual([3]);
});

it('does not blame a request for a handler that has outlived its middleware', async () => {
  const seen = record();
  const handler = fn('handler', () => sleep(200));
  let answered: unknown;
  const middleware = fn('middleware', () => {
    work(1);
    answered = handler();
  });
  await run(
    fn('request', async () => {
      middleware();
      await answered;
      work(2);
    }),
  );
  expect(['request', 'middleware', 'handler'].flatMap((name) => selfOf(seen, name))).toEqual([2, 1, 200]);
});

it('has the time of a call that its rule leaves out, but not that of the spans beneath it', async () => {
  const seen = record({ rules: [{ match: 'muted', ratio: 0 }] });
  const muted = fn('muted', () => query(10).then(() => work(5)));
  await run(fn('parent', muted));
  expect(selfOf(seen, 'parent')).toEqual([5]);
});

it('is right for a span that is still running at the exit', async () => {
  const seen = record();
  fn('parent', () => {
    work(3);
    return fn('child', () => new Promise(() => {}))();
  })();
  work(10);
  engine.exportUnfinished(false);
  expect([selfOf(seen, 'parent'), selfOf(seen, 'child')]).toEqual([[3], [10]]);
});

describe.each([
  ['sampled', { default: 1 }, () => {}],
  ['rescued', { default: 0 }, () => attempt(fn('failing', fail))],
])('in a crowded trace that is %s', (_, sampling, end) => {
  it('has the time of folded layers, and not that of their queries', async () => {
    const seen = record(sampling);
    const load = fn('load', () => query(100), AUTO);
    const layers = Array.from({ length: 60 }, (_, index) => fn(`layer${index}`, () => sleep(0.0625).then(load), AUTO));
    await run(fn('top', () => Promise.all(layers.map((layer) => layer())).then(end)));
    expect([seen.named('layer7'), seen.named('query').length]).toEqual([[], 60]);
    expect(selfOf(seen, 'top')).toEqual([0.063]);
  });

  it('is without the calls of a summary, and keeps the gaps between them', async () => {
    const seen = record(sampling);
    const parse = fn('parse', () => work(1), AUTO);
    await run(
      fn('top', async () => {
        for (let row = 0; row < 700; row++) {
          parse();
          work(2);
          await query(4);
        }
        end();
      }),
    );
    expect(seen.named('parse').length).toBeLessThan(10);
    expect(selfOf(seen, 'parse').reduce((a, b) => a + b)).toBe(700);
    expect(selfOf(seen, 'top')).toEqual([1400]);
  });

  it('counts the calls of a summary once where they overlap', async () => {
    const seen = record(sampling);
    const lookUp = fn('lookUp', () => sleep(5), AUTO);
    const burst = () => Promise.all(Array.from({ length: 50 }, () => lookUp()));
    await run(
      fn('top', () =>
        burst()
          .then(() => sleep(200))
          .then(burst)
          .then(end),
      ),
    );
    expect([selfOf(seen, 'lookUp'), selfOf(seen, 'top')]).toEqual([[10], [200]]);
  });
});

function fail() {
  throw new Error('planned');
}

const manyQueries = async (count) => {
  for (let made = 0; made < count; made++) await query(2).then(() => work(1));
};

it.each([
  ['heldPerTrace', { default: 0, limits: { heldPerTrace: 10 } }],
  ['maxPerTrace', { rules: [{ match: 'query', maxPerTrace: 10 }] }],
])('is without the spans that %s has cut', async (_, sampling) => {
  const seen = record(sampling);
  await run(fn('top', () => manyQueries(100).then(fail)));
  expect([seen.named('top')[0].attributes['callsight.cut'], ...selfOf(seen, 'top')]).toEqual([90, 100]);
});

it('is right in a trace that is rescued from the ring, long after its end', async () => {
  const seen = record({ default: 0 });
  const parse = fn('parse', () => work(1), AUTO);
  const middle = fn('middle', async () => {
    await manyQueries(300);
    for (let row = 0; row < 600; row++) parse();
    void sleep(1000).then(() => attempt(fn('failing', fail)));
  });
  await run(() =>
    fromUpstream(
      { sampled: false },
      fn('top', () => middle().then(() => work(7))),
    ),
  );
  expect(seen.named('query').length).toBeLessThan(101);
  expect([selfOf(seen, 'top'), selfOf(seen, 'middle')]).toEqual([[7], [300]]);
});

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: fc.constantFrom('a', 'b', 'c'),
    isAuto: fc.boolean(),
    order: fc.constantFrom('in turn', 'together', 'left behind'),
    before: fc.constantFrom(0, 0.0625, 1, 30),
    after: fc.constantFrom(0, 0.0625, 2, 50),
    children: fc.oneof({ maxDepth: 3, depthSize: 'large' }, fc.constant([]), fc.array(tie('tree'), { maxLength: 3 })),
  }),
}));

function coveredBy(calls, { start, end }) {
  let [sum, reached] = [0, start];
  for (const call of calls.toSorted((a, b) => a.start - b.start)) {
    sum += Math.max(0, Math.min(call.end, end) - Math.max(call.start, reached));
    reached = Math.max(reached, call.end);
  }
  return sum;
}

it('is the time without any span beneath, in random trees with rules, folding and limits', async () => {
  const sampling = fc.record({
    default: fc.constantFrom(0, 1),
    rules: fc.constantFrom([], [{ match: 'c', ratio: 0 }]),
    limits: fc.record({ spansPerTrace: fc.constantFrom(2, 50), heldPerTrace: fc.constantFrom(3, 1000) }),
  });
  const cases = { exact: 0, folded: 0, cut: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { minLength: 1, maxLength: 3 }), sampling, async (trees, options) => {
      const { spans } = record(options);
      const calls: { start: number; end: number; above: number[]; isAuto: boolean; name: string }[] = [];
      const play = ({ name, isAuto, order, before, after, children, last = () => {} }, above) => {
        const call = { start: clock.time, end: Infinity, above, isAuto, name };
        const id = calls.push(call) - 1;
        const child = (next) => play(next, [...above, id]);
        const body = async () => {
          await sleep(before);
          if (order === 'in turn') for (const next of children) await child(next);
          else if (order === 'together') await Promise.all(children.map(child));
          else children.forEach(child);
          await sleep(after);
          call.end = clock.time;
          last();
        };
        return observe(body, { name: name === 'c' ? 'c' : `${name}${id}`, attributes: { id }, ...(isAuto && AUTO) })();
      };
      await run(() => play({ name: 'top', order: 'together', before: 1, after: 1, children: trees, last: fail }, []));
      const exported = new Set(spans.map(({ attributes }) => attributes.id));
      const isCut = spans.some(({ attributes }) => attributes['callsight.cut']);
      for (const { attributes } of spans) {
        const call = calls[attributes.id];
        const beneath = calls.filter(({ above }) => above.includes(attributes.id));
        const shown = beneath.filter((one) => exported.has(calls.indexOf(one)));
        // It was running when this span left, or a limit took it, and only later could it have been folded.
        const isUnsure = (one) => !(one.name === 'c' && options.rules.length > 0) && (isCut || one.end > call.end);
        const most = beneath.filter((one) => shown.includes(one) || isUnsure(one));
        const least = most.filter((one) => shown.includes(one) || !one.isAuto);
        const covered = call.end - call.start - attributes['callsight.self_ms'];
        expect(covered).toBeGreaterThan(coveredBy(least, call) - 0.002);
        expect(covered).toBeLessThan(coveredBy(most, call) + 0.002);
        cases.exact += Number(most.length === least.length && least.length > 1);
        cases.folded += Number(attributes['callsight.folded.count'] > 0);
        cases.cut += Number(least.length > shown.length);
      }
    }),
    { seed: Number(process.env.SEED ?? 27), numRuns: Number(process.env.RUNS ?? 300) },
  );
  expect(Math.min(...Object.values(cases))).toBeGreaterThan(10);
});
