// Whether a contender delivered all that it owed. One that drops data would look cheap.
import type { Counts } from './receiver.ts';
import { type Rounds, verdict } from './run.ts';

export interface Due {
  traces: number;
  spansPerTrace: number;
  ratio: number;
  /** Failures are rescued, so more than the ratio's share may arrive. */
  orMore?: boolean | undefined;
  logs?: number | undefined;
  /** The number of measurements, by histogram. */
  histograms?: Record<string, number> | undefined;
}

export interface Arrived {
  spans: number;
  /** What is wrong with the delivery. */
  faults: string[];
}

/** The histogram of calls, for the contenders that have one. */
export function callHistogram(name: string, calls: number): Record<string, number> {
  if (name === 'baseline') return { 'call.duration': calls };
  return ['callsight', 'one-rule', 'many-rules', 'on-error', 'why-slow', 'base'].includes(name)
    ? { 'callsight.call.duration': calls }
    : {};
}

/** What has arrived since the last time. */
export async function takeCounts(endpoint: string): Promise<Counts> {
  return (await fetch(`${endpoint}/counts`)).json() as Promise<Counts>;
}

/** Takes the receiver's counts, and compares them with what the contender owed. */
export async function arrived(endpoint: string, name: string, due: Due): Promise<Arrived> {
  const { spans, logs, histograms } = await takeCounts(endpoint);
  if (name === 'bare') return { spans, faults: [] };
  // dd-trace sends everything, and leaves sampling to its agent.
  const ratio = name === 'dd-trace' ? Math.ceil(due.ratio) : due.ratio;
  const expected = due.traces * due.spansPerTrace * ratio;
  // Five standard deviations of the number of sampled traces, which is exact at 0% and at 100%.
  const slack = 5 * Math.sqrt(due.traces * ratio * (1 - ratio)) * due.spansPerTrace;
  const faults: string[] = [];
  if (spans < expected - slack || (spans > expected + slack && !due.orMore))
    faults.push(`${spans} spans of ${Math.round(expected)}`);
  if (due.logs !== undefined && logs !== due.logs) faults.push(`${logs} log records of ${due.logs}`);
  for (const [metric, count] of Object.entries(due.histograms ?? {}))
    if (histograms[metric] !== count) faults.push(`${histograms[metric] ?? 0} measurements of ${count} in ${metric}`);
  return { spans, faults };
}

export function judgeArrivals(rounds: Rounds<Arrived>): void {
  const faults = rounds.flatMap((round) =>
    Object.entries(round).flatMap(([name, result]) => result.faults.map((fault) => `${name} delivered ${fault}`)),
  );
  verdict('the spans, metrics and logs that were due arrived', faults.length === 0);
  for (const fault of faults) console.log(`  - ${fault}`);
}
