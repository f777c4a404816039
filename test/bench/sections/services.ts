// The table that the sections on services share.
import { type Arrived, judgeArrivals } from '../arrivals.ts';
import { printTable } from '../harness.ts';
import { CONNECTIONS, type Served } from '../load.ts';
import { added, chosen, figure, goal, inRounds, middle, type Run, relative, spread, verdict } from '../run.ts';

/** The most that callsight may use, as ratios to hand-written OpenTelemetry. */
export interface Goals {
  cpu?: number;
  memory?: number;
  p99?: number;
  /** No ratio: the most that its ring may take. */
  ringMb?: number;
}

export async function compareServices(
  run: Run,
  title: string,
  contenders: readonly string[],
  goals: Goals,
  measure: (name: string) => Promise<Served & Arrived>,
): Promise<void> {
  const names = chosen(run, contenders);
  const rounds = await inRounds(run.rounds, names, measure);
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
