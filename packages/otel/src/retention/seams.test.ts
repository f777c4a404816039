import { AsyncLocalStorage } from 'node:async_hooks';
import { trace } from '@opentelemetry/api';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';
import { Extension } from '../spans/extension.ts';
import { SPAN_KEY } from '../support/globals.ts';

const fail = fn('fail', (error = new Error('planned')) => {
  throw error;
});
const activeNode = () => engine.placer.nodeOf(engine.activeContext().getValue(SPAN_KEY));
const never = () => new Promise(() => {});

beforeEach(() => {
  engine.exportUnfinished(false);
  vi.spyOn(console, 'error').mockImplementation(() => {});
});

it("puts a feature's data on the span of its node, also by way of the ring", () => {
  const { named } = record({ default: 0 });
  const rows = new Extension<number>((span, count) => {
    span.attributes.rows = count;
  });
  const read = fn('read', (count) => count > 0 && rows.set(activeNode(), count));
  const later = fn('root', () => {
    for (let count = 0; count < 40; count++) read(count);
    return AsyncLocalStorage.snapshot();
  })();
  later(() => attempt(fail));
  expect(named('read').map(({ attributes }) => attributes.rows)).toEqual(
    Array.from({ length: 40 }, (_, count) => count || undefined),
  );
});

it('calls a hook as the top span ends, in time to rescue the trace, and outlives its fault', () => {
  const { edges } = record({ default: 0 });
  const seen: string[] = [];
  onTestFinished(engine.onTraceEnd(() => expect.fail('planned')));
  const stop = engine.onTraceEnd((top) => {
    seen.push(top.name);
    if (top.name === 'wanted') engine.retention.keep(top, 'rule');
  });
  for (const name of ['plain', 'wanted']) fn(name, fn('child'))();
  stop();
  fn('unseen')();
  expect([seen, edges()]).toEqual([
    ['plain', 'wanted'],
    ['wanted (rule)', 'wanted > child'],
  ]);
});

it('does not spend a perSecond on a question about a span', () => {
  const { named } = record({ default: 0, limits: { heldPerTrace: 0 } });
  const limited = fn('limited', () => trace.getActiveSpan(), { sample: { perSecond: 1 } });
  fn('root', () => {
    const evicted = limited();
    attempt(fail);
    evicted.spanContext();
    limited();
  })();
  expect(named('limited')).toHaveLength(1);
});

it('finds a running trace by its id, and looks at no other a second time', () => {
  const { named } = record({ default: 0 });
  const sharing = engine.share({ windowMs: 10_000, announce() {}, matchSoon() {} });
  const hear = (traceId) => [sharing.hear(traceId, 'error', 'peer'), sharing.match()];
  const ends: (() => void)[] = [];
  const open = fn(
    'open',
    (use) => new Promise((resolve) => [fn('done')(), use(activeNode().trace), ends.push(resolve)]),
  );
  const traces = [];
  for (let count = 0; count < 50; count++) open((one) => traces.push(one));
  fromUpstream({ sampled: false, ot: 'rv:ffffffffffffff' }, () => open((one) => traces.push(one)));
  hear('f'.repeat(32));
  const looks = vi.spyOn(Object.getPrototypeOf(traces[0]), 'knownId', 'get');
  // The first had no id yet when it was indexed, and the randomness of the last is not in its id.
  for (const one of [traces[0], traces[50]]) hear(one.traceId);
  expect([named('done').length, new Set(looks.mock.contexts).size]).toEqual([2, 2]);
  looks.mockRestore();
  for (const end of ends) end();
});

describe('the budget', () => {
  const span = (name, kind, attributes) =>
    engine.spans
      .tracerFor({ name: 'library' })(name, { kind, attributes }, engine.activeContext())
      .setStatus({ code: 2 })
      .end();

  it.each([
    ['a route', 1, (name) => ({ 'http.route': name })],
    ['a peer', 2, (name) => ({ 'server.address': name })],
  ])('has a share for %s', (_, kind, attributesFor) => {
    const { spans } = record({ default: 0, limits: { rescuesPerSecond: 20 } });
    for (let count = 0; count < 500; count++) span('GET', kind, attributesFor('noisy'));
    span('GET', kind, attributesFor('rare'));
    expect(spans.at(-1).attributes).toMatchObject(attributesFor('rare'));
    expect(engine.stats().cut.rescuesPerSecond).toBeGreaterThan(400);
  });

  it('has a share for each job that fails in one helper', () => {
    const { named } = record({ default: 0, limits: { rescuesPerSecond: 20 } });
    const noisy = fn('noisy', () => fail());
    for (let count = 0; count < 500; count++) attempt(noisy);
    attempt(fn('rare', () => fail()));
    expect(named('rare')).toHaveLength(1);
  });

  it('does not let ever new peers hide a route', () => {
    const { spans } = record({ default: 0, limits: { rescuesPerSecond: 20 } });
    for (let count = 0; count < 500; count++) span('GET', 2, { 'server.address': `host${count}` });
    span('GET', 1, { 'http.route': '/rare' });
    expect(spans.at(-1).kind).toBe(1);
  });
});

describe('an uncaught error', () => {
  it('has its trace although the budget refused the call that threw it', () => {
    const { edges } = record({ default: 0, limits: { rescuesPerSecond: 0 } });
    const error = new Error('unhandled');
    attempt(fn('job', () => [fn('step')(), fail(error)]));
    expect(edges()).toEqual([]);
    engine.reportUncaught(error);
    expect(edges()).toEqual(['job', 'job > fail (error)', 'job > step']);
  });

  it.each([
    [511, ['job', 'job > fail (error)']],
    [512, []],
  ])('is looked for among the latest refusals, with %i after it', (later, expected) => {
    const { edges } = record({ default: 0, limits: { rescuesPerSecond: 0 } });
    const error = new Error('unhandled');
    attempt(fn('job', () => fail(error)));
    for (let count = 0; count < later; count++) attempt(fail);
    engine.reportUncaught(error);
    expect(edges()).toEqual(expected);
  });

  it('is put on a call that has ended, if nothing above it runs', () => {
    const { spans } = record({ default: 0 });
    fn('job', AsyncLocalStorage.snapshot)()(() => engine.reportUncaught(new RangeError('late')));
    expect(spans).toMatchObject([{ status: { message: 'late' }, attributes: { 'error.type': 'RangeError' } }]);
  });

  it('does not replace an earlier one in the same call', () => {
    const { spans } = record({ default: 0 });
    fn('job', () => ['first', 'second'].map((message) => engine.reportUncaught(new Error(message))))();
    expect(spans).toMatchObject([
      { status: { message: 'first' }, events: [{}, { attributes: { 'exception.message': 'second' } }] },
    ]);
  });

  it('cannot flood the backend, and yet the last before the exit goes, and first', () => {
    const { spans } = record({ default: 0, limits: { rescuesPerSecond: 0 } });
    void fn('sampled', never, { sample: 1 })();
    const job = fn('job', (n) => engine.reportUncaught(new Error(`boom ${n}`)) ?? (n === 499 ? never() : n));
    for (let n = 0; n < 500; n++) void job(n);
    expect(spans.length).toBeLessThan(100);
    spans.length = 0;
    engine.exportUnfinished(true);
    expect(spans.map(({ name, status }) => status.message ?? name)).toEqual(['boom 499', 'sampled']);
  });
});
