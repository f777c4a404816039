import { OURS, WHY_SLOW, WITH_CAPTURE } from '../app/contender.ts';
import { callHistogram } from '../arrivals.ts';
import { judgeSubscription, withRedis } from '../databases.ts';
import { spawnApp } from '../harness.ts';
import { chosen, type Run, sized, wantsRatio } from '../run.ts';
import { compareServices, type Goals } from './services.ts';

const CALLS_PER_REQUEST = 20;
/** One request in so many writes a line, so that logs are delivered too. */
const LOG_EVERY = 200;

interface Case {
  title: string;
  ratio: number;
  warmUp: number;
  requests: number;
  goals: Goals;
  env?: NodeJS.ProcessEnv;
  upstreamRatio?: number;
}

async function compare(run: Run, { title, ratio, goals, env, upstreamRatio, ...size }: Case): Promise<void> {
  if (!wantsRatio(run, ratio)) return;
  const load = { path: '/order', upstreamRatio, warmUp: sized(run, size.warmUp), requests: sized(run, size.requests) };
  const traces = load.warmUp + load.requests;
  await compareServices(run, title, goals.capture ? WITH_CAPTURE : goals.whySlow ? WHY_SLOW : OURS, goals, {
    load,
    start: (name, endpoint) => spawnApp('http-service', [name, endpoint, String(ratio), String(LOG_EVERY)], env),
    due: (name) => ({
      traces,
      spansPerTrace: CALLS_PER_REQUEST + 1,
      ratio,
      logs: Math.floor(traces / LOG_EVERY),
      histograms: { ...callHistogram(name, traces * CALLS_PER_REQUEST), 'http.server.request.duration': traces },
    }),
  });
}

// The compiler's threads count too, and after 8,000 requests they are still at work.
const SAMPLED = { ratio: 0.01, warmUp: 30_000, requests: 40_000 };
const ALL = { ratio: 1, warmUp: 20_000, requests: 16_000 };

export async function http(run: Run): Promise<void> {
  await compare(run, { ...SAMPLED, title: 'An HTTP service, 1% sampled', goals: { cpu: 0.4, memory: 1, p99: 1 } });
  await compare(run, { ...ALL, title: 'An HTTP service, 100% sampled', goals: { cpu: 0.55 } });
}

export async function whySlow(run: Run): Promise<void> {
  const goals = { whySlow: true };
  await compare(run, { ...SAMPLED, title: 'An HTTP service that explains slow requests, 1% sampled', goals });
  await compare(run, { ...ALL, title: 'An HTTP service that explains slow requests, 100% sampled', goals });
}

export function capturingService(run: Run): Promise<void> {
  return compare(run, {
    ...SAMPLED,
    title: 'An HTTP service in which nothing fails, 1% sampled',
    goals: { capture: true },
  });
}

export function share(run: Run): Promise<void> {
  return withRedis(async (url) => {
    // The ring takes only traces that another process knows.
    const size = { ...SAMPLED, upstreamRatio: SAMPLED.ratio };
    const title = 'An HTTP service, 1% sampled, with share on Redis';
    await compare(run, { ...size, title, goals: { cpu: 0.5, ringMb: 64 }, env: { CALLSIGHT_SHARE: url } });
    if (wantsRatio(run, size.ratio) && chosen(run, ['callsight']).length > 0) await judgeSubscription(url);
  });
}
