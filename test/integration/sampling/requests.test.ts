import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { besideSdk } from './sdk.ts';

const SAMPLED = `traceparent: 00-${'ab'.repeat(16)}-${'cd'.repeat(8)}-01\\r\\n`;

/** Runs `body` beside an Express app, to which `get` sends requests that are not traced themselves. */
async function run(sampling, body) {
  const collector = await startCollector();
  const outcome = await launchScript(
    `import { once } from 'node:events';
    import { createRequire } from 'node:module';
    import { connect } from 'node:net';
    import { trace } from '@opentelemetry/api';
    import { annotate, keep, observe, traceHeaders } from 'callsight';
    import { start } from 'callsight/node';
    const callsight = start({ sampling: ${JSON.stringify(sampling)} });
    const app = createRequire(import.meta.url)('express')();
    const server = app.listen(0, '127.0.0.1').unref();
    await once(server, 'listening');
    async function get(path, headers = '') {
      const socket = connect(server.address().port, '127.0.0.1');
      socket.write('GET ' + path + ' HTTP/1.1\\r\\nHost: x\\r\\nConnection: close\\r\\n' + headers + '\\r\\n');
      return (await socket.toArray()).join('').split('\\r\\n\\r\\n')[1];
    }
    const ok = (request, response) => response.end();
    ${body}`,
    collector.url,
  ).exited;
  expect(outcome).toMatchObject({ code: 0, stderr: '' });
  const requests = collector.spans.filter(({ kind }) => kind === 2);
  return { ...outcome, spans: collector.spans, requests, paths: requests.map((span) => span.attributes['url.path']) };
}

it('keeps a muted route muted under a sampled parent, here and downstream, until it fails', async () => {
  const { spans, paths, stdout } = await run(
    { rules: [{ match: 'GET /health/:probe', ratio: 0 }] },
    `const ping = observe(function ping(probe) { annotate({ probe }); return traceHeaders().traceparent.slice(-2); });
    app.get('/health/:probe', ({ params }, response) => response.status(params.probe === 'bad' ? 500 : 200).end(ping(params.probe)));
    app.get('/work', (request, response) => response.end(ping('work')));
    for (const path of ['/health/live', '/work', '/health/bad']) console.log(await get(path, '${SAMPLED}'));`,
  );
  expect(stdout.split('\n').slice(0, 3)).toEqual(['00', '01', '00']);
  expect(paths.sort()).toEqual(['/health/bad', '/work']);
  expect(
    spans
      .filter(({ name }) => name === 'ping')
      .map((span) => span.attributes.probe)
      .sort(),
  ).toEqual(['bad', 'work']);
});

it('matches a request by what it has at its start and at its end, and lets a handler keep it', async () => {
  const { requests } = await run(
    {
      default: 0,
      rules: [
        { match: 'GET /*', when: { 'user_agent.original': 'canary/*' }, ratio: 1 },
        { match: 'GET /*', when: { 'http.response.status_code': 429 }, ratio: 1 },
      ],
    },
    `app.get('/busy', (request, response) => response.status(429).end());
    app.get('/kept', (request, response) => { keep(); response.end(); });
    app.get('/:other', ok);
    await get('/plain');
    await get('/canary', 'User-Agent: canary/1\\r\\n');
    await get('/busy');
    await get('/kept');`,
  );
  expect(requests.map(({ attributes }) => [attributes['url.path'], attributes['callsight.kept']])).toEqual([
    ['/canary', undefined],
    ['/busy', 'rule'],
    ['/kept', 'manual'],
  ]);
});

it('keeps a minimum for each route that it has learned, and not for each path', async () => {
  const { paths } = await run(
    { default: { ratio: 0, minPerSecond: 0.0001 } },
    `app.get('/books/:id', ok);
    app.get('/report', ok);
    for (const path of ['/books/a', '/books/b', '/books/c', '/report', '/report', '/report']) await get(path);`,
  );
  // The first request of a route comes before anything is known of it, and shares a minimum with the other such.
  expect(paths).toEqual(['/books/a', '/books/b', '/report']);
});

it("applies Jaeger's strategy by route, and tells a plain route from a parameter once it has seen it", async () => {
  const perOperationStrategies = [{ operation: 'GET /books/:id', probabilisticSampling: { samplingRate: 1 } }];
  const jaeger = createServer((_, response) =>
    response.end(JSON.stringify({ operationSampling: { perOperationStrategies } })),
  );
  onTestFinished(() => void jaeger.close());
  await once(jaeger.listen(0, '127.0.0.1'), 'listening');
  const { requests, paths } = await run(
    { default: 1, remote: `127.0.0.1:${(jaeger.address() as AddressInfo).port}` },
    `const isSampled = observe(function probe() { return trace.getActiveSpan().spanContext().traceFlags === 1; });
    while (isSampled()) await new Promise((resolve) => setTimeout(resolve, 20));
    app.get('/books/new', ok);
    app.get('/books/:id', ok);
    for (const path of ['/books/7', '/other', '/books/new', '/books/new', '/books/8?x=1']) await get(path);`,
  );
  expect(paths).toEqual(['/books/7', '/books/new', '/books/8']);
  expect(requests[0]).toMatchObject({
    name: 'GET /books/:id',
    attributes: { 'sampler.type': 'probabilistic', 'sampler.param': 1 },
  });
});

const REQUEST = `
  const remote = (work) => context.with(trace.setSpanContext(context.active(), { traceId: 'ab'.repeat(16), spanId: 'cd'.repeat(8), traceFlags: 1, isRemote: true }), work);
  const request = (path, work) => manual('GET ' + path, work, { kind: 1, attributes: { 'http.request.method': 'GET', 'url.path': path } });`;

it("learns routes, mutes and matches late in another instrumentation's server spans", async () => {
  const { result } = await besideSdk(`${REQUEST}
    registerWhole({
      default: { ratio: 0, minPerSecond: 0.0001 },
      rules: [{ match: 'GET /health', ratio: 0 }, { when: { tenant: 'acme' }, ratio: 1 }],
    });
    for (const id of 'abc') request('/books/' + id, (span) => span.setAttribute('http.route', '/books/:id'));
    remote(() => request('/health', fn('ping')));
    request('/books/d', (span) => span.setAttribute('tenant', 'acme'));
    report(names(spans));`);
  expect(result).toEqual(['GET /books/a', 'GET /books/b', 'GET /books/d']);
});

it('mutes a request with the sampler alone, and gives a kept call its span', async () => {
  const { result, stderr } = await besideSdk(`${REQUEST}
    const { keep } = await import('callsight');
    const rules = [{ match: 'GET /health', ratio: 0 }, { when: { tenant: 'acme' }, ratio: 1 }, { match: 'quiet *', ratio: 0 }];
    register({ sampler: createSampling({ rules }).sampler, spanProcessors: [into(spans)] });
    remote(() => request('/health', fn('ping')));
    remote(() => request('/work', () => [fn('quiet plain')(), fn('quiet kept', keep)(), fn('quiet acme', () => annotate({ tenant: 'acme' }))()]));
    report(names(spans));`);
  expect(result).toEqual(['quiet kept', 'quiet acme', 'GET /work']);
  expect(stderr).toContain('keep() cannot rescue a trace in this SDK');
});
