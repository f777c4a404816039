import { getEventListeners } from 'node:events';
import { observe } from '@callsight/core';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FORMS, failing, outcome, record, stderr, useFakeTimers } from './fixtures/forms.ts';
import { type RetryOptions, retry } from './index.ts';

useFakeTimers();
const [first, second, third] = [new Error('first'), new RangeError('second'), Object.freeze({ third: true })];

describe.each(FORMS)('retry as $title', ({ make, async }) => {
  test('recovers, with the same arguments each time', async () => {
    const body = failing(first, second);
    expect(await outcome(async, () => make([retry()], body)(1, 'a'))).toEqual({ value: 'done' });
    expect(body.mock.calls).toEqual(Array(3).fill([1, 'a']));
  });

  test('gives up after three attempts, with the last error as it was thrown', async () => {
    expect((await outcome(async, make([retry()], failing(first, second, third, first)))).error).toBe(third);
  });

  test('stops at an error that `when` turns down', async () => {
    const calls = record();
    const when = vi.fn((error) => error === first);
    const { error } = await outcome(async, make([observe, retry({ attempts: 9, when })], failing(first, second)));
    expect(error).toBe(second);
    expect(when.mock.calls.flat()).toEqual([first, 1, second, 2]);
    expect(calls.all[0]!.outcomes).toEqual({ 'retry.retried': 1, 'retry.declined': 1 });
  });

  test('with a delay, gives a promise even when the first attempt succeeds', async () => {
    expect(await outcome(true, make([retry({ delay: 10 })], failing()))).toEqual({ value: 'done' });
    expect(await outcome(true, make([retry({ delay: 10 })], failing(first)))).toEqual({ value: 'done' });
    expect(await outcome(true, make([retry({ delay: 10, attempts: 1 })], failing(first)))).toEqual({ error: first });
  });

  test('under observe, is one call with one event for each retry', async () => {
    const calls = record();
    await outcome(async, make([observe, retry({ delay: 0 })], failing(first, second)));
    expect(calls).toHaveCallTree('Shop.run');
    expect(calls).toHaveCall('Shop.run', {
      error: false,
      attributes: { 'callsight.retry.attempts': 3 },
      events: ['callsight.retry', 'callsight.retry'],
      outcomes: { 'retry.retried': 2, 'retry.recovered': 1 },
    });
    expect(calls.all[0]!.events[1]!.attributes).toEqual({
      'callsight.retry.attempt': 2,
      'callsight.retry.delay_ms': 0,
      'error.type': 'RangeError',
      'exception.message': 'second',
    });
  });

  test('above observe, each attempt is a call', async () => {
    const calls = record();
    await outcome(async, make([retry(), observe], failing(first, second)));
    expect(calls.all.map((call) => call.error)).toEqual([first, second, undefined]);
    expect(calls).toHaveCall('Shop.run', { events: [], parent: null, times: 3 });
  });

  test('does not start once its signal has aborted', async () => {
    const body = failing();
    expect(await outcome(async, make([retry({ signal: AbortSignal.abort(first) })], body))).toEqual({ error: first });
    expect(body).not.toHaveBeenCalled();
  });
});

/** The waits between the attempts of a call that always fails. */
async function waits(options: RetryOptions): Promise<number[]> {
  const times: number[] = [];
  const run = retry(options)(async () => {
    times.push(performance.now());
    throw first;
  });
  await outcome(true, run);
  return times.slice(1).map((time, index) => time - times[index]!);
}

test('waits double from 100 ms up to 30 s, and jitter takes up to half off', async () => {
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  onTestFinished(() => random.mockRestore());
  expect(await waits({ attempts: 12 })).toEqual([100, 200, 400, 800, 1600, 3200, 6400, 12800, 25600, 30000, 30000]);
  expect(await waits({ delay: '1m' })).toEqual([60_000, 60_000]);
  random.mockReturnValue(1 - Number.EPSILON);
  expect(await waits({ attempts: 4, delay: '1s', maxDelay: '3s' })).toEqual([501, 1001, 1501]);
});

test('every wait lies between half its step and all of it', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(5000),
      fc.nat(60_000),
      fc.integer({ min: 1, max: 20 }),
      async (delay, maxDelay, attempts) => {
        const found = await waits({ delay, maxDelay, attempts });
        expect(found).toHaveLength(attempts - 1);
        for (const [index, wait] of found.entries()) {
          const step = Math.min(maxDelay, delay * 2 ** index);
          expect(wait >= step / 2 && wait <= step).toBe(true);
        }
      },
    ),
    { seed: 5, numRuns: 25 },
  );
});

test('a delay function gives the exact wait, up to maxDelay', async () => {
  expect(await waits({ delay: (_error, attempt) => `${attempt}s` })).toEqual([1000, 2000]);
  expect(await waits({ delay: (_error, attempt) => `${attempt}s`, maxDelay: 1500 })).toEqual([1000, 1500]);
});

test('an abort ends the waits at once, and many calls put one listener on the signal', async () => {
  const calls = record();
  const stop = new AbortController();
  const body = vi.fn(async (_options) => Promise.reject(first));
  const run = observe(retry({ delay: '1h', signal: (options) => options.signal })(body), { name: 'run' });
  const results = Promise.allSettled(Array.from({ length: 50 }, () => run({ signal: stop.signal })));
  await vi.advanceTimersByTimeAsync(1);
  expect(getEventListeners(stop.signal, 'abort')).toHaveLength(1);
  stop.abort(second);
  expect(await results).toEqual(Array(50).fill({ status: 'rejected', reason: second }));
  expect(body).toHaveBeenCalledTimes(50);
  expect(calls).toHaveCall('run', { outcomes: { 'retry.aborted': 1 }, times: 50 });
});

test.each<[string, RetryOptions, string]>([
  ['throws', { when: (error) => error.response.status }, 'retry.when of throws failed'],
  ['isAsync', { when: (async () => true) as any }, 'must not be asynchronous'],
  ['noDuration', { delay: () => Number.NaN }, 'retry.delay of noDuration failed'],
])(
  'a callback at fault (%s) is reported, and the caller gets the error of the function',
  async (name, options, text) => {
    const printed = stderr();
    const fn = Object.defineProperty(async () => Promise.reject(first), 'name', { value: name });
    expect((await outcome(true, retry(options)(fn))).error).toBe(first);
    expect(printed()).toContain(text);
  },
);

test('a lazy thenable is built and run anew for each attempt', async () => {
  const body = failing(first);
  const query = retry()(() => ({ then: (resolve) => resolve(body()) }));
  expect(await outcome(true, query)).toEqual({ value: 'done' });
});

test('an event holds no secret from the error, and the count outlasts the limit on events', () => {
  const calls = record();
  const body = failing(...Array(200).fill(new Error('refused postgres://app:hunter2@localhost/db')));
  expect(observe(retry({ attempts: 200 })(body))).toThrow('hunter2');
  expect(JSON.stringify(calls.all[0]!.events)).not.toContain('hunter2');
  expect(calls.all[0]!.outcomes).toEqual({ 'retry.retried': 199, 'retry.exhausted': 1 });
});
