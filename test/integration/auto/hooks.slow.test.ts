import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { PLAIN_APP, PLAIN_PLACES, TYPED_APP, TYPED_OUTPUT, TYPED_PLACES } from './fixtures/typed-app.ts';
import { NODES, REGISTER, runApp } from './run-app.ts';

const SRC = { CALLSIGHT_INCLUDE: 'src/**' };
const MODULE = { 'package.json': '{ "type": "module" }' };

describe.each(NODES)('on Node $version', ({ command }) => {
  const run = (files: Record<string, string>, main: string, env: Record<string, string> = SRC, flags = REGISTER) =>
    runApp(project(files), [...flags, main], env, command);

  test('ES modules keep circular imports, live bindings, default exports and their shebang', async () => {
    const { stdout, stderr, places } = await run(
      {
        'src/a.mjs': `#!/usr/bin/env node
          import b, { early, count, bump } from './b.mjs';
          export function hoisted() { return 'hoisted' }
          bump();
          console.log(early, count, b.name, b());`,
        'src/b.mjs': `import { hoisted } from './a.mjs';
          export const early = hoisted();
          export let count = 0;
          export function bump() { count++ }
          export default () => import.meta.url.endsWith('b.mjs');`,
      },
      'src/a.mjs',
    );
    expect({ stdout, stderr }).toEqual({ stdout: 'hoisted 1 default true\n', stderr: '' });
    expect(places).toEqual(['a.hoisted src/a.mjs:3', 'b.bump src/b.mjs:4', 'b.default src/b.mjs:5']);
  });

  test('CommonJS keeps its named exports and its require, whether imported or required', async () => {
    const { stdout, stderr, places } = await run(
      {
        'main.mjs': `import { a } from './src/a.cjs'; console.log(a())`,
        'src/a.cjs': `exports.a = function () { return [require('./b').b(), require('./c.mjs').c(), typeof require.cache].join() }
          return;`,
        'src/b.js': `\ufeff'use strict'\nmodule.exports = { b() { return require('./d.json') } }`,
        'src/c.mjs': 'export const c = () => 2',
        'src/d.json': '1',
      },
      'main.mjs',
    );
    expect({ stdout, stderr }).toEqual({ stdout: '1,2,object\n', stderr: '' });
    expect(places).toEqual(['a.a src/a.cjs:1', 'b.b src/b.js:2', 'c.c src/c.mjs:1']);
  });

  test('the CommonJS build installs the hooks too, and both builds together give one span', async () => {
    const files = { 'src/a.cjs': `function a() {} a(); import('./b.mjs')`, 'src/b.mjs': 'function b() {} b()' };
    const preload = ['--require', 'callsight/register'];
    for (const flags of [preload, [...preload, ...REGISTER]]) {
      const { places } = await run(files, 'src/a.cjs', SRC, flags);
      expect(places).toEqual(['a.a src/a.cjs:1', 'b.b src/b.mjs:1']);
    }
  });

  describe.each(['module', 'commonjs'])('in a package of type %s', (type) => {
    const files = { ...TYPED_APP, 'package.json': JSON.stringify({ type }) };

    test.each([
      ['before', ['--import', 'tsx', ...REGISTER]],
      ['after', [...REGISTER, '--import', 'tsx']],
    ])('tsx may load %s callsight', async (_order, flags) => {
      const withTarget = { ...files, 'tsconfig.json': '{ "compilerOptions": { "target": "es2022" } }' };
      const { stdout, stderr, places } = await run(withTarget, 'src/main.ts', SRC, flags);
      expect(stderr).toBe('');
      expect(stdout).toContain(TYPED_OUTPUT);
      expect(places).toEqual(TYPED_PLACES);
    });

    test('the output of tsc is named after its source', async () => {
      const compilerOptions = {
        target: 'es2016',
        lib: ['es2022', 'dom'],
        module: 'nodenext',
        rootDir: 'src',
        outDir: 'dist',
        sourceMap: true,
        removeComments: true,
        noCheck: true,
        rewriteRelativeImportExtensions: true,
      };
      const cwd = project({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }) });
      const compiled = await launch([], { cwd, command: join(ROOT, 'node_modules/.bin/tsc') }).exited;
      expect(compiled).toMatchObject({ code: 0, stdout: '' });
      const args = ['--enable-source-maps', ...REGISTER, 'dist/main.js'];
      const { stdout, places } = await runApp(cwd, args, { CALLSIGHT_INCLUDE: 'dist' }, command);
      expect(stdout).toContain(TYPED_OUTPUT);
      expect(places).toEqual(TYPED_PLACES);
    });
  });

  test('a named package is observed although it cannot resolve callsight, and other packages are not', async () => {
    const store = project({
      '.pnpm/a@1/node_modules/a/index.js': 'exports.a = () => 1',
      '.pnpm/b@1/node_modules/b/index.js': 'exports.b = () => 2',
    });
    rmSync(join(store, 'node_modules'));
    const cwd = project({ 'src/main.js': `console.log(require('a').a() + require('b').b())` });
    mkdirSync(join(cwd, 'src/node_modules'));
    for (const name of ['a', 'b'])
      symlinkSync(join(store, `.pnpm/${name}@1/node_modules/${name}`), join(cwd, 'src/node_modules', name));
    const env = { CALLSIGHT_INCLUDE: '**,node_modules/a' };
    const { stdout, collector } = await runApp(cwd, [...REGISTER, 'src/main.js'], env, command);
    expect(stdout).toBe('3\n');
    expect(outline(collector.spans)).toEqual(['a.a']);
  });

  test('a pattern that takes in every package does not make callsight observe itself', async () => {
    const files = { 'main.cjs': `require('callsight').observe(function f() { throw new Error() })()` };
    const { code, collector } = await run(files, 'main.cjs', { CALLSIGHT_INCLUDE: 'node_modules' });
    expect(code).toBe(1);
    expect(outline(collector.spans)).toEqual(['f']);
  });

  test('start() instruments what is imported after it, and so does a worker', async () => {
    const files = {
      'src/a.mjs': 'function a() {} a()',
      'src/b.mjs': 'function b() {} b()',
      'worker.mjs': `import { start } from 'callsight/node'; start(); await import('./src/b.mjs')`,
      'main.mjs': `import { start } from 'callsight/node'; import { Worker } from 'node:worker_threads';
        start(); await import('./src/a.mjs'); new Worker('./worker.mjs')`,
    };
    expect(await run(files, 'main.mjs', SRC, [])).toMatchObject({
      stderr: '',
      places: ['a.a src/a.mjs:1', 'b.b src/b.mjs:1'],
    });
  });

  test('a file that does not parse, and a pattern that matches nothing, earn one notice each', async () => {
    const { code, stdout, stderr, places } = await run(
      {
        // Only V8 knows the % syntax.
        'src/odd.mjs': 'export function odd() {\n return %IsBeingInterpreted() !== 0 }',
        'src/main.mjs': `import './odd.mjs?again'; import { odd } from './odd.mjs'; function f() { console.log(odd()) } f()`,
      },
      'src/main.mjs',
      { CALLSIGHT_INCLUDE: 'src/**,scr/**' },
      ['--allow-natives-syntax', ...REGISTER],
    );
    expect({ code, stdout, places }).toEqual({ code: 0, stdout: 'true\n', places: ['main.f src/main.mjs:1'] });
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringMatching(/^callsight: .*odd\.mjs runs unobserved, .* on line 2 \[file-not-instrumented\]$/),
      expect.stringContaining('the include pattern "scr/**" has matched no file'),
    ]);
  });

  test('a stack trace keeps the name and line of each of ten callers, across await', async () => {
    const chain = Array.from({ length: 8 }, (_, n) => `function f${n + 1}() {\n  f${n}();\n}`);
    const source = `function f0() {\n  throw new Error();\n}\n${chain.join('\n')}
      async function top() {\n await 0;\n f8();\n}\nasync function main() {\n await top();\n}
      main().catch((error) => console.log(JSON.stringify(error.stack)));`;
    const frames = async (env: Record<string, string>) => {
      const { stdout } = await run({ 'src/a.mjs': source }, 'src/a.mjs', env);
      return [...JSON.parse(/^".*/m.exec(stdout)![0]).matchAll(/(\w+) \(\S+a\.mjs:(\d+:\d+)/g)].map(
        ([, name, place]) => `${name} ${place}`,
      );
    };
    const [before, after] = await Promise.all([frames({}), frames(SRC)]);
    expect(before).toHaveLength(10);
    expect(after.filter((frame) => before.includes(frame))).toEqual(before);
  });

  test('a rejection is unhandled exactly when it was before', async () => {
    const source = `const seen = [];
      process.on('unhandledRejection', (reason) => seen.push(reason));
      const state = {};
      async function a(why) { throw why }
      function b(why) { return Promise.reject(why) }
      function c(why) { const p = Promise.reject(why); p.catch(() => {}); return p }
      function d(why) { return state.p = Promise.reject(why) }
      function e(why) { return c(why) }
      for (const f of [a, b, c, d, e]) { f(f.name); f('caught').catch(() => {}) }
      setTimeout(() => console.log('seen', seen.sort().join()));`;
    const { stdout, places } = await run({ 'src/a.mjs': source }, 'src/a.mjs');
    expect(stdout).toContain('seen a,b,d\n');
    expect(places).toHaveLength(12);
  });
});

