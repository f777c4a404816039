import { mkdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { project, ROOT } from '../../support/child.ts';
import { REGISTER, runApp } from '../auto/run-app.ts';
import { notices } from '../delivery/helpers.ts';

const PRICE = 'function price() {} price();';
const stub = (name: string, version: string) => ({
  [`app/node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
  [`app/node_modules/${name}/index.js`]: '',
});
const doctor = (cwd: string) => runApp(cwd, [join(ROOT, 'dist/cli.mjs'), 'doctor']);

describe('a pattern that works is not blamed', () => {
  it.each([
    ['by npm', 'npm', ['start']],
    ['by a script that starts the app', process.execPath, ['launch.cjs']],
    ['by the primary of a cluster', process.execPath, ['primary.cjs']],
    ['by a child of the app in another folder', process.execPath, ['parent.cjs']],
    ['during a slow start', process.execPath, ['slow.cjs']],
  ])('%s', async (_name, command, args) => {
    const cwd = project({
      'package.json': '{ "scripts": { "start": "node node_modules/semver/bin/semver.js 1.0.0 && node src/main.js" } }',
      'src/main.js': PRICE,
      'launch.cjs': "require('child_process').execFileSync(process.execPath, ['src/main.js'], { stdio: 'inherit' });",
      'primary.cjs':
        "const cluster = require('cluster'); if (cluster.isPrimary) cluster.fork(); else { require('./src/main.js'); process.exit(); }",
      'parent.cjs': "require('./src/main.js'); require('child_process').fork(__dirname + '/empty.cjs', { cwd: '/' });",
      'empty.cjs': '',
      'slow.cjs': "setTimeout(() => require('./src/main.js'), 10_500);",
    });
    const env = { NODE_OPTIONS: REGISTER.join(' '), CALLSIGHT_INCLUDE: 'src', npm_config_update_notifier: 'false' };
    const outcome = await runApp(cwd, args, env, command);
    expect([outcome.collector.spans.map(({ name }) => name), notices(outcome)]).toEqual([['main.price'], []]);
  });
});

it.each([
  ['scr', [...REGISTER, 'dist/main.js'], 'matches no source file there'],
  ['node_modules/knexx', [...REGISTER, 'dist/main.js'], 'matches no source file there'],
  ['src', [...REGISTER, 'dist/main.js'], 'The app runs from dist'],
  ['lib', ['early.mjs'], 'only to files that are loaded after callsight starts'],
])('the notice for the pattern %s names the cause', async (pattern, args, cause) => {
  const cwd = project({
    'src/main.ts': PRICE,
    'dist/main.js': PRICE,
    'lib/price.mjs': PRICE,
    'early.mjs': "import './lib/price.mjs'; import { start } from 'callsight/node'; start();",
  });
  expect(notices(await runApp(cwd, args, { CALLSIGHT_INCLUDE: pattern }))).toEqual([expect.stringContaining(cause)]);
});

it.each([
  ['ioredis', '99.0.0', {}],
  ['pg', '7.0.0', {}],
  ['fastify', '3.29.0', {}],
  ['@nestjs/core', '3.0.0', { '@opentelemetry/instrumentation-nestjs-core': '*' }],
])('%s %s is not called instrumented, by start() or by doctor', async (name, version, dependencies) => {
  const cwd = join(
    project({
      ...stub(name, version),
      'app/package.json': JSON.stringify({ dependencies }),
      'app/main.js': '',
      // Its own range would add a second notice.
      'app/callsight.yaml': 'disabledInstrumentations: [nestjs]',
    }),
    'app',
  );
  const words = `${name} ${version} is not instrumented, because its instrumentation takes only versions >=`;
  expect(notices(await runApp(cwd, [...REGISTER, 'main.js']))).toEqual([expect.stringContaining(words)]);
  const { stdout } = await doctor(cwd);
  expect(stdout).toContain(words);
  expect(/instrumented: (.*)/.exec(stdout)?.[1]).not.toMatch(new RegExp(`${name}|nest`));
});

describe('a library that the app cannot load itself is traced', () => {
  const CONNECT = `new (require('pg').Client)({ host: '127.0.0.1', port: 1 }).connect().catch(() => {});`;

  it.each([
    ['three workspace packages down', (name: string) => `packages/${name}`],
    ["three packages down in pnpm's store", (name: string) => `app/node_modules/.pnpm/${name}@1/node_modules/${name}`],
  ])('%s', async (_name, folderOf) => {
    const chain = ['app', 'orders', 'core', 'db', 'pg'];
    const at = (name: string): string => (name === 'app' ? name : folderOf(name));
    const root = project(
      Object.fromEntries(
        chain.slice(0, -1).flatMap((name, index) => [
          [`${at(name)}/package.json`, JSON.stringify({ name, dependencies: { [chain[index + 1]!]: '*' } })],
          [`${at(name)}/index.js`, name === 'db' ? CONNECT : `require('${chain[index + 1]}')`],
        ]),
      ),
    );
    rmSync(join(root, 'node_modules'));
    const link = (target: string, path: string): void => {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      symlinkSync(target, join(root, path));
    };
    const pg = realpathSync(join(ROOT, 'test/node_modules/pg'));
    for (const [index, name] of chain.slice(1).entries())
      link(name === 'pg' ? pg : join(root, at(name)), `${at(chain[index]!)}/node_modules/${name}`);
    if (at('db').includes('.pnpm')) link(pg, 'app/node_modules/.pnpm/node_modules/pg');
    const { collector } = await runApp(join(root, 'app'), ['--require', join(ROOT, 'dist/register.cjs'), 'index.js']);
    expect(collector.spans.map(({ name }) => name)).toEqual(['pg.connect']);
  });
});
