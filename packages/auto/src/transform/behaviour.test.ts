import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { FILE, run, runCounted, runObserved } from '../fixtures/run.ts';
import { transform } from './transform.ts';

const SAME: Record<string, string> = {
  hoisting: 'return f(); function f() { return g() } function g() { return 1 }',
  reassignment: 'function f() { f = () => 2; return 1 } return [f(), f()]',
  recursion: 'const f = function self(n) { return n < 2 ? 1 : n * self(n - 1) }; return f(10)',
  'deep recursion': 'function f(n) { return n === 0 ? 0 : 1 + f(n - 1) } return f(3000)',
  'deep async recursion': 'async function f(n) { return n === 0 ? 0 : 1 + await f(n - 1) } return f(2000)',
  'deep generator recursion': 'function* f(n) { if (n) yield* f(n - 1); else yield 1 } return [...f(1000)]',
  'name, length and kind': `function a(x, y = 1) {} const b = async (x) => x; function* c() {} async function* d(...e) {}
    a(); b(); [...c()]; return [a, b, c, d].map((f) => [f.name, f.length, f.constructor.name, 'prototype' in f])`,
  'sloppy this': 'function f() { return [typeof this, this === globalThis] } return [f(), f.call(1)]',
  'strict this': 'function f() { "use strict"\n return this } return [f(), f.call(1)]',
  'a body of only directives': 'function f() { "a"; "use strict" } function g() {} return [f(), g()]',
  'arguments as aliases': 'function f(a) { a = 2; arguments[1] = 5; return [...arguments] } return f(1, 1)',
  'arguments.callee': 'function f() { return arguments.callee === f } return f()',
  'arguments in a generator': '"use strict"; function* f(a) { a = 3; yield [a, ...arguments] } return [...f(1, 2)]',
  'arguments beside a var':
    'function f(a) { var a = 2; return arguments[0] } function* g(a) { a = 2; yield arguments[0] } return [f(1), ...g(1)]',
  'a function that is declared twice': `"use strict"; function f(b) { var a, b; function a() {} function c() { return 1 } function c() { return 2 } return [typeof a, b, c()] }
    async function g() { var a; function a() {} return await typeof a } return g().then((x) => [x, f(3)])`,
  'await using': `const log = []; async function f() { await using a = { async [Symbol.asyncDispose]() { log.push(2) } }; log.push(1) }
    return f().then(() => log)`,
  'a return that is called off': `async function f() { try { return Promise.resolve(1) } finally { out: try { return Promise.resolve(2) } finally { break out } } }
    async function g() { try { try { return Promise.resolve(1) } finally { throw 0 } } catch {} } return Promise.all([f(), g()])`,
  'the name of a returned function':
    'function f() { return () => {} } const g = () => class {}; function* h() { yield function () {} } return [f().name, g().name, h().next().value.name]',
  'the messages of errors about what was awaited or yielded': `const all = [];
    async function a(o) { for (const x of await o); } async function b(o) { const [x] = await o } async function c(o) { return [...await o] }
    async function d(o) { (await o).a.b } async function e(o) { (await o).f() } async function f(o) { const { x: { y } } = await o }
    function* g() { const { x } = yield } function* h() { (yield 1).f() } function* i() { for (const x of yield 1); }
    for (const make of [g, h, i]) for (const value of [undefined, {}]) try { const it = make(); it.next(); it.next(value) } catch (e) { all.push(e.message) }
    return Promise.all([a, b, c, d, e, f].flatMap((run) => [undefined, {}].map((o) => run(o).catch((e) => e.message)))).then((more) => [...all, ...more].map((text) => text.replace(/^[a-z() ]+ is not iterable[^_]*$/, 'not iterable')))`,
  'the stack frame of a returned function': `const f = () => () => new Error().stack; function g(a) { return 0, a ? function () { return new Error().stack } : 0 }
    return [f()(), g(1)()].map((stack) => /at (\\S+)/.exec(stack)[1])`,
  'lines without semicolons': `const log = []; async function f(a) { await a++
    [1].forEach((x) => log.push(x)) } function* g() { yield
    (log.push(2)) } [...g()]; return f(1).catch((e) => e.name).then((x) => [x, log])`,
  new: `function A(x) { this.x = x; this.t = new.target?.name } function B() { return { b: 1 } } class C extends A {}
    return [{ ...new A(1) }, new B(), { ...new C(2) }, new A() instanceof A]`,
  defaults:
    'let n = 0; function f(a = ++n, { b = a + 1, ...c } = { d: 1 }, ...e) { return [a, b, c, e, n] } return f()',
  'a failing default': `async function f({ a }) {} function* g({ a }) {} f({});
    let sync; try { g() } catch (e) { sync = e.name } return f().catch((e) => [e.name, sync])`,
  'var over a parameter': 'function f(a, b) { var a; if (b) { var [b] = [b + 1] } return [a, b] } return f(1, 2)',
  'var over a captured parameter': 'function f(a, g = () => a) { var a = a + 1; return [a, g()] } return f(1)',
  'var over a parameter of other kinds': `async function f(a) { var a; return a } function* g(a) { for (var a; ; ) return yield a }
    const h = ({ a }) => { var a; return a }; return f(1).then((x) => [x, ...g(2), h({ a: 3 })])`,
  'a function over a parameter':
    'function f(a, b) { { function b() {} } return [typeof a, b]; function a() {} } return f(1, 2)',
  super: `class A { m() { return this.v } static s() { return 1 } }
    class B extends A { v = 2; m() { return super.m() + 1 } static s() { return super.s() + 1 } async a() { return super.m() } }
    return new B().a().then((a) => [a, new B().m(), B.s()])`,
  'super in a generator': `class A { #v = 1; get v() { return this.#v } set v(v) { this.#v = v } *g() { yield this.#v } }
    class B extends A { *g() { yield* super.g(); super.v = 5; yield (() => super.v)(); super.w = 1; yield this.w } }
    return [...new B().g()]`,
  'super in an object': 'const o = { __proto__: { m: () => 1 }, m() { return super.m() + 1 } }; return o.m()',
  'private members': `class A { #x = 1; static #s() { return 2 } #m() { return this.#x } *#g() { yield #x in this }
    f = () => [this.#m(), A.#s(), ...this.#g()] } const { f } = new A(); return f()`,
  'odd names': `const k = 'c'; class A { ['__proto__']() { return 1 } *'a"\\u2028.\\n'() { yield 2 } [k + 1]() { return 3 } 4() { return 4 } }
    const a = new A(); return [a.__proto__(), ...a['a"\\u2028.\\n'](), a.c1(), a[4]()]`,
  'expression bodies':
    'const a = () => ({ x: 1 }), b = x => y => x + y, c = x => (x++, x), d = x=>x\nreturn [a(), b(1)(2), c(1), d(3)]',
  'no spaces': 'function f(a){return[a][0]}function g(a){return"ab".length}const h=a=>a?f:g;return h(1)(2)+g()',
  'a trailing comment': 'function f() { return 1 // one\n} const g = () => /* two */ 2 // two\nreturn f() + g()',
  'wide characters': 'const s = "𝒳é"; function é() { return s + "😀" } return é()',
  'await and yield as names': 'function f() { var await = 1, yield = 2; return await + yield } return f()',
  'template identity': 'const id = (s) => s; function f() { return id`a` } return f() === f()',
  'shadowed globals': 'const globalThis = 0, Symbol = 0, undefined = 1; function f() { return 1 } return f()',
  'thrown values': `function f() { throw undefined } async function g() { throw 0 }
    try { f() } catch (e) { return g().catch((x) => [e, x]) }`,
  'the generator protocol': `const log = []; function* f() { try { log.push(yield 1); yield 2 } catch (e) { yield e } finally { log.push('end') } }
    const g = f(); return [g.next(), g.next('in'), g.throw('e'), g.return(9), g.next(), f().return(1), g instanceof f, log]`,
  'an async generator': `const log = []; async function* f() { try { yield 1; yield Promise.resolve(2); yield 3 } finally { log.push('end') } }
    return (async () => { for await (const x of f()) { log.push(x); if (x === 2) break } return log })()`,
  'an async body starts at once': 'const log = []; async function f() { log.push(1) } f(); log.push(2); return log',
  'a thenable': 'let n = 0; const t = { then() { n++ } }; function f() { return Object(t) } return [f() === t, n]',
  'a stored promise': `const o = {}; function f() { return o.p ??= Promise.resolve() } function g() { return f() }
    const h = (x) => x ? o.p : g(); function i() { const p = Promise.resolve(); o.q = p; return p }
    return [f() === o.p, g() === o.p, h(1) === o.p, h(0) === o.p, i() === o.q]`,
  'a revoked proxy':
    'const r = Proxy.revocable({}, {}); r.revoke(); function f() { return r.proxy } return f() === r.proxy',
  'a function sent as text':
    'function f(a) { return a + 1 } async function* g() { for await (const x of [1]) yield await x } return (0, eval)("(" + g + ")")().next().then((x) => [x, f(0), (0, eval)("(" + f + ")")(1)])',
  'a class inside a function':
    'const mix = (B) => class M extends B { m() { return M.name } }; return new (mix(Object))().m()',
};

