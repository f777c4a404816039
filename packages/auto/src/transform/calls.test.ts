import { annotate, createDecorator, observe, observeAll } from '@callsight/core';
import { overrideSites } from '@callsight/core/internal';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FILE, run, runCounted, runObserved } from '../fixtures/run.ts';

const twice = createDecorator(() => (_call, next) => [next(), next()][1]);
const later = createDecorator(() => (_call, next) => Promise.resolve().then(() => next()));
const scope = { observe, observeAll, annotate, twice, later };

test('a site has its place, its kind and a limit per trace', async () => {
  const { calls } = await runObserved('\nasync function f() { annotate({ a: 1 }) }\nreturn f()', scope);
  const { name, file, line, kind, options } = calls[0]!.site;
  expect({ name, file, line, kind, options }).toEqual({
    name: 'shop.f',
    file: FILE,
    line: 2,
    kind: 'async',
    options: { detail: 'auto', sample: { maxPerTrace: 100 } },
  });
  expect(calls[0]!.attributes).toEqual({ a: 1 });
});

test('calls nest across await and yield, and a consumer stays outside its generator', async () => {
  const { calls } = await runObserved(`function leaf() {} function used() {}
    async function* steps() { yield 1; await 0; leaf() }
    async function main() { await 0; for await (const _ of steps()) used() } return main()`);
  expect(calls.map((call) => `${call.parent?.site.name} > ${call.site.name}`)).toEqual([
    'shop.main > shop.used',
    'shop.steps > shop.leaf',
    'shop.main > shop.steps',
    'undefined > shop.main',
  ]);
});

test.each([
  'function f() { throw new RangeError() }',
  'async function f() { await 0; throw new RangeError() }',
  'function f() { return Promise.reject(new RangeError()) }',
  'function f() { const result = Promise.reject(new RangeError()); return result }',
  'function f(cached) { if (cached) return cached.value; return Promise.reject(new RangeError()) }',
  'function* f() { throw new RangeError() }',
  'async function* f() { throw new RangeError() }',
])('records the failure of %s', async (code) => {
  const { calls } = await runObserved(
    `${code} return Promise.resolve().then(() => f()).then((r) => r.next()).catch(() => {})`,
  );
  expect(calls.map((call) => call.failure?.type)).toEqual(['RangeError']);
});

test('the call that returns a stored promise ends at once and says so', async () => {
  const { calls } = await runObserved('const p = new Promise(() => {}); function f() { return p } f()');
  expect(calls.map((call) => call.attributes)).toEqual([{ 'callsight.thenable': true }]);
});

test('calls past the depth limit are only counted, with one notice, and the limit does not stick', async () => {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
  const { calls } = await runObserved('function f(n) { if (n) f(n - 1); } f(500); f(500)');
  expect(calls).toHaveLength(400);
  expect(stderr.mock.calls).toEqual([['%s', expect.stringContaining('over 200 deep, first at shop.f')]]);
});

test('one error is recorded in at most 200 of the counted calls that it passes through', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const { calls } = await runObserved(
    'function g(n) { if (n) g(n - 1); else throw new Error() } try { g(2000) } catch {}',
  );
  expect(calls.filter(({ failure }) => failure)).toHaveLength(400);
});

test('the stack of an error has no frame of ours, and all its async callers', async () => {
  const code = `function inner() { throw new Error() } async function waits() { await new Promise(setImmediate); inner() }
    async function passes() { return waits() } async function outer() { await passes() }
    return outer().catch(({ stack }) => stack.match(/(?<=\\n +)at (async )?(?!process)[\\w.]+(?= \\()/g).slice(0, 3))`;
  const expected = ['at inner', 'at waits', 'at async outer'];
  expect([await run(code), (await runObserved(code)).result, (await runCounted(code)).result]).toEqual([
    expected,
    expected,
    expected,
  ]);
});

