import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { project, ROOT } from '../../support/child.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { runApp } from '../auto/run-app.ts';
import { notices } from '../delivery/helpers.ts';

const RELEASE = '8273658';
const folder = mkdtempSync(join(tmpdir(), 'callsight-versions-'));
const DIST = { present: join(ROOT, 'dist'), released: join(folder, 'dist'), later: join(folder, 'later') };
afterAll(() => rmSync(folder, { recursive: true, force: true }));

beforeAll(() => {
  const git = (...args: string[]) => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 28 });
  if (spawnSync('git', ['cat-file', '-e', RELEASE], { cwd: ROOT }).status !== 0) git('fetch', '--unshallow');
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', RELEASE) });
  for (const path of ['.', ...readdirSync(join(folder, 'packages')).map((name) => `packages/${name}`)]) {
    symlinkSync(join(ROOT, path, 'node_modules'), join(folder, path, 'node_modules'));
  }
  // The release has a dependency that only the tests have now.
  symlinkSync(join(ROOT, 'test/node_modules'), join(folder, 'packages/node_modules'));
  execFileSync(join(ROOT, 'node_modules/.bin/tsdown'), { cwd: folder, stdio: 'pipe' });
  // A later build is this one with another id.
  cpSync(DIST.present, DIST.later, { recursive: true });
  for (const file of readdirSync(DIST.later).map((name) => join(DIST.later, name)))
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(shared\(["`]engine\.)/, '$1later.'));
});

type Build = keyof typeof DIST;
const load = (name: string, build: Build): string =>
  `const ${name} = { ...(await import('${DIST[build]}/index.mjs')), ...(await import('${DIST[build]}/node.mjs')) };`;

/** Functions of both copies in one trace. It fails once, is kept once, and is dropped once. */
const WORK = `
  let headers;
  const inner = other.observe(async function inner(how) {
    other.annotate({ iban: 'CANARY' });
    headers = other.traceHeaders();
    if (how === 'keep') other.keep();
    if (how === 'fail') throw new RangeError('planned');
  });
  const outer = main.observe(async function outer(how) { await inner(how); });
  const top = other.observe(async function top(how) { await outer(how).catch(() => {}); });
  for (const how of ['drop', 'fail', 'keep']) await top(how);
  console.log(headers.traceparent);`;
const START = "main.start({ redact: ['iban'], sampling: { default: 0 } });";

describe.each<[Build, Build]>([
  ['present', 'released'],
  ['released', 'present'],
  ['present', 'later'],
])('the %s build is started, and a library brings the %s one', (started, brought) => {
  const [main, other] = [load('main', started), load('other', brought)];

  it.each([
    ['before it', `${other} ${main} ${START}`],
    ['after it', `${main} ${other} ${START}`],
    ['after the start', `${main} ${START} main.observe(function early() {})(); ${other}`],
    ['and has started and stopped', `${other} await other.start().shutdown(); ${main} ${START}`],
    ['and starts it too', `${main} ${START} ${other} other.start();`],
  ])('%s', async (_name, setUp) => {
    const outcome = await runApp(project({ 'main.mjs': `${setUp} ${WORK}` }), ['main.mjs']);
    const { spans, logs } = outcome.collector;
    expect([outcome.code, notices(outcome)]).toEqual([0, [expect.stringContaining('two versions of callsight')]]);
    expect(outline(spans)).toEqual(['top', '  outer', '    inner', 'top', '  outer', '    inner']);
    expect(spans.flatMap(({ attributes }) => attributes['callsight.kept'] ?? [])).toEqual(['error', 'manual']);
    expect(spans.flatMap(({ attributes }) => attributes.iban ?? [])).toEqual(['[redacted]', '[redacted]']);
    expect(logs.map(({ body }) => body)).toEqual(['inner failed']);
    expect(metricTotal(outcome.collector, 'callsight.call.duration', { 'code.function.name': 'inner' })).toBe(3);
    expect(outcome.stdout).toContain(`00-${spans.at(-1)?.traceId}-`);
  });

  it("gives each call one span under the app's own SDK", async () => {
    const sdk = `const { NodeSDK } = await import('@opentelemetry/sdk-node'); const sdk = new NodeSDK({ autoDetectResources: false }); sdk.start();`;
    const source = `${main} ${other} ${sdk} main.observe(function outer() { other.observe(function inner() {})(); })(); await sdk.shutdown();`;
    const env = { OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json' };
    const { collector } = await runApp(project({ 'main.mjs': source }), ['main.mjs'], env);
    expect(outline(collector.spans)).toEqual(['outer', '  inner']);
  });
});

it('patterns have the present runtime although the released one was loaded first', async () => {
  const cwd = project({
    'src/main.mjs':
      'function find() { const p = Promise.reject(new Error()); p.catch(() => {}); return Object(p) } find();',
  });
  const preloads = ['--import', `${DIST.released}/index.mjs`, '--import', 'callsight/register'];
  const { code, places } = await runApp(cwd, [...preloads, 'src/main.mjs'], { CALLSIGHT_INCLUDE: 'src' });
  expect([code, places]).toEqual([0, ['main.find src/main.mjs:1']]);
});
