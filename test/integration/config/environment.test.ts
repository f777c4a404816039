import { expect, test } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

const HEAD = `
  import { context, logs, metrics, propagation, trace } from '@opentelemetry/api';
  import { annotate, observe } from 'callsight';
  import { start } from 'callsight/node';`;

/** As `docker --env-file` passes them on. */
const quoted = (env: Record<string, string>) =>
  Object.fromEntries(Object.entries(env).map(([name, value]) => [name, `"${value}"`]));

async function run(body: string, env: Record<string, string>) {
  const collector = await startCollector();
  const outcome = await launchScript(HEAD + body, collector.url, env).exited;
  const lines = outcome.stdout.split('\n').flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));
  return { ...outcome, ...collector, lines };
}

test('quoted variables reach the exporters, the batches, the resource and the sampler', async () => {
  const { spans, points, requests, stderr } = await run(
    `start({ sampling: { rules: [{ match: 'kept', ratio: 1 }] } });
    const kept = observe(function kept() {});
    for (let i = 0; i < 25; i++) kept();
    observe(function unsampled() {})();`,
    quoted({
      OTEL_EXPORTER_OTLP_HEADERS: 'X-Key=abc',
      OTEL_EXPORTER_OTLP_COMPRESSION: 'GZIP',
      OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE: 'delta',
      OTEL_BSP_MAX_EXPORT_BATCH_SIZE: '10',
      OTEL_BSP_SCHEDULE_DELAY: '600000',
      OTEL_RESOURCE_ATTRIBUTES: 'team=shop,build=YWJjZA==,stray',
      OTEL_TRACES_SAMPLER: 'traceidratio',
      OTEL_TRACES_SAMPLER_ARG: '0',
    }),
  );
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining('entry 3 of OTEL_RESOURCE_ATTRIBUTES')]);
  expect(spans.map(({ name }) => name)).toEqual(Array(25).fill('kept'));
  expect(spans[0]?.resource).toMatchObject({ team: 'shop', build: 'YWJjZA==', ip: expect.stringMatching(/./) });
  expect(requests.filter(({ path }) => path === '/v1/traces')).toHaveLength(3);
  for (const { headers } of requests) expect(headers).toMatchObject({ 'x-key': 'abc', 'content-encoding': 'gzip' });
  expect(points.find(({ name }) => name === 'callsight.call.duration')?.temporality).toBe(1);
});

test('the limits apply to events, links and log records', async () => {
  const { spans, logs } = await run(
    `const { logger } = start();
    observe(function f() {
      const span = trace.getActiveSpan();
      for (const n of [1, 2]) {
        span.addEvent('e' + n, { a: 1, b: 2 });
        span.addLink({ context: span.spanContext(), attributes: { a: n, b: 2 } });
      }
      logger.info({ long: 'abcdefgh' }, 'line');
    })();`,
    quoted({
      OTEL_SPAN_EVENT_COUNT_LIMIT: '1',
      OTEL_SPAN_LINK_COUNT_LIMIT: '1',
      OTEL_EVENT_ATTRIBUTE_COUNT_LIMIT: '1',
      OTEL_LINK_ATTRIBUTE_COUNT_LIMIT: '1',
      OTEL_LOGRECORD_ATTRIBUTE_VALUE_LENGTH_LIMIT: '3',
    }),
  );
  expect(spans).toMatchObject([
    {
      droppedEventsCount: 1,
      droppedLinksCount: 1,
      events: [{ name: 'e2' }],
      links: [{ attributes: [{ key: 'a' }], droppedAttributesCount: 1 }],
    },
  ]);
  expect(spans[0]?.events[0]?.attributes).toEqual({ a: 1 });
  expect(logs[0]?.attributes.long).toBe('abc');
});

test.each([
  ['jaeger, b3multi', ['uber-trace-id', 'x-b3-sampled', 'x-b3-spanid', 'x-b3-traceid'], true],
  ['none', [], false],
])('OTEL_PROPAGATORS=%s decides what crosses HTTP', async (names, sent, continued) => {
  const { spans, lines, stderr } = await run(
    `import { once } from 'node:events';
    import { createServer } from 'node:http';
    import { connect } from 'node:net';
    start();
    const handle = observe(function handle() {
      const headers = {};
      propagation.inject(context.active(), headers);
      console.log(JSON.stringify(headers));
    });
    const server = createServer((_, response) => response.end(handle())).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const socket = connect(server.address().port, '127.0.0.1').resume();
    socket.write('GET / HTTP/1.0\\r\\nuber-trace-id: abc:def:0:1\\r\\n\\r\\n');
    await once(socket, 'close');
    server.close();`,
    quoted({ OTEL_PROPAGATORS: names }),
  );
  expect([stderr, Object.keys(lines[0]).sort()]).toEqual(['', sent]);
  expect(spans.map(({ traceId }) => traceId === 'abc'.padStart(32, '0'))).toEqual([continued, continued]);
});

test.each([
  ['console', 0],
  ['otlp,console', 1],
])('the exporter %s prints each signal as safe lines, up to an exit', async (exporter, sent) => {
  const { lines, stdout, stderr, spans, logs, points } = await run(
    `const { logger } = start();
    console.log = (line) => logger.info(line);
    metrics.getMeter('app').createCounter('orders').add(3);
    observe(function pay() { annotate({ password: 'hunter2', note: 'a\\u009b\\nb' }); logger.info('paid'); })();
    process.exit();`,
    { OTEL_TRACES_EXPORTER: exporter, OTEL_METRICS_EXPORTER: exporter, OTEL_LOGS_EXPORTER: exporter },
  );
  const printed = (signal: string) => lines.filter((line) => line.signal === signal);
  expect(stderr).toBe('');
  expect(stdout).not.toMatch(/hunter2|\u009b/);
  expect(printed('traces')).toMatchObject([{ name: 'pay', kind: 'INTERNAL', attributes: { note: 'a\u009b\nb' } }]);
  expect(printed('logs')).toMatchObject([{ body: 'paid', severity: 'info', spanId: printed('traces')[0].spanId }]);
  expect(printed('metrics').filter(({ name }) => /orders|call.duration/.test(name))).toMatchObject([
    { name: 'callsight.call.duration', value: { count: 1 } },
    { name: 'orders', value: 3 },
  ]);
  expect([spans, logs, points.filter(({ name }) => name === 'orders')].map((all) => all.length)).toEqual([
    sent,
    sent,
    sent,
  ]);
});

test('OTEL_SDK_DISABLED beats every wrong setting, and the log level still counts', async () => {
  const cwd = project({
    'good.yaml': 'logLevel: debug',
    'bad.yaml': 'sampling: [',
    'main.mjs': `${HEAD}
      start(null).setSampling({ default: 10 });
      start({ protocol: 'udp', unheardOf: 1 }).logger.debug('hidden');
      start({ configFile: 'good.yaml' }).logger.debug('from the file');
      process.env.CALLSIGHT_LOG_LEVEL = 'trace';
      start().logger.trace('from the variable');`,
  });
  const env = {
    OTEL_SDK_DISABLED: '"True"',
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http',
    CALLSIGHT_CONFIG: 'bad.yaml',
    CALLSIGHT_LOG_LEVEL: 'loud',
  };
  const { code, stdout, stderr } = await launch(['--import', 'callsight/register', 'main.mjs'], { cwd, env }).exited;
  expect([code, stderr, stdout.match(/(?<="msg":")[^"]+/g)]).toEqual([0, '', ['from the file', 'from the variable']]);
});
