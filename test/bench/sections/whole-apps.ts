// Real apps with no tracing code: untraced, under the preload, and with all of their own packages included.
import type { Span } from '../../support/otlp.ts';
import { printTable } from '../harness.ts';
import type { Load } from '../load.ts';
import {
  atMost,
  captureGoal,
  chosen,
  figure,
  middle,
  type Rounds,
  type Run,
  relative,
  sized,
  spread,
  verdict,
} from '../run.ts';
import { APPS, type AppName } from '../whole-apps/catalogue.ts';
import { MODES, type Mode, withApp } from '../whole-apps/launch.ts';
import { type Result, round } from '../whole-apps/round.ts';
import { orphans, printTrace } from '../whole-apps/trace.ts';

const CONNECTIONS = 4;
const MOST_SPANS = 60;

interface Plan extends Pick<Load, 'warmUp' | 'requests' | 'perTurn'> {
  /** The most CPU that a request may take with code included, as a ratio to another contender. */
  cpu: { against: Mode; most: number };
  /** The same for the second start, against the preload. */
  startUp?: number;
  /** The spans that the trace must have. */
  shows?: Record<string, (span: Span) => boolean>;
}

const AGAINST_PRELOAD: Plan['cpu'] = { against: 'preload', most: 1.2 };

// Functions are judged after each 100 calls, from the bottom up, so the warm-up has to outlast the deepest stack.
const PLANS: Record<AppName, Plan> = {
  graphql: { warmUp: 5000, requests: 5000, perTurn: 250, cpu: { against: 'bare', most: 1.5 } },
  strapi: {
    warmUp: 3000,
    requests: 1000,
    perTurn: 50,
    cpu: AGAINST_PRELOAD,
    startUp: 1.3,
    shows: {
      "the app's own controller": ({ attributes }) =>
        String(attributes['code.file.path']).endsWith('src/api/book/controllers/book.js'),
      'a Postgres query': ({ attributes }) =>
        attributes['db.system.name'] === 'postgresql' && 'db.query.text' in attributes,
    },
  },
  'node-red': { warmUp: 20_000, requests: 20_000, perTurn: 1000, cpu: AGAINST_PRELOAD },
  verdaccio: { warmUp: 8000, requests: 6000, perTurn: 300, cpu: AGAINST_PRELOAD },
};

function printTables(name: AppName, modes: readonly Mode[], rounds: Rounds<Result>): void {
  const of = (key: Exclude<keyof Result, 'body' | 'spans'>) => figure(rounds, (result) => result[key]);
  const [cpu, memory, startUp] = [of('microsecondsPerRequest'), of('peakMb'), of('startUpMs')];
  printTable(
    `${name}, GET ${APPS[name].path}, 1% sampled (${CONNECTIONS} connections)`,
    ['contender', 'CPU µs/request', 'to bare', 'to preload', 'peak MB', 'to bare', 'calls/request', 'series', 'spans'],
    modes.map((mode) => [
      mode,
      middle(cpu(mode), 0),
      spread(relative(cpu, 'bare')(mode)),
      spread(relative(cpu, 'preload')(mode)),
      middle(memory(mode), 0),
      spread(relative(memory, 'bare')(mode)),
      middle(of('callsPerRequest')(mode), 1),
      middle(of('series')(mode), 0),
      middle(figure(rounds, ({ spans }) => spans.length)(mode), 0),
    ]),
  );
  const starts = modes.flatMap((mode): [string, number[]][] =>
    mode === 'included'
      ? [
          ['included, first start', of('firstStartUpMs')(mode)],
          ['included, second start', startUp(mode)],
        ]
      : [[mode, startUp(mode)]],
  );
  printTable(
    `${name}, until it listens`,
    ['contender', 'CPU ms', 'to bare', 'to preload'],
    starts.map(([label, times]) => {
      const to = (base: Mode): string => spread(times.map((ms, index) => ms / (startUp(base)[index] as number)));
      return [label, middle(times, 0), to('bare'), to('preload')];
    }),
  );
}

function judgeCosts(run: Run, { cpu, startUp }: Plan, rounds: Rounds<Result>): void {
  const ratios = (pick: (result: Result) => number, base: Mode) => relative(figure(rounds, pick), base)('included');
  const perRequest = ratios((result) => result.microsecondsPerRequest, cpu.against);
  atMost(run, `CPU a request, included to ${cpu.against}`, perRequest, cpu.most);
  if (rounds[0]?.['on-error'])
    captureGoal(
      run,
      figure(rounds, (result) => result.microsecondsPerRequest),
      'included',
    );
  const secondStart = ratios((result) => result.startUpMs, 'preload');
  if (startUp) atMost(run, 'CPU of the second start, included to preload', secondStart, startUp);
}

function judgeTraces({ quick }: Run, { shows = {} }: Plan, traces: readonly Span[][]): void {
  const longest = Math.max(...traces.map((spans) => spans.length));
  const short = `the request has ${longest} spans, must reach ${MOST_SPANS}`;
  // A quick run ends before functions have tuned themselves.
  if (quick) console.log(`- ${short}: not judged in a quick run`);
  else verdict(short, longest <= MOST_SPANS);
  verdict(
    'its trace arrived, with no orphan',
    traces.every((spans) => spans.length > 0 && orphans(spans).length === 0),
  );
  for (const [what, matches] of Object.entries(shows))
    verdict(
      `it shows ${what}`,
      traces.every((spans) => spans.some(matches)),
    );
}

async function compare(run: Run, name: AppName): Promise<void> {
  const plan = PLANS[name];
  const modes = chosen(run, run.contenders ? [...MODES, 'on-error'] : MODES) as Mode[];
  if (modes.length === 0) return;
  const load: Load = {
    path: APPS[name].path,
    warmUp: sized(run, plan.warmUp),
    requests: sized(run, plan.requests),
    perTurn: plan.perTurn,
    connections: CONNECTIONS,
  };
  const rounds: Rounds<Result> = [];
  await withApp(name, async (start) => {
    while (rounds.length < run.rounds)
      rounds.push(await round(name, start, rounds.length % 2 === 0 ? modes : modes.toReversed(), load));
  });
  printTables(name, modes, rounds);
  judgeCosts(run, plan, rounds);
  const bodies = new Set(rounds.flatMap((results) => Object.values(results).map(({ body }) => body)));
  verdict('all gave the same answer', bodies.size === 1);
  const included = rounds.flatMap((results) => results.included ?? []);
  if (included.length === 0) return;
  // Patterns that matched nothing would pass for cheap ones.
  verdict(
    'calls were counted',
    included.every(({ callsPerRequest }) => callsPerRequest > 0),
  );
  const traces = included.map(({ spans }) => spans);
  judgeTraces(run, plan, traces);
  if (process.env.BENCH_TRACE === '1') printTrace(traces.at(-1) as Span[]);
}

export const wholeApps: Record<string, (run: Run) => Promise<void>> = Object.fromEntries(
  (Object.keys(PLANS) as AppName[]).map((name) => [name, (run: Run) => compare(run, name)]),
);
