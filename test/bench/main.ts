// npm run bench -- [section…] [--rounds N] [--no-peers]. Run nothing else on the machine meanwhile.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type Case, compare } from './compare.ts';
import { OURS, PEERS } from './contender.ts';
import { median, messageFrom, printTable, resultOf, spawnScript } from './harness.ts';
import { compareServices } from './http-load.ts';
import type { Soaked } from './soak.ts';

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, peers: { type: 'boolean', default: true } },
  allowPositionals: true,
  allowNegative: true,
});
const rounds = Number(values.rounds);
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const OFF: Case = { title: 'No SDK registered', ratio: undefined, requests: 400_000, burst: 20_000 };
const SOME: Case = { title: '1% sampled', ratio: 0.01, requests: 60_000, burst: 2000 };
const ALL: Case = { title: '100% sampled', ratio: 1, requests: 16_000, burst: 100 };
const FAILING: Case[] = [
  { ...ALL, title: 'Every call fails, 100% sampled', failing: true, requests: 4000, burst: 50 },
  { ...SOME, title: 'Every call fails, 1% sampled', failing: true, requests: 6000, burst: 200 },
];
const MORE: Case[] = [
  ...FAILING,
  // The baseline logs no failure.
  ...FAILING.map((one) => ({ ...one, title: `${one.title}, logs off`, env: { CALLSIGHT_LOG_LEVEL: 'silent' } })),
  { ...ALL, title: 'Every call is logged, 100% sampled', log: true, requests: 6000, burst: 50 },
  { ...SOME, title: '1,000 functions, 1% sampled', sets: 250 },
  { ...ALL, title: '1,000 functions, 100% sampled', sets: 250 },
  { ...SOME, title: 'Ten times the calls, 1% sampled', requests: 10 * SOME.requests },
];
/** The cost of a call must not depend on whether there is one rule or a thousand. */
const RULES: Case = { ...SOME, title: '10,000 functions, 1% sampled', requests: 3 * SOME.requests, sets: 2500 };

function withPeers(): string[] {
  if (!values.peers) return [...OURS];
  if (!existsSync(here('peers/node_modules'))) {
    execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], {
      cwd: here('peers'),
      stdio: ['ignore', 2, 2],
    });
  }
  return [...OURS, ...PEERS];
}

async function startUp(): Promise<void> {
  const rows = [];
  for (const [step, title] of Object.entries({
    import: "import 'callsight'",
    'import-node': "import 'callsight/node'",
    start: 'start()',
  })) {
    const times = [];
    for (let round = 0; round < 2 * rounds - 1; round++)
      times.push(await resultOf<number>('start-up.ts', [step, endpoint]));
    rows.push([title, median(times).toFixed(1)]);
  }
  printTable('Start-up', ['step', 'ms'], rows);
  console.log(`\n${execFileSync(process.execPath, [here('auto-startup.ts')])}`);
}

async function soak(): Promise<void> {
  const closed = createServer().listen(0, '127.0.0.1');
  await once(closed, 'listening');
  const nowhere = `http://127.0.0.1:${(closed.address() as AddressInfo).port}`;
  closed.close();
  const rows = [];
  for (const kind of ['outage', 'long-outage', 'endless-root', 'many-roots']) {
    const child = spawnScript('soak.ts', [kind, kind.endsWith('outage') ? nowhere : endpoint]);
    const stderr = (child.stderr as NonNullable<typeof child.stderr>).toArray();
    const { memory, longestStallMs, waiting, dropped } = await messageFrom<Soaked>(child);
    rows.push([
      kind,
      memory.join(', '),
      longestStallMs,
      waiting,
      dropped,
      (await stderr).join('').split('\n').length - 1,
    ]);
    if (Math.max(...memory) > 150 || longestStallMs > 50) process.exitCode = 1;
  }
  printTable(
    'Soak (goals: under 150 MB and 50 ms)',
    ['run', 'MB above idle, by fifths', 'longest stall ms', 'spans waiting', 'dropped', 'stderr lines'],
    rows,
  );
}

const SECTIONS: Record<string, () => Promise<void>> = {
  off: () => compare(OFF, withPeers(), rounds, endpoint),
  sampled: () => compare(SOME, withPeers(), rounds, endpoint),
  all: () => compare(ALL, withPeers(), rounds, endpoint),
  async more() {
    for (const workload of MORE) await compare(workload, OURS, rounds, endpoint);
  },
  rules: () => compare(RULES, ['bare', 'baseline', 'one-rule', 'many-rules'], rounds, endpoint),
  http: () => compareServices(rounds, endpoint),
  'start-up': startUp,
  soak,
};

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined || !(rounds >= 1))
  throw new Error(`Usage: npm run bench -- [${Object.keys(SECTIONS).join('|')}]… [--rounds N] [--no-peers]`);
const receiver = spawnScript('receiver.ts');
const endpoint = await messageFrom<string>(receiver);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, medians of ${rounds} rounds`);
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) await SECTIONS[name]?.();
} finally {
  receiver.kill();
}
