import { expect, test } from 'vitest';
import { metricTotal, outline } from '../../support/otlp.ts';
import { INCOMING, SEND_INCOMING, SEND_OUTGOING, SET_UP } from './requests.ts';
import { HELPERS, run as runProgram } from './run.ts';

function run(body: string, env = {}) {
  return runProgram(SET_UP + body, { env, flags: [], tls: true });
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
  // Where they depart from the conventions. The next test has what they cannot be corrected for.
  const corrected = JSON.stringify(official)
    .replace('q=a+b', 'q=a%20b')
    .replace(/("name"|"parent"):"PROPFIND/g, '$1:"HTTP')
    .replace(/"http\.request\.method_original":"(?:GET|POST)",?|"url\.query":"",?/g, '')
    .replace('"url.query":"?', '"url.query":"');
  expect(ours).toEqual(JSON.parse(corrected));
});

test('the scheme and host are the first that a proxy reports, and the query is as it was sent', async () => {
  const requests = [
    ['/', 'Forwarded: for="[2001:db8::1]:4711";proto=https;host=front.test, for=192.0.2.1;proto=http'],
    ['/', 'X-Forwarded-Host: front.test, inner.test', 'X-Forwarded-Proto: HTTPS, http'],
    ['/', 'X-Forwarded-Proto: https'],
    ['/a/../b?q="a"&d=%E9&flag', 'X-Forwarded-Proto: anything'],
  ];
  const got = await run(`
    for (const [target, ...headers] of ${JSON.stringify(requests)})
      await once(connect(port, '127.0.0.1').end(['GET ' + target + ' HTTP/1.0', 'Host: shop.test', ...headers, '', ''].join('\\r\\n')).resume(), 'close');`);
  const keys = ['url.scheme', 'server.address', 'server.port', 'client.address', 'url.query'];
  expect(got.spans.map(({ attributes }) => keys.map((key) => attributes[key]))).toEqual([
    ['https', 'front.test', 443, '2001:db8::1', undefined],
    ['https', 'front.test', 443, '127.0.0.1', undefined],
    ['https', 'shop.test', 443, '127.0.0.1', undefined],
    ['http', 'shop.test', 80, '127.0.0.1', 'q="a"&d=%E9&flag'],
  ]);
  expect(metricTotal(got, 'http.server.request.duration', { 'url.scheme': 'https' })).toBe(3);
});

test('the standard variable says which methods are known', async () => {
  const { spans, stderr } = await run(
    `for (const method of ['PROPFIND', 'POST']) await (await fetch('http://127.0.0.1:' + port, { method })).text();`,
    { OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS: 'GET, PROPFIND' },
  );
  expect(stderr).toBe('');
  const [known, other] = [
    ['PROPFIND', 'PROPFIND', undefined],
    ['HTTP', '_OTHER', 'POST'],
  ];
  expect(
    spans.map(({ name, attributes: a }) => [name, a['http.request.method'], a['http.request.method_original']]),
  ).toEqual([known, known, other, other]);
});

test('a trace that begins here has the random flag, and one that does not keeps the flags of its caller', async () => {
  const got = await run(`
    const { traceHeaders } = await import('callsight');
    const flags = () => traceHeaders().traceparent.slice(-2), parent = () => ({ traceparent: '00-' + '5'.repeat(32) + '-' + '7'.repeat(16) + '-01' });
    console.log(JSON.stringify([observe(flags)(), observe(flags, { sample: 0 })(), observe(flags, { parent })()]));`);
  expect(got.result()).toEqual(['03', '02', '01']);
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

test('the listener of a request has two frames of ours in its stack', async () => {
  const got = await runProgram(`${HELPERS}
    await ask(await listen((request, response) => request.resume().on('end', () => {
      console.log(JSON.stringify(new Error().stack.split('\\n').slice(2).filter((frame) => !/[( ]node:(?!internal\\/async_local)/.test(frame))));
      response.end();
    })));`);
  expect(got.result()).toEqual(Array(2).fill(expect.stringMatching(/dist.(?:engine|instrumentation)-/)));
});
