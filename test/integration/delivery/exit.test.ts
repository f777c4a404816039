import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { freePort } from '../../support/ports.ts';
import { expectEachOnce, HEAD, notices, silent } from './helpers.ts';

const WORK = `${HEAD} const callsight = start(); for (let i = 0; i < 100; i++) logged(i);`;
const STAY = "setInterval(() => {}, 1000); console.log('ready');";

function expectAll(collector, count = 100) {
  expectEachOnce(collector.spans, count);
  expectEachOnce(collector.logs, count);
  expect(metricTotal(collector, 'callsight.call.duration')).toBe(count);
}

describe('spans, logs and metrics arrive, and the exit stays what it was', () => {
  it.each([
    ['the script ends', '', 0],
    ['the script ends with an exit code', 'process.exitCode = 5;', 5],
    ['process.exit()', 'process.exit(3);', 3],
    ['a throw', "setTimeout(() => { throw new Error('boom'); });", 1],
    ['an unhandled rejection', "Promise.reject(new Error('boom'));", 1],
    ['a top-level await that never settles', 'await new Promise(() => {});', 13],
    ['process.exit() in a crash handler', "process.on('uncaughtException', () => process.exit(9)); throw 1;", 9],
    ['a crash handler throws', "process.on('uncaughtException', (error) => error.response.status); throw 1;", 7],
    ['process.exit() during a shutdown', 'callsight.shutdown(); process.exit(4);', 4],
  ])('when %s', async (_, ending, code) => {
    const collector = await startCollector();
    const outcome = await launchScript(WORK + ending, collector.url).exited;
    expect(outcome).toMatchObject({ code, signal: null });
    expect(notices(outcome)).toEqual([]);
    expectAll(collector);
  });

  it('when a crash handler throws after a library has put back the process.emit from before start()', async () => {
    const collector = await startCollector();
    const source = `const original = process.emit; ${WORK}
      process.emit = function (...args) { return original.apply(this, args); };
      process.on('uncaughtException', (error) => error.response.status); throw 1;`;
    expect(await launchScript(source, collector.url).exited).toMatchObject({ code: 7, signal: null });
    expectAll(collector);
  });

  it.each(['SIGTERM', 'SIGINT', 'SIGHUP'] as const)('on %s', async (signal) => {
    const collector = await startCollector();
    const child = launchScript(WORK + STAY, collector.url);
    await child.printed(/ready/);
    child.process.kill(signal);
    expect(await child.exited).toMatchObject({ code: null, signal, stderr: '' });
    expectAll(collector);
  });

  it('when the app has a SIGTERM handler that drains for a while and then exits', async () => {
    const collector = await startCollector();
    const drain = "process.on('SIGTERM', () => setTimeout(() => { logged(100); process.exit(7); }, 700));";
    const child = launchScript(WORK + drain + STAY, collector.url);
    await child.printed(/ready/);
    child.process.kill('SIGTERM');
    expect(await child.exited).toMatchObject({ code: 7, signal: null });
    expectAll(collector, 101);
  });

  it('when a handler added before start() raises the signal again as the last listener', async () => {
    const collector = await startCollector();
    const handler = `process.on('SIGTERM', function last() {
      if (process.listenerCount('SIGTERM') > 1) return;
      process.off('SIGTERM', last);
      process.kill(process.pid, 'SIGTERM');
      console.log('survived');
    });`;
    const child = launchScript(handler + WORK + STAY, collector.url);
    await child.printed(/ready/);
    child.process.kill('SIGTERM');
    const outcome = await child.exited;
    expect(outcome.signal).toBe('SIGTERM');
    expect(outcome.stdout).not.toContain('survived');
    expectAll(collector);
  });

  it('when a second signal follows a once handler', async () => {
    const collector = await startCollector();
    const child = launchScript(`${WORK} process.once('SIGINT', () => console.log('again?')); ${STAY}`, collector.url);
    await child.printed(/ready/);
    child.process.kill('SIGINT');
    await child.printed(/again/);
    child.process.kill('SIGINT');
    expect((await child.exited).signal).toBe('SIGINT');
    expectAll(collector);
  });

  it("when the app's own exit listener makes a call", async () => {
    const collector = await startCollector();
    await launchScript(`${WORK} process.on('exit', () => logged(100));`, collector.url).exited;
    expectEachOnce(collector.spans, 101);
    expectEachOnce(collector.logs, 101);
  });
});

it('prints the same source line when a crash handler throws, with start() as without', async () => {
  const collector = await startCollector();
  const handler = "process.on('uncaughtException', (error) => error.response.status);";
  const cwd = project({ 'main.mjs': `${HEAD} if (process.argv[2]) start();\n${handler}\nthrow new Error('boom');` });
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
  const [plain, started] = await Promise.all(
    [[], ['on']].map((args) => launch(['main.mjs', ...args], { cwd, env }).exited),
  );
  expect(plain.stderr).toContain(handler);
  expect(started.stderr.split('    at ')[0]).toBe(plain.stderr.split('    at ')[0]);
});

