import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { callsight } from '../cli/run.ts';

const [PAST, END] = ['2001-01-01T00:00Z', '2999-01-01T00:00Z'];

/**
 * A wall clock that the app can set to `END`, in all its threads, so that no test has to be quick enough for a real
 * time. callsight takes only a native `Date.now`, so this one says that it is.
 */
const CLOCK = `
const threads = require('node:worker_threads');
const cell = threads.getEnvironmentData('clock') ?? new Int32Array(new SharedArrayBuffer(4));
threads.setEnvironmentData('clock', cell);
const [{ now }, { toString }] = [Date, Function.prototype];
const stepped = () => (Atomics.load(cell, 0) ? Date.parse('${END}') : now());
Function.prototype.toString = function () { return toString.call(this === stepped ? now : this); };
Date.now = stepped;
globalThis.stepClock = () => Atomics.store(cell, 0, 1);`;

const APP = `
import { once } from 'node:events';
import { observe } from 'callsight';
import { start } from 'callsight/node';
const pay = observe((round) => round, { name: 'pay' });
/** Steps the clock, and waits until the test has seen the notice. */
const expire = () => {
  stepClock();
  return once(process.stdin.resume(), 'end');
};`;

const FILE = `
sampling:
  rules:
    - { match: muted, ratio: 0, until: ${END} }
functions:
  - { match: pay, args: [round], until: ${END} }`;

async function begin(files: Record<string, string>, env: Record<string, string> = {}) {
  const collector = await startCollector();
  const cwd = project({ 'clock.cjs': CLOCK, ...files });
  const child = launch(['--require', './clock.cjs', 'main.mjs'], {
    cwd,
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, ...env },
  });
  const end = async () => {
    await child.printed(/expired/);
    child.process.stdin?.end();
    const { code, stdout, stderr } = await child.exited;
    expect(code, stderr).toBe(0);
    const spans = collector.spans.map(({ name, attributes }) =>
      [name, ...Object.entries(attributes).flatMap(([key, value]) => (/round/.test(key) ? value : []))].join(' '),
    );
    return { spans: spans.sort(), stdout, notices: stderr.trim().split('\n') };
  };
  return { child, cwd, end };
}

test('rules and entries from every place end with no reload, in one notice, and none is called unmatched', async () => {
  const { end } = await begin(
    {
      'callsight.yaml': `${FILE}\n  - { match: slip, args: true, until: ${PAST} }`,
      'main.mjs': `${APP}
const callsight = start({ functions: [{ match: 'never', result: true, until: new Date('${END}') }] });
callsight.setSampling({ rules: [{ match: 'pay', ratio: 0, until: '${PAST}' }, { match: 'set', ratio: 0, until: '${END}' }] });
const others = ['muted', 'set', 'variable'].map((name) => observe(() => {}, { name }));
const callAll = (round) => [pay, ...others].map((one) => one(round));
callAll('before');
console.log(callsight.stats().unmatched.length);
await expire();
callAll('after');
console.log(callsight.stats().unmatched.length);`,
    },
    { CALLSIGHT_SAMPLING: `{ rules: [{ match: variable, ratio: 0, until: ${END} }] }` },
  );
  expect(await end()).toEqual({
    spans: ['muted', 'pay', 'pay before', 'set', 'variable'],
    stdout: '1\n0\n',
    notices: [
      expect.stringMatching(
        /^callsight: expired, and no longer in force: .*\(until 2999-.*Z\) and 2 more \[rule-expired\]$/,
      ),
    ],
  });
});

test.each([
  ['broken', (path) => writeFileSync(path, 'functions: [')],
  ['removed', (path) => rmSync(path)],
])('an entry ends although its file is %s', async (_, spoil) => {
  const { child, cwd, end } = await begin({
    'callsight.yaml': FILE,
    'main.mjs': `${APP}
start();
pay('before');
console.log('ready');
await once(process.stdin, 'data');
await expire();
pay('after');`,
  });
  await child.printed(/ready/);
  spoil(join(cwd, 'callsight.yaml'));
  await child.printed(/The last good rules stay/);
  child.process.stdin?.write('\n');
  expect((await end()).spans).toEqual(['pay', 'pay before']);
});

test('an edit that moves only the time puts an expired entry back in force', async () => {
  const { child, cwd, end } = await begin({
    'callsight.yaml': `functions: [{ match: pay, args: [round], until: ${PAST} }]`,
    'main.mjs': `${APP}
const callsight = start();
console.log('ready');
while (callsight.stats().unmatched.length === 0) await new Promise((resolve) => setTimeout(resolve, 20));
pay('before');
await expire();
pay('after');`,
  });
  await child.printed(/ready/);
  writeFileSync(join(cwd, 'callsight.yaml'), `functions: [{ match: pay, args: [round], until: ${END} }]`);
  expect((await end()).spans).toEqual(['pay', 'pay before']);
});

