import { addObserver, observe } from '@callsight/core';
import { setErrorPolicy, whenReported } from '@callsight/core/internal';
import * as fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({ ...(await original()), now: () => clock.time }));

function refuse(number) {
  throw new Error(number);
}

const some = (...values) => fc.constantFrom(...values);
const OPTIONS = [{}, { detail: 'auto' }, { sample: 0 }, { sample: { perSecond: 1 } }, { sample: { maxPerTrace: 1 } }];

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    site: fc.nat(OPTIONS.length - 1),
    helpers: some(0, 0, 0, 3, 80, 600),
    throws: some(0, 0, 0, 1, 1, 1, 25),
    catches: fc.boolean(),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { minLength: 1, maxLength: 3 })),
  }),
}));

const scenario = fc.record({
  top: tree,
  sampled: some(false, false, true),
  isShared: fc.boolean(),
  spanKind: some('server', 'consumer', 'internal'),
  limits: fc.oneof(
    some({}, { spansPerTrace: 5 }),
    fc.record({ heldPerTrace: some(2, 36), heldBytes: some(0, 8000, 1e6), spansPerTrace: some(5, 50) }),
  ),
});

it("logs and rescues under errors: 'unhandled' only what a failing job has thrown, once and whole", async () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  const logged: string[] = [];
  const stop = addObserver({
    end: ({ failure }) =>
      void (failure && whenReported(failure, () => failure.claim('test') && logged.push(failure.details.message))),
  });
  setErrorPolicy({ errors: 'unhandled' });
  onTestFinished(() => [stop(), setErrorPolicy({}), errors.mockRestore()]);
  const reached = { recovered: 0, failed: 0, overflowed: 0, restored: 0, cut: 0 };

  const property = fc.property(scenario, ({ top, sampled, isShared, spanKind, limits }) => {
    const { spans } = record({ default: 0, limits });
    if (isShared) engine.share({ windowMs: 1e6, announce() {}, matchSoon() {} });
    let thrown = 0;
    const helper = fn('helper', () => {}, { detail: 'auto' });
    const refusers = OPTIONS.map((options, site) =>
      observe(refuse, { ...options, name: `refuse${site}`, args: 'on-error' }),
    );
    const run = (node) => {
      const step = (work) => (node.catches ? attempt(work) : work());
      clock.time += 0.001;
      for (let count = 0; count < node.helpers; count++) helper();
      for (const child of node.children) step(() => callers[child.site](child));
      for (let count = 0; count < node.throws; count++) step(() => refusers[node.site](String(thrown++)));
    };
    const callers = OPTIONS.map((options, site) => fn(`call${site}`, run, options));
    // Each function's first failure of the minute.
    fn('earlier', () => refusers.map((refuser) => attempt(() => refuser('first'))))();
    engine.releaseSpans();
    spans.length = logged.length = 0;

    let hasFailed = true;
    fromUpstream({ sampled }, () =>
      attempt(() => {
        fn('job', run, { spanKind })(top);
        hasFailed = false;
      }),
    );
    engine.releaseSpans();

    const latest = Array.from({ length: thrown }, (_, number) => String(number)).slice(-20);
    expect(logged).toEqual(hasFailed ? latest : []);
    const ids = spans.map((span) => span.spanContext().spanId);
    expect(new Set(ids).size).toBe(ids.length);
    expect(spans.filter((span) => !ids.includes(span.parentSpanContext.spanId)).map(({ name }) => name)).toEqual(
      hasFailed || sampled ? ['job'] : [],
    );
    for (const number of logged) {
      const shown = spans.filter(({ events }) =>
        events.some(({ attributes }) => attributes['exception.message'] === number),
      );
      expect(shown.map(({ name }) => name.slice(0, -1))).toEqual(['refuse']);
      const { 'callsight.args.number': captured, 'callsight.args_omitted': omitted } = shown[0].attributes;
      expect(omitted === 'flood' ? number : captured).toBe(number);
    }
    reached[hasFailed ? 'failed' : 'recovered'] += Number(thrown > 0);
    reached.overflowed += Number(hasFailed && thrown > 20);
    reached.restored += Number(spans.some(({ name }) => name === 'refuse2'));
    reached.cut += Number(spans.some(({ attributes }) => attributes['callsight.cut']));
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 26), numRuns: Number(process.env.RUNS ?? 500) });
  expect(Object.entries(reached).filter(([, runs]) => runs < 3)).toEqual([]);
  expect(errors.mock.calls.filter((line) => String(line).includes('and the app goes on'))).toEqual([]);
}, 120_000);
