import type { ClientWork } from '../app/client.ts';
import { OURS } from '../app/contender.ts';
import { arrived, callHistogram } from '../arrivals.ts';
import { messageFrom, release, resultOf, spawnApp, spawnScript } from '../harness.ts';
import { CONNECTIONS, type Served } from '../load.ts';
import { chosen, inRounds, type Run, sized, wantsRatio } from '../run.ts';
import { staged } from '../stage.ts';
import { report } from './services.ts';

const REQUESTS_PER_TRACE = 5;

async function compare(run: Run, title: string, library: ClientWork['library']): Promise<void> {
  const target = spawnScript(staged('app/http-service.js'), ['bare']);
  const url = `http://127.0.0.1:${await messageFrom<number>(target)}/order`;
  const size = { warmUp: sized(run, 500), traces: sized(run, 800), requestsPerTrace: REQUESTS_PER_TRACE };
  const traces = size.warmUp + size.traces;
  for (const ratio of [0.01, 1].filter((one) => wantsRatio(run, one))) {
    const work: ClientWork = { ...size, library, url, ratio, connections: CONNECTIONS };
    const rounds = await inRounds(run.rounds, chosen(run, OURS), async (name) => ({
      ...(await resultOf<Served>(spawnApp('client', [name, run.endpoint, JSON.stringify(work)]))),
      ...(await arrived(run.endpoint, name, {
        traces,
        spansPerTrace: REQUESTS_PER_TRACE + 1,
        ratio,
        histograms: { ...callHistogram(name, traces), 'http.client.request.duration': traces * REQUESTS_PER_TRACE },
      })),
    }));
    report(run, `${title}, ${ratio * 100}% sampled`, rounds, {});
  }
  await release(target);
}

export const outgoingHttp = (run: Run): Promise<void> => compare(run, 'Outgoing requests with node:http', 'http');
export const outgoingFetch = (run: Run): Promise<void> => compare(run, 'Outgoing requests with fetch', 'undici');
