import { observe } from '@callsight/core';
import { describe, expect, test, vi } from 'vitest';
import { after, FORMS, failing, outcome, record, useFakeTimers } from './fixtures/forms.ts';
import { AuthorizationError, authorize } from './index.ts';

useFakeTimers();

describe.each(FORMS)('authorize as $title', ({ make, async }) => {
  test('true runs the function', async () => {
    const run = make([authorize((user, action) => user === 'ann' && action === 'read')], failing());
    expect(await outcome(async, () => run('ann', 'read'))).toEqual({ value: 'done' });
    expect(await outcome(true, make([authorize(() => after(10, true))], failing()))).toEqual({ value: 'done' });
  });

  test('anything else refuses, now or later, and the function does not run', async () => {
    const body = failing();
    const [now, later] = [
      make([authorize((answer) => answer)], body),
      make([authorize((answer) => after(10, answer))], body),
    ];
    for (const answer of [false, undefined, null, 1, 'true', {}, [true], Object(true), () => true]) {
      expect((await outcome(async, () => now(answer))).error).toBeInstanceOf(AuthorizationError);
      expect((await outcome(true, () => later(answer))).error.message).toBe('The call of Shop.run is not authorized');
    }
    expect(body).not.toHaveBeenCalled();
  });

  test('the error of a predicate comes out, and the function does not run', async () => {
    const calls = record();
    const [error, body] = [new Error('directory down'), failing()];
    expect(await outcome(async, make([observe, authorize(failing(error) as any)], body))).toEqual({ error });
    expect(await outcome(true, make([observe, authorize(() => Promise.reject(error))], body))).toEqual({ error });
    expect(body).not.toHaveBeenCalled();
    expect(calls).toHaveCall('Shop.run', { error, outcomes: { 'authorize.failed': 1 }, times: 2 });
  });

  test('under observe a refusal is one event; above it, no call', async () => {
    const calls = record();
    const under = make([observe, authorize((answer) => answer)], failing());
    await under(true);
    await outcome(async, under);
    await outcome(async, make([authorize(() => false), observe], failing()));
    expect(calls.all).toHaveLength(2);
    expect(calls).toHaveCall('Shop.run', { error: false, events: [], outcomes: { 'authorize.allowed': 1 } });
    expect(calls).toHaveCall('Shop.run', {
      error: AuthorizationError,
      events: ['callsight.authorize.refused'],
      outcomes: { 'authorize.refused': 1 },
    });
  });
});

test('the predicate gets the receiver', () => {
  const predicate = vi.fn(() => true);
  const account = { close: authorize(predicate)(() => {}) };
  account.close();
  expect(predicate.mock.contexts[0]).toBe(account);
});
