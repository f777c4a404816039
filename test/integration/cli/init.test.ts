import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { launch, project, ROOT } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

type Files = Record<string, string>;

const run = (cwd: string, args: string[], env = {}) =>
  launch([join(ROOT, 'dist/cli.mjs'), ...args], { cwd, env }).exited;
const configIn = (cwd: string) => readFileSync(join(cwd, 'callsight.yaml'), 'utf8');
const manifest = (fields: object): Files => ({ 'package.json': JSON.stringify({ name: 'shop', ...fields }) });
const starts = (start: string, fields = {}) => manifest({ scripts: { start }, ...fields });
const tsconfig = (compilerOptions: object): Files => ({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });

const ESM = 'export function work() {}';
const CJS = 'exports.work = function work() {};';
const TYPED = 'export function work(): void {}';
const imports = (path: string) => `import { work } from '${path}'; work();`;
const requires = (path: string) => `require('${path}').work();`;

async function init(cwd: string) {
  const { code, stdout, stderr } = await run(cwd, ['init']);
  expect([code, stderr]).toEqual([0, '']);
  return { stdout, config: parse(configIn(cwd)) };
}

/** Runs the command that `init` has printed last, and gives what the app exported. */
async function follow(cwd: string, stdout: string) {
  const collector = await startCollector();
  const PATH = [dirname(process.execPath), join(ROOT, 'node_modules/.bin'), process.env.PATH].join(':');
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    PATH,
    CALLSIGHT_CACHE_DIR: join(cwd, '.cache'),
    npm_config_update_notifier: 'false',
  };
  const { code, stderr } = await launch(['-c', String(stdout.trim().split('\n').at(-1))], { command: 'sh', cwd, env })
    .exited;
  expect(code, stderr).toBe(0);
  expect(stderr).not.toContain('callsight:');
  return collector.spans;
}

const names = (spans: { name: string }[]) => spans.map(({ name }) => name).sort();

describe('the file passes check, and the command that init prints gives traces', () => {
  test.each<[string, Files, string[]]>([
    [
      'a start script',
      {
        ...starts('NODE_ENV=production node src/main.js', { type: 'module' }),
        'src/main.js': imports('./cart.js'),
        'src/cart.js': ESM,
      },
      ['src'],
    ],
    [
      'compiled TypeScript',
      {
        ...manifest({ type: 'module', scripts: { build: 'tsc', start: 'npm run build && node dist/main.js' } }),
        ...tsconfig({ outDir: 'dist', rootDir: 'src', module: 'nodenext', types: [] }),
        'src/main.ts': imports('./cart.js'),
        'src/cart.ts': TYPED,
      },
      ['dist'],
    ],
    [
      'tsx, whatever outDir says',
      {
        ...starts('tsx src/main.ts'),
        ...tsconfig({ outDir: 'dist' }),
        'src/main.ts': imports('./cart'),
        'src/cart.ts': TYPED,
      },
      ['src'],
    ],
    [
      "Node's type stripping, with no script",
      {
        ...manifest({ type: 'module' }),
        ...tsconfig({ noEmit: true, outDir: 'dist' }),
        'src/main.ts': imports('./cart.ts'),
        'src/cart.ts': TYPED,
      },
      ['src'],
    ],
    [
      "Express's generator, among tests and tools",
      {
        ...starts('node ./bin/www'),
        'bin/www': "require('../app');",
        'app.js': `${requires('./shop/cart')} require('./webpack.config').work(); require('./test/seed').work(); require('./shop/cart.test').work(); require('semver').valid('1');`,
        'shop/cart.js': CJS,
        'shop/cart.test.js': CJS,
        'routes/index.js': CJS,
        'public/page.js': '',
        'test/seed.js': CJS,
        'webpack.config.js': CJS,
      },
      ['app.js', 'shop', 'routes'],
    ],
    [
      'a command whose folder has an odd name',
      {
        ...manifest({ main: 'index.js', bin: { shop: "it's [v1] #2/cli.cjs" } }),
        "it's [v1] #2/cli.cjs": requires('./cart.cjs'),
        "it's [v1] #2/cart.cjs": CJS,
      },
      ["it's ?v1? #2"],
    ],
  ])('%s', async (_, files, include) => {
    const cwd = project(files);
    const { stdout, config } = await init(cwd);
    expect(config).toMatchObject({
      serviceName: 'shop',
      include,
      errors: 'unhandled',
      logEvents: 'info',
      sampling: { default: { targetPerSecond: 10, keepSlowerThan: 'p99', keepRepeats: 10 } },
    });
    expect(await run(cwd, ['check'])).toMatchObject({ code: 0, stderr: '' });
    expect(names(await follow(cwd, stdout))).toEqual(['cart.work']);
  });

  test('a package of a workspace, with the one that it depends on', async () => {
    const root = project({
      ...manifest({ workspaces: ['packages/*'] }),
      'packages/api/package.json': JSON.stringify({
        name: 'api',
        scripts: { start: 'node .' },
        main: 'lib/main.js',
        dependencies: { '@shop/cart': '*', semver: '*', callsight: '*' },
      }),
      'packages/api/lib/main.js': requires('@shop/cart'),
      'packages/cart/package.json': JSON.stringify({
        name: '@shop/cart',
        exports: { '.': { types: './a.d.ts', default: './dist/cart.js' } },
      }),
      'packages/cart/dist/cart.js': CJS,
    });
    const cwd = join(root, 'packages/api');
    mkdirSync(join(cwd, 'node_modules/@shop'), { recursive: true });
    symlinkSync(join(root, 'packages/cart'), join(cwd, 'node_modules/@shop/cart'));
    expect(await run(root, ['init'])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Run init there: packages\/api\n$/),
    });
    expect(existsSync(join(root, 'callsight.yaml'))).toBe(false);
    const { stdout, config } = await init(cwd);
    expect(config.include).toEqual(['lib', '../cart/dist']);
    expect(names(await follow(cwd, stdout))).toEqual(['cart.work']);
  });
});

