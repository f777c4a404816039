import { expect, it } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { outline } from '../../support/otlp.ts';

async function run(options, body) {
  const collector = await startCollector();
  const outcome = await launchScript(
    `import { createServer } from 'node:http';
    import { context, trace } from '@opentelemetry/api';
    import { observe } from 'callsight';
    import { start } from 'callsight/node';
    const { logger } = start(${options});
    const tracer = trace.getTracer('db');
    async function serve(handle) {
      const server = createServer(handle).listen(0, '127.0.0.1').unref();
      await new Promise((resolve) => server.on('listening', resolve));
      return 'http://127.0.0.1:' + server.address().port;
    }
    ${body}`,
    collector.url,
  ).exited;
  expect(outcome).toMatchObject({ code: 0, stderr: '' });
  return { ...outcome, spans: collector.spans, logs: collector.logs };
}

it('matches a server span as METHOD /path', async () => {
  const { spans } = await run(
    "{ sampling: { rules: [{ match: 'GET /health', ratio: 0 }] } }",
    `const url = await serve(observe(function handle(request, response) { response.end(); }));
    const { connect } = await import('node:net');
    for (const path of ['/health?verbose=1', '/orders']) {
      const socket = connect(new URL(url).port, '127.0.0.1');
      socket.write('GET ' + path + ' HTTP/1.1\\r\\nHost: x\\r\\nConnection: close\\r\\n\\r\\n');
      await socket.toArray();
    }`,
  );
  expect(outline(spans)).toEqual(['GET', '  handle']);
  expect(spans.find((span) => span.name === 'GET')!.attributes['url.path']).toBe('/orders');
});

it('propagates the span above a client span that a rule has dropped', async () => {
  const { spans } = await run(
    "{ sampling: { rules: [{ match: 'GET', ratio: 0 }] } }",
    'const url = await serve((request, response) => response.end()); await observe(async function client() { await (await fetch(url)).text(); })();',
  );
  expect(outline(spans)).toEqual(['client', '  GET']);
  expect(spans.find((span) => span.name === 'GET')!.kind).toBe(2);
});

it('rescues both sides of a request that answers 500 with nothing thrown', async () => {
  const { spans } = await run(
    '{ sampling: { default: 0 } }',
    `const url = await serve((request, response) => { tracer.startSpan('SELECT').end(); response.writeHead(request.url === '/bad' ? 500 : 200).end(); });
    const client = observe(async function client(path) { await (await fetch(url + path)).text(); });
    await client('/good');
    await client('/bad');`,
  );
  expect(outline(spans)).toEqual(['client', '  GET', '    GET', '      SELECT']);
});

it('finds the local parent behind a context that was made from its ids alone', async () => {
  const { spans } = await run(
    '{ sampling: { default: 0 } }',
    `observe(function parent() {
      const copy = trace.setSpanContext(context.active(), trace.getActiveSpan().spanContext());
      try { context.with(copy, observe(function child() { throw new Error('x'); })); } catch {}
    })();`,
  );
  expect(outline(spans)).toEqual(['parent', '  child']);
});

it('never logs the id of a dropped span, even after it has ended', async () => {
  const { spans, logs } = await run(
    "{ sampling: { rules: [{ match: 'SELECT', ratio: 0 }] } }",
    "observe(function parent() { tracer.startActiveSpan('SELECT', (span) => { span.end(); logger.info('after'); }); })();",
  );
  expect(logs).toMatchObject([{ spanId: spans[0].spanId, flags: 1 }]);
});

it('redacts every part of their spans', async () => {
  const { spans } = await run(
    '{ redact: [/card-\\d+/] }',
    `await (await fetch((await serve((request, response) => response.end())) + '/p/card-123?api%5Fkey=s3cr3t')).text();
    const span = tracer.startSpan('use card-123', { attributes: { password: 's3cr3t', headers: ['Bearer s3cr3t'], 'usage.tokens': 5 } });
    span.addEvent('step', { token: 's3cr3t' }).end();`,
  );
  expect(spans).toHaveLength(3);
  expect(JSON.stringify(spans.map(({ name, attributes, events }) => [name, attributes, events]))).not.toMatch(
    /s3cr3t|card-123/,
  );
  expect(spans.find((span) => span.scope === 'db')!.attributes['usage.tokens']).toBe(5);
});

it("leaves a failed span inside a call to that call, under errors: 'escaped'", async () => {
  const { spans } = await run(
    "{ errors: 'escaped', sampling: { default: 0 } }",
    `const query = (name) => tracer.startSpan(name).setStatus({ code: 2 }).end();
    observe(function copes() { query('inside'); })();
    query('outside');`,
  );
  expect(outline(spans)).toEqual(['outside']);
});
