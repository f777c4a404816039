import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

const HEAD = `
  import { annotate, observe } from 'callsight';
  import { start } from 'callsight/node';`;

test('a start() that throws, early or late, leaves nothing behind', async () => {
  const [failed, second] = await Promise.all([startCollector(), startCollector()]);
  const { stdout, code } = await launchScript(
    `${HEAD}
    import pino from 'pino';
    const listeners = () => ['exit', 'beforeExit', 'SIGTERM', 'uncaughtExceptionMonitor'].map((name) => process.listenerCount(name));
    const refuse = () => { throw new Error('refused'); };
    const early = { instrumentations: [{ instrumentationName: 'broken', enable: refuse, disable() {}, setTracerProvider: refuse }] };
    const late = { logger: new Proxy(pino({ enabled: false }), { set: refuse, defineProperty: refuse }) };
    const before = listeners();
    for (const options of [early, late]) {
      try {
        start({ endpoint: '${failed.url}', redact: ['colour'], errors: 'escaped', sampling: { default: 0 }, ...options });
      } catch (error) {
        console.log(error.message);
      }
      observe(function between() {})();
    }
    console.log(String(listeners()) === String(before));
    await new Promise((resolve) => setTimeout(resolve, 200));
    start();
    observe(function pay() { annotate({ colour: 'red' }); })();`,
    second.url,
    { OTEL_METRIC_EXPORT_INTERVAL: '20' },
  ).exited;
  expect([code, stdout]).toEqual([0, 'refused\nrefused\ntrue\n']);
  expect(failed.requests).toEqual([]);
  expect(second.spans).toMatchObject([{ name: 'pay', attributes: { colour: 'red' } }]);
});

test('redaction and the error policy last from start() to shutdown(), and spare the next start()', async () => {
  const collector = await startCollector();
  const { stdout } = await launchScript(
    `${HEAD}
    import { logCalls } from 'callsight/pino';
    const inner = observe(function inner(text) { throw new Error(text); });
    const work = (text) => observe(function outer() { try { inner(text); } catch {} })();
    const first = start({ errors: 'escaped', redact: [/tulip/] });
    const stopping = first.shutdown();
    const second = start({ redact: [/rose/] });
    await stopping;
    work('tulip rose');
    await second.shutdown();
    await start({ errors: 'escaped', redact: [/rose/] }).shutdown();
    logCalls();
    work('tulip rose');`,
    collector.url,
  ).exited;
  expect(stdout.match(/(?<="message":")[^"]+/g)).toEqual(['tulip [redacted]', 'tulip rose']);
});

test("the file is watched and metrics are exported while the app's timers are fake", async () => {
  const collector = await startCollector();
  const cwd = project({
    'callsight.yaml': 'serviceName: a',
    'main.mjs': `${HEAD}
      import { install } from '@sinonjs/fake-timers';
      install({ toFake: ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval', 'Date', 'performance'] });
      start();
      observe(function work() {})();
      process.stdin.resume();
      console.log('started');`,
  });
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_METRIC_EXPORT_INTERVAL: '100' };
  const child = launch(['main.mjs'], { cwd, env });
  await child.printed(/started/);
  writeFileSync(join(cwd, 'callsight.yaml'), 'serviceName: b');
  await child.printed(/changed serviceName, which needs a restart/);
  await expect
    .poll(() => collector.points.map(({ name }) => name), { timeout: 60_000 })
    .toContain('callsight.call.duration');
});