describe.each(Object.entries(SAME))('%s', (_name, code) => {
  test('is the same timed, counted and unobserved, on the same lines', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const expected = await run(code);
    const changed = transform(code, FILE)!.code;
    expect(changed.split(/[\n\u2028]/)).toHaveLength(code.split('\n').length);
    expect(await run(changed)).toEqual(expected);
    const { result, calls } = await runObserved(code);
    expect(result).toEqual(expected);
    expect(calls.length).toBeGreaterThan(0);
    expect((await runCounted(code)).result).toEqual(expected);
  });
});

test.each([
  'function f(a) { eval("var a"); return a }',
  'function f(a) { function a() {} return arguments[0] }',
  'function f() { var arguments; return arguments }',
  'function* f() { var a; function a() {} }',
  'function f(scope) { with (scope) return 1 }',
  'function f() { "use asm"; return {} }',
])('leaves alone %s', (code) => {
  expect(transform(code, FILE)).toBeUndefined();
});

test('a second pass changes nothing', () => {
  expect(transform(transform('function f() {}', FILE)!.code, FILE)).toBeUndefined();
});

test('a very long expression does not exhaust the stack', () => {
  expect(transform(`function f(a) { return a${' + a'.repeat(3000)} }`, FILE)?.names).toEqual(['shop.f']);
});

