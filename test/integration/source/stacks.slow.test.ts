// However an app is built and observed, its spans, their stacks and its log lines name the same original file.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';
import { checkOut } from '../../support/git.ts';
import { NODES, REGISTER, type Run, runApp } from '../auto/run-app.ts';

const PAY = `import { observe } from 'callsight';

interface Order {
  currency: string;
}

export const pay = WRAP(function pay(order: Order): void {
  if (order.currency !== 'EUR')
    throw new RangeError('no rate');
});
`;
const MAIN = `import { pay } from './pay.js';
try {
  pay({ currency: 'CHF' });
} catch (error) {
  console.log(JSON.stringify({ own: (error as Error).stack, maps: (globalThis as any).process.sourceMapsEnabled }));
}
`;
const THROWN_AT = 'src/pay.ts:9:11';
const MAPS = '--enable-source-maps';
const NO_CACHE = { CALLSIGHT_CACHE_DIR: 'false' };

/** The app is a package in a monorepo. */
function createApp(isByHand: boolean, type = 'module'): string {
  const compilerOptions = { module: 'nodenext', rootDir: 'src', outDir: 'dist', sourceMap: true, noCheck: true };
  const root = project({
    'apps/shop/package.json': JSON.stringify({ name: 'shop', type }),
    'apps/shop/tsconfig.json': JSON.stringify({ compilerOptions }),
    'apps/shop/src/pay.ts': isByHand ? PAY.replace('WRAP', 'observe') : PAY.replace(/^.*|WRAP/g, ''),
    'apps/shop/src/main.ts': MAIN,
  });
  checkOut(root, 'git@github.com:acme/shop.git');
  return join(root, 'apps/shop');
}

async function build(cwd: string, args: string[], command = process.execPath): Promise<void> {
  expect(await launch(args, { cwd, command }).exited).toMatchObject({ code: 0, stderr: '' });
}

function esbuild(cwd: string, plugins = ''): Promise<void> {
  const options = `entryPoints: ['src/main.ts'], outfile: 'dist/main.js', bundle: true, minify: true, keepNames: true,
    sourcemap: true, format: 'esm', platform: 'node', external: ['callsight'], plugins: [${plugins}]`;
  return build(cwd, ['-e', `require('esbuild').build({ ${options} })`]);
}

/** `file` is how the span names it. Gives what the app saw. */
function expectAgreement({ collector, stdout, stderr }: Run, file: string, inStack = file): { own: string } {
  expect(stderr).toBe('');
  const [span] = collector.spans;
  expect(span?.attributes).toMatchObject({
    'code.file.path': file,
    'code.line.number': 7,
    'callsight.source.file': 'apps/shop/src/pay.ts',
    'callsight.error.file': 'apps/shop/src/pay.ts',
    'callsight.error.line': 9,
  });
  const stack = span?.events[0]?.attributes['exception.stacktrace'];
  expect(stack.split('\n')[1]).toContain(`(${inStack.replace('src/pay.ts', THROWN_AT)})`);
  expect(stack).toContain('src/main.ts:3:');
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.find(({ err }) => err).err.stack).toBe(stack);
  expect(collector.logs[0]?.attributes['exception.stacktrace']).toBe(stack);
  return lines.find(({ own }) => own);
}

describe.each(NODES)('on Node $version', ({ command }) => {
  describe.each([
    ['by hand', true],
    ['by pattern', false],
  ])('observed %s', (_how, isByHand) => {
    const run = (cwd: string, args: string[], include: string): Promise<Run> =>
      runApp(cwd, [...REGISTER, ...args], isByHand ? {} : { CALLSIGHT_INCLUDE: include, ...NO_CACHE }, command);

    async function expectBothWays(cwd: string, file = join(cwd, 'src/pay.ts')): Promise<void> {
      const seen = expectAgreement(await run(cwd, ['dist/main.js'], 'dist'), file);
      expect(seen).toEqual({ own: expect.not.stringContaining('pay.ts'), maps: false });
      expectAgreement(await run(cwd, [MAPS, 'dist/main.js'], 'dist'), file);
    }

    test.each(['module', 'commonjs'])('the output of tsc, as %s', async (type) => {
      const cwd = createApp(isByHand, type);
      await build(cwd, [], join(ROOT, 'node_modules/.bin/tsc'));
      await expectBothWays(cwd);
    });

    test('under tsx, from the source and from the output of tsc', async () => {
      const cwd = createApp(isByHand);
      expectAgreement(await run(cwd, ['--import', 'tsx', 'src/main.ts'], 'src'), join(cwd, 'src/pay.ts'));
      await build(cwd, [], join(ROOT, 'node_modules/.bin/tsc'));
      expectAgreement(await run(cwd, ['--import', 'tsx', 'dist/main.js'], 'dist'), join(cwd, 'src/pay.ts'));
    });

    test('a minified bundle', async () => {
      const cwd = createApp(isByHand);
      await esbuild(cwd);
      await expectBothWays(cwd);
    });

    test('a bundle of webpack', async () => {
      const cwd = createApp(isByHand, 'commonjs');
      await build(cwd, [], join(ROOT, 'node_modules/.bin/tsc'));
      const config = `{ mode: 'none', target: 'node', entry: './dist/main.js', devtool: 'source-map',
        externals: { callsight: 'commonjs callsight' }, module: { rules: [{ extractSourceMap: true }] } }`;
      await build(cwd, [
        '-e',
        `require('webpack')(${config}, (e, stats) => { if (e || stats.hasErrors()) throw e ?? stats.toString() })`,
      ]);
      await expectBothWays(cwd, 'webpack://shop/src/pay.ts');
    });
  });

  test('a bundle that the plugin has built, whose spans name files from its root', async () => {
    const cwd = createApp(false);
    await esbuild(cwd, `require('callsight/auto').instrument.esbuild({ include: 'src' })`);
    for (const flags of [[], [MAPS]]) {
      const run = await runApp(cwd, [...flags, ...REGISTER, 'dist/main.js'], {}, command);
      expectAgreement(run, 'src/pay.ts', join(cwd, 'src/pay.ts'));
    }
  });
});

test('rules still select a function that is marked by hand by the file that Node runs', async () => {
  const cwd = createApp(true);
  await build(cwd, [], join(ROOT, 'node_modules/.bin/tsc'));
  const CALLSIGHT_SAMPLING = '{ default: { ratio: 0, keepErrors: false }, rules: [{ file: dist, ratio: 1 }] }';
  expectAgreement(await runApp(cwd, [...REGISTER, 'dist/main.js'], { CALLSIGHT_SAMPLING }), join(cwd, 'src/pay.ts'));
});
