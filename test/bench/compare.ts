import type { Measured, Workload } from './calls.ts';
import { median, printTable, resultOf } from './harness.ts';

export interface Case extends Workload {
  title: string;
  env?: Record<string, string>;
}

/** Throws unless as many spans arrived as the ratio calls for. */
function checkCounts(
  name: string,
  { ratio = 0, requests, failing, log, title }: Case,
  { spans, logs }: Measured,
): void {
  const calls = requests * 5;
  // dd-trace leaves sampling to its agent, and callsight adds the traces that it rescues.
  const expected = name === 'bare' ? 0 : name === 'dd-trace' && ratio > 0 ? calls : calls * ratio;
  const slack = expected === calls ? 0 : 25 * Math.sqrt(expected / 5);
  if (
    spans < expected - slack ||
    (spans > expected + slack && !failing) ||
    (log && name !== 'bare' && logs !== calls)
  ) {
    throw new Error(`${title}: ${name} delivered ${spans} spans where ${expected} were due, and ${logs} log records`);
  }
}

/** Runs the contenders in turns, and prints what each adds to a call. */
export async function compare(
  workload: Case,
  names: readonly string[],
  rounds: number,
  endpoint: string,
): Promise<void> {
  const results: Record<string, Measured>[] = [];
  for (let round = 0; round < rounds; round++) {
    const measured: Record<string, Measured> = {};
    for (const name of round % 2 === 0 ? names : names.toReversed()) {
      measured[name] = await resultOf<Measured>('calls.ts', [name, endpoint, JSON.stringify(workload)], workload.env);
      checkCounts(name, workload, measured[name]);
    }
    results.push(measured);
  }
  const added = (name: string): number[] =>
    results.map((round) => (round[name]?.microsecondsPerCall ?? Number.NaN) - (round.bare?.microsecondsPerCall ?? 0));
  const rows = names
    .filter((name) => name !== 'bare')
    .map((name) => {
      const ratios = added(name).map((cost, round) => cost / (added('baseline')[round] as number));
      const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
      return [
        name,
        median(added(name)).toFixed(3),
        median(ratios).toFixed(2),
        range,
        median(results.map((round) => round[name]?.spans ?? 0)),
      ];
    });
  printTable(
    `${workload.title} (${workload.requests * 5} calls)`,
    ['contender', 'µs added per call', '× baseline', 'range', 'spans arrived'],
    rows,
  );
}
