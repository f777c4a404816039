import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal, outline } from '../../support/otlp.ts';

const SDKS = {
  2: {
    folder: 'test/support/sdk-2',
    batch: "new (await import('@opentelemetry/sdk-trace-base')).BatchSpanProcessor(exporter)",
  },
  3: { folder: 'test', batch: "new (await import('@opentelemetry/sdk-trace')).BatchSpanProcessor({ exporter })" },
};

async function run(version, body, env = {}) {
  const { folder, batch } = SDKS[version];
  const collector = await startCollector();
  const source = `
    import { trace } from '@opentelemetry/api';
    import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
    import { NodeSDK } from '@opentelemetry/sdk-node';
    import { annotate, createSampling, observe } from 'callsight';
    const exporter = new OTLPTraceExporter();
    const batch = ${batch};
    const fn = (name, body = () => {}, options = {}) => observe(() => body(), { name, ...options });
    const boom = () => { throw new Error('boom'); };
    const attempt = (work) => { try { work(); } catch {} };
    const manual = (name, work) => trace.getTracer('app').startActiveSpan(name, (span) => { try { work(); } finally { span.end(); } });
    function startSdk(options) { const sdk = new NodeSDK({ autoDetectResources: false, ...options }); sdk.start(); return sdk; }
    ${body}`;
  const outcome = await launch(['--input-type=module', '--eval', source], {
    cwd: join(ROOT, folder),
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json', ...env },
  }).exited;
  expect(outcome, outcome.stderr).toMatchObject({ code: 0 });
  return {
    ...outcome,
    collector,
    spans: collector.spans,
    span: (name) => collector.spans.find((one) => one.name === name)!,
  };
}

describe.each([2, 3])('under SDK %d', (version) => {
  it('sends spans, the three metrics and logs, also for a function wrapped and called before the start', async () => {
    const { spans, span, collector, stdout, stderr } = await run(
      version,
      `const { logCalls } = await import('callsight/pino');
      logCalls();
      const early = fn('early', () => annotate({ seen: true }));
      early();
      const sdk = startSdk({});
      manual('request', () => attempt(fn('outer', () => { early(); manual('query', fn('inner', boom)); })));
      await sdk.shutdown();`,
    );
    expect(stderr).toBe('');
    expect(outline(spans)).toEqual(['request', '  outer', '    early', '    query', '      inner']);
    expect(span('early').attributes).toMatchObject({ 'code.function.name': 'early', seen: true });
    expect(span('inner')).toMatchObject({ status: { code: 2 }, events: [{ name: 'exception' }] });
    expect(span('outer')).toMatchObject({ status: { code: 2 }, attributes: { 'error.type': 'Error' }, events: [] });
    expect(metricTotal(collector, 'callsight.call.duration')).toBe(3);
    expect(metricTotal(collector, 'callsight.call.errors', { 'error.type': 'Error' })).toBe(2);
    expect(collector.points.filter((point) => point.name === 'callsight.call.active')).toMatchObject([
      { value: 0 },
      { value: 0 },
      { value: 0 },
    ]);
    expect(collector.points.find((point) => point.name === 'callsight.call.duration')!.buckets).toHaveLength(25);
    expect(JSON.parse(stdout).span_id).toBe(span('inner').spanId);
    expect(collector.logs).toMatchObject([{ body: 'inner failed', spanId: span('inner').spanId }]);
  });

  it('thins spans by rule, and makes one after the fact for a dropped call that fails', async () => {
    const { spans, span, collector } = await run(
      version,
      `createSampling({ rules: [{ match: 'B', ratio: 0 }, { match: 'hot', maxPerTrace: 1 }] });
      const sdk = startSdk({});
      const hot = fn('hot');
      fn('A', () => { fn('B', fn('C'))(); hot(); manual('step', hot); attempt(fn('fails', boom, { sample: 0 })); })();
      fn('muted', () => manual('under muted', fn('D')), { sample: 0 })();
      await sdk.shutdown();`,
    );
    expect(spans.map((one) => one.name).sort()).toEqual(['A', 'C', 'fails', 'hot', 'step']);
    expect([span('C').parentSpanId, span('fails').parentSpanId]).toEqual([span('A').spanId, span('A').spanId]);
    expect(span('fails').attributes['callsight.kept']).toBe('error');
    expect(metricTotal(collector, 'callsight.call.duration')).toBe(8);
  });

  it("leaves the last word to that SDK's sampler", async () => {
    const body = "const sdk = startSdk({}); attempt(fn('f', boom, { sample: 1 })); await sdk.shutdown();";
    const { spans, collector } = await run(version, body, { OTEL_TRACES_SAMPLER: 'always_off' });
    expect(spans).toEqual([]);
    expect(metricTotal(collector, 'callsight.call.errors')).toBe(1);
  });

  it('rescues whole traces with the exported sampler and processor', async () => {
    const { spans, span } = await run(
      version,
      `const sampling = createSampling({ default: 0 });
      const sdk = startSdk({ serviceName: 'own', sampler: sampling.sampler, spanProcessors: [sampling.processor(batch)] });
      fn('fine', () => manual('fine query', fn('fine leaf')))();
      manual('request', () => attempt(fn('outer', () => { manual('query', fn('leaf')); fn('inner', boom)(); })));
      await sdk.shutdown();`,
    );
    expect(outline(spans)).toEqual(['request', '  outer', '    query', '      leaf', '    inner']);
    expect(span('inner')).toMatchObject({
      attributes: { 'callsight.kept': 'error' },
      resource: { 'service.name': 'own' },
    });
  });

  it('gives one trace and a warning when start() finds that SDK registered', async () => {
    const { spans, stderr } = await run(
      version,
      `const sdk = startSdk({});
      (await import('callsight/node')).start();
      manual('request', fn('outer', () => manual('query', () => {})));
      await sdk.shutdown();`,
    );
    expect(outline(spans)).toEqual(['request', '  outer', '    query']);
    expect(stderr).toMatch(/another OpenTelemetry SDK is registered, through @opentelemetry\/api 1\.\d+/);
  });
});

it('works in full when an older copy of the API got there first', async () => {
  const { spans, stderr } = await run(
    2,
    `const { diag, DiagConsoleLogger, DiagLogLevel } = await import('@opentelemetry/api');
    diag.setLogger(new DiagConsoleLogger(), DiagLogLevel.NONE);
    (await import('callsight/node')).start();
    manual('request', fn('outer', fn('inner')));`,
  );
  expect(outline(spans)).toEqual(['request', '  outer', '    inner']);
  expect(stderr).toBe('');
});

it('gives one trace when the app uses the older API under start()', async () => {
  const { spans, stderr } = await run(
    2,
    "(await import('callsight/node')).start(); manual('request', fn('outer', () => manual('query', () => {})));",
  );
  expect(outline(spans)).toEqual(['request', '  outer', '    query']);
  expect(stderr).toBe('');
});
