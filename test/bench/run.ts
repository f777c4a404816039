// What the sections share: the flags, paired rounds, and goals.
import { PEERS } from './app/contender.ts';
import { median } from './harness.ts';
import { installOnce } from './install.ts';

export interface Run {
  /** The receiver's address. */
  endpoint: string;
  rounds: number;
  /** Tiny workloads, which show only that the benchmark works. */
  quick: boolean;
  peers: boolean;
  /** The only contenders to run. */
  contenders: string[] | undefined;
  /** The only sampling ratios to run. */
  ratios: number[] | undefined;
}

/** Each round's result, by contender. */
export type Rounds<T> = Record<string, T>[];

/** The size of a workload in this run. */
export function sized({ quick }: Run, count: number): number {
  return quick ? Math.ceil(count / 40) : count;
}

export function wantsRatio({ ratios }: Run, ratio: number | undefined): boolean {
  return ratios === undefined || ratio === undefined || ratios.includes(ratio);
}

/** Those of `names` that the flags ask for. Peers are installed on first use. */
export function chosen({ peers, contenders }: Run, names: readonly string[]): string[] {
  const left = names.filter((name) => (contenders?.includes(name) ?? true) && (peers || !PEERS.includes(name)));
  if (left.some((name) => PEERS.includes(name))) installOnce('peers');
  return left;
}

/** Runs the contenders in turns, and in reverse every other round, so that a drift in the machine's speed falls on all. */
export async function inRounds<T>(
  count: number,
  names: readonly string[],
  measure: (name: string) => Promise<T>,
): Promise<Rounds<T>> {
  const rounds: Rounds<T> = [];
  while (rounds.length < count) {
    const round: Record<string, T> = {};
    for (const name of rounds.length % 2 === 0 ? names : names.toReversed()) round[name] = await measure(name);
    rounds.push(round);
  }
  return rounds;
}

/** One figure in each round, by contender. It is NaN for a contender that did not run. */
export type Figure = (name: string) => number[];

export function figure<T>(rounds: Rounds<T>, pick: (result: T) => number): Figure {
  return (name) => rounds.map((round) => (round[name] === undefined ? Number.NaN : pick(round[name])));
}

/** A figure less that of the bare program in the same round. */
export function added(of: Figure): Figure {
  return (name) => of(name).map((value, round) => value - (of('bare')[round] as number));
}

/** A figure as a ratio to that of another contender in the same round: by default, hand-written OpenTelemetry. */
export function relative(of: Figure, base = 'baseline'): Figure {
  return (name) => of(name).map((value, round) => value / (of(base)[round] as number));
}

export function middle(values: readonly number[], digits: number): string {
  return values.some(Number.isNaN) ? '' : median(values).toFixed(digits);
}

/** The median, and the range. */
export function spread(values: readonly number[]): string {
  if (values.some(Number.isNaN)) return '';
  return `${middle(values, 2)} (${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)})`;
}

/** Prints whether something holds. If it does not, the benchmark exits with 1. */
export function verdict(claim: string, holds: boolean): void {
  console.log(`- ${claim}: ${holds ? 'holds' : 'DOES NOT HOLD'}`);
  if (!holds) process.exitCode = 1;
}

/** Holds the median of callsight's ratios to a goal. */
export function goal(run: Run, what: string, of: Figure, most: number): void {
  atMost(run, what, relative(of)('callsight'), most);
}

/** Holds `args: 'on-error'` to 5% more than callsight adds without it. */
export function captureGoal(run: Run, cpu: Figure, without = 'callsight'): void {
  atMost(run, `CPU added, on-error to ${without}`, relative(added(cpu), without)('on-error'), 1.05);
}

/** Holds the median of the rounds' ratios to a goal. */
export function atMost({ quick }: Run, what: string, ratios: readonly number[], most: number): void {
  const claim = `${what}: ${spread(ratios)}, must reach ${most}`;
  if (ratios.some(Number.isNaN)) console.log(`- ${what}: not judged, since a contender was left out`);
  else if (quick) console.log(`- ${claim}: not judged in a quick run`);
  else verdict(claim, median(ratios) <= most);
}
