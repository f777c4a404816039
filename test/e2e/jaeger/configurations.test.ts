import { randomBytes } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { startJaeger, startRealCollector } from '../../support/jaeger.ts';

// The configurations in examples/jaeger, fed by hand so that a fault here is theirs and not callsight's.

const resource = { attributes: [{ key: 'service.name', value: { stringValue: 'probe' } }] };
const spanId = '0123456789abcdef';
const now = () => `${Date.now()}000000`;

async function post(url: string, body: object): Promise<number> {
  const headers = { 'content-type': 'application/json' };
  return (await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) })).status;
}

async function sendSpan(url: string, name: string): Promise<string> {
  const traceId = randomBytes(16).toString('hex');
  const spans = [{ traceId, spanId, name, kind: 1, startTimeUnixNano: now(), endTimeUnixNano: now() }];
  expect(await post(`${url}/v1/traces`, { resourceSpans: [{ resource, scopeSpans: [{ spans }] }] })).toBe(200);
  return traceId;
}

test('Jaeger stores a span, and takes no metrics', async () => {
  const jaeger = await startJaeger();
  await vi.waitUntil(async () => (await fetch(jaeger.healthUrl)).ok, 60_000);
  expect(await jaeger.traces('probe')).toEqual([]);
  const traceId = await sendSpan(jaeger.url, 'first');
  await sendSpan(jaeger.url, 'second');
  expect(await jaeger.trace(traceId)).toMatchObject([{ name: 'first', spanId, resource: { 'service.name': 'probe' } }]);
  expect(await jaeger.waitForTrace('probe', ([span]) => span?.name === 'second')).toHaveLength(1);
  expect(await post(`${jaeger.url}/v1/metrics`, {})).toBe(404);
});

test('with disk.yaml, traces outlast a restart', async () => {
  const jaeger = await startJaeger({ disk: true });
  await sendSpan(jaeger.url, 'before');
  await jaeger.stop();
  await expect(sendSpan(jaeger.url, 'during')).rejects.toThrow('fetch failed');
  await jaeger.restart();
  await sendSpan(jaeger.url, 'after');
  expect((await jaeger.traces('probe')).map(({ name }) => name).sort()).toEqual(['after', 'before']);
});

test('the strategies file is served, and reloaded', async () => {
  const jaeger = await startJaeger();
  const strategy = async () => (await fetch(`${jaeger.samplingUrl}?service=search`)).json();
  expect(await strategy()).toMatchObject({ rateLimitingSampling: { maxTracesPerSecond: 5 } });
  await jaeger.setStrategies({ default_strategy: { type: 'probabilistic', param: 0.25 } });
  expect(await strategy()).toMatchObject({ probabilisticSampling: { samplingRate: 0.25 } });
});

test('the Collector takes all three signals', async () => {
  const jaeger = await startJaeger();
  const collector = await startRealCollector(jaeger);
  const traceId = await sendSpan(collector.url, 'passed on');
  const attributes = [{ key: 'note', value: { stringValue: 'a "b"\n(c)' } }];
  const sum = {
    aggregationTemporality: 2,
    isMonotonic: true,
    dataPoints: [{ asInt: 3, timeUnixNano: now(), attributes }],
  };
  const scopeMetrics = [{ metrics: [{ name: 'probe.calls', sum }] }];
  await post(`${collector.url}/v1/metrics`, { resourceMetrics: [{ resource, scopeMetrics }] });
  const logRecords = [{ traceId, spanId, severityText: 'error', body: { stringValue: 'it broke' }, attributes }];
  await post(`${collector.url}/v1/logs`, { resourceLogs: [{ resource, scopeLogs: [{ logRecords }] }] });

  expect(await jaeger.waitForTrace('probe')).toMatchObject([{ name: 'passed on', traceId }]);
  expect(await collector.metrics()).toMatchObject([
    { name: 'probe_calls_total', labels: { job: 'probe', note: 'a "b"\n(c)' }, value: 3 },
  ]);
  await vi.waitUntil(() => collector.logs().length > 0, 60_000);
  expect(collector.logs()).toEqual([
    { severityText: 'error', body: 'it broke', traceId, spanId, attributes: { note: 'a "b"\n(c)' } },
  ]);
});
