import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { project, ROOT } from '../../support/child.ts';
import { NODES, REGISTER, runApp } from '../auto/run-app.ts';
import { notices } from '../delivery/helpers.ts';

const GOOD = 'serviceName: shop\nredact: [iban]\n';
const TYPO = 'sampling: { default: { ratio: 10 } }\n';

const TASK = `require('callsight').observe(function task() {}, { attributes: { iban: 'CANARY', by: process.argv.at(-1) } })();`;

/** `prepare` runs in the app, which then starts the task in each way. `there` is a folder outside the app. */
const app = (prepare: string, ways: string[]): string => `
  import { execFileSync, fork, spawn } from 'node:child_process';
  import { once } from 'node:events';
  import { rmSync, writeFileSync } from 'node:fs';
  import { Worker } from 'node:worker_threads';
  const task = process.cwd() + '/task.cjs', there = process.argv[2];
  const bare = { OTEL_EXPORTER_OTLP_ENDPOINT: process.env.OTEL_EXPORTER_OTLP_ENDPOINT };
  const ways = {
    thread: (by) => new Worker(task, { argv: [by] }),
    bareThread: (by) => new Worker(task, { argv: [by], env: bare }),
    fork: (by) => fork(task, [by]),
    bareFork: (by) => fork(task, [by], { env: bare }),
    forkElsewhere: (by) => fork(task, [by], { cwd: there }),
    sync: (by) => void execFileSync(process.execPath, [...process.execArgv, task, by], { cwd: there, stdio: 'inherit' }),
  };
  ${prepare}
  for (const by of ${JSON.stringify(ways)}) {
    const started = ways[by](by);
    if (started && (await once(started, 'exit'))[0] !== 0) console.log('died: ' + by);
  }`;

const ALL = ['thread', 'bareThread', 'fork', 'bareFork', 'forkElsewhere', 'sync'];

async function run(prepare: string, ways: string[], env = {}, flags = REGISTER, config = GOOD, command?: string) {
  const cwd = project({ 'callsight.yaml': config, 'task.cjs': TASK, 'main.mjs': app(prepare, ways) });
  const outcome = await runApp(cwd, [...flags, 'main.mjs', '/'], { OTEL_SERVICE_NAME: '', ...env }, command);
  const tasks = outcome.collector.spans.map(({ attributes, resource }) => [
    attributes.by,
    attributes.iban,
    resource['service.name'],
  ]);
  return { ...outcome, tasks };
}

const redactedIn = (ways: string[]) => ways.map((by) => [by, '[redacted]', 'shop']);

describe.each(NODES)('on Node $version', ({ command }) => {
  it('threads and children go on with the last good file after a typo, wherever they start', async () => {
    const { code, stdout, stderr, tasks } = await run(
      `writeFileSync('callsight.yaml', ${JSON.stringify(TYPO)});`,
      ALL,
      {},
      REGISTER,
      GOOD,
      command,
    );
    expect([code, stdout, tasks]).toEqual([0, '', redactedIn(ALL)]);
    expect(stderr).toMatch(/callsight\.yaml:1: .* goes on with the last good settings/);
  });
});

it.each([
  ['is removed', "rmSync('callsight.yaml');", {}],
  ['is being saved', "writeFileSync('callsight.yaml', '');", {}],
  ['has a twin', "writeFileSync('callsight.json', '{}');", {}],
  ['is named by a relative path', '', { CALLSIGHT_CONFIG: 'callsight.yaml' }],
  ['is good, and a variable is wrong', "process.env.CALLSIGHT_SAMPLING = 'ten';", {}],
])('they have its settings when the file %s', async (_name, prepare, env) => {
  const ways = ['thread', 'forkElsewhere'];
  const { code, stdout, tasks } = await run(prepare, ways, env);
  expect([code, stdout, tasks]).toEqual([0, '', redactedIn(ways)]);
});

it.each([
  [['--require', 'callsight/register'], ''],
  [['--import=callsight/register'], ''],
  [[], '--no-warnings --import callsight/register'],
  [[], '-r "callsight/register"'],
])(
  'a child or thread outside the app finds the preload of the flags %j and the options %j',
  async (flags, NODE_OPTIONS) => {
    const ways = ['forkElsewhere', 'thread'];
    for (const { command } of NODES) {
      const all = ['--max-old-space-size=200', ...flags];
      const { stdout, stderr, tasks } = await run('process.chdir(there);', ways, { NODE_OPTIONS }, all, GOOD, command);
      expect([stdout, stderr, tasks]).toEqual(['', '', redactedIn(ways)]);
    }
  },
);

