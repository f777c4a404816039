import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { ADDRESS, ask, startApp } from './app.ts';

const IMPORTS = "import { observe } from 'callsight'; import { start } from 'callsight/node';";

test.each([
  [undefined, false],
  [{ port: 0 }, true],
])('with dashboard: %j, the page is loaded: %s', async (dashboard, on) => {
  const collector = await startCollector();
  const source = `${IMPORTS}
    import { Session } from 'node:inspector/promises';
    const url = await start({ dashboard: ${JSON.stringify(dashboard)} }).dashboardUrl;
    const session = new Session();
    const scripts = [];
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => params.url.startsWith('file:') && params.url !== import.meta.url && scripts.push(params.scriptId));
    await session.post('Debugger.enable');
    let loaded = false;
    for (const scriptId of scripts) {
      loaded ||= (await session.post('Debugger.getScriptSource', { scriptId })).scriptSource.includes('<!doctype html>');
    }
    console.log(JSON.stringify({ url, loaded }));`;
  const { stdout, stderr, code } = await launchScript(source, collector.url).exited;
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual({ loaded: on, url: on ? ADDRESS.exec(stderr)[1] : undefined });
});

test('calls from before the server has loaded are not missed', async () => {
  const collector = await startCollector();
  const child = launchScript(
    `${IMPORTS}
    start({ dashboard: { port: 0 } });
    observe(function quick() {})();
    observe(function stuck() { return new Promise(() => {}); })();
    process.stdin.resume();`,
    collector.url,
  );
  const url = new URL((await child.printed(ADDRESS))[1]);
  expect((await ask(url, 'running')).rows).toMatchObject([{ name: 'stuck', sampled: true }]);
  expect((await ask(url, 'traces')).rows).toMatchObject([{ name: 'quick' }]);
});

test("its own requests leave no span, metric or log line, while the app's do and are shown redacted", async () => {
  const collector = await startCollector();
  const child = launchScript(
    `${IMPORTS}
    import { createServer } from 'node:http';
    start({ dashboard: { port: 0 } });
    const server = createServer((request, response) => response.end()).listen(0, '127.0.0.1', () => {
      console.log('port', server.address().port);
    });
    process.stdin.resume().on('end', () => server.close());`,
    collector.url,
  );
  const url = new URL((await child.printed(ADDRESS))[1]);
  const [, port] = await child.printed(/port (\d+)\n/);
  await (await fetch(`http://127.0.0.1:${port}/cart?password=hunter2`)).text();
  for (const address of [url, url.origin, new URL(`/nowhere${url.search}`, url)]) await (await fetch(address)).text();
  await vi.waitFor(async () => expect((await ask(url, 'traces')).rows).toMatchObject([{ name: 'GET /cart' }]), 30_000);
  const [{ id }] = (await ask(url, 'traces')).rows;
  expect(JSON.stringify(await ask(url, `traces/${id}`))).not.toContain('hunter2');
  child.process.stdin.end();
  await child.exited;

  expect(collector.spans.map(({ attributes }) => attributes['url.path'])).toEqual(['/cart']);
  const requests = collector.points.filter(({ name }) => name === 'http.server.request.duration');
  expect(new Set(requests.map(({ value }) => value))).toEqual(new Set([1]));
  expect(new Set(requests.map(({ attributes }) => attributes['http.response.status_code']))).toEqual(new Set([200]));
  expect(collector.logs).toEqual([]);
});

test('a busy port is one notice, and the app goes on', async () => {
  const collector = await startCollector();
  const { code, stdout, stderr } = await launchScript(
    `${IMPORTS}
    console.log(await start({ dashboard: { port: ${collector.port} } }).dashboardUrl);
    observe(function price() {})();`,
    collector.url,
  ).exited;
  expect([code, stdout, collector.spans.length]).toEqual([0, 'undefined\n', 1]);
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(`port ${collector.port} is in use`)]);
});

test('the process ends by itself while clients are idle, half-way through a request, or not reading', async () => {
  const { child, url } = await startApp((await startCollector()).url);
  for (const sent of ['', 'GET / HT', `GET /${url.search} HTTP/1.1\r\nHost: ${url.host}\r\n\r\n`]) {
    const socket = connect(Number(url.port), url.hostname).on('error', () => {});
    onTestFinished(() => void socket.destroy());
    await once(socket, 'connect');
    socket.write(sent);
  }
  await ask(url, 'status');
  child.process.stdin.end();
  expect((await child.exited).code).toBe(0);
});

test('shutdown() closes it', async () => {
  const collector = await startCollector();
  const child = launchScript(
    `${IMPORTS}
    const app = start({ dashboard: { port: 0 } });
    process.stdin.on('data', () => app.shutdown().then(() => console.log('closed')));`,
    collector.url,
  );
  const url = new URL((await child.printed(ADDRESS))[1]);
  expect(await ask(url, 'status')).toMatchObject({ pid: child.process.pid });
  child.process.stdin.write('\n');
  await child.printed(/closed/);
  await expect(ask(url, 'status')).rejects.toThrow('fetch failed');
});

test('each cluster worker has a dashboard of its own', async () => {
  const collector = await startCollector();
  const cwd = project({
    'main.mjs': `${IMPORTS}
      import cluster from 'node:cluster';
      if (cluster.isPrimary) [cluster.fork(), cluster.fork()];
      else start({ dashboard: { port: 0 } });`,
  });
  const child = launch(['main.mjs'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url } });
  const [, ...urls] = await child.printed(/dashboard at (\S+)\n.*dashboard at (\S+)\n/s);
  const [first, second] = await Promise.all(urls.map((url) => ask(new URL(url), 'status')));
  expect(new URL(urls[0]).port).not.toBe(new URL(urls[1]).port);
  expect(first.pid).not.toBe(second.pid);
});
