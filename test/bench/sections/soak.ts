import { freePort } from '../../support/ports.ts';
import type { Soaked } from '../app/soak.ts';
import { printTable, resultOf, spawnApp, stderrOf } from '../harness.ts';
import { type Run, sized, verdict } from '../run.ts';

const CALLS = { outage: 500_000, 'long-outage': 5_000_000, 'endless-root': 10_000_000, 'many-roots': 10_000_000 };

export async function soak(run: Run): Promise<void> {
  const nowhere = `http://127.0.0.1:${await freePort()}`;
  const rows = [];
  let holds = true;
  for (const [kind, calls] of Object.entries(CALLS)) {
    const endpoint = kind.endsWith('outage') ? nowhere : run.endpoint;
    const child = spawnApp('soak', [kind, endpoint, String(sized(run, calls))]);
    const { memory, longestStallMs, waiting, dropped } = await resultOf<Soaked>(child);
    rows.push([kind, memory.join(', '), longestStallMs, waiting, dropped, stderrOf(child).split('\n').length - 1]);
    holds &&= Math.max(...memory) <= 150 && longestStallMs <= 50;
  }
  printTable(
    'Soak',
    ['run', 'MB above idle, by fifths', 'longest stall ms', 'spans waiting', 'dropped', 'stderr lines'],
    rows,
  );
  if (!run.quick) verdict('at most 150 MB above idle, and no stall over 50 ms', holds);
}
