import { observe } from '@callsight/core';
import { describe, expect, test } from 'vitest';
import { after, outcome, record, useFakeTimers } from './fixtures/forms.ts';
import * as policies from './index.ts';

const { authorize, cache, fallback, rateLimit, repeat, retry, timeout, toResult, validate } = policies;
useFakeTimers();

function* items(n = 1) {
  yield* [n, n + 1];
}
async function* stream(n = 1) {
  yield* [n, n + 1];
}

describe.each<any>([items, stream])('on the generator $name', (generator) => {
  test.each<[string, any]>([
    ['cache', cache()],
    ['retry', retry()],
    ['timeout', timeout(1)],
    ['fallback', fallback(1)],
    ['toResult', toResult()],
    ['validate with "result"', validate({ result: () => true })],
  ])('%s is refused', (name, policy) => {
    expect(() => policy(generator)).toThrow(`callsight: ${name} cannot go on the generator ${generator.name}`);
  });

  test.each<[string, () => any, any]>([
    ['authorize', () => authorize((n) => n > 0), policies.AuthorizationError],
    ['validate', () => validate({ args: [(n) => n > 0] }), policies.ValidationError],
    ['rateLimit', () => rateLimit({ limit: 1 }), policies.RateLimitError],
  ])('%s acts at the first step, and shows on the call', async (_name, policy, error) => {
    const calls = record();
    const run: any = observe(policy()(generator));
    const refused = run(0);
    expect(await Array.fromAsync(run(5))).toEqual([5, 6]);
    await expect(Array.fromAsync(refused)).rejects.toThrow(error);
    expect(calls).toHaveCall(generator.name, { error, events: [/refused$/], times: 1 });
  });

  test('repeat yields every run', async () => {
    const calls = record();
    expect(await Array.fromAsync((observe(repeat(2)(generator)) as any)(5))).toEqual([5, 6, 5, 6]);
    expect(calls).toHaveCall(generator.name, { outcomes: { 'repeat.run': 2 } });
  });
});

const WAITING: [string, () => any][] = [
  ['authorize', () => authorize(() => after(10, true))],
  ['validate', () => validate({ args: [async () => true] })],
  ['validate with async', () => validate({ args: [() => true], async: true })],
  ['rateLimit', () => rateLimit({ limit: 1, wait: true })],
];

test.each(WAITING)('%s can wait in an async generator, but not in a synchronous one', async (_name, policy) => {
  const run = policy()(stream);
  const { value } = await outcome(true, () => Promise.all([run(1), run(3)].map((steps) => Array.fromAsync(steps))));
  expect(value.flat()).toEqual([1, 2, 3, 4]);
  expect(() => [...policy()(items)()]).toThrow('is asynchronous, but the generator items is not');
  await outcome(false, () => {});
});
