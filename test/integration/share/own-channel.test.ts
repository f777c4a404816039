import { expect, it } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';
import { freePort } from '../../support/ports.ts';
import { expectNoRepeats, head, idOf, noticesIn } from './helpers.ts';

const BROADCAST = `share: {
  publish: (message) => globalThis.channel.postMessage(message),
  subscribe(listener) {
    globalThis.channel = new BroadcastChannel('rescues').unref();
    channel.onmessage = (event) => listener(event.data);
    return () => channel.close();
  } }`;

it('gets a whole trace from two threads over a BroadcastChannel, and counts it', async () => {
  const collector = await startCollector();
  const cwd = project({
    'main.mjs': `${head(BROADCAST)}
      import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      const worker = new Worker('./worker.mjs');
      const [port] = await once(worker, 'message');
      const order = observe(async function order(fails) {
        await (await fetch('http://127.0.0.1:' + port + '/stock?token=hunter2')).text();
        if (fails) throw new Error('planned');
      }, { log: false });
      await order(false);
      await order(true).catch(() => {});
      const [theirs] = await once(worker, 'message');
      await callsight.shutdown();
      console.log(JSON.stringify([callsight.stats().share, theirs]));`,
    'worker.mjs': `${head(BROADCAST)}
      import { createServer } from 'node:http';
      import { parentPort } from 'node:worker_threads';
      import { trace } from '@opentelemetry/api';
      const look = observe(function look() {
        const attributes = { password: 'hunter2', rows: [1, 2] };
        trace.getTracer('driver').startSpan('query', { attributes }).addEvent('sent', attributes).end();
      }, { args: ['item'] });
      const server = createServer((request, response) => { look('tea'); response.end(); });
      server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
      await until((share) => share.matched > 0);
      server.close();
      const { share } = callsight.stats();
      await callsight.shutdown();
      parentPort.postMessage(share);`,
  });
  const outcome = await launch(['main.mjs'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url } }).exited;
  expect([outcome.code, outcome.stderr]).toEqual([0, '']);
  expect(JSON.parse(outcome.stdout)).toMatchObject([
    { sent: 1, received: 0, unsent: 0 },
    { sent: 0, received: 1, matched: 1, connected: true, reachMs: 10_000 },
  ]);
  const { spans } = collector;
  const parentOf = (span) => spans.find(({ spanId }) => spanId === span.parentSpanId)?.name;
  expect(spans.map((span) => `${parentOf(span)} > ${span.name}`).sort()).toEqual([
    'GET > GET',
    'GET > look',
    'look > query',
    'order > GET',
    'undefined > order',
  ]);
  expect(spans.find((span) => span.kind === 2)?.attributes).toMatchObject({
    'url.path': '/stock',
    'http.response.status_code': 200,
    'callsight.shared': 'error',
  });
  expect(spans.find((span) => span.name === 'look')?.attributes['callsight.args.item']).toBe('tea');
  const attributes = { password: '[redacted]', rows: [1, 2] };
  expect(spans.find((span) => span.name === 'query')).toMatchObject({
    scope: 'driver',
    attributes,
    events: [{ name: 'sent', attributes }],
  });
  expect(JSON.stringify(spans.map((span) => span.attributes))).not.toContain('hunter2');
  for (const outcome of ['sent', 'received', 'matched'])
    expect(metricTotal(collector, 'callsight.share.ids', { 'callsight.outcome': outcome })).toBe(1);
  expect(collector.points.find((point) => point.name === 'callsight.share.reach')?.value).toBe(10_000);
});

it('outlasts a channel that throws, rejects and sends rubbish, and never traces it', async () => {
  const collector = await startCollector();
  const outcome = await launchScript(
    `let attempts = 0, subscriptions = 0, hear;
    const published = [];
    ${head(`share: {
      publish: observe(async function publish(message) {
        if (++attempts === 1) throw new Error('no route');
        published.push(JSON.parse(message));
      }, { log: false }),
      subscribe(listener) {
        if (++subscriptions === 1) throw new Error('not yet');
        hear = listener;
      } }`)}
    part('${idOf(1)}');
    fail('${idOf(2)}');
    await until((share) => share.sent === 1 && hear);
    for (const junk of [undefined, 7, '', '{', '{"v":2,"from":"x","ids":{}}', 'x'.repeat(1e6)]) hear(junk);
    const message = JSON.stringify({ v: 1, from: 'x', ids: { slow: ['${idOf(1)}', '${idOf(3)}'] } });
    hear(message);
    hear(Buffer.from(message));
    fail('${idOf(3)}');
    await callsight.flush();
    console.log(JSON.stringify({ published, share: callsight.stats().share }));`,
    collector.url,
  ).exited;
  expect(JSON.parse(outcome.stdout)).toEqual({
    published: [{ v: 1, from: expect.any(String), ids: { error: [idOf(2)] } }],
    share: expect.objectContaining({ connected: true, sent: 1, received: 4, matched: 2, malformed: 6, waiting: 0 }),
  });
  expect(collector.spans.map((span) => span.traceId).sort()).toEqual([1, 2, 3].map(idOf));
  expectNoRepeats(collector.spans);
  expect(noticesIn(outcome)).toEqual([
    expect.stringContaining('subscribe() failed: not yet'),
    expect.stringContaining("not in callsight's format"),
  ]);
});

it.each([
  ['runs out of work', '', 'setTimeout(() => resolve(console.log(message)), 20)'],
  ['exits', 'process.exit()', 'console.log(message)'],
  [
    'is terminated',
    'process.kill(process.pid); setInterval(() => {}, 1000)',
    'setTimeout(() => resolve(console.log(message)), 20)',
  ],
])('publishes what it owes when the process %s', async (_, ending, send) => {
  const collector = await startCollector();
  const share = `share: { subscribe() {}, publish: (message) => new Promise((resolve) => ${send}) }`;
  const outcome = await launchScript(`${head(share)} fail('${idOf(1)}'); ${ending}`, collector.url).exited;
  expect([JSON.parse(outcome.stdout).ids, outcome.stderr]).toEqual([{ error: [idOf(1)] }, '']);
  expect(collector.spans).toHaveLength(1);
});

it('rescues locally and ends by itself while Redis is away, with one notice and no password', async () => {
  const collector = await startCollector();
  const port = await freePort();
  const outcome = await launchScript(`${head()} fail('${idOf(1)}');`, collector.url, {
    CALLSIGHT_SHARE: `redis://:hunter2@127.0.0.1:${port}`,
    DEBUG: '*',
  }).exited;
  expect(outcome.code).toBe(0);
  expect(collector.spans).toHaveLength(1);
  expect(noticesIn(outcome)).toEqual([expect.stringContaining(`through redis://127.0.0.1:${port} (`)]);
  expect(outcome.stdout + outcome.stderr).not.toContain('hunter2');
});