test("a query builder's `then` runs inside the call that awaits or returns it", async () => {
  const { calls } = await runObserved(`function sent() {} const builder = () => (0, { then: (go) => go(sent()) });
    async function awaits() { await builder() } async function returns() { return builder() } return awaits().then(returns)`);
  expect(calls.filter(({ site }) => site.name === 'shop.sent').map(({ parent }) => parent?.site.name)).toEqual([
    'shop.awaits',
    'shop.returns',
  ]);
});

test('a generator knows how long it has waited for its consumer, and not for its own work', async () => {
  const { calls } = await runObserved(
    `function* plain() { yield } async function* waits() { await sleep(); yield }
    return (async () => { for (const _ of plain()) await sleep(); for await (const _ of waits()) await sleep() })()`,
    { sleep: () => new Promise((done) => setTimeout(done, 20)) },
  );
  const [plain, waits] = calls.map(({ duration, pauses }: any) => [
    pauses.count,
    pauses.ms > 15,
    duration - pauses.ms > 15,
  ]);
  expect([plain.slice(0, 2), waits]).toEqual([
    [1, true],
    [1, true, true],
  ]);
});

test('options that are set while the app runs reach a rewritten function', async () => {
  const options = { args: true, result: true, callback: true };
  overrideSites(() => options);
  onTestFinished(() => overrideSites(undefined));
  const { calls } = await runObserved(`function sign({ password: p, id }, [first], ...rest) { return id }
    function read(path, options, done) { setTimeout(done ?? options, 1, new RangeError()) }
    sign({ password: 'CANARY', id: 7 }, [1], 2, 3); return new Promise((resolve) => read('a', resolve))`);
  expect(calls[0]!.attributes).toEqual({
    'callsight.args.0': '{"password":"[redacted]","id":7}',
    'callsight.args.1': [1],
    'callsight.args.2': 2,
    'callsight.args.3': 3,
    'callsight.result': 7,
  });
  expect(calls.at(-1)).toMatchObject({ site: { name: 'shop.read' }, failure: { type: 'RangeError' } });
});

test.each([
  ['a declaration', 'function f() { leaf() } observe(f, mine)()'],
  ['an inline function', 'const f = observe(() => leaf(), mine); f()'],
  ['an async function', 'async function f() { await 0; leaf() } return observe(f, mine)()'],
  ['a generator', 'function* f() { yield; leaf() } [...observe(f, mine)()]'],
  ['an async generator', 'async function* f() { leaf() } return observe(f, mine)().next()'],
  ['a bound method', 'class A { m() { leaf() } } const a = new A(); observe(a.m.bind(a), mine)()'],
  ['a function under a policy that waits', 'async function f() { leaf() } return observe(later(f), mine)()'],
  ['a function under a policy above', 'async function f() { leaf() } return later(observe(f, mine))()'],
])('%s that the user observes gives one call, with their options', async (_name, code) => {
  const { calls, names } = await runObserved(`function leaf() {} ${code}`, { ...scope, mine: { name: 'mine' } });
  expect(names).toEqual(['shop.leaf', 'mine']);
  expect(calls[1]!.site.options).toEqual({ name: 'mine' });
});

test.each([
  ['a class', 'class A { m() {} } observe(A, { name: "X" }); new A().m()', ['X.m']],
  ['an instance', 'class A { m() {} } class B extends A {} observeAll(new B()).m()', ['B.m']],
  ['a frozen object', 'const o = Object.freeze({ m() {} }); observeAll(o, { name: "X" }).m()', ['X.m']],
  ['repeated attempts', 'function f() {} observe(twice(f))()', ['f']],
  ['a direct call beside the wrapper', 'function f() {} observe(f)(); f()', ['f', 'shop.f']],
  ['a different function of the same name', 'class A { f() {} } observe(function f() { new A().f() })()', ['A.f', 'f']],
  ['a class made inside', 'observe(function f() { new (class A { m() {} })().m() })()', ['A.m', 'f']],
  [
    'another decorator in between',
    'class A { m() {} } { const { m } = A.prototype; Object.assign(A.prototype, { m() { m() } }) } observe(A); new A().m()',
    ['A.m'],
  ],
])('observing %s', async (_name, code, expected) => {
  expect((await runObserved(code, scope)).names).toEqual(expected);
});