it('prints the same crash, and fires beforeExit as often, with start() as without', async () => {
  const collector = await startCollector();
  const cwd = project({
    'crash.mjs': `${HEAD} if (process.argv[2]) start();\nsetTimeout(() => { throw new Error('boom'); });`,
    'idle.mjs': `${HEAD} start(); work(0); process.on('beforeExit', () => console.log('idle'));`,
  });
  const run = (...args) => launch(args, { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url } }).exited;
  const plain = await run('crash.mjs');
  expect(plain.stderr).toContain('Error: boom');
  expect(await run('crash.mjs', 'started')).toEqual(plain);
  expect((await run('idle.mjs')).stdout).toBe('idle\n');
});

it('delivers when an exit listener from before start() ends the process', async () => {
  const collector = await startCollector();
  await launchScript(`process.on('exit', (code) => process.exit(code)); ${WORK}`, collector.url).exited;
  expectAll(collector);
});

it("ends although the callback of an app's gauge does I/O", async () => {
  const collector = await startCollector();
  const outcome = await launchScript(
    `${HEAD} import { stat } from 'node:fs/promises';
    import { metrics } from '@opentelemetry/api';
    start();
    metrics.getMeter('app').createObservableGauge('links').addCallback(async (result) => result.observe((await stat('.')).nlink));`,
    collector.url,
  ).exited;
  expect(outcome.code).toBe(0);
  expect(collector.points.filter((point) => point.name === 'links')).toHaveLength(1);
});

describe('a signal that comes during synchronous work', () => {
  const BLOCK =
    "const { existsSync } = await import('node:fs'); await sleep(50); console.log('ready'); while (!existsSync(process.env.GO));";

  async function interrupt(source, env = {}) {
    const collector = await startCollector();
    const GO = join(project(), 'go');
    const child = launchScript(source, collector.url, { ...env, GO });
    await child.printed(/ready/);
    child.process.kill('SIGTERM');
    if (!env.CALLSIGHT_SIGNALS) writeFileSync(GO, '');
    return { collector, ...(await child.exited) };
  }

  it('still ends the process when that work was its last', async () => {
    const { signal, collector } = await interrupt(WORK + BLOCK);
    expect(signal).toBe('SIGTERM');
    expectAll(collector);
  });

  it('reaches a handler that the app adds before the event loop turns', async () => {
    expect((await interrupt(`${WORK} ${BLOCK} process.on('SIGTERM', () => process.exit(8)); ${STAY}`)).code).toBe(8);
  });

  it('kills at once under CALLSIGHT_SIGNALS=0', async () => {
    expect((await interrupt(WORK + BLOCK, { CALLSIGHT_SIGNALS: '0' })).signal).toBe('SIGTERM');
  });
});