test("Node's own type stripping", async () => {
  const cwd = project({
    ...PLAIN_APP,
    ...MODULE,
    'src/old.cts': 'function old(): void {}\nold()',
    'main.js': `import './src/main.ts'; import './src/old.cts'`,
  });
  const { stdout, stderr, places } = await runApp(cwd, ['--enable-source-maps', ...REGISTER, 'main.js'], SRC);
  expect(stderr).toBe('');
  expect(stdout).toContain(TYPED_OUTPUT);
  expect(places).toEqual([...PLAIN_PLACES, 'old.old src/old.cts:1']);
});

test.each([false, true])('what the user observes gives one span; experimentalDecorators: %s', async (legacy) => {
  const cwd = project({
    ...MODULE,
    'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'es2022', experimentalDecorators: legacy } }),
    'src/lib.ts': 'export function price() {}\nexport function tax() {}',
    'src/main.ts': `import { observe, observeAll } from 'callsight';
      import * as lib from './lib.ts';
      class A { @observe({ name: 'mine' }) async a() { this.b() } b() {} }
      @observe({ name: 'Mine' }) class B { c() {} }
      await new A().a(); new B().c();
      observe(lib.price, { name: 'my price' })();
      observeAll(lib, { name: 'all' }).tax();`,
  });
  const { collector } = await runApp(cwd, ['--import', 'tsx', ...REGISTER, 'src/main.ts'], SRC);
  expect(outline(collector.spans)).toEqual(['mine', '  A.b', 'Mine.c', 'my price', 'all.tax']);
});

