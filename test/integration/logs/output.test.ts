import { type StdioOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { cleanEnv } from '../../support/environment.ts';

const HEAD = `
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  import { pino } from 'pino';
  const parse = observe(function parse(i) { throw new Error('bad row ' + 'x '.repeat(500)); }, { attributes: (i) => ({ i }) });
  const flood = (count) => { for (let i = 0; i < count; i++) try { parse(i); } catch {} };`;
const QUIET = { OTEL_TRACES_EXPORTER: 'none', OTEL_LOGS_EXPORTER: 'none', OTEL_METRICS_EXPORTER: 'none' };

/** Nothing reads the child's output unless the test does. `shell` may redirect it. */
function run(body: string, { env = {}, shell = '', stdio = 'pipe' as StdioOptions } = {}) {
  const args = ['-c', `exec "$0" --max-old-space-size=80 app.mjs ${shell}`, process.execPath];
  const cwd = project({ 'app.mjs': HEAD + body });
  const child = spawn('sh', args, { cwd, stdio, env: { ...cleanEnv(), ...QUIET, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, exit: once(child, 'exit'), cwd };
}

const numbersIn = (output: string): number[] => output.match(/.+/g)?.map((line) => JSON.parse(line).i) ?? [];
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const lostIn = (stderr: string): number => Number(/could not be written, in all: (\d+)/.exec(stderr)?.[1]);

it('a job that never yields writes each of its lines to a file, in a small heap', async () => {
  const { exit, cwd } = run('start(); flood(60_000);', { shell: '> out' });
  expect(await exit).toEqual([0, null]);
  expect(numbersIn(readFileSync(join(cwd, 'out'), 'utf8'))).toEqual(upTo(60_000));
});

describe.each([
  ['runs out of work', 'process.exitCode = 7', [7, null]],
  ['calls process.exit()', 'process.exit(7)', [7, null]],
  ['has removed all listeners', 'process.removeAllListeners(); process.exit(7)', [7, null]],
  ['is killed', "process.kill(process.pid, 'SIGTERM')", [null, 'SIGTERM']],
])('a process that %s', (_name, ending, outcome) => {
  it('writes the lines that wait, in order, for a reader that is late', async () => {
    const { child, exit } = run(`start(); flood(2000); console.error('done'); ${ending}`);
    await once(child.stderr!, 'data');
    await sleep(300);
    expect(numbersIn(await text(child.stdout!))).toEqual(upTo(2000));
    expect(await exit).toEqual(outcome);
  });

  it('ends although nobody reads, and counts each line that is lost', async () => {
    const { child, exit } = run(`start(); flood(30_000); ${ending}`);
    const stderr = text(child.stderr!);
    // Listening keeps Node from discarding what is unread when the child exits.
    child.stdout!.on('readable', () => {});
    expect(await exit).toEqual(outcome);
    expect(await stderr).toContain("the reader of the logger's output is too far behind");
    expect(numbersIn(await text(child.stdout!)).length + lostIn(await stderr)).toBe(30_000);
  });
});

it.each([
  ['stderr is the same stalled pipe', 'start(); flood(20_000);', { shell: '2>&1' }],
  [
    'a child has made the pipe blocking',
    `start(); (await import('node:child_process')).execSync('true', { stdio: 'inherit' }); flood(20_000);`,
    {},
  ],
  [
    'a thread writes to a pipe that a child has made blocking',
    `const { isMainThread, Worker } = await import('node:worker_threads'); start();
     if (isMainThread) new Worker(new URL(import.meta.url));
     else { flood(1); (await import('node:child_process')).execSync('true', { stdio: 'inherit' }); flood(20_000); }`,
    {},
  ],
  ['the console exporter prints', 'start(); flood(20_000);', { env: { OTEL_TRACES_EXPORTER: 'console' } }],
])('the process ends with stdout unread when %s', async (_name, body, options) => {
  expect(await run(body, options).exit).toEqual([0, null]);
});

it('leaves a pipe blocking for an app that writes to the descriptor itself', async () => {
  const { url } = await startCollector();
  const { child, exit } = run(
    `start(); flood(1); const { writeSync } = process.getBuiltinModule('fs');
     for (let i = 1; i < 2000; i++) writeSync(1, JSON.stringify({ i, pad: 'x'.repeat(1000) }) + '\\n');`,
    { env: { OTEL_TRACES_EXPORTER: 'otlp', OTEL_EXPORTER_OTLP_ENDPOINT: url } },
  );
  await once(child.stdout!, 'readable');
  await sleep(300);
  expect([numbersIn(await text(child.stdout!)), await exit]).toEqual([upTo(2000), [0, null]]);
});

it('a closed pipe costs the lines and nothing else', async () => {
  const { child, exit } = run(`const { stats } = start();
    process.stdin.once('data', () => { flood(500); console.error(JSON.stringify(stats().lines)); process.exit(7); });`);
  await once(child.stdout!.destroy(), 'close');
  child.stdin!.write('go');
  const stderr = await text(child.stderr!);
  expect(stderr).toMatch(/stdout cannot be written to \(EPIPE\)[\s\S]*\{"waiting":0,"dropped":500\}/);
  expect([await exit, lostIn(stderr)]).toEqual([[7, null], 500]);
});

it.each([
  ['a full disk', '/dev/full', 'w', 'ENOSPC'],
  ['a descriptor that is only for reading', '/dev/null', 'r', 'EBADF'],
])('%s under stdout, or under both streams, does not end the app', async (_name, path, flags, code) => {
  const body = 'start(); flood(3); await new Promise((resolve) => setTimeout(resolve, 50)); process.exitCode = 7;';
  const broken = openSync(path, flags);
  const { child, exit } = run(body, { stdio: ['ignore', broken, 'pipe'] });
  expect(await text(child.stderr!)).toContain(`stdout cannot be written to (${code})`);
  expect(await exit).toEqual([7, null]);
  expect(await run(body, { stdio: ['ignore', broken, broken] }).exit).toEqual([7, null]);
});

it('a process.stdout.write that was replaced before the start gets the lines, and what it throws is contained', async () => {
  const { child, exit } = run(`
    let count = 0;
    process.stdout.write = () => { if (++count > 2) throw new Error('broken'); };
    const { stats, logger } = start();
    flood(3); logger.info('mine');
    console.error(count, stats().lines.dropped);`);
  expect(await text(child.stderr!)).toContain('\n4 2\n');
  expect(await exit).toEqual([0, null]);
});

it.each([
  ["pino's default destination", 'pino()'],
  [
    'a stream',
    "pino(new (await import('node:stream')).Writable({ write(_chunk, _encoding, done) { setImmediate(done); } }))",
  ],
  ['a transport', "pino(pino.transport({ target: 'pino/file', options: { destination: '/dev/null' } }))"],
])("lines about calls do not pile up in the app's own logger on %s, and are still exported", async (_name, logger) => {
  const { url, logs } = await startCollector();
  const { child, exit } = run(
    `const callsight = start({ logger: ${logger} }); flood(8000);
     console.error('DROPPED', callsight.stats().lines.dropped); await callsight.shutdown();`,
    { shell: '> /dev/null', env: { OTEL_LOGS_EXPORTER: 'otlp', OTEL_EXPORTER_OTLP_ENDPOINT: url } },
  );
  const dropped = Number(/DROPPED (\d+)/.exec(await text(child.stderr!))?.[1]);
  expect([await exit, dropped > 1000 && dropped < 7000, logs.length]).toEqual([[0, null], true, 8000]);
});
