// Makes a picture of a trace, as Jaeger's own web page shows it. docs/rescued-trace.png is a failed order of
// examples/services. With the argument `strapi` it makes docs/strapi-trace.png, from the benchmark's Strapi app.
//
// Jaeger 2.12 built from its Go module has no web page, so the page is that of Jaeger 1.31, from conda-forge. Only the
// page's files come from there; its questions to /api go to 2.12. This also needs Go, Chromium, redis-server and Postgres.
//
//   micromamba create --yes --prefix ~/.cache/callsight/jaeger-ui --channel conda-forge jaeger=1.31
//   npm run setup && npx node scripts/picture.ts
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { release } from '../test/bench/harness.ts';
import { load } from '../test/bench/load.ts';
import { APPS } from '../test/bench/whole-apps/catalogue.ts';
import { withApp } from '../test/bench/whole-apps/launch.ts';
import { sampledRequest } from '../test/bench/whole-apps/trace.ts';
import { cleanEnv } from '../test/support/environment.ts';
import { jaegerBinary } from '../test/support/jaeger-binary.ts';
import { program, redisCommand } from '../test/support/server-commands.ts';

const ROOT = join(import.meta.dirname, '..');
const isStrapi = process.argv[2] === 'strapi';
const SERVICES = isStrapi ? ['strapi'] : ['gateway', 'inventory', 'payment', 'worker'];
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const { chromium } = createRequire(join(ROOT, 'test/package.json'))('playwright-core');
const children: ChildProcess[] = [];
// The picture shows a file's path, so the example runs from a copy outside the checkout.
const copy = mkdtempSync(join(tmpdir(), 'shop-'));

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function until(what: () => string, isDone: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = Date.now() + 60_000;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error(`Waited a minute for ${what()}`);
    await sleep(200);
  }
}

/** Starts a program in `folder`, and waits until it prints `ready`. */
async function run([command = '', ...args]: string[], ready: RegExp, folder: string, env: object = {}): Promise<void> {
  const child = spawn(command, args, { cwd: resolve(ROOT, folder), env: { ...cleanEnv(), ...env } });
  children.push(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  await until(
    () => `${command}, which printed:\n${output}`,
    () => ready.test(output),
  );
}

async function startJaeger(): Promise<{ endpoint: string; api: string }> {
  const ports: Record<string, number> = {};
  for (const name of ['OTLP_HTTP', 'OTLP_GRPC', 'QUERY_HTTP', 'QUERY_GRPC', 'SAMPLING_HTTP', 'SAMPLING_GRPC', 'HEALTH'])
    ports[`${name}_PORT`] = await freePort();
  const env = { ...ports, LISTEN_HOST: '127.0.0.1' };
  await run([await jaegerBinary(), '--config', 'jaeger.yaml'], /Everything is ready/, 'examples/jaeger', env);
  return { endpoint: `http://127.0.0.1:${ports.OTLP_HTTP_PORT}`, api: `http://127.0.0.1:${ports.QUERY_HTTP_PORT}` };
}

async function startWebPage(): Promise<string> {
  const address = `127.0.0.1:${await freePort()}`;
  const flags = [
    `--query.http-server.host-port=${address}`,
    `--query.grpc-server.host-port=127.0.0.1:${await freePort()}`,
    `--admin.http.host-port=127.0.0.1:${await freePort()}`,
  ];
  await run([program('jaeger-query'), ...flags], /Starting HTTP server/, '.', { SPAN_STORAGE_TYPE: 'memory' });
  return `http://${address}`;
}

/** Places an order whose worker fails, and gives the id of its trace. Nothing is sampled, so the trace is a rescued one. */
async function failAnOrder(endpoint: string): Promise<string> {
  const redis = redisCommand(await freePort());
  await run(redis.command, redis.ready, '.');
  const example = join(ROOT, 'examples/services');
  cpSync(example, copy, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  symlinkSync(join(example, 'node_modules'), join(copy, 'node_modules'));
  const PORT = await freePort();
  const env = { PORT, REDIS_URL: redis.url, OTEL_EXPORTER_OTLP_ENDPOINT: endpoint, CALLSIGHT_SAMPLING: '0' };
  await run([process.execPath, 'main.js'], /Listening on/, copy, env);
  const order = (name: string) => fetch(`http://127.0.0.1:${PORT}/orders/${name}`, { method: 'POST' });
  // The first requests of a process are slow.
  for (let count = 0; count < 200; count++) await (await order('tea')).text();
  await sleep(1000);
  return String((await order('bounced')).headers.get('trace-id'));
}

/** Gives the id of a sampled request's trace, once the app has tuned itself. */
async function askStrapi(endpoint: string): Promise<string> {
  const { path } = APPS.strapi;
  let traceId = '';
  await withApp('strapi', async (start) => {
    const app = await start('included', { endpoint, env: { OTEL_METRICS_EXPORTER: 'none' } });
    await load(app.port, { path, warmUp: 0, requests: 0, connections: 4 }, 1500);
    ({ traceId } = await sampledRequest(app, path));
    await release(app.child);
  });
  return traceId;
}

async function hasEveryService(api: string, traceId: string): Promise<boolean> {
  const answer = await (await fetch(`${api}/api/traces/${traceId}`)).text();
  return SERVICES.every((name) => answer.includes(`"serviceName":"${name}"`));
}

async function photograph(webPage: string, api: string, traceId: string): Promise<void> {
  // No host name resolves, so the browser stays on loopback.
  const args = [...QUIET, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'];
  const browser = await chromium.launch({ executablePath: program('chromium'), args });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 930 }, deviceScaleFactor: 1.5 });
    await page.route(`${webPage}/api/**`, async (route) => {
      const answer = await fetch(route.request().url().replace(webPage, api));
      await route.fulfill({ status: answer.status, contentType: 'application/json', body: await answer.text() });
    });
    await page.goto(`${webPage}/trace/${traceId}`);
    // These icons are in a font from the internet, and would show as empty boxes.
    await page.addStyleTag({ content: '.anticon { visibility: hidden }' });
    if (isStrapi) {
      // Its names are long and deep, so their column is dragged wider by the edge of its heading.
      const { x, y, width, height } = await page.locator('.TimelineHeaderRow > *').first().boundingBox();
      await page.mouse.move(x + width, y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + 2 * width, y + height / 2, { steps: 5 });
      await page.mouse.up();
    } else {
      await page.locator('.span-name', { hasText: 'sendReceipt' }).click();
      await page.locator('.AccordianLogs--header').click();
    }
    await page.mouse.move(0, 0);
    await page.screenshot({ path: join(ROOT, `docs/${isStrapi ? 'strapi' : 'rescued'}-trace.png`) });
  } finally {
    await browser.close();
  }
}

try {
  const { endpoint, api } = await startJaeger();
  const webPage = await startWebPage();
  const traceId = await (isStrapi ? askStrapi : failAnOrder)(endpoint);
  await until(
    () => `the spans of ${SERVICES.join(', ')}`,
    () => hasEveryService(api, traceId),
  );
  // The two replicas of inventory send their batches apart.
  await sleep(2000);
  await photograph(webPage, api, traceId);
} finally {
  for (const child of children.reverse()) child.kill();
  rmSync(copy, { recursive: true });
}
