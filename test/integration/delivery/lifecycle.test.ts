import { describe, expect, it } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { expectEachOnce, HEAD, notices } from './helpers.ts';

const instances = ({ spans }) => new Set(spans.map((span) => span.resource['service.instance.id'])).size;

describe('worker threads', () => {
  const SOURCE = (inWorker, inMain) => `${HEAD}
    import { once } from 'node:events';
    import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
    start();
    if (isMainThread) {
      work(0);
      const workers = [1, 2].map((workerData) => new Worker(new URL(import.meta.url), { workerData }));
      await Promise.all(workers.map((worker) => once(worker, 'message')));
      ${inMain}
    } else {
      work(workerData);
      parentPort.postMessage('done');
      ${inWorker}
    }`;

  it.each([
    ['end by themselves', '', ''],
    ['call process.exit()', 'process.exit();', ''],
    ['are still alive when the main thread exits', 'setInterval(() => {}, 1000);', 'await sleep(300); process.exit();'],
  ])('deliver, each under its own instance id, when they %s', async (_, inWorker, inMain) => {
    const collector = await startCollector();
    const outcome = await launchScript(SOURCE(inWorker, inMain), collector.url, { OTEL_BSP_SCHEDULE_DELAY: '600000' })
      .exited;
    expect(outcome).toMatchObject({ code: 0, stderr: '' });
    expectEachOnce(collector.spans, 3);
    expect(instances(collector)).toBe(3);
  });
});

it('delivers from each process of a cluster, when it is disconnected or killed', async () => {
  const collector = await startCollector();
  const outcome = await launchScript(
    `${HEAD} import cluster from 'node:cluster';
    start();
    work(cluster.worker?.id ?? 0);
    if (cluster.isWorker) process.send('done');
    else for (const stop of ['disconnect', 'kill']) { const worker = cluster.fork().on('message', () => worker[stop]()); }`,
    collector.url,
  ).exited;
  expect(outcome).toMatchObject({ code: 0, stderr: '' });
  expectEachOnce(collector.spans, 3);
  expect(instances(collector)).toBe(3);
});

it('returns the running instance from a second start(), in either module system, and says what it ignored', async () => {
  const collector = await startCollector();
  const outcome = await launchScript(
    `${HEAD} import { createRequire } from 'node:module';
    const first = start({ serviceName: 'first' });
    console.error(start() === first, createRequire(import.meta.url)('callsight/node').start({ serviceName: 'second' }) === first);
    logged(0);`,
    collector.url,
  ).exited;
  expect(outcome.stderr).toContain('true true');
  expect(notices(outcome)).toEqual([expect.stringMatching(/called already.*serviceName/)]);
  expect(collector.spans).toMatchObject([{ resource: { 'service.name': 'first' } }]);
  expectEachOnce(collector.logs, 1);
});

it('starts afresh after a shutdown, HTTP and tracers from before included', async () => {
  const [before, after] = [await startCollector(), await startCollector()];
  const outcome = await launchScript(
    `${HEAD} import { createServer } from 'node:http';
    import { trace } from '@opentelemetry/api';
    const listeners = () => ['SIGTERM', 'beforeExit', 'newListener'].map((event) => process.listenerCount(event)).join();
    const untouched = listeners();
    const first = start({ serviceName: 'first', sampling: { rules: [{ match: 'logged', ratio: 0 }] } });
    const tracer = trace.getTracer('app');
    work(0);
    await first.shutdown();
    await Promise.all([first.shutdown(), first.flush()]);
    console.error(listeners() === untouched);
    work(1);
    start({ serviceName: 'second', endpoint: '${after.url}' });
    const server = createServer((request, response) => { logged(0); tracer.startSpan('manual').end(); response.end(); });
    server.listen(0, '127.0.0.1', () => fetch('http://127.0.0.1:' + server.address().port).then(() => server.close()));`,
    before.url,
  ).exited;
  expect(outcome.code).toBe(0);
  expect(outcome.stderr).toMatch(/^callsight: rule "logged" in start\(\) has matched nothing.*\ntrue\n$/);
  expectEachOnce(before.spans, 1);
  expect(outline(after.spans)).toEqual(['GET', '  GET', '    logged', '    manual']);
  expect(new Set(after.spans.map((span) => span.resource['service.name']))).toEqual(new Set(['second']));
  expectEachOnce(after.logs, 1);
  expect([before, after].map((collector) => metricTotal(collector, 'callsight.call.duration'))).toEqual([1, 1]);
});

it('sends nothing under OTEL_SDK_DISABLED, and the logger still writes', async () => {
  const collector = await startCollector();
  const outcome = await launchScript(
    `${HEAD} const callsight = start(); logged(0); callsight.logger.info('hello'); await callsight.flush(); await callsight.shutdown();`,
    collector.url,
    { OTEL_SDK_DISABLED: 'true' },
  ).exited;
  expect(outcome).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse(outcome.stdout).msg).toBe('hello');
  expect(collector.requests).toEqual([]);
});
