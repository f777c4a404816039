import { expect, test } from 'vitest';
import { FILE, run, runObserved } from '../fixtures/run.ts';
import { transform } from './transform.ts';

async function roots(code: string) {
  const { calls, result } = await runObserved(code);
  expect(result).toEqual(await run(code));
  return calls.map(({ site }) => `${site.name}${site.options.root ? ' (root)' : ''}`);
}

test('the comment marks the function that follows, and none that is inside it or after it', async () => {
  const code = `// callsight-root: one trace a job
    async function job() { class Step { run() {} } new Step().run(); other() }
    function other() {}
    /** Docs.
     * callsight-root */
    const steps = function* () { yield 1 };
    // callsight-rooted
    function plain() {}
    plain(); return job().then(() => [...steps()])`;
  expect(await roots(code)).toEqual(['shop.plain', 'Step.run', 'shop.other', 'shop.job (root)', 'shop.steps (root)']);
});

test('it marks a method, or every method of a class or an object', async () => {
  const code = `class One { a() {}
      // callsight-root
      b() {} }
    // callsight-root
    class All { constructor() {} get size() { return 1 } a() {} b = () => {} }
    // callsight-root
    const api = { get size() { return 1 }, a() {} };
    for (const it of [new One(), new All()]) { it.a(); it.b(); it.size } api.a(); api.size`;
  expect(await roots(code)).toEqual(['One.a', 'One.b (root)', 'All.a (root)', 'All.b (root)', 'api.a (root)']);
});

test('it takes in a nested function or a callback, which behave as before', async () => {
  const code = `function main() {
      // callsight-root
      const tick = () => arguments[0] + this.base;
      // callsight-root
      function poll() { return 2 }
      // callsight-root
      const doubled = [1].map((n) => n * 2);
      return [tick(), poll(), doubled, [3].map(/* callsight-root */ function triple(n) { return n * 3 })];
    }
    const curried = (a) => /* callsight-root */ (b) => a + b;
    return [main.call({ base: 1 }, 4), curried(1)(2)]`;
  expect(await roots(code)).toEqual([
    'shop:7 (root)',
    'shop.tick (root)',
    'shop.poll (root)',
    'shop.triple (root)',
    'shop.main',
    'shop.curried',
    'shop:10 (root)',
  ]);
});

test('a root keeps the limit per trace, and an opt-out around it wins', async () => {
  const { calls } = await runObserved(`// callsight-root
    function job() {}
    // callsight-ignore
    function main() { /* callsight-root */ function inner() {} inner(); job() } main()`);
  expect(calls.map((call) => call.site.options)).toEqual([
    { detail: 'auto', root: true, sample: { maxPerTrace: 100 } },
  ]);
});

test('a comment that marks no function is reported with its line', () => {
  const warnings: string[] = [];
  const code = 'function tick() {}\n// callsight-root\nsetInterval(tick);\n// callsight-root';
  transform(code, FILE, { warn: (message) => warnings.push(message) });
  expect(warnings.map((message) => /shop\.js:\d+ does nothing/.exec(message)?.[0])).toEqual([
    'shop.js:2 does nothing',
    'shop.js:4 does nothing',
  ]);
});

test('a bundle that passes the runtime five arguments is observed, and is no root', async () => {
  const old = `return (function () {
    const __csBody = () => 7, __csCall = __callsight1("old.find", "old.js", 1, "sync", "callsight#0123456789abcdef");
    return __csCall.sync(__csBody) })()`;
  const { result, calls } = await runObserved(old);
  expect([result, calls.map(({ site }) => [site.name, site.options.root])]).toEqual([7, [['old.find', undefined]]]);
});
