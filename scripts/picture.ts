// Makes a picture of a trace, as Jaeger's own web page shows it. The argument names a picture in docs/images: `failure`
// is from the app of docs/getting-started.md, `rescued` from examples/services, `strapi` from the benchmark's Strapi app, and
// `slow` from examples/slow.
//
// Jaeger 2.12 built from its Go module has no web page, so the page is that of Jaeger 1.31, from conda-forge. Only the
// page's files come from there; its questions to /api go to 2.12. This also needs Go, Chromium, pngquant, redis-server and Postgres.
//
//   micromamba create --yes --prefix ~/.cache/callsight/jaeger-ui --channel conda-forge jaeger=1.31
//   npm run setup && npx node scripts/picture.ts failure
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { release } from '../test/bench/harness.ts';
import { load } from '../test/bench/load.ts';
import { APPS } from '../test/bench/whole-apps/catalogue.ts';
import { withApp } from '../test/bench/whole-apps/launch.ts';
import { sampledRequest } from '../test/bench/whole-apps/trace.ts';
import { blocksOf } from '../test/checks/markdown.ts';
import { cleanEnv } from '../test/support/environment.ts';
import { jaegerBinary } from '../test/support/jaeger-binary.ts';
import { findTraceIds } from '../test/support/jaeger-search.ts';
import { freePort } from '../test/support/ports.ts';
import { postgresCommand, program, redisCommand } from '../test/support/server-commands.ts';

const ROOT = join(import.meta.dirname, '..');
const PICTURES = {
  failure: { services: ['bookshop'], makeTrace: orderAMissingBook, height: 600 },
  rescued: { services: ['gateway', 'inventory', 'payment', 'worker'], makeTrace: failAnOrder, height: 930 },
  strapi: { services: ['strapi'], makeTrace: askStrapi, height: 930 },
  slow: { services: ['bookshop'], makeTrace: blockARequest, height: 1090 },
};
const picture = (process.argv[2] ?? 'failure') as keyof typeof PICTURES;
const { services: SERVICES, makeTrace, height: HEIGHT } = PICTURES[picture];
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const { chromium } = createRequire(join(ROOT, 'test/package.json'))('playwright-core');
const children: ChildProcess[] = [];
// The picture shows a file's path, so the example runs from a copy outside the checkout.
const copy = mkdtempSync(join(tmpdir(), 'shop-'));
const data = mkdtempSync(join(tmpdir(), 'postgres-'));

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

