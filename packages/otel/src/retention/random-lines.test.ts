import { AsyncLocalStorage } from 'node:async_hooks';
import * as fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { ERROR, INFO, linesOn, log, WARN } from '../fixtures/lines.ts';
import { engine } from '../sdk/engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({ ...(await original()), now: () => clock.time }));

const some = (...values) => fc.constantFrom(...values);
const repeat = (count, work) => Array.from({ length: count }, work);

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    options: some({}, {}, { detail: 'auto' }, { detail: 'auto' }, { sample: 0 }, { sample: { perSecond: 1 } }),
    lines: some(0, 1, 1, 1, 2, 2, 3, 3, 80),
    severity: some(INFO, INFO, WARN, ERROR),
    padding: some(0, 0, 0, 0, 3000, 9000),
    helpers: some(0, 0, 0, 0, 0, 3, 40, 40, 300, 600),
    helpersLog: fc.boolean(),
    ms: some(0, 0, 0.5, 50),
    fails: fc.nat(11).map((roll) => roll === 0),
    children: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('tree'), { minLength: 1, maxLength: 3 })),
  }),
}));

const scenario = fc.record({
  first: tree,
  sampled: some(false, false, true),
  isShared: fc.boolean(),
  spanKind: some('server', 'internal'),
  // What timers do once the top call has ended.
  later: fc.oneof(
    fc.constant([]),
    fc.array(fc.record({ what: some('line', 'line', 'call', 'hear'), under: fc.nat(), tree }), { maxLength: 4 }),
  ),
  limits: fc.oneof(
    some({}, { spansPerTrace: 5 }),
    fc.record({
      heldPerTrace: some(2, 36, 1000),
      heldBytes: some(0, 8000, 60_000, 1e6),
      lateCalls: some(2, 1000),
      spansPerTrace: some(5, 50),
    }),
  ),
});

async function play({ first, sampled, isShared, spanKind, later, limits }) {
  const { spans } = record({ default: 0, limits });
  engine.expectLines(true);
  const sharing = isShared && engine.share({ windowMs: 1e6, announce() {}, matchSoon() {} });
  const hear = () => sharing && [sharing.hear(`${'1'.repeat(18)}80000000000000`, 'error', 'peer'), sharing.match()];
  const written: { spanId: string | undefined; isLimited: boolean }[] = [];
  const contexts = [];
  let [peak, isLimited] = [0, false];
  const write = (severity = INFO, padding = 0) => {
    clock.time += 0.0001;
    written.push({ spanId: log(String(written.length), severity, { padding: ' '.repeat(padding) }), isLimited });
    peak = Math.max(peak, engine.stats().heldBytes);
  };
  const helper = fn('helper', (logs) => logs && write(), { detail: 'auto' });
  const call = (node, options = node.options) => {
    const body = () => {
      // A `perSecond` may drop the span after its id was logged.
      isLimited ||= options.sample?.perSecond !== undefined;
      contexts.push(AsyncLocalStorage.snapshot());
      repeat(node.lines, () => write(node.severity, node.padding));
      repeat(node.helpers, () => helper(node.helpersLog));
      for (const child of node.children) call(child);
      clock.time += node.ms;
      if (node.fails) throw new Error('planned');
    };
    attempt(fn(`call ${JSON.stringify(options)}`, body, options));
  };
  fromUpstream({ sampled }, () => call(first, { spanKind }));
  await null;
  for (const { what, under, tree } of later) {
    if (what === 'hear') hear();
    else contexts[under % contexts.length](() => (what === 'line' ? write() : call(tree)));
    await null;
  }
  hear();
  engine.releaseSpans();
  return { spans, written, peak };
}

it('shows each line once, on its own span unless a bound is reached, and counts the rest', async () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => [errors.mockRestore(), engine.expectLines(false)]);
  const reached = { whole: 0, counted: 0, fullSpan: 0, fullTrace: 0, shared: 0, folded: 0, bytes: 0, lateInRing: 0 };
  const property = fc.asyncProperty(scenario, async (given) => {
    const { limits, later, sampled, isShared } = given;
    const { spans, written, peak } = await play(given);
    const { cut, rescued } = engine.stats();
    const shown = spans.flatMap((span) => linesOn(span).map((name) => ({ line: Number(name), span })));
    const dropped = spans.reduce((sum, span) => sum + span.droppedEventsCount, 0);

    expect(new Set(shown.map(({ line }) => line)).size).toBe(shown.length);
    expect(peak).toBeLessThanOrEqual(Math.max(8, limits.heldBytes ?? Infinity));
    for (const span of spans) {
      const lines = linesOn(span).map(Number);
      expect(lines.length).toBeLessThanOrEqual(64);
      expect(lines).toEqual(lines.toSorted((a, b) => a - b));
      expect(span.events.filter(({ name }) => name === 'exception')).toHaveLength(span.status.code === 2 ? 1 : 0);
    }
    if (later.length === 0) expect(shown.length).toBeLessThanOrEqual(576);

    // A line after the export has no span to be counted on. Nor has one after a rescue has run out.
    const isOnlyHeld = !sampled && rescued.error === 0 && later.every(({ what }) => what !== 'hear');
    const isAccounted = spans.length > 0 && cut.lateCalls === 0 && (later.length === 0 || isOnlyHeld);
    if (isAccounted && (later.length === 0 || cut.heldBytes === 0)) expect(shown.length + dropped).toBe(written.length);
    const hasLimits = Object.hasOwn(limits, 'heldBytes');
    if (isAccounted && !hasLimits && written.length <= 25) {
      expect(shown).toHaveLength(written.length);
      for (const { line, span } of shown)
        if (!written[line].isLimited) expect(span.spanContext().spanId).toBe(written[line].spanId);
      reached.whole += Number(written.length > 0);
    }

    // Nothing stays counted once the ring is empty.
    engine.retention.reset();
    expect(engine.stats().heldBytes).toBe(0);
    reached.counted += Number(isAccounted && dropped > 0);
    reached.fullSpan += Number(spans.some((span) => linesOn(span).length === 64));
    reached.fullTrace += Number(shown.length > 256);
    reached.shared += Number(shown.some(({ span }) => span.attributes['callsight.shared']));
    reached.folded += Number(shown.some(({ span }) => span.attributes['callsight.folded.count']));
    reached.bytes += Number(cut.heldBytes > 0 && shown.length > 0);
    reached.lateInRing += Number(isAccounted && isShared && later.some(({ what }) => what === 'line'));
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 500) });
  expect(Object.entries(reached).filter(([, runs]) => runs < 3)).toEqual([]);
  expect(errors.mock.calls.filter(([text]) => String(text).includes('and the app goes on'))).toEqual([]);
}, 120_000);
