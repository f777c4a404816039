import { overrideSites } from '@callsight/core/internal';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { runCounted, runObserved } from '../fixtures/run.ts';

const ON_ERROR = { args: 'on-error' } as const;
beforeEach(() => overrideSites(() => ON_ERROR));
afterEach(() => overrideSites(undefined));

const PARAMETERS = '{ id, money: { currency }, secret: s, ...more }, [, password] = [0, "hunter2"], tax = 7, ...tags';
const ARGUMENTS = '{ id: 1, money: { currency: "CHF" }, secret: "hunter3", gift: true }, undefined, undefined, "a", 2';
const EXPECTED = {
  'callsight.args.id': 1,
  'callsight.args.currency': 'CHF',
  'callsight.args.s': '[redacted]',
  'callsight.args.more': '{"gift":true}',
  'callsight.args.password': '[redacted]',
  'callsight.args.tax': 7,
  'callsight.args.tags': '["a",2]',
};

const FORMS = {
  plain: `function f(${PARAMETERS}) { throw new Error(); }`,
  arrow: `const f = (${PARAMETERS}) => null.missing;`,
  method: `class Shop { static f(${PARAMETERS}) { throw new Error(); } } const { f } = Shop;`,
  async: `async function f(${PARAMETERS}) { await 1; throw new Error(); }`,
  'async, returning a promise': `async function f(${PARAMETERS}) { return Promise.reject(new Error()); }`,
  'plain, returning a promise': `function f(${PARAMETERS}) { return Promise.reject(new Error()); }`,
  generator: `function* f(${PARAMETERS}) { yield 1; throw new Error(); }`,
  'async generator': `async function* f(${PARAMETERS}) { yield 1; await 1; throw new Error(); }`,
};

describe.each(Object.entries(FORMS))('a rewritten function: %s', (_, declaration) => {
  const code = `${declaration}
    return (async () => { try { for await (const _ of await f(${ARGUMENTS})); } catch {} })();`;

  test('has its arguments when a timed call fails', async () => {
    const { calls } = await runObserved(code);
    expect(calls.map(({ attributes }) => attributes)).toEqual([EXPECTED]);
  });

  test('has them when a counted call fails', async () => {
    const { calls } = await runCounted(code);
    expect(calls.map(({ attributes }) => attributes)).toEqual([{ ...EXPECTED, 'callsight.untimed': true }]);
  });
});

test('calls that succeed stay only counted', async () => {
  const code = 'function a(x) { return x; } async function b(x) { return a(x); } return b(1);';
  expect(await runCounted(code)).toMatchObject({ result: 1, calls: [], counted: 2 });
});

test('a counted call whose arguments are gone says so', async () => {
  const code =
    'function f(fails) { return fails ? Promise.reject(1) : Number(0); } return Promise.allSettled([f(next())]);';
  const turns = [false, true];
  const { calls } = await runCounted(code, { next: () => turns.shift() });
  expect(calls[0]?.attributes['callsight.args_omitted']).toBe('unavailable');
});
