import { expect, test } from 'vitest';
import { transform } from './transform.ts';

const names = (code: string, file = '/app/m.ts') => transform(code, file)?.names.join(' ') ?? '';

test.each([
  ['function a() { function inner() {} } export async function b() {}', 'm.a m.b'],
  ['export const a = () => {}, b = function other() {}; let c; c = () => {}', 'm.a m.b m.c'],
  ['const a = (() => {}) as F, b = (function () {}) satisfies F', 'm.a m.b'],
  ['export default function () {}', 'm.default'],
  ['export default function named() {}', 'm.named'],
  ['export default async () => {}', 'm.default'],
  ['export default class { a() {} }', 'm.a'],
  ['export default { a() {} }', 'm.a'],
  ['export = function a() {}', 'm.a'],
  ['function a(x: string): void; function a(x: any) {} declare function b(): void', 'm.a'],
  ['abstract class A { constructor() {} abstract a(): void; get b() { return 1 } set b(_) {} c = 1 }', ''],
  [
    'class A { a() {} static b() {} #c() {} d = () => {}; [Symbol.iterator]() {} }',
    'A.a A.b A.#c A.d A.[Symbol.iterator]',
  ],
  ['const A = class Inner { a() {} }; function mix(B) { return class C extends B { c() {} } }', 'A.a m.mix C.c'],
  ['const api = { a() {}, b: () => {}, get c() { return 1 }, users: { d() {} } }', 'api.a api.b users.d'],
  ['exports.a = exports.b = function () {}; module.exports.c = () => {}', 'm.a m.c'],
  ['module.exports = { a() {} }', 'm.a'],
  ['module.exports = function () {}', 'm.default'],
  ['var a = module.exports = function () {}', 'm.a'],
  ['function A() {} A.prototype.a = function () {}; A.b = () => {}; A.prototype = { c() {} }', 'm.A A.a A.b A.c'],
  ['(function () { function a() {} }).call(this); !function (f) { f() }(function () { var b = () => {} })', 'm.a m.b'],
  ['if (x) { exports.a = () => {} } else try { exports.b = () => {} } catch {}', 'm.a m.b'],
  ['const a = native || function () {}, b = x ? () => 1 : null', 'm.a m.b'],
  ['@d export class B { @d(() => class C { c() {} }) b(@d x, y) {} }', 'C.c B.b'],
  ['class A { a(this: A, b?: T): asserts b { var b } }', 'A.a'],
  ['namespace N { export function a() {} }', 'm.a'],
  ['const a = wrap(() => {}); [1].map(function b() {})', ''],
])('%s', (code, expected) => {
  expect(names(code)).toBe(expected);
});

test.each([
  ['app.get("/books/:id", (req, res) => {})', 'm.get(/books/:id)'],
  ['r.post("/a", (q, s, next) => {}, asyncHandler(async () => {}))', 'm.post(/a)#2 m.post(/a)'],
  ['function f(x) { x.route("/a").get(() => {}).put(() => {}) }', 'm.f m.get(/a) m.put(/a)'],
  [
    'app.use(async (ctx, next) => {}); app.all(["/a", /b/], () => {}); router.get(PATHS.a, () => {})',
    'm.use() m.all(/a,/b/) m.get(PATHS.a)',
  ],
  ['f.route({ method: "GET", url: "/a", handler() {} }); f.get("/b", { handler: () => {} })', 'm.get(/a) m.get(/b)'],
  [
    'http.createServer(() => {}); bus.on("order", () => {}); bus.once(Events.Ready, () => {})',
    'm.createServer() m.on(order) m.once(Events.Ready)',
  ],
  ['cache.get("a", () => {}); http.get(url, () => {}); s.on("data", () => {}); process.on("exit", () => {})', ''],
  [
    'function createRepo() { return { find() {}, save: () => {}, get n() { return 1 } } }',
    'm.createRepo createRepo.find createRepo.save',
  ],
  [
    'const make = () => { function a() {} function hidden() {} const api = Object.freeze({ a }); return api }',
    'm.make make.a',
  ],
  ['export default createCoreController("book", ({ strapi }) => ({ async find() {} }))', 'm.find'],
  ['const useCart = defineStore(() => ({ add() {} }))', 'useCart.add'],
  ['const guard = (role) => (req, res, next) => {}, adder = (a) => (b) => a + b', 'm.guard m.guard() m.adder'],
  ['function a() { async function b() { const c = async () => {} } const d = () => {} }', 'm.a m.a.b m.a.b.c'],
  [
    'function a() { function list(req, res) {} const b = (ctx, next) => {}; function c(req, id) {} }',
    'm.a m.a.list m.a.b',
  ],
  ['class A { constructor() { this.load = async () => {} } }', 'A.load'],
  ['export const load = withAuth(async () => {}), all = list.map(async () => {})', 'm.load'],
  ['async function a() { await Promise.all(list.map(async (x) => x)) }', 'm.a'],
  ['// callsight-root\napp.get("/", () => {})\n// callsight-ignore\napp.get("/b", () => {})', 'm:2'],
])('below the top level: %s', (code, expected) => {
  expect(names(code)).toBe(expected);
});

test.each([
  ['/app/users/index.js', 'function a() { return <b /> }', 'users.a'],
  ['/app/users.service.mts', 'function a<T>(x: T) { return <T>x }', 'users.service.a'],
  ['/app/page.tsx', 'const A = (p: P) => <b>{p.x}</b>', 'page.A'],
  ['/app/m.cjs', '#!/usr/bin/env node\nfunction a() {} return', 'm.a'],
])('reads %s', (file, code, expected) => {
  expect(names(code, file)).toBe(expected);
});

test.each([
  ['// callsight-ignore\nexport function a() {}\nfunction b() {}', 'm.b'],
  ['// callsight-ignore: too hot\n/** Docs. */\nconst a = () => {}\nfunction b() {}', 'm.b'],
  ['/**\n * Docs.\n * callsight-ignore\n */\nfunction a() {} function b() {}', 'm.b'],
  ['const a = /* callsight-ignore */ () => {}, b = () => {}', 'm.b'],
  ['class A { /* callsight-ignore */ @d a() {} @d /* callsight-ignore */ async b() {} c() {} }', 'A.c'],
  ['// callsight-ignore\n@d export class A { a() {} } class B { b() {} }', 'B.b'],
  ['const o = {\n// callsight-ignore\na() {}, b() {} }', 'o.b'],
  ['function a() {}\n// callsight-ignore-file', ''],
  ['const s = "// callsight-ignore-file"; function a() {}', 'm.a'],
  ['// Not a callsight-ignore comment.\nfunction a() {} // callsight-ignore', 'm.a'],
])('opting out: %j', (code, expected) => {
  expect(names(code)).toBe(expected);
});

test('a syntax error names its line', () => {
  expect(() => names('\n\nfunction (')).toThrow(/on line 3$/);
});
