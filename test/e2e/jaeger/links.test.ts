// The links of examples/jaeger/ui.json, as Jaeger's own web page makes them. Jaeger 2.12 built from its Go module has no
// page, so the page is that of Jaeger 1.31, and its questions to /api go to 2.12. No link is followed.
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';
import { checkOut } from '../../support/git.ts';
import { type Jaeger, startJaeger } from '../../support/jaeger.ts';
import { freePorts } from '../../support/ports.ts';
import { program } from '../../support/server-commands.ts';

/** No host name resolves, so the browser stays on loopback. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Asks the next service, if there is one, and then fails. */
const SERVICE = `import { createServer } from 'node:http';
import { observe } from 'callsight';

const work = observe(async function work() {
  if (process.env.NEXT) await (await fetch(process.env.NEXT)).text();
  throw new Error('no rate');
}, { name: process.env.OTEL_SERVICE_NAME + '.work' });
const server = createServer((request, response) => work().catch(() => response.end()));
server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));
`;

async function startService(jaeger: Jaeger, name: string, origin?: string, next?: string) {
  const cwd = project({ [`apps/${name} #1/main.mjs`]: SERVICE });
  const commit = checkOut(cwd, origin);
  const env = { ...jaeger.env(), OTEL_SERVICE_NAME: name, NEXT: next };
  const child = launch(['--import', 'callsight/register', `apps/${name} #1/main.mjs`], { cwd, env });
  return { commit, url: (await child.printed(/http:\/\/127\S+/))[0] };
}

async function openTrace(jaeger: Jaeger, traceId: string): Promise<Page> {
  const { http, grpc, admin } = await freePorts(['http', 'grpc', 'admin']);
  const args = [
    `--query.ui-config=${join(ROOT, 'examples/jaeger/ui.json')}`,
    `--query.http-server.host-port=127.0.0.1:${http}`,
    `--query.grpc-server.host-port=127.0.0.1:${grpc}`,
    `--admin.http.host-port=127.0.0.1:${admin}`,
  ];
  const env = { SPAN_STORAGE_TYPE: 'memory' };
  await launch(args, { command: program('jaeger-query'), env }).printed(/Starting HTTP server/);
  const browser = await chromium.launch({ executablePath: program('chromium'), args: FLAGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1400, height: 1600 } });
  const origin = `http://127.0.0.1:${http}`;
  await page.route(`${origin}/api/**`, async (route) => {
    const answer = await fetch(route.request().url().replace(origin, jaeger.queryUrl));
    await route.fulfill({ status: answer.status, contentType: 'application/json', body: await answer.text() });
  });
  await page.goto(`${origin}/trace/${traceId}`);
  return page;
}

/** Where the links among a span's tags lead, by their titles. */
async function linksOf(page: Page, name: string): Promise<Record<string, string>> {
  const row = page.locator('.span-name', { hasText: name });
  await row.click();
  await page.locator('.AccordianKeyValues--header', { hasText: 'Tags' }).click();
  await page.locator('.KeyValueTable--row', { hasText: 'code.function.name' }).waitFor();
  const links = await page
    .locator('.KeyValueTable a')
    .evaluateAll((all) => all.map((link) => [Reflect.get(link, 'title'), Reflect.get(link, 'href')]));
  await row.click();
  return Object.fromEntries(links);
}

test("each service's spans link to its own repository: to the failing line, and to the function", async () => {
  const jaeger = await startJaeger();
  expect(await (await fetch(jaeger.queryUrl)).text()).toContain('Open the failing line');
  const unknown = await startService(jaeger, 'unknown');
  const rates = await startService(jaeger, 'rates', 'https://ann:hunter2@github.com/acme/rates.git', unknown.url);
  const shop = await startService(jaeger, 'shop', 'git@gitlab.example.com:acme/web/eu/shop.git', rates.url);
  await (await fetch(shop.url)).text();
  const spans = await jaeger.waitForTrace('shop', (all) => all.length === 8);
  const page = await openTrace(jaeger, String(spans[0]?.traceId));

  const linksTo = (file: string) => ({ 'Open the failing line': `${file}#L6`, 'Open the function': `${file}#L4` });
  expect(await linksOf(page, 'shop.work')).toEqual(
    linksTo(`https://gitlab.example.com/acme/web/eu/shop/blob/${shop.commit}/apps%2Fshop%20%231%2Fmain.mjs`),
  );
  expect(await linksOf(page, 'rates.work')).toEqual(
    linksTo(`https://github.com/acme/rates/blob/${rates.commit}/apps%2Frates%20%231%2Fmain.mjs`),
  );
  expect(await linksOf(page, 'unknown.work')).toEqual({});
});
