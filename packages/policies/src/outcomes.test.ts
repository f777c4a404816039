import { addObserver, observe } from '@callsight/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { after, FORMS, failing, outcome, record, useFakeTimers } from './fixtures/forms.ts';
import { cache, fallback, repeat, retry, toResult } from './index.ts';

useFakeTimers();
const error = new Error('down');

describe.each(FORMS)('as $title', ({ make, async }) => {
  test('fallback stands in for a failure, and only for that', async () => {
    const run = make([fallback('spare')], failing(error));
    expect([await outcome(async, run), await outcome(async, run)]).toEqual([{ value: 'spare' }, { value: 'done' }]);
  });

  test('a fallback function gets the error and the arguments', async () => {
    const run = make([fallback((...given) => given)], failing(error));
    expect(await outcome(async, () => run(1, 2))).toEqual({ value: [error, 1, 2] });
  });

  test('fallback lets through an error that `when` turns down', async () => {
    const run = make([fallback(null, { when: (thrown) => thrown !== error })], failing(error, 'other'));
    expect([await outcome(async, run), await outcome(async, run)]).toEqual([{ error }, { value: null }]);
  });

  test('if the fallback fails too, that error comes out and the event keeps the first', async () => {
    const calls = record();
    const second = new Error('no spare');
    expect(await outcome(async, make([observe, fallback(failing(second))], failing(error)))).toEqual({ error: second });
    expect(calls.all[0]).toMatchObject({ error: second, events: [{ attributes: { 'exception.message': 'down' } }] });
  });

  test('toResult gives either outcome as a value, whatever is thrown', async () => {
    const run = make([toResult()], failing(undefined));
    expect(await outcome(async, run)).toStrictEqual({ value: { ok: false, error: undefined } });
    expect(await outcome(async, run)).toStrictEqual({ value: { ok: true, value: 'done' } });
  });

  test.each([
    ['fallback', fallback(0), { events: ['callsight.fallback'], outcomes: { 'fallback.used': 1 } }],
    ['toResult', toResult(), { attributes: { 'callsight.to_result.ok': false }, outcomes: { 'toResult.error': 1 } }],
  ])('%s leaves the call failed, under observe and above it, and the caller well', async (_name, policy, shown) => {
    const calls = record();
    await observe(async function loop() {
      await make([observe, policy], failing(error))();
      await make([policy, observe], failing(error))();
    })();
    expect(calls).toHaveCall('loop', { error: false, events: [] });
    expect(calls).toHaveCall('Shop.run', { error, times: 2 });
    expect(calls).toHaveCall('Shop.run', { ...shown, times: 1 });
  });

  test('repeat returns the last result, and a failure stops it', async () => {
    let runs = 0;
    expect(await outcome(async, () => make([repeat(3)], (step) => (runs += step))(2))).toEqual({ value: 6 });
    const body = failing(error).mockReturnValueOnce('first');
    expect(await outcome(async, make([repeat(3)], body))).toEqual({ error });
    expect(body).toHaveBeenCalledTimes(2);
  });

  test('repeat starts each run when the last has ended', async () => {
    const run = make([repeat(3)], () => after(100, performance.now()));
    expect(await outcome(true, run)).toEqual({ value: 200 });
  });

  test('repeat is one call under observe, and a call for each run above it', async () => {
    const calls = record();
    await make([observe, repeat(3)], failing())();
    expect(calls).toHaveCall('Shop.run', { attributes: { 'callsight.repeat.runs': 3 }, outcomes: { 'repeat.run': 3 } });
    await make([repeat(3), observe], failing())();
    expect(calls.all).toHaveLength(4);
  });

  test('policies stack in the written order', async () => {
    const twice = async (run) => [(await outcome(async, run)).value, (await outcome(async, run)).value];
    expect(await twice(make([fallback('spare'), cache(), retry()], failing(1, 2, 3)))).toEqual(['spare', 'done']);
    expect(await twice(make([cache(), fallback('spare'), retry()], failing(1, 2, 3)))).toEqual(['spare', 'spare']);
    expect(await twice(make([retry(), fallback('spare')], failing(1, 2)))).toEqual(['spare', 'spare']);
  });
});

test('an error that rose from an observed call and met a fallback is one failure, to be logged once', () => {
  const firsts = vi.fn();
  onTestFinished(addObserver({ end: (call) => void firsts(call.failure?.claim('log')) }));
  const inner = observe(failing(error));
  observe(fallback(0)(() => inner()))();
  expect(firsts.mock.calls.flat()).toEqual([true, false]);
});

test('isError still decides whether a swallowed error is a failure', () => {
  const calls = record();
  observe(fallback(0)(failing(error)), { name: 'find', isError: () => false })();
  expect(calls).toHaveCall('find', { error: false, outcomes: { 'fallback.used': 1 } });
});