describe('calls that are still running', () => {
  const RUNNING =
    'observe(async function outer() { work(0); await observe(function inner() { return new Promise(() => {}); })(); })();';
  const unfinished = ({ spans }) =>
    spans
      .filter((span) => span.attributes['callsight.unfinished'])
      .map((span) => span.name)
      .sort();

  it.each([1, 0])('arrive as unfinished in a crash at ratio %d', async (ratio) => {
    const collector = await startCollector();
    const source = `${HEAD} start({ sampling: { default: ${ratio} } }); ${RUNNING} setTimeout(() => { throw new Error('boom'); });`;
    expect((await launchScript(source, collector.url).exited).code).toBe(1);
    expect(outline(collector.spans)).toEqual(['outer', '  work', '  inner']);
    expect(unfinished(collector)).toEqual(['inner', 'outer']);
  });

  it.each([
    ['an exception in a timer', "setTimeout(() => { throw new RangeError('boom'); })", ['job']],
    ['a rejection', "Promise.reject(new RangeError('boom'))", ['job']],
    [
      'a timer of a call that has ended',
      "observe(function arm() { setTimeout(() => { throw new RangeError('boom'); }); })()",
      ['job'],
    ],
    ['a call that throws', "setTimeout(observe(function tick() { throw new RangeError('boom'); }))", ['job', 'tick']],
  ])('show the error of a crash once, in the call that it came from: %s', async (_, trigger, failed) => {
    const collector = await startCollector();
    const source = `${HEAD} start({ sampling: { default: 0 } }); ${RUNNING}
      observe(function job() { ${trigger}; return new Promise(() => {}); })();`;
    expect((await launchScript(source, collector.url).exited).code).toBe(1);
    const marked = collector.spans.filter((span) => span.status.code === 2);
    expect(marked.map((span) => [span.name, span.attributes['error.type']]).sort()).toEqual(
      failed.map((name) => [name, 'RangeError']),
    );
    expect(collector.spans.flatMap((span) => span.events)).toMatchObject([
      { attributes: { 'exception.message': 'boom' } },
    ]);
  });

  it.each([
    ['at once', 0, ''],
    ['at once, with more sampled than the queue holds', 1, ''],
    ['a moment later', 0, "process.on('uncaughtException', () => setTimeout(() => process.exit(1), 20));"],
    ['after a shutdown', 0, "process.on('uncaughtException', () => callsight.shutdown().then(() => process.exit(1)));"],
  ])("include a crash's culprit among 2,000 when the process exits %s", async (_, ratio, handler) => {
    const collector = await startCollector();
    const source = `${HEAD} const callsight = start({ sampling: { default: ${ratio}, limits: { rescuesPerSecond: 5 } } });
      ${handler}
      const job = observe(async function job(id) {
        work(id);
        if (id === 1000) setTimeout(() => { throw new RangeError('boom'); }, 30);
        await new Promise((resolve) => setTimeout(resolve, 60_000));
      });
      for (let id = 0; id < 2000; id++) job(id);`;
    const env = ratio === 1 ? { OTEL_BSP_MAX_QUEUE_SIZE: '200', OTEL_BSP_MAX_EXPORT_BATCH_SIZE: '100' } : {};
    expect((await launchScript(source, collector.url, env).exited).code).toBe(1);
    const failed = collector.spans.filter((span) => span.status.code === 2);
    expect(failed).toMatchObject([{ name: 'job', events: [{ attributes: { 'exception.message': 'boom' } }] }]);
    expect(collector.spans.length).toBeGreaterThan(2);
    if (ratio === 0)
      expect(outline(collector.spans.filter(({ traceId }) => traceId === failed[0].traceId))).toEqual([
        'job',
        '  work',
      ]);
  });

  it.each([
    ['exits later', 'setTimeout(() => process.exit(1), 20)'],
    ['throws it', 'throw error'],
  ])('include the source of a rejection whose listener %s', async (_, body) => {
    const collector = await startCollector();
    const source = `${HEAD} start({ sampling: { default: 0, limits: { rescuesPerSecond: 0 } } });
      process.on('unhandledRejection', (error) => { ${body} });
      observe(function job() { Promise.reject(new RangeError('boom')); return new Promise(() => {}); })();`;
    expect((await launchScript(source, collector.url).exited).code).toBe(1);
    expect(collector.spans).toMatchObject([{ name: 'job', events: [{ attributes: { 'exception.message': 'boom' } }] }]);
  });

  it('show the error of a crash on a request whose handler is not observed', async () => {
    const collector = await startCollector();
    await launchScript(
      `${HEAD} import { createServer } from 'node:http'; import { connect } from 'node:net';
      start({ sampling: { default: 0, limits: { rescuesPerSecond: 0 } } });
      const server = createServer(() => setTimeout(() => { throw new RangeError('boom'); }))
        .listen(0, '127.0.0.1', () => connect(server.address().port, '127.0.0.1').write('GET / HTTP/1.0\\r\\n\\r\\n'));`,
      collector.url,
    ).exited;
    expect(collector.spans).toMatchObject([{ name: 'GET', attributes: { 'error.type': 'RangeError' } }]);
  });

  it('stay out of an orderly exit when their trace is not sampled', async () => {
    const collector = await startCollector();
    await launchScript(`${HEAD} start({ sampling: { default: 0 } }); ${RUNNING} process.exit();`, collector.url).exited;
    expect(collector.spans).toEqual([]);
    expect(metricTotal(collector, 'callsight.call.active')).toBe(2);
  });

  it('include the server span above a handler that exits', async () => {
    const collector = await startCollector();
    await launchScript(
      `${HEAD} import { createServer } from 'node:http';
      start();
      const server = createServer(observe(function quit() { process.exit(); })).listen(0, '127.0.0.1', () => fetch('http://127.0.0.1:' + server.address().port));`,
      collector.url,
    ).exited;
    expect(outline(collector.spans)).toEqual(['GET', '  GET', '    quit']);
    expect(unfinished(collector)).toEqual(['GET', 'GET', 'quit']);
  });

  it('are not sent again when they end after a shutdown and a new start', async () => {
    const collector = await startCollector();
    await launchScript(
      `${HEAD} const first = start(); await observe(async function main() { await first.shutdown(); start(); })();`,
      collector.url,
    ).exited;
    expect(collector.spans.map((span) => span.name)).toEqual(['main']);
  });
});

describe('a collector that is not there for the exit', () => {
  it.each(['process.exitCode = 6;', 'process.exit(6);', 'await callsight.shutdown(); process.exitCode = 6;'])(
    'never answers: %s keeps its code, and one line counts the loss',
    async (ending) => {
      const collector = await startCollector({ fault: silent });
      const outcome = await launchScript(WORK + ending, collector.url, { OTEL_EXPORTER_OTLP_TIMEOUT: '600000' }).exited;
      expect(outcome.code).toBe(6);
      expect(notices(outcome)).toEqual([
        expect.stringMatching(/did not answer within 3 s\. Not delivered: 100 spans, 100 log records/),
      ]);
    },
  );

  it('is not listening: one line names the cause and the loss', async () => {
    const url = `http://127.0.0.1:${await freePort()}`;
    const outcome = await launchScript(`${HEAD} start(); work(0);`, url).exited;
    expect(outcome.code).toBe(0);
    expect(notices(outcome)).toEqual([expect.stringMatching(`nothing is listening at ${url}.*Not delivered: 1 span,`)]);
  });
});
