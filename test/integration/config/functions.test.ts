import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

const IMPORTS = `
import { addObserver, observe } from 'callsight';
import { start } from 'callsight/node';
`;

async function begin(files: Record<string, string>, flags: string[] = []) {
  const collector = await startCollector();
  const cwd = project(files);
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_BSP_SCHEDULE_DELAY: '20' };
  const child = launch([...flags, 'main.mjs'], { cwd, env });
  const named = (name: string) => collector.spans.filter((span) => span.name === name);
  return { collector, cwd, child, named };
}

async function run(files: Record<string, string>, flags: string[] = []) {
  const app = await begin(files, flags);
  return { ...app, ...(await app.child.exited) };
}

const captured = ({ attributes }) =>
  Object.entries(attributes)
    .filter(([key]) => /arg|result/.test(key))
    .map(([, value]) => value);

test('each option of an entry takes effect, later over earlier and over the code, until shutdown', async () => {
  const { named, stderr, stdout } = await run({
    'callsight.yaml': `
functions:
  - { match: "*", result: true, spanKind: producer }
  - { match: add, args: [null, second], result: false }
  - { match: quiet, detail: off }
  - { match: job, root: true, log: warn }
  - { match: later, callback: true }
  - { match: stream, follow: true }`,
    'main.mjs': `${IMPORTS}
import { Readable } from 'node:stream';
const add = observe((a, b) => a + b, { name: 'add', result: true });
const quiet = observe(() => {}, { name: 'quiet' });
const job = observe(() => 'done', { name: 'job', log: false });
const later = observe((done) => void setTimeout(done, 100), { name: 'later' });
const stream = observe(() => Readable.from([1]), { name: 'stream' });
const callsight = start({ functions: [{ match: 'add', spanKind: 'client' }] });
observe(() => [add(1, 2), quiet(), job()], { name: 'outer' })();
const readable = stream();
await new Promise((resolve) => later(resolve));
await readable.toArray();
await callsight.shutdown();
addObserver({ end: ({ site }) => console.log(site.name, JSON.stringify(site.options)) });
add(1, 2);
quiet();`,
  });
  expect(stderr).toBe('');
  expect(named('add').map((span) => [captured(span), span.kind])).toEqual([[[2], 3]]);
  expect(named('job').map((span) => [captured(span), span.kind, Boolean(span.parentSpanId)])).toEqual([
    [['done'], 4, false],
  ]);
  expect(named('quiet')).toEqual([]);
  for (const name of ['later', 'stream'])
    expect(Number(named(name)[0].end - named(name)[0].start), name).toBeGreaterThan(80e6);
  const lines = stdout.trim().split('\n');
  expect(lines).toHaveLength(3);
  expect(lines).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/"level":(40|"warn").*job/),
      'add {"name":"add","result":true}',
      'quiet {"name":"quiet"}',
    ]),
  );
});

test('an edit applies while the app runs, a bad one changes nothing, and other functions keep their observers', async () => {
  const steady = '  - { match: steady, result: true }\n';
  const { child, cwd, named } = await begin({
    'callsight.yaml': `functions:\n${steady}`,
    'main.mjs': `${IMPORTS}
start({ functions: [{ match: 'tick', spanKind: 'client' }] }).setSampling({ default: 1 });
addObserver((site) => void console.log('set up', site.name));
const [tick, steady] = ['tick', 'steady'].map((name) => observe((word) => 1, { name }));
setInterval(() => tick('hello') + steady(), 20);`,
  });
  const save = (text: string) => writeFileSync(join(cwd, 'callsight.yaml'), text);
  const nextHas = async (values: unknown[]) => {
    const seen = named('tick').length;
    await vi.waitFor(
      () =>
        expect(
          named('tick')
            .slice(seen + 5)
            .map(captured)
            .at(-1),
        ).toEqual(values),
      20_000,
    );
  };
  await nextHas([]);
  save(`functions:\n  - { match: tick, args: true }\n${steady}`);
  await nextHas(['hello']);
  save('functions:\n  - { match: tick, args: maybe }');
  await child.printed(/callsight.yaml:2: functions\[0\].args is "maybe".*The last good rules stay/);
  await nextHas(['hello']);
  save(`functions:\n${steady}`);
  await nextHas([]);
  expect(new Set(named('tick').map(({ kind }) => kind))).toEqual(new Set([3]));
  expect(child.output.stdout.match(/set up steady/g)).toHaveLength(1);
  expect(child.output.stderr).not.toMatch(/restart/);
});

test('file selects functions that include observes, in rules and in entries', async () => {
  const { collector, stderr } = await run(
    {
      'callsight.yaml': `
include: [src]
functions: [{ file: src/shop/old.mjs, detail: off }]
sampling: { default: 0, rules: [{ file: src/shop, ratio: 1 }] }`,
      'src/shop/cart.mjs': 'export function add() {}',
      'src/shop/old.mjs': 'export function add() {}',
      'src/other.mjs': 'export function add() {}',
      'main.mjs':
        "for (const file of ['shop/cart', 'shop/old', 'other']) (await import('./src/' + file + '.mjs')).add();",
    },
    ['--import', 'callsight/register'],
  );
  expect([collector.spans.map(({ name }) => name), stderr]).toEqual([['cart.add'], '']);
});

