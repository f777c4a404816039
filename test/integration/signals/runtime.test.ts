import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, launchScript, project, ROOT } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { NODES } from '../../support/installed.ts';
import { metricTotal, type Received } from '../../support/otlp.ts';
import { run } from '../stacks/serve.ts';

const HELPERS = `
  const real = setTimeout;
  const sleep = (ms) => new Promise((resolve) => real(resolve, ms));
  const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);`;
const HEAD = `import { start } from 'callsight/node'; ${HELPERS}`;
const WORK = 'await sleep(250); block(500); gc(); await sleep(50);';

const UNITS = {
  'nodejs.eventloop.time': 's',
  'nodejs.eventloop.utilization': '1',
  ...Object.fromEntries(
    ['min', 'max', 'mean', 'stddev', 'p50', 'p90', 'p99'].map((name) => [`nodejs.eventloop.delay.${name}`, 's']),
  ),
  'v8js.gc.duration': 's',
  'v8js.memory.heap.used': 'By',
  'v8js.memory.heap.space.size': 'By',
  'v8js.memory.heap.space.available_size': 'By',
  'v8js.memory.heap.space.physical_size': 'By',
};

const ofRuntime = ({ points }: Received) => points.filter(({ name }) => /^(nodejs|v8js)\./.test(name));
const valuesOf = ({ points }: Received, metric: string) =>
  points.filter(({ name }) => name === metric).map(({ value }) => value);
const script = (source: string, { flags = [] as string[], ...options } = {}) =>
  run(['--expose-gc', ...flags, 'main.mjs'], { cwd: project({ 'main.mjs': source }), ...options });

/** What `WORK` must give. A busy machine can only make its times longer. */
function expectWork(got: Received): void {
  const points = ofRuntime(got);
  expect(Object.fromEntries(points.map(({ name, unit }) => [name, unit]))).toEqual(UNITS);
  expect(points.filter(({ value }) => !(Number.isFinite(value) && value >= 0))).toEqual([]);
  const longest = Math.max(...valuesOf(got, 'nodejs.eventloop.delay.max'));
  const active = metricTotal(got, 'nodejs.eventloop.time', { 'nodejs.eventloop.state': 'active' });
  const idle = metricTotal(got, 'nodejs.eventloop.time', { 'nodejs.eventloop.state': 'idle' });
  expect(longest).toBeGreaterThan(0.39);
  expect(longest).toBeLessThan(active * 1.01);
  expect(active).toBeLessThan(60);
  expect(idle).toBeGreaterThan(0);
  expect(valuesOf(got, 'nodejs.eventloop.utilization')[0]).toBeCloseTo(active / (active + idle), 1);
  expect(metricTotal(got, 'v8js.gc.duration', { 'v8js.gc.type': 'major' })).toBeGreaterThan(0);
  expect(metricTotal(got, 'v8js.memory.heap.used', { 'v8js.heap.space.name': 'old_space' })).toBeGreaterThan(1e6);
}

test.each(NODES)('measures the loop, the heap and collections on %s, and lets the process end', async (_, command) => {
  const got = await script(`${HEAD} start(); ${WORK}`, { command });
  expect([got.code, got.stderr]).toEqual([0, '']);
  expectWork(got);
  expect(valuesOf(got, 'v8js.memory.heap.space.size')).not.toContain(0);
  const pauses = got.points.find(({ attributes }) => attributes['v8js.gc.type'] === 'major');
  expect([pauses?.buckets?.length, Number(pauses?.sum) < 1]).toEqual([5, true]);
});

test('measures under --permission', async () => {
  const flags = ['--permission', '--allow-fs-read=*', '--allow-worker'];
  expectWork(await script(`${HEAD} start(); ${WORK}`, { flags }));
});

test('measures by the real clock under fake timers that came first', async () => {
  const got = await script(`import FakeTimers from '@sinonjs/fake-timers'; ${HELPERS}
    const clock = FakeTimers.install({ toNotFake: ['nextTick'] });
    const callsight = (await import('callsight/node')).start();
    clock.tick(3_600_000); ${WORK}
    console.log(clock.countTimers());
    await callsight.shutdown();`);
  expect(got.stdout).toBe('0\n');
  expectWork(got);
});

test('a worker thread measures its own loop', async () => {
  const got = await script(`${HEAD} import { isMainThread, Worker } from 'node:worker_threads';
    start();
    if (isMainThread) new Worker(new URL(import.meta.url)); else { ${WORK} }`);
  expectWork({ ...got, points: got.points.filter(({ resource }) => resource['thread.id']) });
});

