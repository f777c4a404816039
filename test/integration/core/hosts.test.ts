// Hosts that lack a feature or fake a clock, made by taking it from Node before callsight loads.
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { MACHINE_NODE } from '../../support/installed.ts';

async function run(source: string, command = process.execPath) {
  const { code, stdout, stderr } = await launch(['main.mjs'], { cwd: project({ 'main.mjs': source }), command }).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** As workerd's: `run` works, and `enterWith` is what is given. */
const storageWith = (enterWith: string) => `
  const Real = hooks.AsyncLocalStorage;
  class Partial {
    #real = new Real();
    getStore() { return this.#real.getStore(); }
    run(...args) { return this.#real.run(...args); }
    ${enterWith}
  }
  Object.defineProperty(hooks, 'AsyncLocalStorage', { value: Partial });`;

test.each([
  ['an enterWith that throws', storageWith('enterWith() { refuse(); }'), true],
  ['an enterWith that does nothing', storageWith('enterWith() {}'), true],
  ['no enterWith', storageWith(''), true],
  ['no finalizers', 'delete globalThis.FinalizationRegistry; delete globalThis.WeakRef;', true],
  ['stubs in util.types', 'util.types.isProxy = util.types.isAsyncFunction = refuse;', true],
  ['no stack traces', 'delete Error.captureStackTrace; delete Error.stackTraceLimit; Object.freeze(Error);', true],
  [
    'only a global AsyncLocalStorage',
    'process.getBuiltinModule = refuse; globalThis.AsyncLocalStorage = hooks.AsyncLocalStorage;',
    true,
  ],
  ['no process', 'delete globalThis.process;', false],
])('calls run and are observed on a host with %s', async (_host, change, followsAwait) => {
  const seen = await run(`
    import hooks from 'node:async_hooks';
    import util from 'node:util';
    const refuse = () => { throw new Error('not implemented'); };
    ${change}
    const { addObserver, observe } = await import('callsight');
    const seen = [];
    addObserver({ end: (call) => void seen.push([call.parent?.site.name, call.site.name, call.failure?.type, call.duration >= 0].join()) });
    const leaf = observe(function leaf() { return { seven: 7 }; }, { result: true });
    const steps = observe(function* steps() { yield leaf().seven; });
    const main = observe(async function main() { const [seven] = steps(); await 0; leaf(); throw new RangeError(seven); });
    seen.push(await main().catch((error) => error.message));
    console.log(JSON.stringify(seen));`);
  expect(seen).toEqual([
    'steps,leaf,,true',
    'main,steps,,true',
    `${followsAwait ? 'main' : ''},leaf,,true`,
    ',main,RangeError,true',
    '7',
  ]);
});

describe.each([...new Set([process.execPath, MACHINE_NODE])])('on %s', (command) => {
  test.each([
    [
      'fake-timers',
      'const clock = FakeTimers.install(); return { step: () => clock.tick(1e7), undo: () => clock.uninstall() };',
    ],
    ...['performance', 'Object.getPrototypeOf(performance)'].map((target) => [
      `node:test, with a stub on ${target}`,
      `let time = 0; mock.timers.enable(); mock.method(${target}, 'now', () => time);
       return { step: () => { time -= 1e7; mock.timers.tick(1e7); }, undo: () => mock.reset() };`,
    ]),
  ])('times are real under %s, installed before the import or during a call', async (_name, install) => {
    const source = (early: boolean) => `
      import { mock } from 'node:test';
      import FakeTimers from '@sinonjs/fake-timers';
      process.removeAllListeners('warning');
      const real = performance.now.bind(performance);
      const install = () => { ${install} };
      let fake = ${early} && install();
      const { addObserver, observe } = await import('callsight');
      let call;
      addObserver({ end: (ended) => { call = ended; } });
      const before = real();
      observe(() => { (fake ||= install()).step(); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20); })();
      const after = real();
      fake.undo();
      console.log(JSON.stringify([before <= call.startTime, call.duration > 15, call.startTime + call.duration <= after]));`;
    for (const early of [true, false]) expect(await run(source(early), command)).toEqual([true, true, true]);
  });
});

describe('minified names', () => {
  const LISTEN = `import { addObserver, observe, observeAll } from 'callsight'; addObserver({ end() {} });\n`;
  const FUNCTIONS = `function price(sku) { return sku.length; } function tax(sum) { return sum / 5; }
    observe(tax)(observe(price)('tea'));`;

  async function notices(source: string, options?: object) {
    const cwd = project({ 'main.mjs': LISTEN + source });
    const file = options ? 'out.mjs' : 'main.mjs';
    const common = { minify: true, bundle: true, format: 'esm', external: ['callsight'] } as const;
    if (options) await build({ entryPoints: [join(cwd, 'main.mjs')], outfile: join(cwd, file), ...common, ...options });
    const { code, stderr } = await launch([file], { cwd }).exited;
    expect(code).toBe(0);
    return stderr.split('\n').filter(Boolean);
  }

  test.each([
    ['functions', FUNCTIONS],
    ['a function expression', `observe(function price(sku) { return sku.length; })('tea');`],
    ['a class', 'class Cart { add(item) { return item; } } observe(Cart); new Cart().add(1);'],
  ])('earn one notice, for %s', async (_what, source) => {
    expect(await notices(source, {})).toEqual([expect.stringMatching(/look minified.*keepNames/)]);
  });

  test('earn none when names are kept or given, or were written short', async () => {
    const given = `observe((a) => a, { name: 'f' })(1); observeAll({ get(a) { return a; } }, { name: 'q' }).get(1);`;
    const short = [...'abcdefghij'].map((name) => `observe(function ${name}(x) { return x; })(1);`).join(' ');
    const squeezed = 'observe(function f(){})();\nobserve(function a(x){return x})(1);\nobserve(()=>1)();';
    const all = [notices(FUNCTIONS, { keepNames: true }), notices(given, {}), notices(`${short}\n${squeezed}`)];
    expect(await Promise.all(all)).toEqual([[], [], []]);
  });
});
