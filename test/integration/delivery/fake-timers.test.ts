import { expect, it } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';
import { expectEachOnce, recordBodies } from './helpers.ts';

// Jest's fake timers are sinon's. The jobs on its clock are Node's own calls of `process.nextTick`.
const FAKES = {
  sinon: ['clock = FakeTimers.install()', 'clock.countTimers() - (clock.jobs?.length ?? 0)', 'clock.uninstall()'],
  'node:test': ['mock.timers.enable()', '0', 'mock.timers.reset()'],
};

it.each([
  ['sinon', 'import', 'await callsight.shutdown();'],
  ['sinon', 'calls', 'process.exit();'],
  ['node:test', 'import', ''],
  ['node:test', 'start', 'await callsight.shutdown();'],
])(
  'exports on its own timers, with true times, under the fakes of %s from before the %s',
  async (kind, moment, ending) => {
    const [install, count, uninstall] = FAKES[kind];
    const at = (now) => (now === moment ? install : '');
    const collector = await startCollector();
    const bodies = await recordBodies(collector);
    const began = Date.now() - 1000;
    const outcome = await launchScript(
      `import { mock } from 'node:test';
    import FakeTimers from '@sinonjs/fake-timers';
    import { metrics } from '@opentelemetry/api';
    const real = setTimeout;
    let clock;
    ${at('import')};
    const [{ observe }, { start }] = [await import('callsight'), await import('callsight/node')];
    ${at('start')};
    const callsight = start();
    ${at('calls')};
    const work = observe(function work() {}, { attributes: (i) => ({ i }) });
    const meter = metrics.getMeter('app');
    meter.createCounter('orders').add(3);
    work(0);
    while (callsight.stats().spans.exported === 0 || callsight.stats().metrics.exported === 0)
      await new Promise((resolve) => real(resolve, 20));
    meter.createObservableGauge('stuck').addCallback(() => new Promise(() => {}));
    work(1);
    await callsight.flush();
    const seen = [callsight.stats().spans.exported, ${count}];
    process.getBuiltinModule('node:fs').writeSync(1, seen.join());
    work(2);
    ${ending}
    ${uninstall};
    await (await import('node:timers/promises')).setTimeout(1);`,
      bodies.url,
      { OTEL_METRIC_EXPORT_INTERVAL: '300' },
    ).exited;
    expect(outcome).toMatchObject({ code: 0, stdout: '2,0' });
    expectEachOnce(collector.spans, 3);
    expect([metricTotal(collector, 'callsight.call.duration'), metricTotal(collector, 'orders')]).toEqual([3, 3]);
    const text = bodies.all.filter((body) => body.includes('resourceMetrics')).join();
    const times = [...text.matchAll(/imeUnixNano":"(\d+)"/g)].map(([, time]) => Number(time) / 1e6);
    expect(times.length).toBeGreaterThan(10);
    expect(times.filter((time) => time < began || time > Date.now() + 1000)).toEqual([]);
  },
);
