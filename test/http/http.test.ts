import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { launch, project } from '../support/child.ts';
import { startCollector } from '../support/collector.ts';
import { metricTotal, outline } from '../support/otlp.ts';
import { INCOMING, SEND_INCOMING, SEND_OUTGOING, SET_UP } from './requests.ts';

async function run(body: string, env = {}) {
  const cwd = project({ 'main.mjs': SET_UP + body });
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', 'key.pem', '-out', 'cert.pem'], { cwd, stdio: 'ignore' });
  const collector = await startCollector();
  const outcome = await launch(['main.mjs'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, ...env } })
    .exited;
  return { ...collector, ...outcome, spans: collector.spans.toSorted((a, b) => Number(a.start - b.start)) };
}

/** All that a backend shows of the spans and the HTTP metrics, with what differs between two runs taken out. */
async function shown(body: string, env = {}) {
  const { spans, points, stdout, stderr } = await run(body, env);
  expect(stderr).toBe('');
  const ports = new RegExp(`\\b(?:${stdout.trim().split(/\s+/).join('|')})\\b`, 'g');
  const stable = (value: unknown) => JSON.parse(JSON.stringify(value).replace(ports, '1'));
  const sorted = (attributes: object) => Object.fromEntries(Object.entries(attributes).sort());
  return stable({
    spans: spans.map(({ name, kind, scope, status, attributes, events, traceId, parentSpanId, traceState }) => ({
      name,
      kind,
      scope,
      status,
      attributes: {
        ...attributes,
        'code.file.path': undefined,
        'network.peer.port': typeof attributes['network.peer.port'],
      },
      events: events.map((event) => ({
        ...event,
        attributes: { ...event.attributes, 'exception.stacktrace': undefined },
      })),
      parent: spans.find(({ spanId }) => spanId === parentSpanId)?.name ?? (parentSpanId && traceId + parentSpanId),
      traceState,
    })),
    points: points
      .filter(({ name }) => name.startsWith('http.'))
      .map(({ name, unit, value, buckets, attributes }) =>
        JSON.stringify([name, unit, value, buckets?.length, sorted(attributes)]).replace(ports, '1'),
      )
      .sort(),
  });
}

test.each([
  ['incoming', SEND_INCOMING, INCOMING.length + 2],
  ['outgoing', SEND_OUTGOING, 19],
])('%s requests give the spans and metrics that the official instrumentations give', async (_side, body, count) => {
  const [ours, official] = [await shown(body), await shown(body, { OFFICIAL: '1' })];
  expect(official.spans).toHaveLength(count);
  // They encode a query anew, and we keep it as it was sent.
  expect(ours).toEqual(JSON.parse(JSON.stringify(official).replace('q=a+b', 'q=a%20b')));
});

test('when a client disconnects, only what was really sent is recorded', async () => {
  const got = await run(`
    for (const path of ['hang', 'head-only', 'partial']) {
      const socket = connect(port, '127.0.0.1');
      socket.write('GET /' + path + ' HTTP/1.1\\r\\nHost: shop.test\\r\\n\\r\\n');
      await new Promise((resolve) => { arrived = resolve; });
      socket.destroy();
    }
    await sleep(300);`);
  const seen = got.spans.map(({ attributes: a, status }) => [
    a['http.response.status_code'],
    a['callsight.disconnected'],
    status.code ?? 0,
  ]);
  expect(seen).toEqual([
    [undefined, true, 0],
    [undefined, true, 0],
    [206, true, 0],
  ]);
  expect(metricTotal(got, 'http.server.request.duration')).toBe(3);
  expect(metricTotal(got, 'http.server.request.duration', { 'http.response.status_code': 200 })).toBe(0);
});

test('a broken connection fails the client span, whether or not the app listens for the error', async () => {
  const { spans } = await run(`
    for (const path of ['/reset', '/cut'])
      await new Promise((resolve) => http.get({ host: '127.0.0.1', port, path }, (response) => response.resume()).on('error', () => {}).on('close', resolve));`);
  expect(spans.filter(({ kind }) => kind === 3).map(({ status }) => status)).toEqual([
    { code: 2, message: 'socket hang up' },
    { code: 2, message: 'aborted' },
  ]);
});

test('an unsampled request that fails is rescued with all its attributes, on both sides', async () => {
  const { spans } = await run(
    `for (const path of ['/status/200', '/status/500?token=abc']) await (await fetch('http://127.0.0.1:' + port + path)).text(); await sleep(100);`,
    { CALLSIGHT_SAMPLING: '0' },
  );
  expect(outline(spans)).toEqual(['GET', '  GET']);
  expect(spans[1]?.attributes).toMatchObject({
    'url.path': '/status/500',
    'url.query': 'token=[redacted]',
    'callsight.kept': 'error',
  });
});

test('a handler that throws still crashes the process, and its span has the error', async () => {
  const { code, spans } = await run(`
    const broken = await listen(http.createServer(() => { throw new RangeError('bug'); }));
    connect(broken, '127.0.0.1').write('GET / HTTP/1.1\\r\\nHost: a\\r\\n\\r\\n');`);
  expect(code).toBe(1);
  expect(spans).toMatchObject([{ status: { code: 2, message: 'bug' }, events: [{ name: 'exception' }] }]);
});

test('an official instrumentation that the app registers by itself does not double the spans', async () => {
  const { spans } = await run(`
    new HttpInstrumentation(); (await import('node:module')).createRequire(import.meta.url)('http');
    await new Promise((resolve) => http.get({ host: '127.0.0.1', port }).on('close', resolve)); await sleep(100);`);
  expect(outline(spans)).toEqual(['GET', '  GET']);
});

test("a framework's own server span inside a request is not a second one", async () => {
  const { spans } = await run(`
    const own = await listen(http.createServer((_, response) => trace.getTracer('framework').startActiveSpan('GET', { kind: 1 }, (span) => { span.end(); response.end(); })));
    await (await fetch('http://127.0.0.1:' + own)).text(); await sleep(100);`);
  expect(spans.map(({ kind }) => kind)).toEqual([3, 2, 1]);
});
