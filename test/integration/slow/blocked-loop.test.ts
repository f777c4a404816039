import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { NODES, REGISTER, runApp } from '../auto/run-app.ts';

const CONFIG = `include: [app.mjs]
sampling: { default: 0, rules: [{ match: app.victim, ratio: 1 }] }
`;

/** `main.mjs` is not observed. It starts `blocker` while `victim` waits, once the sending thread has had time to start. */
function files(blocker, { config = CONFIG, before = '', start = 'app.blocker()' } = {}) {
  return {
    'callsight.yaml': config,
    'tools.mjs': `export { setTimeout as sleep } from 'node:timers/promises';
      export function spin(ms) { for (const end = performance.now() + ms; performance.now() < end; ); }`,
    'app.mjs': `import { execFileSync } from 'node:child_process';
      import { sleep, spin } from './tools.mjs';
      export async function victim(done) { await done; await sleep(5); }
      ${blocker}`,
    'main.mjs': `import * as app from './app.mjs';
      import { sleep, spin } from './tools.mjs';
      ${before}
      await sleep(1500);
      await app.victim(sleep(60).then(() => ${start}));`,
  };
}

async function victimOf(given, command, flags = [], env = {}) {
  const { collector, code, stderr } = await runApp(project(given), [...flags, ...REGISTER, 'main.mjs'], env, command);
  expect([code, stderr]).toEqual([0, '']);
  const victim = collector.spans.find(({ name }) => name === 'app.victim');
  const linked = (victim.links ?? []).map(({ spanId }) => collector.spans.find((span) => span.spanId === spanId));
  return { ...victim.timing, linked, spans: collector.spans };
}

describe.each(NODES)('on Node $version', ({ command }) => {
  it.for(
    [
      ['computes', 'export function blocker() { spin(400); }'],
      [
        'computes between two awaits',
        'export async function blocker() { await sleep(30); spin(400); await sleep(30); }',
      ],
      ['waits for a child process', `export function blocker() { execFileSync('sleep', ['0.4']); }`],
      [
        'waits on memory',
        'export function blocker() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400); }',
      ],
    ].map(([what, blocker]) => ({ what, blocker })),
  )('names a function that $what, and keeps its trace', async ({ blocker }) => {
    const { blocked_ms, blocked_by, linked } = await victimOf(files(blocker), command);
    expect([blocked_by, blocked_ms > 200]).toEqual(['app.blocker', true]);
    expect(linked).toMatchObject([{ name: 'app.blocker', attributes: { 'callsight.kept': 'blocking' } }]);
    expect(linked[0].timing.blocking_ms).toBeGreaterThan(200);
  });

  it('names none for code that is not observed', async () => {
    const { blocked_ms, blocked_by, linked } = await victimOf(files('', { start: 'spin(400)' }), command);
    expect([blocked_ms > 200, blocked_by, linked]).toEqual([true, undefined, []]);
  });

  it('shows a pause for garbage collection, and blames no function for it', async () => {
    const before = 'globalThis.heap = Array.from({ length: 3e6 }, (_, n) => ({ n, next: [n] }));';
    const blocker = 'export async function blocker() { for (let n = 0; n < 3; n++) gc(); await sleep(50); }';
    const { gc_ms, blocked_ms = 0 } = await victimOf(files(blocker, { before }), command, ['--expose-gc']);
    expect(gc_ms).toBeGreaterThan(Math.max(50, blocked_ms));
  });

  it.for([
    ['idle', 'export async function blocker() { console.log("now"); await sleep(1000); }'],
    // In steps that are too short to be a stall, so that the signal comes in the middle of one.
    [
      'at work',
      `export async function blocker() {
        console.log('now');
        for (let step = 0; step < 200; step++) { spin(5); await new Promise(setImmediate); }
      }`,
    ],
  ])('raises no alarm for a process that is suspended while it is %s', async ([, blocker]) => {
    const collector = await startCollector();
    const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
    const child = launch([...REGISTER, 'main.mjs'], { cwd: project(files(blocker)), command, env });
    await child.printed(/now/);
    child.process.kill('SIGSTOP');
    await sleep(3000);
    child.process.kill('SIGCONT');
    expect((await child.exited).code).toBe(0);
    const victim = collector.spans.find(({ name }) => name === 'app.victim');
    expect(Number(victim.end - victim.start) / 1e6).toBeGreaterThan(3000);
    // A busy machine may hold the process up for a moment of its own.
    expect(victim.timing.blocked_ms ?? 0).toBeLessThan(500);
    expect(victim.timing.suspended_ms).toBeGreaterThan(2500);
  });
});

