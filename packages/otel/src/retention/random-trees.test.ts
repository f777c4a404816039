import { addObserver, observe } from '@callsight/core';
import * as fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';

// Durations decide what is evicted and refill the budget, so the trees say how long each call takes.
const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({ ...(await original()), now: () => clock.time }));

const NAMES = ['a', 'b', 'c', 'd'];
const KINDS = ['sync', 'async', 'concurrent', 'generator', 'async-generator', 'outliving'];

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: fc.constantFrom(...NAMES),
    kind: fc.constantFrom(...KINDS),
    fails: fc.nat(5).map((roll) => roll === 0),
    ticks: fc.nat(3),
    ms: fc.constantFrom(0, 0, 0, 0.5, 5, 50),
    spanKind: fc.constantFrom('internal', 'internal', 'internal', 'client'),
    padding: fc.constantFrom(0, 0, 0, 200),
    helpers: fc.constantFrom(0, 0, 0, 0, 3, 40),
    children: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constant([]),
      fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
    ),
  }),
}));

const rule = fc.record(
  {
    ratio: fc.constantFrom(0, 0.5, 1),
    perSecond: fc.constantFrom(0, 1, 3),
    maxPerTrace: fc.nat(3),
    keepSlowerThan: fc.constantFrom(0, '1h'),
  },
  { requiredKeys: [] },
);

const small = (...values) => fc.constantFrom(...values);
const sampling = fc.record({
  default: fc.oneof(fc.constant({ ratio: 0 }), rule),
  rules: fc.array(
    fc.tuple(fc.constantFrom(...NAMES, '*'), rule).map(([match, fields]) => ({ match, ...fields })),
    { maxLength: 3 },
  ),
  limits: fc.record({
    heldPerTrace: small(0, 2, 5, 36, 60),
    heldTotal: small(3, 10, 45, 90),
    heldBytes: small(0, 3000, 30_000, 60_000),
    depth: small(1, 2, 4),
    rescuesPerSecond: small(1, 2, 5),
    idleTimeout: small(1, 60),
    lateCalls: small(0, 2, 10, 50),
  }),
});

/** Runs the trees side by side, and returns each call that was made. */
async function play(trees, upstream, afterEach) {
  const made: { id: number; name: string; failed: boolean; parent: number | undefined }[] = [];
  const pending: Promise<unknown>[] = [];
  const pause = async (ticks) => {
    for (let tick = 0; tick < ticks; tick++) await null;
  };

  function call(node, parent) {
    const id = made.push({ id: made.length, name: node.name, failed: node.fails, parent }) - 1;
    const child = (next) => call(next, id);
    const finish = () => {
      const helper = { name: 'helper', kind: 'sync', ms: 0, padding: 0, helpers: 0, children: [] };
      for (let count = 0; count < node.helpers; count++) child(helper);
      clock.time += node.ms;
      afterEach();
      if (node.fails) throw new Error('planned');
    };
    const bodies = {
      sync() {
        node.children.forEach(child);
        finish();
      },
      async async() {
        for (const next of node.children) await child(next);
        await pause(node.ticks);
        finish();
      },
      async concurrent() {
        await Promise.all(node.children.map(child));
        finish();
      },
      *generator() {
        for (const next of node.children) yield void child(next);
        finish();
      },
      async *'async-generator'() {
        for (const next of node.children) yield child(next);
        finish();
      },
      outliving() {
        for (const next of node.children) pending.push(pause(node.ticks + 1).then(() => child(next)));
        finish();
      },
    };
    const run = observe(bodies[node.kind], {
      name: node.name,
      spanKind: node.spanKind,
      attributes: { id, padding: ' '.repeat(node.padding) },
    });
    const done = (async () => {
      if (node.kind.endsWith('generator')) for await (const _ of run());
      else await run();
    })().catch((error) => expect(error.message).toBe('planned'));
    pending.push(done);
    return done;
  }

  for (const root of trees)
    upstream === null ? call(root, undefined) : fromUpstream({ sampled: upstream }, () => call(root, undefined));
  for (const promise of pending) await promise;
  return made;
}

/** The node of each call, and the number of spans that had been exported when it ended. */
function watchNodes(spans) {
  const ended = new Map();
  const stop = addObserver({
    end: ({ attributes, context }) => void ended.set(attributes.id, { node: context.node, at: spans.length }),
  });
  return { ended, stop };
}

function expectWholeTrees(spans, made) {
  const bySpanId = new Map(spans.map((span) => [span.spanContext().spanId, span]));
  expect([bySpanId.size, new Set(spans.map((span) => span.attributes.id)).size]).toEqual([spans.length, spans.length]);
  for (const { parentSpanContext: parent, attributes } of spans) {
    if (!parent || parent.isRemote) continue;
    const ancestors: unknown[] = [];
    for (let above = made[attributes.id].parent; above !== undefined; above = made[above].parent) ancestors.push(above);
    expect(ancestors).toContain(bySpanId.get(parent.spanId)?.attributes.id);
  }
}