async function startJaeger(): Promise<{ endpoint: string; api: string; search: string }> {
  const ports: Record<string, number> = {};
  for (const name of ['OTLP_HTTP', 'OTLP_GRPC', 'QUERY_HTTP', 'QUERY_GRPC', 'SAMPLING_HTTP', 'SAMPLING_GRPC', 'HEALTH'])
    ports[`${name}_PORT`] = await freePort();
  const env = { ...ports, LISTEN_HOST: '127.0.0.1' };
  await run([await jaegerBinary(), '--config', 'jaeger.yaml'], /Everything is ready/, 'examples/jaeger', env);
  const at = (name: string): string => `http://127.0.0.1:${ports[`${name}_PORT`]}`;
  return { endpoint: at('OTLP_HTTP'), api: at('QUERY_HTTP'), search: at('QUERY_GRPC') };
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

function copyExample(name: string): void {
  const example = join(ROOT, 'examples', name);
  cpSync(example, copy, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  symlinkSync(join(example, 'node_modules'), join(copy, 'node_modules'));
}

/** Runs the app of the first guide with capture on, and gives the id of an order's trace. */
async function orderAMissingBook(endpoint: string, search: string): Promise<string> {
  const port = await freePort();
  const blocks = blocksOf(ROOT, 'docs/getting-started.md');
  mkdirSync(join(copy, 'src'));
  for (const { code } of blocks.filter(({ language }) => language === 'mjs'))
    writeFileSync(join(copy, code.slice('// '.length, code.indexOf('\n'))), code.replace('3000', String(port)));
  const [config, capture] = blocks.filter(({ language }) => language === 'yaml');
  writeFileSync(join(copy, 'callsight.yaml'), `${config?.code}${capture?.code}`);
  symlinkSync(join(ROOT, 'examples/slow/node_modules'), join(copy, 'node_modules'));
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint };
  await run([process.execPath, '--import', 'callsight/register', 'src/server.mjs'], /listening/, copy, env);
  // The first requests of a process are slow.
  for (const id of [1, 1, 2, 2]) await (await fetch(`http://127.0.0.1:${port}/books/${id}`)).text();
  await (await fetch(`http://127.0.0.1:${port}/books/2/orders`, { method: 'POST' })).text();
  await sleep(2000);
  return String((await findTraceIds(search, { service: 'bookshop', operation: 'books.order', tags: {} }))[0]);
}

/** Gives the id of the trace of a request that an export has held up. */
async function blockARequest(endpoint: string, search: string): Promise<string> {
  const postgres = postgresCommand(await freePort(), data);
  await run(postgres.command, postgres.ready, '/');
  copyExample('slow');
  const env = { PORT: await freePort(), DATABASE_URL: postgres.url, OTEL_EXPORTER_OTLP_ENDPOINT: endpoint };
  await run([process.execPath, '--import', 'callsight/register', 'src/server.js'], /Listening on/, copy, env);
  await run([process.execPath, 'traffic.js'], /a neighbour/, copy, env);
  await sleep(4000);
  const tags = { 'callsight.blocked_by': 'reports.sign' };
  return String((await findTraceIds(search, { service: 'bookshop', operation: 'books.rating', tags }))[0]);
}

/** Places an order whose worker fails, and gives the id of its trace. Nothing is sampled, so the trace is a rescued one. */
async function failAnOrder(endpoint: string): Promise<string> {
  const redis = redisCommand(await freePort());
  await run(redis.command, redis.ready, '.');
  copyExample('services');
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
  const answer = await (await fetch(`${api}/api/v3/traces/${traceId}`)).text();
  return SERVICES.every((name) => answer.includes(`"service.name","value":{"stringValue":"${name}"`));
}

async function photograph(webPage: string, api: string, traceId: string): Promise<void> {
  // No host name resolves, so the browser stays on loopback.
  const args = [...QUIET, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'];
  const browser = await chromium.launch({ executablePath: program('chromium'), args });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: HEIGHT }, deviceScaleFactor: 1.5 });
    await page.route(`${webPage}/api/**`, async (route) => {
      const answer = await fetch(route.request().url().replace(webPage, api));
      await route.fulfill({ status: answer.status, contentType: 'application/json', body: await answer.text() });
    });
    await page.goto(`${webPage}/trace/${traceId}`);
    // These icons are in a font from the internet, and would show as empty boxes.
    await page.addStyleTag({ content: '.anticon { visibility: hidden }' });
    if (picture === 'slow') {
      await page.locator('.span-name', { hasText: 'pg.query' }).last().click();
      await page.locator('.AccordianKeyValues--header', { hasText: 'Tags' }).click();
      await page.locator('.AccordianReferences--header').click();
    } else if (picture === 'strapi') {
      // Its names are long and deep, so their column is dragged wider by the edge of its heading.
      const { x, y, width, height } = await page.locator('.TimelineHeaderRow > *').first().boundingBox();
      await page.mouse.move(x + width, y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + 2 * width, y + height / 2, { steps: 5 });
      await page.mouse.up();
    } else {
      await page.locator('.span-name', { hasText: picture === 'failure' ? 'books.describe' : 'sendReceipt' }).click();
      await page.locator('.AccordianLogs--header').click();
    }
    await page.mouse.move(0, 0);
    const path = join(ROOT, `docs/images/${picture}-trace.png`);
    await page.screenshot({ path });
    // The package has the pictures, and a limit on its weight.
    execFileSync(program('pngquant'), ['--force', '--strip', '--output', path, path]);
  } finally {
    await browser.close();
  }
}

try {
  const { endpoint, api, search } = await startJaeger();
  const webPage = await startWebPage();
  const traceId = await makeTrace(endpoint, search);
  await until(
    () => `the spans of ${SERVICES.join(', ')}`,
    () => hasEveryService(api, traceId),
  );
  // The two replicas of inventory send their batches apart.
  await sleep(2000);
  await photograph(webPage, api, traceId);
} finally {
  const running = children.reverse().filter((child) => child.kill());
  await Promise.all(running.map((child) => once(child, 'exit')));
  for (const folder of [copy, data]) rmSync(folder, { recursive: true });
}