test('the lines to uncomment capture the arguments of a call that fails', async () => {
  const cwd = project({ 'main.mjs': "function pay(currency) { throw new Error('no'); } try { pay('CHF'); } catch {}" });
  const { stdout } = await init(cwd);
  expect(configIn(cwd)).toContain('may capture personal data');
  writeFileSync(join(cwd, 'callsight.yaml'), configIn(cwd).replace(/^# (?=functions:| {2}- )/gm, ''));
  expect(await run(cwd, ['check'])).toMatchObject({ code: 0, stdout: expect.stringContaining('args on-error') });
  const [span] = await follow(cwd, stdout);
  expect(Object.entries(span.attributes)).toContainEqual([expect.stringContaining('currency'), 'CHF']);
});

test.each<[string, Files, string[] | undefined, RegExp]>([
  [
    'Nest before its first build',
    {
      ...starts('nest start'),
      'tsconfig.build.json': '{ "extends": "./tsconfig" }',
      'tsconfig.json': '{\n\t// a comment\n\t"compilerOptions": { "outDir": "./out/api", },\n}',
    },
    ['out/api'],
    /main file is out\/api\/main.js.*The build has yet to write/s,
  ],
  [
    'outDir alone',
    { ...manifest({}), ...tsconfig({ outDir: 'lib' }), 'src/index.ts': '' },
    ['lib'],
    /register lib\/index.js\n/,
  ],
  [
    'tsx and no build',
    { ...manifest({ devDependencies: { tsx: '*' } }), ...tsconfig({ outDir: 'dist' }), 'src/index.ts': '' },
    ['src'],
    /node --import tsx --import callsight\/register src\/index.ts\n/,
  ],
  [
    'TypeScript that is compiled in place',
    { ...starts('node index.js'), ...tsconfig({}), 'index.ts': "import './cart.js';", 'cart.ts': '' },
    ['index.js', 'cart.js'],
    /The build has yet to write/,
  ],
  [
    'ts-node',
    { ...starts('ts-node src/app'), 'src/app.ts': '', 'yarn.lock': '' },
    ['src'],
    /'--require callsight\/register' yarn start/,
  ],
  [
    'a dev script beside the build',
    { ...manifest({ scripts: { start: 'node dist', dev: 'tsx watch src/a.ts' } }), 'src/a.ts': '' },
    ['dist'],
    /"dev" script .* CALLSIGHT_INCLUDE to src\./,
  ],
  [
    'a library with a command',
    { ...manifest({ main: 'lib/a.js', bin: 'bin/a.js' }), 'bin/a.js': "import '../lib/a.js';", 'lib/a.js': '' },
    ['bin', 'lib'],
    /register bin\/a\.js/,
  ],
  [
    'a stub before the build',
    { ...manifest({ bin: 'cli.js' }), 'cli.js': "import './dist/a.js';", 'src/a.js': '' },
    ['cli.js', 'dist'],
    /"bin"/,
  ],
  [
    'a workspace that starts one of its packages',
    { ...starts('node apps/api/dist/a.js', { workspaces: ['apps/*'] }), 'apps/api/package.json': '{ "name": "api" }' },
    ['apps/api/dist'],
    /npm start/,
  ],
  ["a framework's own command", { ...starts('strapi start'), 'src/index.js': '' }, ['src'], /npm start/],
  [
    'a bundler for the browser only',
    manifest({ scripts: { build: 'vite build && tsc', start: 'node dist/a.js' } }),
    ['dist'],
    /dist/,
  ],
  [
    'Next.js',
    {
      ...starts('node migrate.js && next start', { dependencies: { next: '*' } }),
      'migrate.js': '',
      'src/app/page.js': '',
      'app/index.js': '',
    },
    undefined,
    /bundled by Next.js.*observe\(\).*instrumentation.js/s,
  ],
  [
    "Next.js under a server of the app's",
    { ...starts('node server.js', { dependencies: { next: '*' } }), 'server.js': '', 'app/page.js': '' },
    ['server.js'],
    /cannot reach the code that Next.js bundles/,
  ],
  [
    'esbuild',
    manifest({
      scripts: { build: 'tsc --noEmit && esbuild src/a.ts --bundle --outdir=dist', start: 'node dist/a.js' },
    }),
    undefined,
    /bundled by esbuild.*'callsight\/auto'/s,
  ],
  [
    'Nest with webpack',
    { ...starts('nest start'), 'nest-cli.json': '{ "compilerOptions": { "webpack": true } }' },
    undefined,
    /by webpack/,
  ],
  [
    "a bundle from a script of the app's",
    { ...starts('node dist/a.js'), 'dist/a.js': '// src/b.ts\n1;\n// src/a.ts\n2;' },
    undefined,
    /by a bundler/,
  ],
  [
    "a tool's file that npm has taken for main",
    { ...manifest({ main: 'eslint.config.js' }), 'eslint.config.js': '', 'src/app.js': '' },
    ['src'],
    /src\/app.js/,
  ],
  ['nothing to run', manifest({ main: 'index.js', scripts: 5, bin: [null], workspaces: 7 }), undefined, /no "include"/],
])('it knows %s', async (_, files, include, said) => {
  const cwd = project(files);
  const { stdout, config } = await init(cwd);
  expect(config.include).toEqual(include);
  expect(stdout).toMatch(said);
  if (include === undefined) expect(await run(cwd, ['check'])).toMatchObject({ code: 0, stderr: '' });
});

test("it leaves out a tool's configuration inside a folder that it takes in", async () => {
  const { config } = await init(
    project({ ...starts('node server/a.js'), 'server/a.js': '', 'server/vite.config.js': '' }),
  );
  expect(config.exclude).toContain('server/vite.config.js');
});

test("the app's text stays text, in the file and in the terminal", async () => {
  const name = 'x\nendpoint: "a"\x1b[2J';
  const cwd = project({ ...manifest({ name, main: 'a\x1bc/b.js' }), 'a\x1bc/b.js': '' });
  const { stdout, config } = await init(cwd);
  expect([config.serviceName, config.endpoint, config.include]).toEqual([name, undefined, ['a\x1bc']]);
  expect(stdout + configIn(cwd)).not.toContain('\x1b');
});

test('it says which variable comes before the file', async () => {
  const { code, stderr } = await run(project(starts('CALLSIGHT_INCLUDE=lib node a.js')), ['init'], {
    CALLSIGHT_CONFIG: 'other.yaml',
  });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/CALLSIGHT_CONFIG is set.*CALLSIGHT_INCLUDE is set/s)]);
});