it("a child in another folder has the app's patterns", async () => {
  const cwd = project({
    'src/job.cjs': 'function work() {} work();',
    'main.cjs': "require('child_process').fork(__dirname + '/src/job.cjs', { cwd: '/dev' });",
  });
  const { places } = await runApp(cwd, [...REGISTER, 'main.cjs'], { CALLSIGHT_INCLUDE: 'src' });
  expect(places).toEqual(['job.work src/job.cjs:1']);
});

it('the last good file is the last that was reloaded', async () => {
  const { tasks } = await run(
    `writeFileSync('callsight.yaml', 'serviceName: later');
     const before = process.env.CALLSIGHT_INHERITED;
     while (process.env.CALLSIGHT_INHERITED === before) await new Promise((resolve) => setTimeout(resolve, 50));
     writeFileSync('callsight.yaml', ${JSON.stringify(TYPO)});`,
    ['fork'],
  );
  expect(tasks).toEqual([['fork', 'CANARY', 'later']]);
});

it('a file too large for a variable starts every child, and one that cannot have its settings exports nothing', async () => {
  const large = GOOD + Array.from({ length: 9000 }, () => `# ${crypto.randomUUID()}\n`).join('');
  const prepare = `await once(ways.forkElsewhere('before'), 'exit'); writeFileSync('callsight.yaml', ${JSON.stringify(TYPO)});`;
  const { stdout, stderr, tasks } = await run(prepare, ['thread', 'fork'], {}, REGISTER, large);
  expect([stdout, tasks]).toEqual(['', redactedIn(['before', 'thread'])]);
  expect(stderr).toContain('callsight is off in this thread or process');
});

it('a child whose folder has been deleted starts', async () => {
  const { stdout, tasks } = await run(
    `const { mkdirSync } = await import('node:fs'); mkdirSync('gone'); process.chdir('gone'); rmSync('../gone', { recursive: true });
     execFileSync(process.execPath, [...process.execArgv, task, 'orphan'], { stdio: 'inherit' });`,
    [],
    {},
    ['--require', 'callsight/register'],
  );
  expect([stdout, tasks]).toEqual(['', redactedIn(['orphan'])]);
});

it('a wrong file still stops the first start, also through npm', async () => {
  const files = {
    'callsight.yaml': TYPO,
    'package.json': '{ "scripts": { "start": "node main.mjs" } }',
    'main.mjs': "console.log('RAN')",
  };
  const env = { NODE_OPTIONS: REGISTER.join(' '), npm_config_update_notifier: 'false' };
  for (const [command, args] of [
    [process.execPath, ['main.mjs']],
    ['npm', ['start']],
  ] as const) {
    const { code, stdout, stderr } = await runApp(project(files), [...args], env, command);
    expect([code, stdout.includes('RAN'), stderr]).toEqual([
      1,
      false,
      expect.stringContaining('TypeError: callsight: callsight.yaml:1'),
    ]);
  }
});

describe('a config file that may not be read', () => {
  const MAIN = "import 'callsight/register'; console.log('up');";

  it("is no error under Node's permission model, unless it was asked for", async () => {
    const cwd = project({ 'app/main.mjs': MAIN, 'callsight.yaml': GOOD });
    const allowed = [ROOT, join(cwd, 'app'), join(cwd, 'node_modules')].map((path) => `--allow-fs-read=${path}`);
    const args = ['--permission', ...allowed, 'app/main.mjs'];
    const found = await runApp(cwd, args, { CALLSIGHT_INCLUDE: 'app' });
    expect([found.code, found.stdout, notices(found)[0]]).toEqual([
      0,
      'up\n',
      expect.stringContaining('no config file is read'),
    ]);
    expect(found.stderr).toContain('Give it --allow-addons');
    const asked = await runApp(cwd, args, { CALLSIGHT_CONFIG: 'callsight.yaml' });
    expect([asked.code, asked.stderr]).toEqual([1, expect.stringContaining('callsight.yaml cannot be read')]);
  });

  it('is no error for a user without the right to it', async () => {
    // Root may read anything, so the app gives that up. An earlier start loads the code, which may lie in a private folder.
    const main = `import { start } from 'callsight/node';
      await start({ instrumentations: false, configFile: false }).shutdown();
      const user = process.geteuid();
      if (user === 0) process.seteuid(65534);
      start({ instrumentations: false });
      process.seteuid(user);
      console.log('up');`;
    const cwd = project({ 'main.mjs': main, 'callsight.yaml': GOOD });
    chmodSync(cwd, 0o755);
    chmodSync(join(cwd, 'callsight.yaml'), 0);
    const outcome = await runApp(cwd, ['main.mjs']);
    expect([outcome.stdout, outcome.stderr]).toEqual([
      'up\n',
      expect.stringContaining('is not used, because this user may not read it'),
    ]);
  });
});
