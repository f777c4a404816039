// One contender doing one workload, in a process of its own. It reports the CPU time of all its threads.
import { setTimeout as sleep } from 'node:timers/promises';
import { loadContender } from './contender.ts';

export interface Workload {
  ratio: number | undefined;
  /** Each is five calls. */
  requests: number;
  /** Requests between pauses. The pauses let exports keep up, so that nobody drops spans. */
  burst: number;
  /** How many different sets of four functions take turns. Default: 1. */
  sets?: number;
  /** Every call throws. */
  failing?: boolean;
  /** Every call writes a line. */
  log?: boolean;
}

export interface Measured {
  microsecondsPerCall: number;
  spans: number;
  logs: number;
}

const PAUSE_MS = 6;
const [name = '', endpoint = '', json = ''] = process.argv.slice(2);
const { ratio, requests, burst, sets = 1, failing = false, log = false }: Workload = JSON.parse(json);
const { wrap, flush } = await loadContender(name, { ratio, endpoint, http: false });

function makeRequest(set: number): (n: number) => Promise<unknown> {
  const work = (n: number): number => {
    if (failing) throw new Error('planned');
    return n + 1;
  };
  const leaf = wrap(`leaf${set}`, work, { log });
  const left = wrap(`left${set}`, async (n: number) => leaf(n), { log });
  const right = wrap(`right${set}`, async (n: number) => leaf(n), { log });
  if (!failing) return wrap(`root${set}`, async (n: number) => (await left(n)) + (await right(n)), { log });
  const root = wrap(`root${set}`, async (n: number) => left(n).catch(() => right(n)));
  return (n) => root(n).catch(() => 0);
}

const roots = Array.from({ length: sets }, (_, set) => makeRequest(set));

async function run(count: number): Promise<void> {
  for (let done = 0; done < count; ) {
    for (const until = Math.min(count, done + burst); done < until; done++) await roots[done % sets]?.(done);
    await sleep(PAUSE_MS);
  }
  await flush();
}

async function takeCounts(): Promise<{ spans: number; logs: number }> {
  await sleep(150);
  return (await fetch(`${endpoint}/counts`)).json() as never;
}

await run(Math.max(Math.min(requests / 2, 100 * burst), 2 * sets));
await takeCounts();
const before = process.cpuUsage();
await run(requests);
const { user, system } = process.cpuUsage(before);
const measured: Measured = { microsecondsPerCall: (user + system) / (requests * 5), ...(await takeCounts()) };
process.send?.(measured, () => process.exit());
