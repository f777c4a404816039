import { EventEmitter, once } from 'node:events';
import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { observe, observeAll } from '../decorators/observe.ts';
import { watchCalls, watchNotices } from '../fixtures/watch.ts';
import { setRedaction } from '../privacy/redact.ts';
import { now } from '../runtime/clock.ts';
import { readSignature } from '../runtime/signature.ts';
import { currentCall } from './call.ts';
import { HeldArguments } from './held-arguments.ts';
import { overrideSites } from './site.ts';

const ON_ERROR = { args: 'on-error' } as const;

function refuse(): never {
  throw new RangeError('refused');
}

function argumentsOf({ attributes }) {
  const own = Object.entries(attributes).filter(([key]) => key.startsWith('callsight.args'));
  return Object.fromEntries(own.map(([key, value]) => [key.replace(/^callsight\.args\.?/, ''), value]));
}

/** What is captured when `fn` is called with `args`, and fails. */
async function captured(fn, ...args) {
  const calls = watchCalls();
  await expect(async () => observe(fn, ON_ERROR)(...args)).rejects.toThrow();
  return argumentsOf(calls.at(-1)!);
}

async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  for (let round = 0; round < 3; round++) {
    await sleep(1);
    runInNewContext('gc')();
  }
}

describe('a call that fails has its arguments', () => {
  const later = () => sleep(1).then(refuse);
  const drain = async (iterable) => {
    for await (const _ of iterable);
  };
  const forms = {
    plain: [(currency) => refuse(currency), {}],
    async: [async (currency) => await later(currency), {}],
    'returning a promise': [(currency) => later(currency), {}],
    generator: [
      function* (currency) {
        yield currency;
        refuse();
      },
      {},
      (fn) => drain(fn('CHF')),
    ],
    'async generator': [
      async function* (currency) {
        yield currency;
        await later();
      },
      {},
      (fn) => drain(fn('CHF')),
    ],
    constructor: [
      function Money(currency) {
        refuse(currency);
      },
      {},
      (fn) => new fn('CHF'),
    ],
    'with a callback': [
      (currency, done) => void later(currency).catch(done),
      { callback: true },
      (fn) => new Promise((_, reject) => fn('CHF', reject)),
    ],
    'with a stream': [
      (currency) => Readable.from([currency]).map(later),
      { follow: true },
      (fn) => once(fn('CHF').resume(), 'end'),
    ],
  };

  test.each(Object.keys(forms))('%s', async (form) => {
    const [fn, options, run = (observed) => observed('CHF')] = forms[form];
    const calls = watchCalls();
    await expect(async () => run(observe(fn, { ...ON_ERROR, ...options }))).rejects.toThrow('refused');
    await sleep(1);
    expect(calls.map(argumentsOf)).toMatchObject([{ currency: 'CHF' }]);
  });

  test('and so has each method that the failure passes through, but not one that catches it', async () => {
    const calls = watchCalls();
    class Shop {
      async handle(id) {
        await this.price({ id, currency: 'CHF' }).catch(() => {});
      }
      async price(order) {
        await sleep(1);
        return this.rate(order.currency);
      }
      rate(code) {
        refuse(code);
      }
    }
    await observeAll(new Shop(), ON_ERROR).handle(7);
    expect(calls.map(argumentsOf)).toEqual([{ code: 'CHF' }, { order: '{"id":7,"currency":"CHF"}' }, {}]);
  });

  test('when a policy keeps the error from the caller', () => {
    const calls = watchCalls();
    observe((code) => currentCall()!.recordError(new Error(code)), ON_ERROR)('CHF');
    expect(calls.map(argumentsOf)).toEqual([{ code: 'CHF' }]);
  });

  test('by the names in its patterns, with defaults and the rest', async () => {
    const fn = ({ id, money: { currency }, tax = 1, ...more }, [first], note, ...tags) =>
      refuse(id, currency, tax, more, first, note, tags);
    const order = { id: 7, money: { currency: 'CHF' }, gift: true };
    expect(await captured(fn, order, [null], undefined, 'a', 2)).toEqual({
      id: 7,
      currency: 'CHF',
      tax: '[default]',
      more: '{"gift":true}',
      first: 'null',
      note: '[undefined]',
      tags: '["a",2]',
    });
  });

  test('as they are at the failure', async () => {
    expect(await captured((cart) => refuse(cart.push(2)), [1])).toEqual({ cart: '[1,2]' });
  });

  test('but not for an expected error, nor those that it does not declare', async () => {
    const calls = watchCalls();
    expect(() => observe((id) => refuse(id), { ...ON_ERROR, isError: () => false })(1)).toThrow();
    expect(calls.map(argumentsOf)).toEqual([{}]);
    expect(await captured((id) => refuse(id), 1, 'hunter2')).toEqual({ id: 1 });
  });

  test('up to 16, and the rest are counted', () => {
    const calls = watchCalls();
    const names = Array.from({ length: 20 }, (_, index) => `p${index}`);
    expect(() => observe(new Function(...names, 'throw 1') as any, ON_ERROR)(...names)).toThrow();
    expect([Object.keys(calls[0]!.attributes).length, calls[0]!.droppedAttributes]).toEqual([16, 4]);
  });

  test('unless capture was turned off while it ran', async () => {
    onTestFinished(() => overrideSites(undefined));
    const calls = watchCalls();
    overrideSites(() => ON_ERROR);
    const running = observe(async (id) => later(id))(1);
    overrideSites(undefined);
    await running.catch(() => {});
    expect(calls.map(argumentsOf)).toEqual([{}]);
  });

  test('and the caller gets its own error when the stack has run out', () => {
    const [calls, notices] = [watchCalls(), watchNotices()];
    const descend = observe((depth) => descend(depth + 1) + 1, ON_ERROR);
    expect(() => descend(0)).toThrow(/call stack/);
    expect(notices.filter((line) => line.includes('arguments'))).toEqual([]);
    expect(calls.filter((call) => 'depth' in argumentsOf(call)).length).toBeLessThan(100);
  });
});