test('a function that an expired rule had named is only counted again', async () => {
  const { end } = await begin({
    'main.mjs': `${APP}
const callsight = start({ sampling: { default: 0, rules: [{ match: 'hot', maxPerTrace: 5, until: '${END}' }] } });
const hot = observe(() => {}, { name: 'hot', detail: 'auto' });
const request = observe(() => { for (let left = 5000; left > 0; left--) hot(); }, { name: 'request' });
const counted = () => (request(), callsight.stats().demoted.map(({ name }) => name));
console.log(counted());
await expire();
console.log(counted());`,
  });
  expect((await end()).stdout).toBe("[]\n[ 'hot' ]\n");
});

test("it ends in a thread, and in a pool's thread that runs no timers, and only the app says so", async () => {
  const { end } = await begin({
    'callsight.yaml': `functions: [{ match: pay, args: [round], until: ${END} }]`,
    'task.mjs': `${APP}\nstart();\nexport default (round) => pay(round);`,
    'thread.mjs': `${APP}
import { parentPort } from 'node:worker_threads';
const callsight = start({ functions: [{ match: 'never', result: true, until: '${END}' }] });
parentPort.postMessage(pay('thread before'));
while (callsight.stats().unmatched.length > 0) await new Promise((resolve) => setTimeout(resolve, 20));
pay('thread after');`,
    'main.mjs': `${APP}
import { Worker } from 'node:worker_threads';
import { Piscina } from 'piscina';
start();
const pool = new Piscina({ filename: new URL('task.mjs', import.meta.url).href, minThreads: 1, maxThreads: 1 });
await pool.run('pool before');
const thread = new Worker('./thread.mjs');
await once(thread, 'message');
await Promise.all([once(thread, 'exit'), expire()]);
await pool.run('pool after');
await pool.destroy();`,
  });
  expect(await end()).toMatchObject({
    spans: ['pay', 'pay', 'pay pool before', 'pay thread before'],
    notices: [expect.stringContaining('functions entry "pay" in callsight.yaml:1')],
  });
});

test.each([
  ['before', 'install(); const api = await load();'],
  ['after', 'const api = await load(); install();'],
])('fake timers that come %s callsight neither end a rule nor keep it', async (_, order) => {
  const child = launch(['main.mjs'], {
    cwd: project({
      'main.mjs': `
import { once } from 'node:events';
import FakeTimers from '@sinonjs/fake-timers';
const [{ now }, load] = [Date, () => import('callsight')];
let clock;
const install = () => (clock = FakeTimers.install({ toNotFake: ['nextTick', 'queueMicrotask'] }));
${order}
api.createSampling({ rules: [{ match: 'soon', until: new Date(now() + 1500) }, { match: 'late', until: '${END}' }] });
clock.setSystemTime(new Date('3000-01-01'));
console.log(clock.countTimers());
await once(process.stdin.resume(), 'end');`,
    }),
  });
  await child.printed(/expired/);
  // The timer for the later rule must not keep the process alive.
  child.process.stdin?.end();
  expect(await child.exited).toMatchObject({
    code: 0,
    stdout: '0\n',
    stderr: expect.stringMatching(
      /^callsight: expired.*: rule "soon" in createSampling\(\) \(until \S+\) \[rule-expired\]\n$/,
    ),
  });
});

test('check shows each time, and what has expired', async () => {
  const files = {
    'callsight.yaml': `sampling:
  rules:
    - { match: "pay*", ratio: 1, until: ${PAST} }
    - { match: pay, ratio: 50%, until: 2999-01-01T01:00+01:00 }
    - { match: pay, ratio: 1% }
    - { match: other, ratio: 1, until: ${PAST} }
functions:
  - { match: pay, args: true, until: ${PAST} }
  - { match: pay, result: true, until: ${END} }`,
  };
  const [all, one] = await Promise.all([callsight(['check'], files), callsight(['check', '--explain', 'pay'], files)]);
  for (const { code, stdout, stderr } of [all, one]) {
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/pay\* +ratio 100% +callsight.yaml:3 +expired at 2001-01-01T00:00Z\n/);
    expect(stdout).toMatch(/args true +callsight.yaml:8 +expired at 2001-01-01T00:00Z\n/);
    expect(stdout).toMatch(/result true +callsight.yaml:9 +until 2999-01-01T00:00Z\n/);
  }
  expect(all.stdout).toMatch(/ratio 50% +callsight.yaml:4 +until 2999-01-01T00:00Z\n.*callsight.yaml:5\n/);
  expect(one.stdout).toMatch(/^pay matches rule "pay" in callsight.yaml:4, until 2999-01-01T00:00Z\n +ratio +50%/);
  expect(one.stdout).not.toContain('callsight.yaml:6');
});
