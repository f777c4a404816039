import { describe, expect, it } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal, outline } from '../../support/otlp.ts';

const HEAD = `
import { annotate, observe } from 'callsight';
import { start } from 'callsight/node';
`;

async function run(body, env = {}) {
  const collector = await startCollector();
  const outcome = await launchScript(HEAD + body, collector.url, env).exited;
  const lines = outcome.stdout
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
  const span = (name) => collector.spans.find((found) => found.name === name)!;
  return { ...outcome, collector, spans: collector.spans, logs: collector.logs, lines, span };
}

describe('spans', () => {
  it('nest, lie inside their parent and say where the function is', async () => {
    const { spans, span, stderr, code } = await run(`
      start({ serviceName: 'shop', serviceVersion: '1.2.3' });
      const leaf = observe(function leaf() { annotate({ cached: true }); });
      const child = observe(async function child(id) { await null; leaf(); }, { args: ['id'], spanKind: 'client' });
      await observe(async function root() { await Promise.all([child(1), child(2)]); })();
    `);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(outline(spans)).toEqual(['root', '  child', '    leaf', '  child', '    leaf']);
    for (const child of spans.filter((one) => one.parentSpanId)) {
      const parent = spans.find((one) => one.spanId === child.parentSpanId)!;
      expect(child.start >= parent.start && child.end <= parent.end).toBe(true);
    }
    expect(spans.some((one) => one.start % 1_000_000n !== 0n)).toBe(true);
    expect(Math.abs(Number(span('root').start / 1_000_000n) - Date.now())).toBeLessThan(120_000);
    expect(span('leaf').attributes).toEqual({
      'code.function.name': 'leaf',
      'code.file.path': expect.stringMatching(/main\.mjs$/),
      'code.line.number': 6,
      cached: true,
    });
    expect(span('child')).toMatchObject({ kind: 3, attributes: { 'callsight.args.id': 1 }, traceState: 'ot=th:0' });
    expect(span('root').status.code).toBeUndefined();
    expect(span('root').resource).toMatchObject({ 'service.name': 'shop', 'service.version': '1.2.3' });
  });

  const FAILING = `
    start();
    class PaymentError extends Error {}
    const charge = observe(function charge() {
      throw Object.assign(new PaymentError('declined', { cause: new Error('no funds') }), { card: '4242424242424242' });
    });
    try { observe(function pay() { charge(); })(); } catch {}
  `;

  it('mark each call that a failure passes, and put the exception with its cause on the first', async () => {
    const { span, lines, logs, collector, stdout } = await run(FAILING);
    for (const name of ['charge', 'pay']) {
      expect(span(name)).toMatchObject({
        status: { code: 2, message: 'declined' },
        attributes: { 'error.type': 'PaymentError' },
      });
      expect(
        metricTotal(collector, 'callsight.call.errors', { 'code.function.name': name, 'error.type': 'PaymentError' }),
      ).toBe(1);
    }
    expect(span('pay').events).toEqual([]);
    expect(span('charge').events).toHaveLength(1);
    expect(span('charge').events[0].attributes['exception.stacktrace']).toMatch(
      /declined[\s\S]*Caused by: Error: no funds/,
    );
    const ids = { traceId: span('charge').traceId, spanId: span('charge').spanId };
    expect(lines).toEqual([
      expect.objectContaining({
        level: 50,
        function: 'charge',
        duration_ms: expect.any(Number),
        trace_id: ids.traceId,
        span_id: ids.spanId,
        trace_flags: '01',
        err: { type: 'PaymentError', message: 'declined', stack: expect.stringContaining('no funds') },
      }),
    ]);
    expect(logs).toHaveLength(1);
    expect(logs[0]).toMatchObject({
      ...ids,
      severityNumber: 17,
      body: 'charge failed',
      attributes: { 'exception.type': 'PaymentError' },
    });
    expect(stdout + JSON.stringify([logs, span('charge').events])).not.toContain('4242424242424242');
  });

  it.each([
    ['logs', 0],
    ['logs/dup', 1],
  ])('honour OTEL_SEMCONV_EXCEPTION_SIGNAL_OPT_IN=%s', async (choice, events) => {
    const { span, logs } = await run(FAILING, { OTEL_SEMCONV_EXCEPTION_SIGNAL_OPT_IN: choice });
    expect(span('charge').events).toHaveLength(events);
    expect(logs.map((log) => log.attributes['exception.message'])).toEqual(['declined']);
  });

  it('keep the exception under the opt-in when no line is written', async () => {
    const { span } = await run(FAILING, {
      OTEL_SEMCONV_EXCEPTION_SIGNAL_OPT_IN: 'logs',
      CALLSIGHT_LOG_LEVEL: 'silent',
    });
    expect(span('charge').events).toHaveLength(1);
  });

  it('survive an argument that contains itself, and numbers that OTLP cannot hold', async () => {
    const { span, stdout } = await run(`
      start();
      const loop = { password: 'hunter2' };
      loop.self = loop;
      console.log(observe(function f() { return 7; }, { args: true })(loop, 1e30, NaN));
    `);
    expect(stdout).toBe('7\n');
    expect(span('f').attributes).toMatchObject({
      'callsight.args.0': '{"password":"[redacted]","self":"[Circular]"}',
      'callsight.args.1': '1e+30',
      'callsight.args.2': 'NaN',
    });
  });

  it('work with the plain OpenTelemetry API', async () => {
    const { spans, span, stdout } = await run(`
      import { context, propagation, trace } from '@opentelemetry/api';
      start();
      const inner = observe(function inner() {
        trace.getActiveSpan().setAttribute('seen', 1).addEvent('step').updateName('renamed').setStatus({ code: 2, message: 'bad' });
        console.log(propagation.getActiveBaggage().getEntry('user').value);
      });
      const baggage = propagation.createBaggage({ user: { value: 'u1' } });
      context.with(propagation.setBaggage(context.active(), baggage), observe(function outer() {
        trace.getTracer('app').startActiveSpan('manual', (span) => { annotate({ through: true }); inner(); span.end(); });
      }));
    `);
    expect(stdout).toBe('u1\n');
    expect(outline(spans)).toEqual(['outer', '  manual', '    renamed']);
    expect(span('outer').attributes.through).toBe(true);
    expect(span('manual').scope).toBe('app');
    expect(span('renamed')).toMatchObject({ attributes: { seen: 1 }, events: [{ name: 'step' }], status: { code: 2 } });
  });

  it('cross HTTP and fetch in an ES module, without the secrets in a URL', async () => {
    const { spans } = await run(`
      import { createServer, get } from 'node:http';
      start();
      const handle = observe(function handle() {});
      const server = createServer((request, response) => { handle(); response.end(); }).listen(0, '127.0.0.1');
      await new Promise((resolve) => server.on('listening', resolve));
      const url = 'http://127.0.0.1:' + server.address().port + '/a?access_token=s3cr3t';
      await observe(async function client() {
        await (await fetch(url)).text();
        await new Promise((resolve) => get(url, (response) => response.resume().on('end', resolve)));
      })();
      server.close();
    `);
    expect(outline(spans)).toEqual(['client', '  GET', '    GET', '      handle', '  GET', '    GET', '      handle']);
    expect(JSON.stringify(spans.map((span) => span.attributes))).not.toContain('s3cr3t');
    for (const handle of spans.filter((span) => span.name === 'handle')) {
      const server = spans.find((span) => span.spanId === handle.parentSpanId)!;
      expect(handle.start >= server.start && handle.end <= server.end).toBe(true);
    }
  });

  it("leave room for the callers in an error's stack", async () => {
    const { stdout } = await run(`
      start();
      const shop = (await import('callsight')).observeAll({ a() { this.b(); }, b() { this.c(); }, c() { this.d(); }, d() { throw new Error(); } });
      (function caller() { try { shop.a(); } catch (error) { console.log('STACK', error.stack); } })();
    `);
    expect(stdout.slice(stdout.indexOf('STACK'))).toContain('at caller');
  });

  it('obey the standard attribute limits', async () => {
    const env = { OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT: '3', OTEL_SPAN_ATTRIBUTE_COUNT_LIMIT: '1' };
    const { spans } = await run('start(); observe(function lengthy() {})();', env);
    expect(spans).toMatchObject([{ droppedAttributesCount: 3 }]);
    expect(spans[0].attributes).toEqual({ 'code.function.name': 'len' });
  });

  it('come from --import callsight/register, with no process arguments in the resource', async () => {
    const collector = await startCollector();
    const cwd = project({ 'app.cjs': "require('callsight').observe(function work() {})();" });
    const env = {
      OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
      OTEL_SERVICE_NAME: 'registered',
      OTEL_RESOURCE_ATTRIBUTES: 'team=a',
    };
    await launch(['--import', 'callsight/register', 'app.cjs', '--key=s3cr3t'], { cwd, env }).exited;
    expect(collector.spans).toMatchObject([{ name: 'work', resource: { 'service.name': 'registered', team: 'a' } }]);
    expect(JSON.stringify(collector.spans[0].resource)).not.toContain('s3cr3t');
  });
});