describe('no secret is captured', () => {
  test.each([
    [(user, password) => refuse(user, password), ['ann', 'hunter2']],
    [({ password: p }) => refuse(p), [{ password: 'hunter2' }]],
    [({ p: password }) => refuse(password), [{ p: 'hunter2' }]],
    [([user, password]) => refuse(user, password), [['ann', 'hunter2']]],
    [({ credentials: { a } }) => refuse(a), [{ credentials: { a: 'hunter2' } }]],
    [(name, value) => refuse(name, value), ['Authorization', 'hunter2']],
    [(sql, params) => refuse(sql, params), ['select * from users where a = $1', ['hunter2']]],
    [(...tokens) => refuse(tokens), ['hunter2']],
    [(password, copy) => refuse(password, copy), ['hunter2', { text: 'it is hunter2' }]],
    [((user, password) => refuse(user, password)).bind(null), ['ann', 'hunter2']],
    [{ setPassword: (...values) => refuse(values) }.setPassword, ['hunter2']],
    [{ verifyToken: (t) => refuse(t) }.verifyToken, ['hunter2']],
  ])('%s', async (fn, args) => {
    const text = JSON.stringify(await captured(fn, ...args));
    expect(text).toContain('[redacted]');
    expect(text).not.toContain('hunter2');
  });

  test('nor what `redact` names', async () => {
    setRedaction(['email']);
    onTestFinished(() => setRedaction([]));
    expect(await captured((email) => refuse(email), 'ann@example.com')).toEqual({ email: '[redacted]' });
  });

  test('nor in the message of the error, when a caller without the option has it by name', () => {
    const calls = watchCalls();
    const check = observe((value) => {
      throw new Error(`too weak: ${value}`, { cause: new Error(value) });
    }, ON_ERROR);
    expect(() => observe((password) => check(password))('hunter2')).toThrow('too weak: hunter2');
    expect(calls.map(argumentsOf)).toEqual([{ value: '[redacted]' }, {}]);
    expect(calls[0]!.failure!.details).toMatchObject({
      message: 'too weak: [redacted]',
      stack: expect.stringContaining('\n    at '),
    });
    expect(JSON.stringify(calls[0]!.failure!.details)).not.toContain('hunter2');
  });

  test('when a caller has passed it on under another name', async () => {
    const secret = fc.stringMatching(/^Z[a-z\d$&]{5,20}$/);
    const holder = fc.constantFrom(
      (password) => ({ password }),
      (apiKey) => [{ account: { apiKey } }],
      (token) => Object.assign(new IncomingMessage(new Socket()), { body: { token } }),
    );
    const disguise = fc.constantFrom(
      (value) => value,
      (value) => `${'x '.repeat(510)}${value}`,
      (value) => ({ [value]: [new Set([value])] }),
      (value) => new Error(`bad ${value}`),
    );
    const calls = watchCalls();
    await fc.assert(
      fc.asyncProperty(secret, holder, disguise, fc.nat(10), async (text, hold, hide, depth) => {
        const check = observe(async (value, left) => (left > 0 ? await check(value, left - 1) : refuse()), ON_ERROR);
        const signIn = observe(async (input) => input && (await check(hide(text), depth)), ON_ERROR);
        await signIn(hold(text)).catch(() => {});
        const all = calls.splice(0).map(argumentsOf);
        expect(all.filter((args) => 'value' in args)).toHaveLength(depth + 1);
        expect(JSON.stringify(all)).not.toContain(text.slice(0, 4));
      }),
      { seed: 26, numRuns: 200 },
    );
  });
});

