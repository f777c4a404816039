import { Redis } from 'ioredis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startJaeger } from '../../support/jaeger.ts';
import { startRedis } from '../../support/servers.ts';

const WAIT = { timeout: 60_000, interval: 100 };

const service = (name: string, redisUrl: string, handler: string) => `
  import { createServer } from 'node:http';
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  const { logger } = start({ serviceName: '${name}', logEvents: 'info', sampling: { default: 0, share: '${redisUrl}' } });
  const server = createServer(async (request, response) => { ${handler} });
  server.listen(0, '127.0.0.1', () => console.error('listening on http://127.0.0.1:' + server.address().port));`;

test("Jaeger shows and finds the lines of a failed request, in another service's part too", async () => {
  const [redis, jaeger] = await Promise.all([startRedis(), startJaeger()]);
  const env = { ...jaeger.env('http/protobuf'), OTEL_LOGS_EXPORTER: 'none', OTEL_METRICS_EXPORTER: 'none' };
  const listen = async (name: string, handler: string) =>
    (await launchScript(service(name, redis.url, handler), jaeger.url, env).printed(/listening on (\S+)/))[1];
  const rates = await listen(
    'rates',
    `observe(function lookUp() {
      logger.warn({ currency: 'CHF', password: 'hunter2', event: 'miss', message: 'mine', error: true }, 'no rate');
      logger.error({ err: new RangeError('cache is cold') }, 'fell back');
    })();
    response.on('close', () => setImmediate(() => logger.info('after the response'))).end();`,
  );
  const shop = await listen(
    'shop',
    `logger.info({ order: 17 }, 'received');
    await (await fetch('${rates}')).text();
    await new Promise((resolve) => setTimeout(resolve, 500));
    try { observe(function charge() { throw new Error('declined'); })(); } catch {}
    response.end();`,
  );
  const client = new Redis(redis.url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  await vi.waitFor(async () => expect(await client.pubsub('NUMSUB', 'callsight')).toEqual(['callsight', 2]), WAIT);
  await (await fetch(shop)).text();
  const spans = await jaeger.waitForTrace('shop', (all) => all.length === 5);

  const lines = spans.flatMap(({ resource, name, events }) =>
    events.map((event) => `${resource['service.name']} ${name}: ${event.name}`),
  );
  expect(lines.sort()).toEqual([
    'rates GET: after the response',
    'rates lookUp: fell back',
    'rates lookUp: no rate',
    'shop GET: received',
    'shop charge: exception',
  ]);

  const search = (tags) => jaeger.search({ service: 'rates', tags });
  const [[{ traceId }]] = await search({ currency: 'CHF' });
  // Jaeger's own page reads a trace in this form, where the name of an event is one field among the others.
  const [found] = (await (await fetch(`${jaeger.queryUrl}/api/traces/${traceId}`)).json()).data;
  const { logs, tags } = found.spans.find(({ operationName }) => operationName === 'lookUp');
  logs.sort((a, b) => a.timestamp - b.timestamp);
  expect(logs.map(({ fields }) => fields.map(({ key, value }) => `${key}=${value}`).join(' '))).toEqual([
    'event=no rate attribute.error=true attribute.event=miss currency=CHF level=warn message=mine password=[redacted]',
    'event=fell back err.message=cache is cold err.type=RangeError level=error',
  ]);
  expect(tags.map(({ key }) => key)).not.toContain('error');
  for (const wanted of [{ level: 'warn' }, { 'err.type': 'RangeError' }, { event: 'no rate' }])
    expect(await search(wanted), JSON.stringify(wanted)).toHaveLength(1);
  expect([await search({ error: 'true' }), await search({ currency: 'EUR' })]).toEqual([[], []]);
});