describe('metrics', () => {
  it('count the later calls of a function wrapped before the start', async () => {
    const { collector } = await run('const early = observe(function early() {}); early(); start(); early(); early();');
    expect(metricTotal(collector, 'callsight.call.duration', { 'code.function.name': 'early' })).toBe(2);
  });

  it('put 2 ms and 200 ms in different buckets, and count running calls', async () => {
    const { collector } = await run(`
      const callsight = start();
      const wait = observe(function wait(ms) { const end = performance.now() + ms; while (performance.now() < end); });
      for (let i = 0; i < 5; i++) wait(2);
      wait(200);
      await observe(async function busy() { await callsight.flush(); })();
    `);
    const point = collector.points.find((one) => one.name === 'callsight.call.duration')!;
    expect(point).toMatchObject({ unit: 's', value: 6, attributes: { 'code.function.name': 'wait' } });
    expect(point.buckets!.filter(Boolean).length).toBeGreaterThan(1);
    expect(point.sum).toBeGreaterThanOrEqual(0.21);
    const active = collector.points.filter(
      (one) => one.name === 'callsight.call.active' && one.attributes['code.function.name'] === 'busy',
    );
    expect(active.map((one) => one.value)).toEqual([1, 0]);
  });

  it('stay bounded and exact under 10,000 label values', async () => {
    const { collector, stderr } = await run(`
      start({ sampling: { default: 0 } });
      const f = observe(function f() {}, { labels: (user) => ({ user }) });
      for (let i = 0; i < 10000; i++) f(i);
    `);
    expect(collector.points.filter((point) => point.name === 'callsight.call.duration')).toHaveLength(101);
    expect(metricTotal(collector, 'callsight.call.duration')).toBe(10_000);
    expect(metricTotal(collector, 'callsight.call.duration', { 'otel.metric.overflow': true })).toBe(9900);
    expect(stderr.trim().split('\n')).toEqual([expect.stringContaining('f has too many different labels')]);
  });

  it('are deltas on request', async () => {
    const { collector } = await run(
      'const { flush } = start(); const f = observe(function f() {}); f(); f(); await flush(); f();',
      { OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE: 'delta' },
    );
    expect(collector.points.filter((point) => point.name === 'callsight.call.duration')).toMatchObject([
      { value: 2, temporality: 1 },
      { value: 1, temporality: 1 },
    ]);
  });

  it('go out on a timer, thousands of functions in several requests', async () => {
    const collector = await startCollector();
    launchScript(
      `${HEAD} start({ sampling: { default: 0 } }); for (let i = 0; i < 2000; i++) observe(() => {}, { name: 'f' + i })(); setInterval(() => {}, 1000);`,
      collector.url,
      { OTEL_METRIC_EXPORT_INTERVAL: '1000' },
    );
    await expect.poll(() => metricTotal(collector, 'callsight.call.duration'), { timeout: 60_000 }).toBe(2000);
    expect(collector.requests.length).toBeGreaterThanOrEqual(8);
  });

  it.each(['', 'process.exit()', 'throw new Error()'])(
    "include the app's own, once, on the way out by %j",
    async (ending) => {
      const { collector } = await run(`
      import { metrics } from '@opentelemetry/api';
      start();
      metrics.getMeter('app').createCounter('orders').add(3);
      ${ending}
    `);
      expect(collector.points.filter((point) => point.name === 'orders')).toMatchObject([{ value: 3 }]);
    },
  );
});

