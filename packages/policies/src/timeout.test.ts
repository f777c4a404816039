import { observe } from '@callsight/core';
import { describe, expect, test, vi } from 'vitest';
import { after, FORMS, failing, outcome, record, useFakeTimers } from './fixtures/forms.ts';
import { authorize, rateLimit, repeat, retry, TimeoutError, timeout, timeoutSignal, validate } from './index.ts';

useFakeTimers();

describe.each(FORMS)('timeout as $title', ({ make, async }) => {
  test('hands on a result or an error that comes in time', async () => {
    const error = new Error('down');
    const run = make([timeout('1s')], failing(error));
    expect([await outcome(async, run), await outcome(async, run)]).toEqual([{ error }, { value: 'done' }]);
  });

  test('rejects when the time is up, and aborts the signal with the same error', async () => {
    let signal;
    const run = make([timeout('1s')], async () => {
      await after(10);
      signal = timeoutSignal();
      await after(5000);
      throw new Error('too late to be unhandled');
    });
    const caught = run().catch((error) => error);
    await vi.advanceTimersByTimeAsync(999);
    expect(signal.aborted).toBe(false);
    await vi.advanceTimersByTimeAsync(1);
    const error = await caught;
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error).toMatchObject({ timeout: 1000, message: 'Shop.run did not finish within 1000 ms' });
    expect(signal.reason).toBe(error);
    await vi.runAllTimersAsync();
  });

  test('under observe, the call fails with one event', async () => {
    const calls = record();
    const run = make([observe, timeout(100)], after);
    await outcome(true, () => run(200));
    await outcome(true, () => run(50));
    expect(calls).toHaveCall('Shop.run', { error: TimeoutError, events: ['callsight.timeout'] });
    expect(calls.all.map((call) => call.outcomes)).toEqual([{ 'timeout.expired': 1 }, { 'timeout.met': 1 }]);
  });

  test('above observe, the call shows the work, which goes on', async () => {
    const calls = record();
    expect(
      (
        await outcome(
          true,
          make([timeout(100), observe], () => after(200)),
        )
      ).error,
    ).toBeInstanceOf(TimeoutError);
    expect(calls).toHaveCall('Shop.run', { error: false, events: [] });
  });
});

test('a synchronous function that overruns still gives its result', () => {
  expect(timeout(10)(() => vi.advanceTimersByTime(50) && 'late')()).toBe('late');
});

test('the time spent before the first await counts', async () => {
  const run = timeout(100)(async () => {
    vi.advanceTimersByTime(80);
    await after(50);
  });
  expect((await outcome(true, run)).error).toBeInstanceOf(TimeoutError);
});

test('each call has its own signal, one first asked for late is aborted, and outside there is none', async () => {
  const signals: any[] = [];
  const run = timeout(100)(async (wait) => {
    await after(wait);
    signals.push(timeoutSignal());
  });
  await outcome(true, () => Promise.allSettled([run(50), run(150)]));
  expect([...signals.map((signal) => signal.aborted), timeoutSignal()]).toEqual([false, true, undefined]);
});

test('an inner signal follows the outer time, but clean-up that starts afterwards gets its own', async () => {
  const reasons: unknown[] = [];
  const step = timeout('1h')(async () => {
    const signal = timeoutSignal()!;
    await after(200);
    reasons.push(signal.reason);
  });
  const middle = timeout('1h')(async () => {
    await step();
    await step();
  });
  const { error } = await outcome(
    true,
    timeout(100)(() => middle()),
  );
  expect(reasons).toEqual([error, undefined]);
});

describe('a timeout stacked above another policy', () => {
  const limited = () => {
    const policy = rateLimit({ limit: 1, per: 500, wait: true });
    policy(() => {})();
    return policy;
  };

  test.each<[string, () => any, number]>([
    ['retry', () => retry({ attempts: 9, delay: () => 60 }), 1],
    ['rateLimit', limited, 0],
    ['authorize', () => authorize(() => after(200, true)), 0],
    ['validate', () => validate({ args: [() => after(200, true) as any] }), 0],
  ])('keeps %s from starting the function afterwards', async (_name, policy, runs) => {
    const body = vi.fn(() => after(50).then(() => Promise.reject(new Error('down'))));
    expect((await outcome(true, timeout(100)(policy()(async () => body())))).error).toBeInstanceOf(TimeoutError);
    expect(body).toHaveBeenCalledTimes(runs);
  });

  test('stops repeat', async () => {
    const body = vi.fn(() => after(60));
    await outcome(true, timeout(100)(repeat(9)(body)));
    expect(body).toHaveBeenCalledTimes(2);
  });

  test('does not stop the retry of another function, unless that asks for the signal', async () => {
    const errors = () => failing(new Error('a'), new Error('b'));
    const [free, bound] = [errors(), errors()];
    const both = [retry({ delay: () => 200 })(free), retry({ delay: () => 200, signal: timeoutSignal })(bound)];
    await outcome(
      true,
      timeout(100)(() => Promise.allSettled(both.map((run) => run()))),
    );
    expect([free.mock.calls.length, bound.mock.calls.length]).toEqual([3, 1]);
  });
});

test('beneath retry, each attempt has its own time', async () => {
  const waits = [500, 500, 50];
  expect(await outcome(true, retry()(timeout(100)(() => after(waits.shift()!, 'done'))))).toEqual({ value: 'done' });
});
