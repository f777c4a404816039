// What each contender adds to a call.
import type { Workload } from '../app/calls.ts';
import { OURS, PEERS, WITH_CAPTURE } from '../app/contender.ts';
import { type Arrived, arrived, callHistogram, judgeArrivals } from '../arrivals.ts';
import { printTable, resultOf, spawnApp } from '../harness.ts';
import {
  added,
  atMost,
  captureGoal,
  chosen,
  figure,
  goal,
  inRounds,
  middle,
  type Run,
  relative,
  sized,
  spread,
  wantsRatio,
} from '../run.ts';

interface Case extends Omit<Workload, 'warmUp'> {
  title: string;
  /** Default: bare, hand-written and callsight. */
  contenders?: readonly string[];
  /** The most that callsight may add, as a ratio to hand-written OpenTelemetry. */
  most?: number;
}

/** These cost several times as much a call as the others, and do a part of the work to keep the run short. */
const SLOW = ['autotel', 'sentry'];

async function measure(run: Run, one: Case, name: string): Promise<Arrived & { microseconds: number }> {
  const { ratio, burst, sets = 1, failing, log } = one;
  const requests = sized(run, one.requests / (SLOW.includes(name) ? 4 : 1));
  // As long as the measured part, since the compiler's threads count too, and are busy for the first 100,000 calls.
  const warmUp = Math.max(Math.min(requests, 300 * burst), 2 * sets);
  const workload: Workload = { ...one, requests, warmUp };
  const microseconds = await resultOf<number>(spawnApp('calls', [name, run.endpoint, JSON.stringify(workload)]));
  const traces = warmUp + requests;
  const due = {
    traces,
    spansPerTrace: 5,
    ratio: ratio ?? 0,
    orMore: failing,
    // A failing request throws two errors.
    logs: traces * (log ? 5 : failing ? 2 : 0),
    histograms: ratio === undefined ? {} : callHistogram(name, traces * 5),
  };
  return { microseconds, ...(await arrived(run.endpoint, name, due)) };
}

async function compare(run: Run, one: Case): Promise<void> {
  const names = chosen(run, one.contenders ?? OURS);
  const rounds = await inRounds(run.rounds, names, (name) => measure(run, one, name));
  const cpu = figure(rounds, (result) => result.microseconds);
  printTable(
    `${one.title} (${sized(run, one.requests) * 5} calls)`,
    ['contender', 'CPU µs/call', 'added', 'ratio', 'spans'],
    names.map((name) => [
      name,
      middle(cpu(name), 3),
      middle(added(cpu)(name), 3),
      spread(relative(added(cpu))(name)),
      middle(figure(rounds, (result) => result.spans)(name), 0),
    ]),
  );
  if (one.most) goal(run, 'CPU added', added(cpu), one.most);
  if (one.contenders === WITH_CAPTURE && !one.failing) captureGoal(run, cpu);
  else if (one.contenders === WITH_CAPTURE) atMost(run, 'CPU added, on-error', relative(added(cpu))('on-error'), 1);
  judgeArrivals(rounds);
}

function section(...cases: Case[]): (run: Run) => Promise<void> {
  return async (run) => {
    for (const one of cases) if (wantsRatio(run, one.ratio)) await compare(run, one);
  };
}

const SOME = { ratio: 0.01, requests: 150_000, burst: 2000 };
const ALL = { ratio: 1, requests: 24_000, burst: 100 };
const ATTRIBUTES = { ...ALL, attributes: true, most: 0.7 };

// The goals of these three are the ratios of version 0.1.0, which no later version may exceed.
const BARE_CALLS = {
  off: { title: 'No SDK registered', ratio: undefined, requests: 400_000, burst: 20_000, most: 0.15 },
  sampled: { ...SOME, title: '1% sampled', most: 0.46 },
  all: { ...ALL, title: '100% sampled', most: 0.53 },
};
export const off = section(BARE_CALLS.off);
export const sampled = section(BARE_CALLS.sampled);
export const all = section(BARE_CALLS.all);

/** The same three beside the other libraries. */
export const besidePeers = Object.fromEntries(
  Object.entries(BARE_CALLS).map(([name, one]) => [
    `peers-${name}`,
    section({ ...one, contenders: [...OURS, ...PEERS] }),
  ]),
);

export const attributes = section(
  { ...ATTRIBUTES, title: 'Three changing attributes, 100% sampled, JSON' },
  { ...ATTRIBUTES, title: 'Three changing attributes, 100% sampled, protobuf', protobuf: true },
);
const FAILING = { failing: true, most: 1, contenders: WITH_CAPTURE };
export const failing = section(
  { ...FAILING, title: 'Every call fails, 1% sampled', ratio: 0.01, requests: 6000, burst: 100 },
  { ...FAILING, title: 'Every call fails, 100% sampled', ratio: 1, requests: 4000, burst: 50 },
);
export const capturingCalls = section({ ...SOME, title: 'No call fails, 1% sampled', contenders: WITH_CAPTURE });
export const logged = section({
  ...ALL,
  title: 'Every call is logged, 100% sampled',
  log: true,
  requests: 6000,
  burst: 50,
});
export const functions = section(
  { ...SOME, title: '1,000 functions, 1% sampled', sets: 250 },
  { ...ALL, title: '1,000 functions, 100% sampled', sets: 250 },
);
export const long = section({ ...SOME, title: 'Four times the calls, 1% sampled', requests: 4 * SOME.requests });
/** The cost of a call must not depend on whether there is one rule or a thousand. */
export const rules = section({
  ...SOME,
  title: '10,000 functions, 1% sampled',
  sets: 2500,
  contenders: ['bare', 'baseline', 'one-rule', 'many-rules'],
});
