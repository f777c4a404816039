import { setImmediate as tick } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { pathOf, watchCalls, watchNotices } from '../fixtures/watch.ts';
import { addObserver, annotate, compose, createDecorator, observe, observeAll } from '../index.ts';

function fault(): any {
  throw new RangeError('broken');
}
const asyncFault = async () => fault();
const counting = createDecorator(() => (call, next) => {
  call.observed?.count('policy', 'ran');
  return next();
});

/** Calls that succeed and fail, synchronously and not. Gives the number of calls that a sound observer saw. */
async function exercise(options = {}): Promise<number> {
  const calls = watchCalls();
  const wrap = compose(observe({ name: 'work', ...options }), counting);
  const own = new Error('own');
  const fail = () => {
    throw own;
  };
  expect(wrap(() => 1)()).toBe(1);
  expect(wrap(fail)).toThrow(own);
  expect(await wrap(async () => 2)()).toBe(2);
  await expect(wrap(async () => fail())()).rejects.toBe(own);
  await tick();
  expect(calls.filter((call) => call.failure).length).toBe(calls.length / 2);
  return calls.length;
}

test.each([
  ['start', { start: fault }],
  ['end', { end: fault }],
  ['count', { count: fault }],
  ['an async start', { start: asyncFault }],
  ['an async end', { end: asyncFault }],
  ['an async count', { count: asyncFault }],
  ['the function that makes it', fault],
  ['an async function that makes it', asyncFault],
])(
  'a fault of an observer in %s is reported once, and reaches neither caller nor other observers',
  async (_, observer) => {
    const notices = watchNotices();
    onTestFinished(addObserver(observer));
    expect(await exercise()).toBe(4);
    expect(notices).toEqual(['callsight: an observer failed, and the app goes on: RangeError: broken [fault]']);
  },
);

test('a fault in `when` turns that observer off', async () => {
  const notices = watchNotices();
  onTestFinished(addObserver({ end: fault }, { when: fault }));
  expect(await exercise()).toBe(4);
  expect(notices).toEqual([expect.stringContaining('the "when" option')]);
});

test.each(['active', 'callOf', 'extend'])("a fault in a carrier's %s leaves the call unobserved", async (hook) => {
  const notices = watchNotices();
  const carrier = { active() {}, callOf: () => undefined, extend() {}, run: fault, [hook]: fault };
  onTestFinished(addObserver({ end() {} }, { carrier }));
  expect(await exercise()).toBe(0);
  expect(notices[0]).toContain('starting a call failed');
});

test.each(['attributes', 'labels', 'isError'])('a fault in the %s option is reported by name', async (option) => {
  for (const callback of [fault, asyncFault]) {
    const notices = watchNotices();
    expect(await exercise({ [option]: callback })).toBe(4);
    expect(notices).toContain(
      `callsight: the "${option}" option of work failed, and the app goes on: RangeError: broken [fault]`,
    );
    expect(new Set(notices).size).toBe(notices.length);
  }
});

test('annotate reports what it cannot use, and never throws', () => {
  const [calls, notices] = [watchCalls(), watchNotices()];
  observe(() => {
    (annotate as any)('user', 7);
    annotate(Object.defineProperty({}, 'bad', { get: fault, enumerable: true }));
    annotate({ good: true });
  })();
  expect(calls[0].attributes).toEqual({ good: true });
  expect(notices).toEqual([
    expect.stringContaining('is "user", but must be an object'),
    expect.stringContaining('broken'),
  ]);
});

test('what an observer or an option calls is not observed, so it cannot recurse', () => {
  const calls = watchCalls();
  const helper = observe(function helper() {
    return { helped: true };
  });
  onTestFinished(addObserver({ start: () => void helper(), end: () => void helper() }));
  observe(function work() {}, { attributes: helper })();
  expect(calls.map((call) => [pathOf(call), call.attributes])).toEqual([['work', { helped: true }]]);
});