test('file works in a bundle that has callsight in it, and runs from another folder', async () => {
  const cwd = project({
    'src/shop/cart.mjs': 'export function add() {}',
    'src/other.mjs': 'export function remove() {}',
    'main.mjs': `import { start } from 'callsight/node';
import { add } from './src/shop/cart.mjs';
import { remove } from './src/other.mjs';
start({ sampling: { default: 0, rules: [{ file: 'src/shop', ratio: 1 }] } });
add();
remove();`,
    'build.cjs': `require('esbuild').build({ entryPoints: ['main.mjs'], outfile: 'dist/main.cjs', bundle: true, platform: 'node',
      logLevel: 'error', plugins: [require('callsight/auto').instrument.esbuild({ include: ['src'] })] })`,
  });
  expect(await launch(['build.cjs'], { cwd }).exited).toMatchObject({ code: 0, stderr: '' });
  rmSync(join(cwd, 'node_modules'));
  const collector = await startCollector();
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
  const { stderr } = await launch(['main.cjs'], { cwd: join(cwd, 'dist'), env }).exited;
  expect([collector.spans.map(({ name }) => name), stderr]).toEqual([['cart.add'], '']);
});

test('file does not load the parser', async () => {
  const { collector, stdout } = await run({
    'main.mjs': `${IMPORTS}
import { createRequire } from 'node:module';
start({ sampling: { default: 0, rules: [{ file: 'main.mjs', ratio: 1 }] } });
observe(function marked() {})();
console.log(Object.keys(createRequire(import.meta.url).cache).filter((path) => path.includes('oxc')).length);`,
  });
  expect([collector.spans.map(({ name }) => name), stdout]).toEqual([['marked'], '0\n']);
});

test('threads and children get the entries, and leave it to the app to report those that match nothing', async () => {
  const { named, stderr } = await run({
    'callsight.yaml': 'functions:\n  - { file: part.mjs, args: true }\n  - { match: main, result: true }',
    'elsewhere/.keep': '',
    'part.mjs': `${IMPORTS} start(); observe(function part(word) {})(process.argv[2]);`,
    'main.mjs': `${IMPORTS}
import { execFileSync } from 'node:child_process';
import { Worker } from 'node:worker_threads';
start();
observe(function main() {})();
new Worker('./part.mjs', { argv: ['thread'] });
execFileSync(process.execPath, ['../part.mjs', 'child'], { cwd: 'elsewhere', stdio: 'inherit' });`,
  });
  expect(named('part').flatMap(captured).sort()).toEqual(['child', 'thread']);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining('for part.mjs in callsight.yaml:2 has matched nothing so far in this process'),
  ]);
});

test("a file in CALLSIGHT_SAMPLING starts from the app's folder in a child that runs from another", async () => {
  const collector = await startCollector();
  const cwd = project({
    'elsewhere/.keep': '',
    'src/part.mjs': `${IMPORTS} start(); observe(function part() {})();`,
    'main.mjs': `${IMPORTS}
import { execFileSync } from 'node:child_process';
start();
execFileSync(process.execPath, ['../src/part.mjs'], { cwd: 'elsewhere' });`,
  });
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    CALLSIGHT_SAMPLING: '{ default: 0, rules: [{ file: src, ratio: 1 }] }',
  };
  await launch(['main.mjs'], { cwd, env }).exited;
  expect(collector.spans.map(({ name }) => name)).toEqual(['part']);
});

const SLIPS = `
functions:
  - { match: chekout, args: true }
  - { match: checkout, args: true }
sampling:
  rules:
    - { match: checkout, when: { tenant: acme }, ratio: 1 }
    - { match: GET /health, ratio: 0 }
    - { file: src/biling, ratio: 1 }
    - { when: { code.file.path: "*/nowhere/*" }, ratio: 1 }
    - { match: check*, ratio: 1 }
    - { match: "*", ratio: 1 }`;
const REPORTED = [
  'functions entry "chekout" in callsight.yaml:3',
  'rule "*" for src/biling in callsight.yaml:9',
  'rule "*" in callsight.yaml:10',
];

test.each([
  ['its end', 'checkout();', REPORTED],
  ['process.exit()', 'checkout(); process.exit();', REPORTED],
  ['shutdown()', 'checkout(); await callsight.shutdown();', REPORTED],
  ['SIGTERM', 'checkout(); process.kill(process.pid); setInterval(() => {}, 100);', REPORTED],
  ['a crash', 'checkout(); throw new Error();', []],
  ['an end with nothing observed', '', []],
])('what has matched nothing is reported once, or not, at %s', async (_, ending, expected) => {
  const { stderr } = await run({
    'callsight.yaml': SLIPS,
    'main.mjs': `${IMPORTS} const callsight = start(); const checkout = observe(function checkout() {}); ${ending}`,
  });
  expect([...stderr.matchAll(/^callsight: (.*) has matched nothing so far/gm)].map(([, source]) => source)).toEqual(
    expected,
  );
});

test('stats() lists what has matched nothing, and a route is reported once there have been requests', async () => {
  const { stdout, stderr } = await run({
    'main.mjs': `${IMPORTS}
import { createServer } from 'node:http';
const { stats } = start({ sampling: { rules: [{ match: 'GET /helth', ratio: 0 }, { match: 'GET /books/:id', ratio: 1 }] } });
console.log(String(stats().unmatched.length));
const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1', async () => {
  await fetch('http://127.0.0.1:' + server.address().port + '/books/1');
  console.log(stats().unmatched.join());
  process.exit();
});`,
  });
  expect(stdout).toBe('2\nrule "GET /helth" in start()\n');
  expect(stderr).toMatch(/^callsight: rule "GET \/helth" in start\(\) has matched nothing so far.*\n$/);
});
