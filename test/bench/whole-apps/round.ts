// One round of a whole app: the starts, the load, and one sampled request.
import { mkdtempSync } from 'node:fs';
import type { Span } from '../../support/otlp.ts';
import { takeCounts } from '../arrivals.ts';
import { messageFrom, release, spawnScript } from '../harness.ts';
import { type Load, load, measure, readingOf, type Served } from '../load.ts';
import { here, staged } from '../stage.ts';
import type { AppName } from './catalogue.ts';
import type { Mode, Start, Started } from './launch.ts';
import { keptSpans, sampledRequest } from './trace.ts';

const CALLS = 'callsight.call.duration';

export interface Result extends Served {
  startUpMs: number;
  /** With an empty cache. It is NaN unless code is included. */
  firstStartUpMs: number;
  callsPerRequest: number;
  series: number;
  /** The answer to the sampled request, and its spans. */
  body: string;
  spans: Span[];
}

interface Entrant extends Started {
  mode: Mode;
  firstStartUpMs: number;
  receiver: string;
  end(): Promise<void>;
}

/** Starts an app with a receiver of its own. Included code is started twice, and the second start finds the first's cache. */
async function enter(name: AppName, start: Start, mode: Mode): Promise<Entrant> {
  const receiving = spawnScript(here('receiver.ts'));
  const receiver = await messageFrom<string>(receiving);
  const env = mode === 'included' ? { CALLSIGHT_CACHE_DIR: mkdtempSync(staged('cache-')) } : {};
  let firstStartUpMs = Number.NaN;
  if (mode === 'included') {
    const first = await start(mode, { endpoint: receiver, env, profile: `${name}-first-start` });
    firstStartUpMs = first.startUpMs;
    await release(first.child);
    await takeCounts(receiver);
  }
  const started = await start(mode, { endpoint: `${receiver}/kept`, env, profile: `${name}-${mode}` });
  const end = async (): Promise<void> => {
    await release(started.child);
    await release(receiving);
  };
  return { ...started, mode, firstStartUpMs, receiver, end };
}

/** Returns the number of calls that have been counted by the end of it. */
async function warmUp({ child, port, receiver }: Entrant, given: Load): Promise<number> {
  await load(port, given, given.warmUp);
  await readingOf(child);
  return (await takeCounts(receiver)).histograms[CALLS] ?? 0;
}

export async function round(
  name: AppName,
  start: Start,
  modes: readonly Mode[],
  given: Load,
): Promise<Record<string, Result>> {
  const entrants: Entrant[] = [];
  for (const mode of modes) entrants.push(await enter(name, start, mode));
  // Nothing is timed yet, so they need not take turns.
  const callsBefore = await Promise.all(entrants.map((entrant) => warmUp(entrant, given)));
  const served = await measure(entrants, given);
  const results: Record<string, Result> = {};
  for (const [index, entrant] of entrants.entries()) {
    const { mode, receiver, startUpMs, firstStartUpMs } = entrant;
    const { histograms, series } = await takeCounts(receiver);
    const { traceId, body } = await sampledRequest(entrant, given.path);
    results[mode] = {
      ...(served[index] as Served),
      startUpMs,
      firstStartUpMs,
      callsPerRequest: ((histograms[CALLS] ?? 0) - (callsBefore[index] as number)) / given.requests,
      series: series[CALLS] ?? 0,
      body,
      spans: await keptSpans(receiver, traceId),
    };
    await entrant.end();
  }
  return results;
}
