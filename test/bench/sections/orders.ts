// The Express, Postgres and Redis example. callsight runs it unchanged, and the others with the same functions wrapped.
import { appendFileSync, cpSync, globSync, readFileSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { OURS } from '../app/contender.ts';
import { callHistogram } from '../arrivals.ts';
import { withPostgres, withRedis } from '../databases.ts';
import { profileFlags, spawnScript } from '../harness.ts';
import { type Run, sized, wantsRatio } from '../run.ts';
import { here, staged } from '../stage.ts';
import { compareServices } from './services.ts';

const EXAMPLE = here('../../examples/orders');
const RATIO = 0.01;
const CALLS_PER_REQUEST = 3;
/** The request, its calls, the query and the Redis command. Each contender may add spans of its own to these. */
const SPANS_PER_REQUEST = CALLS_PER_REQUEST + 3;

function copyWrappedByHand(): string {
  const copy = staged('orders');
  for (const path of ['package.json', 'src']) cpSync(`${EXAMPLE}/${path}`, `${copy}/${path}`, { recursive: true });
  symlinkSync(`${EXAMPLE}/node_modules`, `${copy}/node_modules`);
  for (const file of globSync(`${copy}/src/services/*.js`))
    for (const [, name] of readFileSync(file, 'utf8').matchAll(/function (\w+)\(/g))
      appendFileSync(file, `${name} = wrapByHand('${name}', ${name});\n`);
  return copy;
}

async function compare(run: Run, stores: NodeJS.ProcessEnv): Promise<void> {
  const copy = copyWrappedByHand();
  const load = { path: '/products/tea', warmUp: sized(run, 30_000), requests: sized(run, 20_000) };
  const traces = load.warmUp + load.requests;
  const settings = { CALLSIGHT_INCLUDE: 'src/services', CALLSIGHT_SAMPLING: `${RATIO * 100}%` };
  const title = 'Express, Postgres and Redis, 1% sampled';
  await compareServices(
    run,
    title,
    [...OURS, 'sentry', 'dd-trace'],
    { cpu: 0.6 },
    {
      load,
      start(name, endpoint) {
        const ours = name === 'callsight';
        const cwd = ours ? EXAMPLE : copy;
        const preloads = [...(ours ? ['callsight/register'] : []), pathToFileURL(staged('app/orders-preload.js')).href];
        return spawnScript(`${cwd}/src/main.js`, [name, endpoint, String(RATIO)], {
          cwd,
          execArgv: [...profileFlags(`orders-${name}`), ...preloads.flatMap((preload) => ['--import', preload])],
          env: { ...stores, PORT: '0', ...(ours && { ...settings, OTEL_EXPORTER_OTLP_ENDPOINT: endpoint }) },
        });
      },
      due(name) {
        const histograms = OURS.includes(name)
          ? { ...callHistogram(name, traces * CALLS_PER_REQUEST), 'http.server.request.duration': traces }
          : {};
        return { traces, spansPerTrace: SPANS_PER_REQUEST, ratio: RATIO, orMore: true, histograms };
      },
    },
  );
}

export async function orders(run: Run): Promise<void> {
  if (!wantsRatio(run, RATIO)) return;
  await withPostgres((DATABASE_URL) => withRedis((REDIS_URL) => compare(run, { DATABASE_URL, REDIS_URL })));
}
