// The table that the sections on services share.
import type { ChildProcess } from 'node:child_process';
import { type Arrived, arrived, type Due, judgeArrivals } from '../arrivals.ts';
import { messageFrom, printTable, release, spawnScript } from '../harness.ts';
import { CONNECTIONS, type Load, type Served, serve } from '../load.ts';
import {
  added,
  atMost,
  captureGoal,
  chosen,
  figure,
  goal,
  middle,
  type Rounds,
  type Run,
  relative,
  spread,
  verdict,
} from '../run.ts';
import { here } from '../stage.ts';

/** The most that callsight may use, as ratios to hand-written OpenTelemetry. */
export interface Goals {
  cpu?: number;
  memory?: number;
  p99?: number;
  /** No ratio: the most that its ring may take. */
  ringMb?: number;
  /** Whether `args: 'on-error'` runs too, and is held to its goal. */
  capture?: boolean;
  /** Whether `why-slow` is compared with `base`, in place of the usual contenders. */
  whySlow?: boolean;
}

/** A service in the version of each contender. */
export interface Service {
  load: Load;
  start(name: string, endpoint: string): ChildProcess;
  due(name: string): Due;
}

/** All contenders run at once, each with a receiver of its own. */
async function round(names: readonly string[], service: Service): Promise<Record<string, Served & Arrived>> {
  const receivers = names.map(() => spawnScript(here('receiver.ts')));
  const endpoints = await Promise.all(receivers.map((receiver) => messageFrom<string>(receiver)));
  const started = names.map((name, index) => service.start(name, endpoints[index] as string));
  const served = await serve(started, service.load);
  const results: Record<string, Served & Arrived> = {};
  for (const [index, name] of names.entries())
    results[name] = {
      ...(served[index] as Served),
      ...(await arrived(endpoints[index] as string, name, service.due(name))),
    };
  await Promise.all(receivers.map(release));
  return results;
}

export async function compareServices(
  run: Run,
  title: string,
  contenders: readonly string[],
  goals: Goals,
  service: Service,
): Promise<void> {
  const names = chosen(run, contenders);
  const rounds: Rounds<Served & Arrived> = [];
  while (rounds.length < run.rounds) rounds.push(await round(names, service));
  report(run, title, rounds, goals);
}

export function report(run: Run, title: string, rounds: Rounds<Served & Arrived>, goals: Goals): void {
  const names = Object.keys(rounds[0] ?? {});
  const of = (key: keyof Served | 'spans') => figure(rounds, (result) => result[key]);
  const [cpu, memory, p99] = [of('microsecondsPerRequest'), of('peakMb'), of('p99Ms')];
  printTable(
    `${title} (${CONNECTIONS} connections)`,
    ['contender', 'CPU µs/request', 'added', 'ratio', 'peak MB', 'ratio', 'p99 ms', 'ratio', 'requests/s', 'spans'],
    names.map((name) => [
      name,
      middle(cpu(name), 1),
      middle(added(cpu)(name), 1),
      spread(relative(added(cpu))(name)),
      middle(memory(name), 0),
      spread(relative(memory)(name)),
      middle(p99(name), 1),
      spread(relative(p99)(name)),
      middle(of('perSecond')(name), 0),
      middle(of('spans')(name), 0),
    ]),
  );
  if (goals.cpu) goal(run, 'CPU added', added(cpu), goals.cpu);
  if (goals.capture) captureGoal(run, cpu);
  if (goals.whySlow) atMost(run, 'CPU added, why-slow to base', relative(added(cpu), 'base')('why-slow'), 1.05);
  if (goals.memory) goal(run, 'peak memory', memory, goals.memory);
  if (goals.p99) goal(run, 'p99', p99, goals.p99);
  if (goals.ringMb && names.includes('callsight')) {
    const most = Math.max(...of('ringMb')('callsight'));
    verdict(
      `the ring is in use, and its ${most.toFixed(1)} MiB are within ${goals.ringMb}`,
      most > 0 && most <= goals.ringMb,
    );
  }
  judgeArrivals(rounds);
}
