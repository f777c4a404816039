import { describe, expect, it } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';
import { NODES, REGISTER, runApp } from '../auto/run-app.ts';
import { notices } from '../delivery/helpers.ts';

const SILENT = { CALLSIGHT_LOG_LEVEL: 'error' };
const TASK = `import { observe } from 'callsight';
  export default observe(function resize(n) { if (n === 0) throw new Error('bad image'); return n; });`;
const pool = (options: string, ending: string): string => `
  import Piscina from 'piscina';
  const pool = new Piscina({ filename: new URL('task.mjs', import.meta.url).href, ${options} });
  await Promise.allSettled(Array.from({ length: 20 }, (_, n) => pool.run(n)));
  ${ending}`;

describe.each(NODES)("piscina's threads on Node $version", ({ command }) => {
  it.each([
    ['the app runs out of work', 'minThreads: 2, maxThreads: 2', ''],
    ['the app exits', 'minThreads: 2, maxThreads: 2', 'process.exit();'],
    ['the app is killed', 'minThreads: 1, maxThreads: 1', "process.kill(process.pid, 'SIGTERM');"],
    ['the pool is destroyed', 'minThreads: 2, maxThreads: 2', 'await pool.destroy();'],
    ['the pool ends its idle threads', 'minThreads: 0, maxThreads: 2', 'await new Promise((r) => setTimeout(r, 300));'],
    ['they use no atomics, and the pool is closed', "maxThreads: 1, atomics: 'disabled'", 'await pool.close();'],
  ])('deliver all when %s', async (_name, options, ending) => {
    const cwd = project({ 'task.mjs': TASK, 'main.mjs': pool(options, ending) });
    const { collector, stdout, stderr } = await runApp(cwd, [...REGISTER, 'main.mjs'], SILENT, command);
    const counted = metricTotal(collector, 'callsight.call.duration');
    expect([collector.spans.length, counted, collector.logs.length, stderr]).toEqual([20, 20, 1, '']);
    expect(stdout).toContain('resize failed');
  });
});

it('an idle pool exports while the app goes on', async () => {
  const collector = await startCollector();
  const cwd = project({
    'task.mjs': TASK,
    'main.mjs': pool('minThreads: 1, maxThreads: 1', 'setInterval(() => {}, 1000);'),
  });
  const env = { ...SILENT, OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_METRIC_EXPORT_INTERVAL: '300' };
  launch([...REGISTER, 'main.mjs'], { cwd, env });
  const arrived = () => [collector.spans.length, metricTotal(collector, 'callsight.call.duration')];
  await expect.poll(arrived, { timeout: 30_000 }).toEqual([20, 20]);
});

function withWorker(inWorker: string, inMain: string) {
  const cwd = project({
    'worker.mjs': `import { observe } from 'callsight'; import { parentPort, workerData as cell } from 'node:worker_threads';
      const work = observe(function work() {}); ${inWorker}`,
    'main.mjs': `import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
      const cell = new Int32Array(new SharedArrayBuffer(4));
      const worker = new Worker('./worker.mjs', { workerData: cell });
      await once(worker, 'message'); ${inMain}`,
  });
  return runApp(cwd, [...REGISTER, 'main.mjs']);
}

it('terminate() lets an idle thread deliver, which then runs no more of the app', async () => {
  const { collector, stdout, stderr } = await withWorker(
    "work(); parentPort.postMessage(0); setInterval(() => {}, 1000); process.on('exit', () => (cell[0] = 1));",
    'console.log(await worker.terminate(), cell[0]);',
  );
  expect([collector.spans.length, stdout, stderr]).toEqual([1, '1 0\n', '']);
});

it.each([
  ['terminate()', 'console.log(await worker.terminate());', '1\n'],
  ['the exit', 'process.exit();', ''],
])('%s stops a thread in an endless loop, and says what that may cost', async (_name, inMain, printed) => {
  const outcome = await withWorker('work(); parentPort.postMessage(0); for (;;);', inMain);
  expect([outcome.stdout, notices(outcome)]).toEqual([printed, [expect.stringContaining('stopped while it was busy')]]);
});

it("terminate() lets a thread's own thread deliver too", async () => {
  const { collector, stderr } = await withWorker(
    `work(); setInterval(() => {}, 1000);
     if (!cell) parentPort.postMessage(0);
     else new (process.getBuiltinModule('worker_threads').Worker)(new URL(import.meta.url)).on('message', () => parentPort.postMessage(0));`,
    'await worker.terminate();',
  );
  expect([collector.spans.length, stderr]).toEqual([2, '']);
});

it('a thread that has recorded nothing is terminated with no notice', async () => {
  const { stdout, stderr } = await withWorker(
    'parentPort.postMessage(0); for (;;);',
    'console.log(await worker.terminate());',
  );
  expect([stdout, stderr]).toEqual(['1\n', '']);
});

it('any other thread hands on its spans before it waits, and hears a notify that changes no value', async () => {
  const { collector, stdout } = await withWorker(
    `work(); parentPort.postMessage(0);
     const results = [Atomics.wait(cell, 0, 0), Atomics.wait(cell, 0, 1), Atomics.wait(cell, 0, 0, 60)];
     (await import('node:fs')).writeSync(1, results.join());
     process.kill(process.pid, 'SIGKILL');`,
    'await new Promise((r) => setTimeout(r, 2500)); Atomics.notify(cell, 0);',
  );
  expect([collector.spans.length, stdout]).toEqual([1, 'ok,not-equal,timed-out']);
});