it('says nothing once it is switched off', async () => {
  const config = `${CONFIG}disabledInstrumentations: [event-loop]`;
  const { blocked_ms, spans } = await victimOf(
    files('export function blocker() { spin(400); }', { config }),
    process.execPath,
  );
  expect([blocked_ms, spans.map(({ name }) => name)]).toEqual([undefined, ['app.victim']]);
});

it.for(
  [
    ['sinon', 'const clock = (await import("@sinonjs/fake-timers")).default.install();', 'clock.tick(3_600_000)'],
    ['node:test', 'const { mock } = await import("node:test"); mock.timers.enable();', 'mock.timers.tick(3_600_000)'],
  ].flatMap((fakes) => [
    [...fakes, 'before'],
    [...fakes, 'after'],
  ]),
)('goes by real time under fake timers %#', async ([, install, tick, moment]) => {
  const main = `const real = setTimeout;
      const sleep = (ms) => new Promise((resolve) => real(resolve, ms));
      const { cpuUsage } = process;
      ${moment === 'before' ? install : ''}
      const [{ observe }, { start }] = [await import('callsight'), await import('callsight/node')];
      const callsight = start();
      ${moment === 'after' ? install : ''}
      await observe(async function calm() { await sleep(300); ${tick}; await sleep(1200); })();
      const hog = observe(function hog() { for (const since = cpuUsage(); cpuUsage(since).user < 200_000; ); });
      await Promise.all([observe(function victim() { return sleep(100); })(), sleep(30).then(hog)]);
      await callsight.shutdown();`;
  const { collector, code } = await runApp(project({ 'main.mjs': main }), ['--no-warnings', 'main.mjs']);
  const timing = Object.fromEntries(collector.spans.map((span) => [span.name, span.timing]));
  expect([code, timing.victim.blocked_by]).toEqual([0, 'hog']);
  expect(timing.calm.blocked_ms ?? 0).toBeLessThan(500);
});

it('keeps no process alive, though a call never ends and a trace waits to be kept', async () => {
  const blocker = 'export function blocker() { spin(200); return new Promise(() => {}); }';
  const start = 'void app.blocker()';
  const before = `process.on('exit', () => console.log(process.getActiveResourcesInfo().includes('Timeout')));`;
  const { stdout, code, collector } = await runApp(project(files(blocker, { start, before })), [
    ...REGISTER,
    'main.mjs',
  ]);
  expect([code, stdout]).toEqual([0, 'false\n']);
  expect(collector.spans.find(({ name }) => name === 'app.blocker').attributes).toMatchObject({
    'callsight.kept': 'blocking',
    'callsight.unfinished': true,
  });
});

it('names the route of a handler that is not observed', async () => {
  const main = `import express from 'express';
    import { sleep, spin } from './tools.mjs';
    const app = express();
    let release;
    app.get('/wait', async (_, response) => { await new Promise((resolve) => { release = resolve; }); response.end(); });
    app.get('/report/:id', (_, response) => { spin(400); response.end(); setTimeout(release, 5); });
    const server = app.listen(0, '127.0.0.1', () => console.log('port', server.address().port));
    app.get('/stop', (_, response) => response.end(() => process.exit()));`;
  const collector = await startCollector();
  const child = launch([...REGISTER, 'main.mjs'], {
    cwd: project({ 'tools.mjs': files('')['tools.mjs'], 'main.mjs': main }),
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url },
  });
  const url = `http://127.0.0.1:${(await child.printed(/port (\d+)/))[1]}`;
  await Promise.all([fetch(`${url}/wait`), sleep(500).then(() => fetch(`${url}/report/7`))]);
  await fetch(`${url}/stop`).catch(() => {});
  await child.exited;
  const timing = Object.fromEntries(collector.spans.map((span) => [span.name, span.timing]));
  expect(timing['GET /wait'].blocked_by).toBe('GET /report/:id');
  expect(timing['GET /report/:id'].self_ms).toBeGreaterThanOrEqual(timing['GET /report/:id'].blocking_ms);
});
