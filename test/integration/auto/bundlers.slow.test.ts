import { describe, expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { PLAIN_APP, PLAIN_PLACES, TYPED_OUTPUT } from './fixtures/typed-app.ts';
import { REGISTER, runApp } from './run-app.ts';

const STRIP = `{ name: 'strip', transform: (code, id) =>
  require('esbuild').transform(code, { loader: 'ts', sourcemap: true, sourcefile: id }) }`;
const STRIP_LOADER = `module.exports = function (source, map) {
  const given = map ? '\\n//# sourceMappingURL=data:application/json;base64,' + btoa(JSON.stringify(map)) : '';
  const out = require('esbuild').transformSync(source + given, { loader: 'ts', sourcemap: true, sourcefile: this.resourcePath });
  this.callback(null, out.code, JSON.parse(out.map));
}`;

const rollup = (plugins: string) => `require('rollup').rollup({ input, plugins: [${plugins}] })
  .then((bundle) => bundle.write({ file: 'dist/main.cjs', format: 'cjs', sourcemap: true }))`;
const vite = (enforce: string) => `require('vite').build({
  logLevel: 'warn', plugins: [instrument.vite({ ...options, enforce: '${enforce}' })],
  build: { ssr: input, minify: true, sourcemap: true, rollupOptions: { output: { format: 'cjs', entryFileNames: 'main.cjs' } } } })`;
const webpack = (enforce: string) => `const compiler = require('webpack')({
  mode: 'production', target: 'node', entry: input, devtool: 'source-map', output: { filename: 'main.cjs' },
  cache: { type: 'filesystem', cacheDirectory: __dirname + '/cache' },
  module: { rules: [{ test: /\\.ts$/, loader: './strip-loader.cjs' }] },
  plugins: [instrument.webpack({ ...options, enforce: '${enforce}' })] });
  compiler.run((error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); compiler.close(() => {}) })`;

const BUILDS = {
  esbuild: `require('esbuild').build({ entryPoints: [input], outfile: 'dist/main.cjs', bundle: true, minify: true,
    sourcemap: true, platform: 'node', plugins: [instrument.esbuild(options)] })`,
  'Rollup, before the compiler': rollup(`instrument.rollup(options), ${STRIP}`),
  'Rollup, after the compiler': rollup(`${STRIP}, instrument.rollup(options)`),
  'Vite, before the compiler': vite('pre'),
  'Vite, after the compiler': vite('post'),
  'webpack, before the compiler': webpack('pre'),
  'webpack, after the compiler': webpack('post'),
};

function prepare(script: string, files: Record<string, string>, options: object, input = './src/main.ts') {
  const cwd = project({
    ...files,
    'strip-loader.cjs': STRIP_LOADER,
    'build.cjs': `const { instrument } = require('callsight/auto');
      const input = '${input}', options = ${JSON.stringify(options)};\n${script}`,
  });
  return { cwd, build: () => launch(['build.cjs'], { cwd }).exited };
}

describe.each(Object.entries(BUILDS))('%s', (_name, script) => {
  test('builds a bundle that is observed where callsight runs, and works where it does not', async () => {
    const { cwd, build } = prepare(script, PLAIN_APP, { include: ['src/**', 'lib/**'], exclude: '**/main.ts' });
    const notice = /^callsight: the include pattern "lib\/\*\*" matched no file of the build.*\n$/;
    expect(await build()).toMatchObject({ code: 0, stderr: expect.stringMatching(notice) });

    const args = ['--enable-source-maps', 'dist/main.cjs'];
    const [alone, observed] = await Promise.all([runApp(cwd, args), runApp(cwd, [...REGISTER, ...args])]);
    // A minifier moves the column from `new` to `Error` or `throw`, with or without us.
    const thrown = new RegExp(TYPED_OUTPUT.replace(/47$/, '(41|47|51)'));
    expect(alone).toMatchObject({ code: 0, stdout: expect.stringMatching(thrown), stderr: '', places: [] });
    expect(observed).toMatchObject({ code: 0, stdout: expect.stringMatching(thrown), places: PLAIN_PLACES });
  });

  test('leaves text that runs elsewhere, whether callsight is there or not', async () => {
    const files = {
      'src/main.ts': `async function twice(n: number) { return 2 * (await n); }
        require('node:vm').runInThisContext('(' + twice + ')')(2).then(console.log);`,
    };
    const { cwd, build } = prepare(script, files, { include: 'src' });
    await build();
    for (const args of [['dist/main.cjs'], [...REGISTER, 'dist/main.cjs']])
      expect(await runApp(cwd, args)).toMatchObject({ stdout: '4\n', stderr: '' });
  });
});

test('a build that webpack serves from its cache reports no pattern as unmatched', async () => {
  const { build } = prepare(webpack('pre'), PLAIN_APP, { include: 'src' });
  expect(await build()).toMatchObject({ code: 0, stderr: '' });
  expect(await build()).toMatchObject({ code: 0, stderr: '' });
});

test('a minified bundle that starts callsight itself gives one span for what it also observes', async () => {
  const files = {
    'src/lib.ts': `export function early() {}\nexport function late() {}\nexport async function mine() { late() }\nearly();`,
    'src/main.ts': `import { mine } from './lib.ts'; import { observe } from 'callsight'; import { start } from 'callsight/node';
      start(); observe(mine, { name: 'own' })();`,
  };
  const script = BUILDS.esbuild.replace('bundle: true', `bundle: true, packages: 'external'`);
  const { cwd, build } = prepare(script, files, { include: 'src' });
  expect(await build()).toMatchObject({ code: 0, stderr: '' });
  const { collector } = await runApp(cwd, ['dist/main.cjs']);
  expect(collector.spans.map((span) => span.name).sort()).toEqual(['lib.late', 'own']);
});

test('a bundle that also goes through the hooks gives each span once', async () => {
  const { cwd, build } = prepare(BUILDS.esbuild, PLAIN_APP, { include: 'src' });
  await build();
  const { places } = await runApp(cwd, [...REGISTER, 'dist/main.cjs'], { CALLSIGHT_INCLUDE: 'dist' });
  expect(places).toEqual(PLAIN_PLACES);
});

test('esbuild follows the source map of a file that was compiled beforehand', async () => {
  const script = `require('esbuild').buildSync({ entryPoints: ['src/main.ts'], outdir: 'lib', bundle: true, sourcemap: true });
    ${BUILDS.esbuild}`;
  const { cwd, build } = prepare(script, PLAIN_APP, { include: 'lib' }, './lib/main.js');
  expect(await build()).toMatchObject({ code: 0, stderr: '' });
  const { stdout, places } = await runApp(cwd, ['--enable-source-maps', ...REGISTER, 'dist/main.cjs']);
  expect(stdout).toContain(TYPED_OUTPUT);
  expect(places).toEqual(PLAIN_PLACES);
});

test('a file that does not parse goes on to the next plugin, with one notice', async () => {
  const repair = `{ name: 'repair', transform: (code) => code.replace('§', '1') }`;
  const files = { 'src/main.ts': 'function f() { console.log(§) } f()' };
  const { cwd, build } = prepare(rollup(`instrument.rollup(options), ${repair}`), files, { include: 'src' });
  const { code, stderr } = await build();
  expect(code).toBe(0);
  expect(stderr.match(/^callsight: .*/gm)).toEqual([expect.stringContaining('src/main.ts runs unobserved')]);
  expect((await runApp(cwd, ['dist/main.cjs'])).stdout).toBe('1\n');
});

test("Vite's development server instruments the modules that it runs", async () => {
  const cwd = project({
    ...PLAIN_APP,
    'dev.mjs': `import { instrument } from 'callsight/auto'; import { createServer } from 'vite';
      const server = await createServer({ logLevel: 'warn', cacheDir: 'cache', plugins: [instrument.vite({ include: 'src' })],
        server: { middlewareMode: true, ws: false, watch: null } });
      await server.ssrLoadModule('/src/main.ts');
      await server.close();`,
  });
  expect(await runApp(cwd, [...REGISTER, 'dev.mjs'])).toMatchObject({ code: 0, stderr: '', places: PLAIN_PLACES });
});
