import { expect, test } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';

const everything = (value: unknown) => JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? 0 : item));

test('no secret leaves in any part of a span, log record or metric point', async () => {
  const collector = await startCollector();
  const { stdout, stderr } = await launchScript(
    `import { exec, execFile } from 'node:child_process';
    import { once } from 'node:events';
    import { promisify } from 'node:util';
    import { logs, metrics, trace } from '@opentelemetry/api';
    import { observe } from 'callsight';
    import { start } from 'callsight/node';
    const callsight = start({ redact: ['iban'] });
    const url = 'postgres://ann:CANARY@db/shop';
    const attributes = { iban: 'CANARY', url, hasPassword: true, deep: { list: [{ token: 'CANARY', n: 1 }] } };

    logs.getLogger('callsight').emit({ body: { user: { password: 'CANARY' }, urls: [url] }, attributes, eventName: url });
    logs.getLogger('bridge', '1', { attributes: { url } }).emit({ body: url, exception: new Error(url) });

    const span = trace.getTracer('other').startSpan(url, { attributes });
    span.addEvent(url, attributes).addLink({ context: span.spanContext(), attributes });
    trace.getTracer('other').startSpan('spawn', { attributes: { argv: ['tool', '-v', '--token', 'CANARY'] } }).end();
    span.recordException(new Error('Failed query: select $1\\nparams: CANARY'));
    span.setStatus({ code: 2, message: "Duplicate entry 'CANARY' for key 'PRIMARY'" }).end();

    const counter = metrics.getMeter('app').createCounter('requests');
    for (const round of [1, 2]) {
      for (const user of [1, 2, 3]) counter.add(user, { api_key: 'CANARY' + user, route: '/a' });
      await callsight.flush();
    }

    const { createServer } = await import('node:http');
    const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const path = '/invite/CANARY1234567890?key=CANARY&next=%2Fx%3Ftoken%3DCANARY&page=2';
    await (await fetch('http://127.0.0.1:' + server.address().port + path)).text();
    server.close();

    const run = observe((work) => work(), { name: 'run' });
    await run(() => promisify(exec)('STRIPE_KEY=CANARY false --password "a CANARY" mysql -pCANARY')).catch(() => {});
    await run(() => promisify(execFile)('false', ['curl', '-u', 'ann:CANARY', url])).catch(() => {});
    await callsight.shutdown();`,
    collector.url,
  ).exited;
  const { spans, logs, points } = collector;
  expect(stderr).toBe('');
  expect((everything([spans, logs, points]) + stdout).match(/.{0,60}CANARY/g)).toBeNull();

  const url = 'postgres://[redacted]@db/shop';
  expect(logs.find((log) => log.eventName === url)).toMatchObject({
    body: { user: { password: '[redacted]' }, urls: [url] },
    attributes: { iban: '[redacted]', url, hasPassword: true, deep: { list: [{ token: '[redacted]', n: 1 }] } },
  });
  expect(logs.filter((log) => log.attributes['exception.message']?.startsWith('Command failed: '))).toHaveLength(2);
  expect(spans.find((span) => span.name === url)!.events[1].attributes['exception.stacktrace']).toMatch(
    /params: \[redacted]\n {4}at /,
  );
  expect(spans.filter((span) => span.attributes['url.query']?.endsWith('&page=2'))).toHaveLength(2);
  expect(metricTotal(collector, 'requests', { api_key: '[redacted]', route: '/a' })).toBe(12);
});

test('the resource of all three signals is redacted', async () => {
  const collector = await startCollector();
  await launchScript(
    `import { observe } from 'callsight';
    import { start } from 'callsight/node';
    start({ serviceName: 'shop' });
    const pay = observe(function pay() {}, { log: 'info' });
    for (let count = 0; count < 40; count++) pay();`,
    collector.url,
    { OTEL_RESOURCE_ATTRIBUTES: 'deploy.token=CANARY,region=north' },
  ).exited;
  const resource = { 'service.name': 'shop', 'deploy.token': '[redacted]', region: 'north' };
  expect([...collector.spans, ...collector.logs]).toMatchObject(Array(80).fill({ resource }));
  expect(collector.points[0]).toMatchObject({ resource });
});
