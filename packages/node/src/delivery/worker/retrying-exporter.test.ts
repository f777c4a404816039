import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { RetryingExporter } from './retrying-exporter.ts';

// The real timers are made to ignore fakes, so here they give way to them.
vi.mock('@callsight/core/internal', () => ({ now: () => Date.now() }));
vi.mock('../../support/timers.ts', () => ({
  after(ms, run) {
    const timeout = setTimeout(run, ms);
    return { cancel: () => clearTimeout(timeout) };
  },
}));
beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const ACCEPTED = { result: 'accepted', rejected: 0, message: '' };
const retry = (problem) => ({ result: 'retry', problem: { message: '', ...problem } });
const refuse = (problem) => ({ result: 'refused', problem: { message: '', ...problem } });
const never = () => new Promise(() => {});

/** An exporter whose collector answers with `answer(items)`. */
function setUp(answer, { signal = 'traces' as any, maxItems = undefined as any } = {}) {
  const requests: { time: number; items: any[] }[] = [];
  const troubles: any[] = [];
  const send = async (bytes) => {
    const { resourceSpans, resourceMetrics } = JSON.parse(Buffer.from(bytes).toString());
    const items =
      resourceSpans?.[0].scopeSpans[0].spans ?? resourceMetrics[0].scopeMetrics[0].metrics[0].sum.dataPoints;
    requests.push({ time: Date.now(), items });
    return answer(items, requests.length);
  };
  const route: any = { protocol: 'http/json', url: 'http://127.0.0.1:1/' };
  const exporter = new RetryingExporter(
    signal,
    route,
    { send, close() {} },
    (one) => one && troubles.push(one),
    maxItems,
  );
  const add = (items, more = {}) => {
    const request =
      signal === 'traces'
        ? { resourceSpans: [{ scopeSpans: [{ spans: items }] }] }
        : { resourceMetrics: [{ scopeMetrics: [{ metrics: [{ sum: { dataPoints: items } }] }] }] };
    exporter.add({
      bytes: new TextEncoder().encode(JSON.stringify(request)),
      count: items.length,
      urgent: false,
      ...more,
    });
  };
  const timeToFlush = async () => {
    const began = Date.now();
    const flushed = exporter.flush(3000).then(() => Date.now() - began);
    await vi.advanceTimersByTimeAsync(4000);
    return flushed;
  };
  return { exporter, requests, troubles, add, timeToFlush };
}

it('slows its retries from 250 ms to 5 s, and never gives up', async () => {
  const { exporter, requests, add } = setUp((_, number) => (number < 20 ? retry({ status: 503 }) : ACCEPTED));
  add([{}]);
  await vi.advanceTimersByTimeAsync(100_000);
  for (const [index, { time }] of requests.slice(1).entries()) {
    const longest = Math.min(5000, 250 * 2 ** index);
    expect(time - requests[index]!.time).toSatisfy((gap: number) => gap >= longest / 2 - 1 && gap <= longest);
  }
  expect([requests.length, exporter.tally]).toEqual([20, { received: 1, exported: 1, queued: 0, dropped: {} }]);
});

it('obeys the longest Retry-After of requests that fail together, up to five minutes', async () => {
  const waits = [9e9, 1000];
  const { requests, add } = setUp((_, number) =>
    number <= 2 ? retry({ status: 429, retryAfterMs: waits[number - 1] }) : ACCEPTED,
  );
  add([{}]);
  add([{}]);
  await vi.advanceTimersByTimeAsync(400_000);
  expect(requests.map(({ time }) => time)).toEqual([0, 0, 300_000, 300_000]);
});

it.each([
  ['is accepted', () => ACCEPTED, 0, 0],
  ['is told to wait longer than it has', () => retry({ status: 429, retryAfterMs: 30_000 }), 0, 0],
  [
    'is told to wait less than it has',
    (_, number) => (number > 1 ? ACCEPTED : retry({ status: 429, retryAfterMs: 2000 })),
    2000,
    2000,
  ],
  ['is told twice to wait most of what it has', () => retry({ status: 503, retryAfterMs: 2000 }), 2000, 2000],
  ['finds nothing listening', () => retry({ code: 'ECONNREFUSED' }), 0, 100],
  ['gets no answer', never, 3000, 3000],
])('ends a flush in good time when it %s', async (_, answer, least, most) => {
  const { add, timeToFlush } = setUp(answer);
  add([{}]);
  expect(await timeToFlush()).toSatisfy((ms: number) => ms >= least && ms <= most);
});

it('does not count the time that its own thread was frozen against the collector', async () => {
  const { exporter, add } = setUp(never);
  const done = vi.fn();
  add([{}]);
  void exporter.flush(3000).then(done);
  vi.setSystemTime(60_000);
  await vi.advanceTimersByTimeAsync(2900);
  expect(done).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(100);
  expect(done).toHaveBeenCalled();
});

it('splits what is too large until only the one item that cannot fit is lost, and a flush waits for all parts', async () => {
  const { exporter, troubles, add } = setUp((items) =>
    items.length > 3 || items.some(({ i }) => i === 5) ? refuse({ status: 413 }) : ACCEPTED,
  );
  add(Array.from({ length: 11 }, (_, i) => ({ i })));
  await exporter.flush(3000);
  expect(exporter.tally).toEqual({ received: 11, exported: 10, queued: 0, dropped: { refused: 1 } });
  expect(troubles).toMatchObject([{ cause: 'too-large', dropped: 1 }]);
});

it('gets metrics past a server that cuts off large requests, in order', async () => {
  const arrived: number[] = [];
  const answer = (items) =>
    items.length > 2 ? retry({ code: 'ECONNRESET' }) : arrived.push(...items.map(({ i }) => i)) && ACCEPTED;
  const { add } = setUp(answer, { signal: 'metrics' });
  add(Array(4).fill({ i: 0, bulk: 'x'.repeat(10_000) }), { collection: 0 });
  add([{ i: 1 }], { collection: 1 });
  await vi.advanceTimersByTimeAsync(60_000);
  expect(arrived).toEqual([0, 0, 0, 0, 1]);
});

it('accounts for what is rejected, refused and crowded out, and sends nothing once closed', async () => {
  const answers = [{ ...ACCEPTED, rejected: 99 }, refuse({ status: 400 })];
  const { exporter, requests, add } = setUp(() => answers.shift() ?? retry({ status: 503 }), { maxItems: 3 });
  for (const size of [1, 2, 3, 1]) {
    add(Array(size).fill({}));
    await vi.advanceTimersByTimeAsync(1);
  }
  expect(exporter.tally).toEqual({
    received: 7,
    exported: 0,
    queued: 1,
    dropped: { rejected: 1, refused: 2, 'queue-full': 3 },
  });
  exporter.close();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(requests).toHaveLength(3);
});
