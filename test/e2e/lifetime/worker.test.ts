import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';
import { startJaeger } from '../../support/jaeger.ts';
import { startRedis } from '../../support/servers.ts';

test('in Jaeger, a request and its BullMQ job are one trace, and a batch links to each of its messages', async () => {
  const [jaeger, redis] = await Promise.all([startJaeger(), startRedis()]);
  const app = launch(['--import', 'callsight/register', 'main.js'], {
    cwd: join(ROOT, 'examples/worker'),
    env: { ...jaeger.env(), OTEL_SERVICE_NAME: 'orders', REDIS_URL: redis.url, PORT: '0' },
  });
  const [, url] = await app.printed(/Listening on (\S+)\n/);
  for (const order of ['unknown', 1, 2, 3])
    expect((await fetch(`${url}/orders/${order}`, { method: 'POST' })).status).toBe(202);

  const spans = await vi.waitFor(
    async () => {
      const all = await jaeger.traces('orders');
      expect(all.filter((span) => /^(?:POST|send receipts|sendReceipt|writeLedger)$/.test(span.name))).toHaveLength(13);
      return all;
    },
    { timeout: 60_000, interval: 250 },
  );
  const parentOf = (child) =>
    spans.find((span) => span.traceId === child.traceId && span.spanId === child.parentSpanId);
  const jobs = spans.filter((span) => span.name === 'sendReceipt');
  expect(jobs.map((job) => [parentOf(parentOf(parentOf(job)))?.name, parentOf(job)?.name])).toEqual(
    Array(4).fill(['POST', 'process receipts']),
  );
  expect(new Set(jobs.map((job) => job.traceId)).size).toBe(4);

  const batch = spans.find((span) => span.name === 'writeLedger')!;
  expect(batch.parentSpanId).toBeFalsy();
  const { result } = await (await fetch(`${jaeger.queryUrl}/api/v3/traces/${batch.traceId}`)).json();
  const { links } = result.resourceSpans
    .flatMap((resource) => resource.scopeSpans.flatMap((scope) => scope.spans))
    .find((span) => span.name === 'writeLedger');
  const messages = jobs
    .filter((job) => job.status.code !== 2)
    .map((job) => ({ traceId: job.traceId, spanId: job.spanId }));
  expect(messages).toHaveLength(3);
  expect(links).toEqual(expect.arrayContaining(messages.map((ids) => expect.objectContaining(ids))));
});