/** Gives the number of spans that exported traces lack because they were evicted. */
function expectLossesCounted(spans, ended, isExact) {
  const places = new Map(spans.map((span, index) => [span.attributes.id, index]));
  let total = 0;
  for (const calls of Map.groupBy(ended, ([, { node }]) => node.trace).values()) {
    const exported = calls.filter(([id]) => places.has(id)).map(([id]) => places.get(id));
    if (exported.length === 0) continue;
    // What ends after the trace's last span has gone has no span to be counted on.
    const last = Math.max(...exported);
    // A rule's `perSecond` may have dropped a call's copy in the ring, and its node does not show that.
    // Of the dropped ones, those count that were past a `maxPerTrace`.
    const isDue = ({ dropped, selection, heldBytes }) => (dropped ? heldBytes > 0 : selection !== 'awaits-limit');
    const lost = calls.filter(([id, { node, at }]) => !places.has(id) && isDue(node) && at <= last);
    const cut = exported.reduce((sum, place) => sum + (spans[place].attributes['callsight.cut'] ?? 0), 0);
    if (isExact) expect(cut).toBe(lost.length);
    else expect(cut).toBeGreaterThanOrEqual(lost.length);
    total += lost.filter(([, { node }]) => !node.dropped).length;
  }
  return total;
}

it('holds under every limit: no orphan, no duplicate, no failure within the budget lost, every loss counted', async () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => errors.mockRestore());
  const reached = { ...engine.stats().cut, exact: 0, shared: 0 };
  const hearsAt = fc.option(fc.nat(200), { freq: 2 });
  const trees = fc.array(tree, { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(trees, sampling, fc.option(fc.boolean()), hearsAt, async (...given) => {
    const [trees, options, upstream, hearAt] = given;
    const { limits } = options;
    const { spans, counted } = record(options);
    const sharing = hearAt !== null && engine.share({ windowMs: 10_000, announce() {}, matchSoon() {} });
    const hear = () => {
      sharing.hear(`${'1'.repeat(18)}80000000000000`, 'error', 'peer');
      sharing.match();
    };
    const { ended, stop } = watchNodes(spans);
    const peak = { held: 0, heldBytes: 0 };
    const made = await play(trees, upstream, () => {
      const { held, heldBytes } = engine.stats();
      Object.assign(peak, { held: Math.max(held, peak.held), heldBytes: Math.max(heldBytes, peak.heldBytes) });
      if (sharing && ended.size === hearAt) hear();
    }).finally(stop);
    if (sharing) hear();
    const { cut, held, rescued } = engine.stats();
    expect([held, peak.held <= limits.heldTotal]).toEqual([0, true]);
    // The ring's index has one bucket even when the limit is 0.
    expect(peak.heldBytes).toBeLessThanOrEqual(Math.max(8, limits.heldBytes));
    expectWholeTrees(spans, made);

    const byCall = new Map(spans.map((span) => [span.attributes.id, span]));
    const failures = [...ended.keys()].filter((id) => made[id].failed);
    const lostFailures = failures.filter((id) => !byCall.has(id));
    for (const id of failures.filter((one) => byCall.has(one)))
      expect(byCall.get(id)).toMatchObject({ status: { code: 2 }, events: [{ name: 'exception' }] });
    expect(lostFailures.length).toBeLessThanOrEqual(cut.rescuesPerSecond);
    if (lostFailures.length > 0 && !sharing)
      expect(rescued.error + rescued.slow).toBeGreaterThanOrEqual(limits.rescuesPerSecond);

    // Otherwise a span may turn up after it has been counted as missing.
    const order = new Map([...ended.keys()].map((id, place) => [id, place]));
    const isExact =
      !sharing &&
      (upstream === null || trees.length === 1) &&
      made.every(({ id, parent }) => parent === undefined || order.get(id) < order.get(parent)) &&
      [...ended.values()].every(({ node }) => node.selection !== 'awaits-limit');
    const lost = expectLossesCounted(spans, ended, isExact);
    if (cut.lateCalls === 0 && !sharing)
      expect(cut.heldPerTrace + cut.heldTotal + cut.heldBytes).toBeGreaterThanOrEqual(lost);
    for (const name of NAMES) {
      const calls = made.filter((one) => one.name === name);
      expect(counted(name)).toEqual({
        calls: calls.length,
        errors: calls.filter((one) => one.failed).length,
        active: 0,
      });
    }
    for (const [limit, count] of Object.entries(cut)) reached[limit] += Number(count > 0);
    reached.exact += Number(isExact && lost > 0);
    reached.shared += Number(spans.some((span) => span.attributes['callsight.shared']));
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 20_261_221), numRuns: Number(process.env.RUNS ?? 700) });
  const { running: _, ...others } = reached;
  expect(Object.entries(others).filter(([, runs]) => runs < 3)).toEqual([]);
  expect(errors.mock.calls.filter(([, text]) => text.includes('and the app goes on'))).toEqual([]);
}, 120_000);