describe('logs', () => {
  it("give the app's own logger and its children ids and export, with no loader", async () => {
    const { lines, logs, span } = await run(`
      import pino from 'pino';
      const logger = pino({ level: 'debug', redact: ['nick'], mixin: () => ({ mixed: true }) });
      const child = logger.child({ part: 'cart' });
      start({ logger });
      observe(function add() { child.info({ nick: '123', count: 2 }, 'added'); }, { attributes: { sku: 'a', level: 'x' } })();
      logger.warn('outside');
    `);
    const ids = { trace_id: span('add').traceId, span_id: span('add').spanId };
    expect(lines).toMatchObject([
      { msg: 'added', part: 'cart', mixed: true, ...ids },
      { msg: 'add finished', level: 20, function: 'add', sku: 'a', 'attribute.level': 'x', ...ids },
      { msg: 'outside' },
    ]);
    expect(lines[2]).not.toHaveProperty('trace_id');
    expect(logs).toMatchObject([
      {
        body: 'added',
        severityText: 'info',
        traceId: ids.trace_id,
        attributes: { nick: '[Redacted]', count: 2, part: 'cart' },
      },
      { body: 'add finished', severityNumber: 5, spanId: ids.span_id },
      { body: 'outside', severityNumber: 13 },
    ]);
  });

  it('follow the log option of each function', async () => {
    const { lines } = await run(`
      start();
      observe(function quiet() {})();
      observe(function loud() {}, { log: 'info' })();
      const mute = observe(function mute() { throw new Error('x'); }, { log: false });
      try { mute(); } catch {}
      try { observe(function above() { mute(); })(); } catch {}
      try { observe(function expected() { throw new Error('x'); }, { isError: () => false })(); } catch {}
    `);
    expect(lines.map((line) => line.msg)).toEqual(['loud finished', 'above failed']);
  });

  it('export a line as the streamWrite hook leaves it, and once however often the logger is connected', async () => {
    const { logs, lines } = await run(`
      import pino from 'pino';
      import { logCalls } from 'callsight/pino';
      const logger = pino({ hooks: { streamWrite: (line) => line.replace('tulip', '***') } });
      start({ logger });
      const child = logger.child({});
      logCalls(child);
      observe(function f() { child.info('tulip'); }, { log: 'info' })();
    `);
    expect(lines.map((line) => line.msg)).toEqual(['***', 'f finished']);
    expect(logs.map((log) => log.body)).toEqual(['***', 'f finished']);
  });
});

it.each([
  ["{ endpoint: 'ftp://x' }", /endpoint is "ftp:\/\/x/],
  ["{ protocol: 'udp' }", /protocol is "udp"/],
  ['{ logger: console }', /logger is .*must be a pino logger/],
  ['{ sampling: { default: { ratio: 10 } } }', /sampling\.default\.ratio is 10.*"10%"/],
])('refuses start(%s) by name', async (options, message) => {
  const { code, stderr } = await run(`start(${options});`);
  expect(code).toBe(1);
  expect(stderr).toMatch(message);
});
