import { observe } from '@callsight/core';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { after, FORMS, failing, outcome, record, useFakeTimers } from './fixtures/forms.ts';
import { ValidationError, validate } from './index.ts';

useFakeTimers();

const ORDERS = {
  Zod: z.object({ items: z.array(z.object({ quantity: z.number() })), gift: z.boolean().default(false) }),
  Valibot: v.object({ items: v.array(v.object({ quantity: v.number() })), gift: v.optional(v.boolean(), false) }),
};
const bad = { items: [{ quantity: 1 }, { quantity: 'hunter2' }] };

describe.each(FORMS)('validate as $title', ({ make, async }) => {
  test.each(Object.entries(ORDERS))('with %s, names the argument and the path', async (_name, order) => {
    const body = vi.fn((...args) => args);
    const run = make([validate({ args: [null, order] })], body);
    const { error } = await outcome(async, () => run('any', bad));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.message).toBe('Argument 1 of Shop.run is not valid at items[1].quantity');
    expect(error).toMatchObject({ argument: 1, path: ['items', 1, 'quantity'] });
    expect(error.issues).toEqual([{ path: error.path, message: expect.stringContaining('number') }]);
    expect(body).not.toHaveBeenCalled();
    expect((await outcome(async, () => run('any', { items: [] }, 3))).value).toEqual([
      'any',
      { items: [], gift: false },
      3,
    ]);
  });

  test('checks the result', async () => {
    const run = make([validate({ result: (n) => n > 0 })], (n) => n);
    expect(await outcome(async, () => run(1))).toEqual({ value: 1 });
    const { error } = await outcome(async, () => run(0));
    expect(error).toMatchObject({ message: 'The result of Shop.run is not valid', argument: undefined, path: [] });
  });

  test('with async: true, gives a promise and waits for validators', async () => {
    const known = z.string().refine((name) => after(10, name === 'done'));
    const run = make(
      [validate({ args: [known, (n) => after(10, n > 0) as any], result: known, async: true })],
      failing(),
    );
    expect(await outcome(true, () => run('done', 1))).toEqual({ value: 'done' });
    expect((await outcome(true, () => run(5, 1))).error.argument).toBe(0);
    expect((await outcome(true, () => run('done', 0))).error.argument).toBe(1);
  });

  test('without it, waits only for a function declared async', async () => {
    const body = failing();
    const result = await outcome(async, make([validate({ args: [async () => true] })], body));
    if (async) expect(result).toEqual({ value: 'done' });
    else expect(result.error.message).toContain('validate.args[0] is asynchronous, but Shop.run is not declared async');
    expect(body).toHaveBeenCalledTimes(async ? 1 : 0);
  });

  test('under observe a refusal is one event that does not quote the value; above it, no call', async () => {
    const calls = record();
    const policy = validate({ args: [ORDERS.Valibot] });
    const under = make([observe, policy], failing());
    await under({ items: [] });
    await outcome(async, () => under(bad));
    await outcome(async, () => make([policy, observe], failing())(bad));
    expect(calls.all.map((call) => call.outcomes)).toEqual([
      { 'validate.valid': 1 },
      { 'validate.invalid_argument': 1 },
    ]);
    expect(calls.all[1]!.events.map((event) => event.attributes)).toEqual([
      { 'callsight.validate.subject': 'args[0]', 'callsight.validate.path': 'items[1].quantity' },
    ]);
    expect(String(calls)).not.toContain('hunter2');
  });
});

function thrown(run: () => unknown): any {
  try {
    run();
  } catch (error) {
    return error;
  }
}

test('the error has the name of the parameter, beneath other wrappers too', () => {
  const place = validate({ args: [z.object({ a: z.number(), b: z.number() })] })(observe(function place(_order) {}));
  expect(thrown(() => place({})).message).toBe('Argument 0 (_order) of place is not valid at a, among other issues');
});

test('convert: false hands on the originals', () => {
  const order = { items: [], extra: 1 };
  expect(validate({ args: [ORDERS.Zod], result: ORDERS.Zod, convert: false })((given) => given)(order)).toBe(order);
});

test('an argument that was left out stays so, unless it has a default', () => {
  const run = (schema) => validate({ args: [schema] })((...args) => args)();
  expect([run(z.number().optional()), run(z.number().default(7))]).toEqual([[], [7]]);
});

test('a predicate that throws, or says anything but true, refuses', () => {
  const run = validate({ args: [(order) => order.ok] })((_order) => 'ran');
  expect(thrown(() => run(null)).issues[0].message).toContain('null');
  expect(thrown(() => run({ ok: 1 }))).toBeInstanceOf(ValidationError);
});

test('a schema that is also a function is used as a schema', () => {
  const schema = Object.assign(() => true, { '~standard': z.number()['~standard'] });
  expect(validate({ args: [schema] })(() => {})).toThrow(ValidationError);
});

test('issues and paths from the input are bounded, and stay text', () => {
  const run = validate({ args: [z.record(z.string(), z.number())] })((_counts) => {});
  const keys = [`\u009b\n${'k'.repeat(9999)}`, ...Array.from({ length: 500 }, (_, n) => `k${n}`)];
  const error = thrown(() => run(Object.fromEntries(keys.map((key) => [key, '']))));
  expect(error.issues).toHaveLength(100);
  expect(error.message).toMatch(/at \["\\u009b\\nk{1,200}…, among other issues$/);
});