test('requests, responses, sockets and clients are described, at any depth', async () => {
  const request = Object.assign(new IncomingMessage(new Socket()), { method: 'POST', url: '/orders?user=ann' });
  class Pool extends EventEmitter {}
  class Repository {
    rows = ['ann'];
    query() {}
  }
  class Transaction {
    cents = 5;
  }
  const context = { user: 7, req: request, db: new Repository() };
  const fn = (a, b, c, d, e, f, g) => refuse(a, b, c, d, e, f, g);
  const args = [request, new ServerResponse(request), new Socket(), new Pool(), context, new Transaction()];
  expect(Object.values(await captured(fn, ...args, new Request('http://shop.test/')))).toEqual([
    '[IncomingMessage: POST /orders]',
    '[ServerResponse: 200]',
    '[Socket]',
    '[Pool]',
    '{"user":7,"req":"[IncomingMessage: POST /orders]","db":"[Repository]"}',
    '{"cents":5}',
    '[Request]',
  ]);
});

test('capture runs no getter, iterator or trap', async () => {
  const ran: string[] = [];
  const handler = new Proxy({}, { get: (_, trap: string) => void ran.push(trap) });
  const args = [
    {
      get a() {
        return ran.push('getter');
      },
    },
    { [Symbol.iterator]: () => ran.push('iterator') && [1].values() },
    new Proxy({}, handler),
    Object.create(new Proxy({}, handler)),
  ];
  const fn = ({ a }, [b], { c }, d) => refuse(a, b, c, d);
  expect(() => fn(...args)).toThrow();
  const bare = ran.splice(0);
  expect(await captured(fn, ...args)).toEqual({ a: '[Getter]', b: '[Iterable]', c: '[Proxy]', d: '{}' });
  expect(ran).toEqual(bare);
});

test('a flood is limited for each function and type of error, and the calls that go without say so', () => {
  const calls = watchCalls();
  const fail = observe((Type) => {
    throw new Type();
  }, ON_ERROR);
  const outer = observe((Type) => fail(Type), ON_ERROR);
  const began = now();
  for (let count = 0; count < 500; count++) expect(() => outer(RangeError)).toThrow();
  const allowed = 11 + (now() - began) / 100;
  const flood = calls.splice(0).map(argumentsOf);
  const captures = flood.filter((args) => 'Type' in args).length / 2;
  expect(captures).toBeGreaterThanOrEqual(10);
  expect(captures).toBeLessThanOrEqual(2 * allowed);
  expect(flood.filter((args) => args._omitted === 'flood')).toHaveLength(1000 - 2 * captures);

  expect(() => outer(TypeError)).toThrow();
  // The first call of this failure has an allowance of its own, and its caller follows it.
  const rare = observe((id) => refuse(id), ON_ERROR);
  function CallsRare() {
    rare(1);
  }
  expect(() => outer(CallsRare)).toThrow();
  expect(calls.map((call) => Object.keys(argumentsOf(call)).join())).toEqual(['Type', 'Type', 'id', 'Type', 'Type']);
});

describe('nothing is kept alive', () => {
  test('by calls that have ended', async () => {
    const calls = watchCalls();
    const references: WeakRef<object>[] = [];
    const fresh = () => references[references.push(new WeakRef({})) - 1]!.deref();
    observe((input) => !input, ON_ERROR)(fresh());
    await observe(async (input) => !input, ON_ERROR)(fresh());
    await observe(async (input) => input && Promise.reject(1), ON_ERROR)(fresh()).catch(() => {});
    await collectGarbage();
    expect([calls.length, references.map((reference) => reference.deref())]).toEqual([
      3,
      [undefined, undefined, undefined],
    ]);
  });

  test.each([
    [
      '10,000 more calls',
      () => Array.from({ length: 10_500 }, () => new HeldArguments({ bindings: [] }, []).start(now())),
    ],
    ['10 s', () => new HeldArguments({ bindings: [] }, []).start(now() + 11_000)],
  ])('by a call that never ends, after %s', async (_, pass) => {
    const inUse = { id: 1 };
    const held = new HeldArguments({ bindings: readSignature('(a, { b }, c, ...d)') }, [
      {},
      { b: inUse },
      'text',
      inUse,
      {},
    ]);
    held.start(now());
    pass();
    await collectGarbage();
    expect(held.read()).toEqual(['[collected]', inUse, 'text', [inUse, '[collected]']]);
  });
});