test('sees a block just after a flush, and one just before the shutdown', async () => {
  const got = await script(`${HEAD} const callsight = start();
    await sleep(250);
    await callsight.flush(); block(500);
    await callsight.flush(); block(500);
    await callsight.shutdown();`);
  expect(valuesOf(got, 'nodejs.eventloop.delay.max').slice(1)).toEqual([
    expect.toSatisfy((seconds) => seconds > 0.39),
    expect.toSatisfy((seconds) => seconds > 0.39),
  ]);
});

test('a process that is suspended while it waits shows no such delay', async () => {
  const collector = await startCollector();
  const child = launchScript(
    `${HEAD} start(); await sleep(250); process.stdin.resume(); console.log('waits');`,
    collector.url,
  );
  const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
  await child.printed(/waits/);
  await pause(500);
  child.process.kill('SIGSTOP');
  await pause(2500);
  child.process.kill('SIGCONT');
  await pause(200);
  child.process.stdin?.end();
  await child.exited;
  expect(valuesOf(collector, 'nodejs.eventloop.delay.max')[0]).toBeLessThan(2);
});

test('a process that ends at once sends no delay, having measured none', async () => {
  const got = await script(`${HEAD} await start().shutdown();`);
  expect(valuesOf(got, 'nodejs.eventloop.utilization')).toEqual([1]);
  expect(got.points.filter(({ name }) => name.includes('.delay.'))).toEqual([]);
});

test.each([
  ['process.exit(3)', 3],
  ["throw new Error('crash')", 1],
])('the collections so far are delivered after %s', async (ending, code) => {
  const got = await script(`${HEAD} start(); gc(); await sleep(50); ${ending};`);
  expect(got.code).toBe(code);
  expect(metricTotal(got, 'v8js.gc.duration', { 'v8js.gc.type': 'major' })).toBeGreaterThan(0);
});

/** Gives `running()`, which says whether anything sets short timers, and how many observers hear of collections. `event-loop` has one too. */
const WATCH = `import { createHook } from 'node:async_hooks';
  const observers = new Set();
  const { observe, disconnect } = PerformanceObserver.prototype;
  PerformanceObserver.prototype.observe = function (options) { observers.add(this); observe.call(this, options); };
  PerformanceObserver.prototype.disconnect = function () { observers.delete(this); disconnect.call(this); };
  async function running() {
    let ticks = false;
    const hook = createHook({ init: (id, type, by, timer) => { ticks ||= timer._idleTimeout === 100; } }).enable();
    await sleep(350);
    hook.disable();
    console.log(ticks, observers.size);
  }`;

test('shutdown() stops it, and a second start() begins anew', async () => {
  const got = await script(`${HEAD} ${WATCH}
    const first = start({ serviceName: 'first' }); await running();
    await first.shutdown(); await running();
    start({ serviceName: 'second' }); ${WORK} await running();`);
  expect(got.stdout).toBe('true 2\nfalse 0\ntrue 2\n');
  expectWork({ ...got, points: got.points.filter(({ resource }) => resource['service.name'] === 'second') });
});

test.each([
  ['the option', "start({ disabledInstrumentations: ['runtime-node', 'event-loop'] })", {}],
  ['the variable', 'start()', { OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'runtime-node,event-loop' }],
  ['instrumentations: false', 'start({ instrumentations: false })', {}],
  [
    'metrics that go nowhere',
    'start()',
    { OTEL_METRICS_EXPORTER: 'none', OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'event-loop' },
  ],
  [
    "a meter provider of the app's own",
    `const { metrics, createNoopMeter } = await import('@opentelemetry/api');
    metrics.setGlobalMeterProvider({ getMeter: createNoopMeter }); start()`,
    { OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'event-loop' },
  ],
])('does not run with %s', async (_, begin, env) => {
  const got = await script(`${HEAD} ${WATCH} ${begin}; await running();`, { env });
  expect([got.stdout, ofRuntime(got)]).toEqual(['false 0\n', []]);
});

test.each([
  [{}, /instrumented: .*, runtime-node$/m],
  [{ OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'runtime-node' }, /turned off: runtime-node$/m],
  [{ OTEL_METRICS_EXPORTER: 'none' }, /^(?![\s\S]*runtime-node)[\s\S]*instrumented: http/],
])('doctor says whether it runs, with %o', async (given, expected) => {
  const env = { ...given, OTEL_EXPORTER_OTLP_ENDPOINT: (await startCollector()).url };
  const { stdout } = await launch([join(ROOT, 'dist/cli.mjs'), 'doctor'], { cwd: project(), env }).exited;
  expect(stdout).toMatch(expected);
});