test('a notice is one redacted line, and there are at most 200', () => {
  const notices = watchNotices();
  watchCalls();
  const attributes = () => {
    throw new Error('line\n\u001b[2J password=hunter2');
  };
  for (let index = 0; index < 300; index++) observe(() => {}, { name: `site${index}`, attributes })();
  expect(notices[0]).toContain(String.raw`line\u000a\u001b[2J password=[redacted]`);
  expect([notices.length, notices.at(-1)]).toEqual([
    201,
    'callsight: more than 200 notices; the rest are not shown [too-many-notices]',
  ]);
});

const fn = () => {};
const many = Object.fromEntries(Array.from({ length: 129 }, (_, index) => [`key${index}`, index]));

test.each<[any, string]>([
  [{ name: '' }, 'name is "", but must be a string that is not empty'],
  [
    { sample: 50 },
    'sample is 50, but must be a number from 0 to 1, or a percentage such as "10%". Did you mean "50%"?',
  ],
  [{ sample: Number.NaN }, 'sample is NaN'],
  [{ sample: '101%' }, 'sample is "101%"'],
  [{ sample: { rate: 1 } }, 'sample has the unknown option "rate". Did you mean "ratio"?'],
  [{ sample: { perSecond: -1 } }, 'sample.perSecond is -1, but must be a number, 0 or more'],
  [{ sample: { maxPerTrace: 1.5 } }, 'sample.maxPerTrace is 1.5, but must be a whole number'],
  [{ sample: { keepErrors: 'yes' } }, 'sample.keepErrors is "yes", but must be one of true, false'],
  [{ sample: { keepSlowerThan: 'soon' } }, 'sample.keepSlowerThan is "soon", but must be milliseconds, or a duration'],
  [{ spanKind: 1 }, 'spanKind is 1, but must be one of "internal", "server"'],
  [{ log: true }, 'log is true, but must be one of "trace"'],
  [{ attributes: ['a'] }, 'attributes is ["a"], but must be an object, or a function'],
  [{ labels: 'plan' }, 'labels is "plan"'],
  [{ attributes: many }, 'the number of attributes and labels is 129, but must be at most 128'],
  [{ args: [1] }, "args is [1], but must be true, false, 'on-error', or a list of names"],
  [{ result: 'yes' }, 'result is "yes"'],
  [{ await: 1 }, 'await is 1'],
  [{ isError: false }, 'isError is false, but must be a function'],
  [{ atributes: {} }, 'unknown option "atributes". Did you mean "attributes"?'],
  [{ name: 'pay', kind: 'client' }, 'unknown option "kind"'],
])('a wrong option fails at definition (%#)', (options, message) => {
  for (const define of [() => observe(fn, options), () => observe(options), () => observeAll({}, options)]) {
    expect(define).toThrow(TypeError);
    expect(define).toThrow(message);
  }
});

test.each<[string, (wrong: any) => unknown]>([
  ['the first argument of observe() is "pay"', (wrong) => observe(wrong)],
  ['the options argument of observe() is "pay"', (wrong) => observe(fn, wrong)],
  ['the target of observe is "pay"', (wrong) => observe({})(wrong)],
  ['the first argument of observeAll() is "pay"', (wrong) => observeAll(wrong)],
  ['the observer is "pay"', (wrong) => addObserver(wrong)],
  ['when is "pay"', (when) => addObserver({ end() {} }, { when })],
  ['carrier is "pay"', (carrier) => addObserver({ end() {} }, { carrier })],
  ['argument 2 of compose() is "pay"', (wrong) => compose(observe, wrong)],
  ['the argument of createDecorator() is "pay"', (wrong) => createDecorator(wrong)],
  ['given to createDecorator() is "pay"', (wrong) => createDecorator(() => wrong)(fn)],
  ['the argument of next() is "pay"', (wrong) => createDecorator(() => (_, next) => next(wrong))(fn)()],
])('a wrong argument is named: %s', (message, use) => {
  expect(() => use('pay')).toThrow(message);
});
