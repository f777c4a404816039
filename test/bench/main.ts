// The benchmark. Run nothing else on the machine meanwhile. It exits with 1 if a goal is missed or data is lost.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { OURS, PEERS } from './app/contender.ts';
import { takeCounts } from './arrivals.ts';
import { messageFrom, spawnScript } from './harness.ts';
import type { Run } from './run.ts';
import {
  all,
  attributes,
  besidePeers,
  failing,
  functions,
  logged,
  long,
  off,
  rules,
  sampled,
} from './sections/calls.ts';
import { consumer } from './sections/consumer.ts';
import { http, share, whySlow } from './sections/http.ts';
import { job } from './sections/job.ts';
import { onError } from './sections/on-error.ts';
import { orders } from './sections/orders.ts';
import { outgoingFetch, outgoingHttp } from './sections/outgoing.ts';
import { rescue } from './sections/rescue.ts';
import { soak } from './sections/soak.ts';
import { startUp } from './sections/start-up.ts';
import { wholeApps } from './sections/whole-apps.ts';
import { here } from './stage.ts';

const DEFAULT = {
  http,
  'outgoing-http': outgoingHttp,
  'outgoing-fetch': outgoingFetch,
  attributes,
  failing,
  'on-error': onError,
  'why-slow': whySlow,
  job,
  off,
  sampled,
  all,
  orders,
  share,
  rescue,
  consumer,
};
const BY_NAME = { ...besidePeers, logged, functions, long, rules, 'start-up': startUp, soak, ...wholeApps };
const SECTIONS: Record<string, (run: Run) => Promise<void>> = { ...DEFAULT, ...BY_NAME };
const CONTENDERS = [...OURS, ...PEERS, 'one-rule', 'many-rules', 'on-error', 'why-slow', 'base', 'preload', 'included'];

const USAGE = `Usage: npm run bench -- [section…] [--rounds N] [--contenders a,b] [--ratios 0.01,1] [--no-peers] [--quick]
Sections that run by default: ${Object.keys(DEFAULT).join(', ')}
Sections that run when named: ${Object.keys(BY_NAME).join(', ')}
Contenders: ${CONTENDERS.join(', ')}
BENCH_PROFILE=folder writes a CPU profile of each measured process there.
BENCH_BASE=folder makes the built checkout there the contender "base".
BENCH_TRACE=1 prints the trace of one request to each of ${Object.keys(wholeApps).join(', ')}.`;

function refuse(problem: string): never {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: 'string' },
    contenders: { type: 'string' },
    ratios: { type: 'string' },
    peers: { type: 'boolean', default: true },
    quick: { type: 'boolean', default: false },
  },
  allowPositionals: true,
  allowNegative: true,
});
const { peers, quick } = values;
const rounds = Number(values.rounds ?? (quick ? 1 : 5));
const contenders = values.contenders?.split(',');
const ratios = values.ratios?.split(',').map(Number);
if (!Number.isInteger(rounds) || rounds < 1) refuse('--rounds must be a whole number, 1 or more');
if (ratios?.some((ratio) => ratio !== 0.01 && ratio !== 1)) refuse('--ratios takes 0.01 and 1');
for (const name of contenders ?? []) if (!CONTENDERS.includes(name)) refuse(`There is no contender "${name}"`);
for (const name of positionals) if (!Object.hasOwn(SECTIONS, name)) refuse(`There is no section "${name}"`);

// By default a signal skips the exit handlers, which end the children and remove the temporary folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
const receiver = spawnScript(here('receiver.ts'));
const endpoint = await messageFrom<string>(receiver);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, medians of ${rounds} rounds`);
console.log(
  'Ratios are within a round, with their range, and to hand-written OpenTelemetry ("baseline") unless named.',
);
for (const name of positionals.length > 0 ? positionals : Object.keys(DEFAULT)) {
  const began = performance.now();
  await takeCounts(endpoint);
  await SECTIONS[name]?.({ endpoint, rounds, quick, peers, contenders, ratios });
  console.log(`\n(${name} took ${Math.round((performance.now() - began) / 1000)} s)`);
}
receiver.kill();