test('the config file gives patterns and rules, and a function that a rule names stops at 100 spans a trace', async () => {
  const cwd = project({
    'callsight.yaml': `include: [src]\nexclude: ['**/b.mjs']
sampling:\n  rules: [{ match: a.few, maxPerTrace: 3 }, { match: a.none, ratio: 0 }, { match: a.hot, ratio: 1 }]`,
    'src/b.mjs': 'export function b() {}',
    'src/a.mjs': `import { b } from './b.mjs'; function hot() {} function few() {} function none() {}
      function main() { for (let i = 0; i < 250; i++) { hot(); few(); none(); b() } } main()`,
  });
  const { collector } = await runApp(cwd, [...REGISTER, 'src/a.mjs']);
  const counts = Object.entries(Object.groupBy(collector.spans, (span) => span.name)).map(([k, v]) => [k, v!.length]);
  expect(Object.fromEntries(counts)).toEqual({ 'a.main': 1, 'a.hot': 100, 'a.few': 3 });
  expect(metricTotal(collector, 'callsight.call.duration', { 'code.function.name': 'a.hot' })).toBe(250);
});

test('a process that keeps running hears of a pattern that matched nothing', async () => {
  const env = { ...SRC, OTEL_EXPORTER_OTLP_ENDPOINT: (await startCollector()).url };
  const child = launch([...REGISTER, 'main.js'], { cwd: project({ 'main.js': 'setInterval(() => {}, 1000)' }), env });
  await child.printed(/"src\/\*\*" has matched no file/);
  expect(child.process.exitCode).toBeNull();
});

test('a runtime without module hooks is told what it needs, and the app runs', async () => {
  const cwd = project({
    'old.cjs': `const Module = require('node:module'); delete Module.register; delete Module.registerHooks;`,
    'src/a.mjs': 'function a() { console.log(1) } a()',
  });
  const { stdout, stderr } = await runApp(cwd, ['--require', './old.cjs', ...REGISTER, 'src/a.mjs'], {
    ...SRC,
    OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'express,koa,nestjs,pg,mysql2,mongodb,redis,ioredis,bullmq,graphql',
  });
  expect(stdout).toBe('1\n');
  expect(stderr).toMatch(/^callsight: include patterns need the module hooks of Node 20.19 or later.*\n$/);
});

test('the parser loads only when a pattern is set', async () => {
  const cwd = project({
    'spy.cjs': `const seen = new Set();
      require('node:module').registerHooks({ load(url, context, next) {
        seen.add(/oxc-parser|magic-string|picomatch|unplugin/.exec(url)?.[0]); return next(url, context) } });
      process.on('exit', () => console.log([...seen].filter(Boolean).sort().join()));`,
    'src/a.mjs': '',
  });
  const args = ['--require', './spy.cjs', ...REGISTER, 'src/a.mjs'];
  expect((await runApp(cwd, args)).stdout).toBe('\n');
  expect((await runApp(cwd, args, SRC)).stdout).toBe('magic-string,oxc-parser,picomatch\n');
});
