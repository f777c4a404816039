import { expect, test, vi } from 'vitest';
import { callsight } from '../../integration/cli/run.ts';
import { startJaeger, startRealCollector } from '../../support/jaeger.ts';

const PROTOCOLS = ['http/json', 'http/protobuf', 'grpc'] as const;
const doctor = (env: Record<string, string>) =>
  callsight(['doctor', '--timeout=60s'], {}, { OTEL_SERVICE_NAME: 'shop', ...env });

test.each(PROTOCOLS)('over %s, Jaeger gets the test span and is named a backend for traces only', async (protocol) => {
  const jaeger = await startJaeger();
  const { code, stdout } = await doctor({
    ...jaeger.env(protocol),
    CALLSIGHT_SAMPLING: `remote: ${jaeger.samplingUrl}`,
  });
  expect(stdout).toMatch(/note +metrics .*Jaeger takes only traces/);
  expect(stdout).toMatch(/ok +sampling .*has a strategy for shop/);
  expect(code).toBe(0);
  expect(await jaeger.trace(/as trace (\w+)/.exec(stdout)![1]!)).toMatchObject([{ name: 'callsight doctor' }]);
});

test.each(PROTOCOLS)('over %s, a Collector gets all three', async (protocol) => {
  const jaeger = await startJaeger();
  const collector = await startRealCollector(jaeger);
  const { code, stdout } = await doctor(collector.env(protocol));
  expect([code, stdout]).toEqual([0, expect.not.stringContaining('note')]);
  const [span] = await jaeger.waitForTrace('shop');
  expect(await collector.metrics()).toContainEqual(expect.objectContaining({ name: 'callsight_doctor', value: 1 }));
  await vi.waitUntil(() => collector.logs().length > 0, 60_000);
  expect(collector.logs()).toMatchObject([{ body: 'callsight doctor', traceId: span?.traceId }]);
});

test("each of Jaeger's ports is told from the right one", async () => {
  const jaeger = await startJaeger();
  const said = async (endpoint: string, protocol: 'http/json' | 'grpc') => {
    const { code, stdout } = await doctor({ ...jaeger.env(protocol), OTEL_EXPORTER_OTLP_ENDPOINT: endpoint });
    expect(code).toBe(1);
    return stdout;
  };
  expect(await said(jaeger.grpcUrl, 'http/json')).toMatch(/is a gRPC port.*4318/);
  expect(await said(jaeger.url, 'grpc')).toMatch(/is an HTTP port.*4317/);
  expect(await said(jaeger.queryUrl, 'http/json')).toMatch(/FAIL +traces .*is no OTLP endpoint/);
  expect(await said(`${jaeger.url}/api`, 'http/json')).toMatch(/FAIL +traces .*\/api\/v1\/traces is no OTLP endpoint/);
});