test('any mix of form, parameters and statements gives the same result', async () => {
  const form = fc.constantFrom<(kind: string, star: string, rest: string, body: string) => string>(
    (kind, star, list, body) => `${kind} function${star} f(${list}) {${body}} const o = { f }`,
    (kind, star, list, body) =>
      `const o = { __proto__: { v: 7 }, ${kind} ${star} f(${list}) {${body}; log.push(super.v)} }`,
    (kind, star, list, body) => `class A { ${kind} ${star} f(${list}) {${body}} } const o = new A()`,
    (kind, _star, list, body) => `const f = ${kind} (${list}) => {${body}}; const o = { f }`,
  );
  const parameters = fc.constantFrom('a, b', 'a, b = () => a', '{ 0: a }, ...b', 'a = log.push(0), b');
  const statement = fc.constantFrom(
    'var a',
    'var b = 4',
    'a += 1',
    'arguments[0] = 9',
    'log.push(arguments.length)',
    'log.push(a, typeof b)',
    'log.push(this === o)',
    'log.push(typeof b === "function" && b())',
    '{ function b() { return 3 } }',
    'function b() { return 8 }',
    '{ let a = 5; log.push(a) }',
    '(() => { var a = 6; return a })()',
    'try { return a } finally { log.push(a) }',
    'if (a === "x1") throw a',
    'return a ? typeof b : a.x',
  );
  const programs = fc
    .tuple(form, fc.constantFrom('', 'async'), fc.constantFrom('', '*'), parameters, fc.array(statement), fc.boolean())
    .map(
      ([make, kind, star, list, statements, strict]) => `${strict ? '"use strict";' : ''} const log = [];
      ${make(kind, star, list, statements.join(';\n'))};
      return Promise.resolve().then(() => o.f('x')).then((r) => r?.next ? r.next() : r).then((r) => [r, log], (e) => [e, log, 1])`,
    );
  await fc.assert(
    fc.asyncProperty(programs, async (code) => {
      const expected = await run(code);
      expect(await run(transform(code, FILE)?.code ?? code)).toEqual(expected);
      expect((await runObserved(code)).result).toEqual(expected);
      expect((await runCounted(code)).result).toEqual(expected);
    }),
    { seed: 7, numRuns: 1000 },
  );
});