describe('it writes nothing', () => {
  test.each(['callsight.yaml', 'callsight.yml', 'callsight.json'])('beside or over %s', async (name) => {
    const cwd = project({ 'main.js': '', [name]: 'mine' });
    expect(await run(cwd, ['init'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(`${name} is here already`),
    });
    expect(readFileSync(join(cwd, name), 'utf8')).toBe('mine');
    expect(existsSync(join(cwd, 'callsight.yaml'))).toBe(name === 'callsight.yaml');
  });

  test('through a symbolic link that leads nowhere', async () => {
    const cwd = project({ 'main.js': '' });
    symlinkSync('elsewhere', join(cwd, 'callsight.yaml'));
    expect(await run(cwd, ['init'])).toMatchObject({ code: 1, stderr: expect.stringContaining('is a symbolic link') });
    expect(existsSync(join(cwd, 'elsewhere'))).toBe(false);
  });

  test('in a folder that may not be written', async () => {
    // Root may write anywhere, so it becomes another user just before the file is opened.
    const asNobody = `
      const fs = require('node:fs');
      const { openSync } = fs;
      fs.openSync = (path, flags) => {
        if (flags === 'wx' && process.getuid() === 0) process.seteuid(65534);
        return openSync(path, flags);
      };`;
    const cwd = project({ 'main.js': '', 'nobody.cjs': asNobody });
    chmodSync(cwd, 0o555);
    onTestFinished(() => chmodSync(cwd, 0o755));
    expect(await run(cwd, ['init'], { NODE_OPTIONS: '--require ./nobody.cjs' })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/cannot be written in .*: this user may not/),
    });
  });

  test.each<[string, Files, string[], number, RegExp]>([
    ['where there is no app', {}, [], 1, /no package.json or main file/],
    [
      'for a broken package.json',
      { 'package.json': '{ "name": ', 'main.js': '' },
      [],
      1,
      /package.json cannot be read/,
    ],
    [
      "at the root of pnpm's workspace",
      { ...starts('turbo start'), 'pnpm-workspace.yaml': 'packages: [apps/*]', 'apps/a/package.json': '{}' },
      [],
      1,
      /apps\/a/,
    ],
    ['for --force', { 'main.js': '' }, ['--force'], 2, /takes no file and no option/],
    ['for a path', { 'main.js': '' }, ['a.yaml'], 2, /takes no file and no option/],
  ])('%s', async (_, files, args, code, message) => {
    const cwd = project(files);
    expect(await run(cwd, ['init', ...args])).toMatchObject({ code, stderr: expect.stringMatching(message) });
    expect(existsSync(join(cwd, 'callsight.yaml'))).toBe(false);
  });
});
