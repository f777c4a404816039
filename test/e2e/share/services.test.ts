import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Redis } from 'ioredis';
import { expect, it, onTestFinished, vi } from 'vitest';
import { folderOf } from '../../integration/examples/example.ts';
import { launch } from '../../support/child.ts';
import { startJaeger } from '../../support/jaeger.ts';
import { outline, readOtlp, type Span } from '../../support/otlp.ts';
import { startRedis } from '../../support/servers.ts';

const WAIT = { timeout: 60_000, interval: 200 };

/** Stands before Jaeger and notes every span, since Jaeger itself would hide a duplicate. */
async function startTap(jaegerUrl: string) {
  const spans: Span[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    if (request.url === '/v1/traces') {
      spans.push(...readOtlp(JSON.parse(body)).spans);
      const headers = { 'content-type': 'application/json' };
      await fetch(`${jaegerUrl}/v1/traces`, { method: 'POST', headers, body }).catch(() => {});
    }
    response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { spans, url: `http://127.0.0.1:${server.address().port}` };
}

const INVENTORY = [
  '    gateway POST',
  '      inventory POST',
  '        inventory reserve',
  '          inventory readCache',
];
const UP_TO_PAYMENT = [
  'gateway POST',
  '  gateway placeOrder',
  ...INVENTORY,
  ...INVENTORY,
  '    gateway POST',
  '      payment POST',
  '        payment charge',
];
const ALL = [
  ...UP_TO_PAYMENT,
  '    gateway send receipts',
  '      worker process receipts',
  '        worker sendReceipt',
  '    gateway confirm',
];
const CASES = [
  ['declined', 500, UP_TO_PAYMENT],
  ['late', 500, ALL],
  ['caught', 200, ALL],
  ['bounced', 200, ALL],
  ['crash', 500, UP_TO_PAYMENT],
] as const;

it('gives the whole trace of each kind of failure in five processes at 1%', async () => {
  const [redis, jaeger] = await Promise.all([startRedis(), startJaeger()]);
  const tap = await startTap(jaeger.url);
  const env = { REDIS_URL: redis.url, OTEL_EXPORTER_OTLP_ENDPOINT: tap.url, PORT: '0' };
  const app = launch(['main.js'], { cwd: folderOf('services'), env });
  const [, gateway] = await app.printed(/Listening on (\S+)/);
  const client = new Redis(redis.url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  await vi.waitFor(async () => expect(await client.pubsub('NUMSUB', 'callsight')).toEqual(['callsight', 5]), WAIT);
  async function order(name: string) {
    const response = await fetch(`${gateway}/orders/${name}`, { method: 'POST' });
    await response.text();
    return { status: response.status, traceId: response.headers.get('trace-id') as string };
  }

  const fine = new Set<string>();
  for (let count = 0; count < 30; count++) fine.add((await order('fine')).traceId);
  const traceIds: string[] = [];
  for (const [name, status, expected] of CASES) {
    const answer = await order(name);
    expect([name, answer.status]).toEqual([name, status]);
    traceIds.push(answer.traceId);
    await vi.waitFor(async () => {
      const spans = await jaeger.trace(answer.traceId);
      const ids = new Set(spans.map((span) => span.spanId));
      expect(spans.filter((span) => !ids.has(span.parentSpanId ?? ''))).toMatchObject([{ parentSpanId: undefined }]);
      const named = spans.map((span) => ({ ...span, name: `${span.resource['service.name']} ${span.name}` }));
      expect([name, ...outline(named)]).toEqual([name, ...expected]);
      expect(spans.flatMap((span) => span.attributes.replica ?? []).sort()).toEqual([1, 2]);
      expect(spans.some((span) => span.status.code === 2)).toBe(true);
    }, WAIT);
  }

  await app.printed(/Started payment again/);
  expect((await order('fine')).status).toBe(200);
  expect(new Set(tap.spans.map((span) => span.spanId)).size).toBe(tap.spans.length);
  expect(new Set(tap.spans.map((span) => span.traceId).filter((id) => fine.has(id))).size).toBeLessThan(6);
  expect(app.output.stderr).not.toContain('callsight:');
}, 240_000);
