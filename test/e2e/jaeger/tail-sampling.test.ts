import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startJaeger } from '../../support/jaeger.ts';
import { startBooks } from './books.ts';

const hex = (text: string, length: number) => createHash('sha256').update(text).digest('hex').slice(0, length);

/** A span as the SDK of another language makes it: of a gateway in front of callsight, or a warehouse behind it. */
function foreignSpan(service: string, traceId: string, { parentSpanId = '', failed = false, takesMs = 5 } = {}) {
  const attributes = Object.entries({ 'service.name': service, 'telemetry.sdk.language': 'go' }).map(
    ([key, stringValue]) => ({ key, value: { stringValue } }),
  );
  const span = {
    traceId,
    spanId: hex(service + traceId, 16),
    parentSpanId,
    name: service,
    kind: 2,
    startTimeUnixNano: `${Date.now() - takesMs}000000`,
    endTimeUnixNano: `${Date.now()}000000`,
    status: { code: failed ? 2 : 0 },
  };
  return { resource: { attributes }, scopeSpans: [{ spans: [span] }] };
}

test('with tail-sampling.yaml, a trace that fails in any language is whole, and most others are dropped', async () => {
  const jaeger = await startJaeger({ decisionWait: '10s' });
  const post = async (resourceSpans: object[]) => {
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ resourceSpans }),
    };
    expect((await fetch(`${jaeger.url}/v1/traces`, request)).status).toBe(200);
  };
  const unsent: object[] = [];
  // It answers 200 even when it has failed, so that callsight sees nothing wrong.
  const warehouse = createServer((request, response) => {
    const [, traceId, parentSpanId] = String(request.headers.traceparent).split('-');
    unsent.push(foreignSpan('warehouse', traceId, { parentSpanId, failed: request.url === '/fail' }));
    response.end();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void warehouse.close());
  await once(warehouse, 'listening');
  const stock = (path = '/') => `/stock?from=http://127.0.0.1:${warehouse.address().port}${path}`;

  const books = await startBooks(1, { ...jaeger.env(), OTEL_METRICS_EXPORTER: 'none', OTEL_LOGS_EXPORTER: 'none' });
  const request = async (name: string, path: string, gateway = {}) => {
    const traceId = hex(name, 32);
    await books.get(path, { traceparent: `00-${traceId}-${hex(`gateway${traceId}`, 16)}-01` });
    unsent.push(foreignSpan('gateway', traceId, gateway));
    await post(unsent.splice(0));
    return traceId;
  };
  const ordinary = [];
  for (let index = 0; index < 300; index++) ordinary.push(await request(`ordinary ${index}`, stock()));
  const kept = [
    await request('the gateway fails', stock(), { failed: true }),
    await request('the warehouse fails', stock('/fail')),
    await request('the gateway is slow', stock(), { takesMs: 6000 }),
  ];
  const failedInNode = await request('callsight fails', '/books/TypeError');
  await books.stop();

  const expectWhole = async (traceId: string, names: string[]) => {
    const spans = await jaeger.trace(traceId);
    const ids = spans.map(({ spanId }) => spanId);
    expect(spans.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
    expect(new Set(ids).size).toBe(ids.length);
    expect(spans.filter(({ parentSpanId }) => !ids.includes(parentSpanId))).toMatchObject([{ name: 'gateway' }]);
  };
  // Traces are decided in the order of their arrival, and this was the last.
  await vi.waitFor(() => expectWhole(failedInNode, ['gateway', 'GET /books/:id', 'find']), {
    timeout: 60_000,
    interval: 250,
  });
  const stored = new Set((await jaeger.traces('gateway')).map(({ traceId }) => traceId));
  const byChance = ordinary.filter((traceId) => stored.has(traceId));
  expect(byChance.length).toBeGreaterThan(0);
  expect(byChance.length).toBeLessThan(10);
  for (const traceId of [...kept, ...byChance])
    await expectWhole(traceId, ['gateway', 'GET /stock', 'POST', 'warehouse']);

  await post([foreignSpan('mailer', failedInNode, { parentSpanId: hex(`gateway${failedInNode}`, 16) })]);
  await vi.waitFor(() => expectWhole(failedInNode, ['mailer']), 30_000);
});
