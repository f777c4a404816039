import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';
import { checkOut } from '../../support/git.ts';
import { REGISTER, runApp } from '../auto/run-app.ts';

const SHOP = 'https://github.com/acme/shop';
const WITH_PASSWORD = 'https://ann:CANARY"@CANARY@github.com/acme/shop.git?key=CANARY#CANARY';
const FAILS = `import { observe } from 'callsight';
const parse = observe(function parse() {
  new URL('nonsense');
});
try { observe(function order() { parse(); })(); } catch {}`;

test('the resource of each signal names the commit, and the span with the exception names the failing line', async () => {
  const cwd = project({ 'src/main.mjs': FAILS });
  const commit = checkOut(cwd, WITH_PASSWORD);
  const { collector, stderr } = await runApp(cwd, [...REGISTER, 'src/main.mjs'], { CALLSIGHT_SAMPLING: '0' });
  expect(stderr).toBe('');
  for (const [first] of [collector.spans, collector.logs, collector.points])
    expect(first?.resource).toMatchObject({ 'vcs.ref.head.revision': commit, 'vcs.repository.url.full': SHOP });
  const links = collector.spans.map(({ name, attributes }) => [
    name,
    ...['source.file', 'error.file', 'error.line'].map((key) => attributes[`callsight.${key}`]),
  ]);
  expect(links.sort()).toEqual([
    ['order', 'src/main.mjs', undefined, undefined],
    ['parse', 'src/main.mjs', 'src/main.mjs', 3],
  ]);
});

test('the span of a request has the failing line, whoever records its exception', async () => {
  const source = `import { trace } from '@opentelemetry/api';
import express from 'express';

type Unused = never;

const app = express();
app.get('/thrown', () => {
  throw new Error('thrown');
});
app.get('/recorded', (_request, response) => {
  trace.getActiveSpan()?.recordException(new Error('recorded'));
  response.end();
});
const server = app.listen(0, '127.0.0.1', async () => {
  for (const path of ['thrown', 'recorded']) await (await fetch(\`http://127.0.0.1:\${server.address().port}/\${path}\`)).text();
  server.close();
});`;
  const { code } = transformSync(source, { loader: 'ts', sourcemap: 'inline', sourcefile: '../src/main.ts' });
  const cwd = project({ 'dist/main.mjs': code, 'package.json': '{ "name": "shop" }' });
  const OTEL_RESOURCE_ATTRIBUTES = `vcs.ref.head.revision=v2,vcs.repository.url.full=${SHOP}`;
  const { collector } = await runApp(cwd, [...REGISTER, 'dist/main.mjs'], { OTEL_RESOURCE_ATTRIBUTES });
  const lines = collector.spans
    .filter(({ kind }) => kind === 2)
    .map(({ attributes }) => `${attributes['callsight.error.file']}:${attributes['callsight.error.line']}`);
  expect(lines).toEqual(['src/main.ts:8', 'src/main.ts:11']);
});

test('with a local remote there is a commit, and nothing from which Jaeger could make a link', async () => {
  const cwd = project({ 'main.mjs': FAILS });
  const commit = checkOut(cwd, '/home/CANARY/shop.git');
  const { spans } = (await runApp(cwd, [...REGISTER, 'main.mjs'])).collector;
  expect(spans[0]?.resource['vcs.ref.head.revision']).toBe(commit);
  expect(JSON.stringify(spans.map((span) => [span.resource, span.attributes]))).not.toMatch(
    /CANARY|vcs\.repository|callsight\.(?:link|source|error)/,
  );
});

test.each([
  ['a checkout', {}, true],
  ['a CI service', { CIRCLE_SHA1: 'ab'.repeat(20), CIRCLE_REPOSITORY_URL: WITH_PASSWORD }, true],
  ['the standard variable', { OTEL_RESOURCE_ATTRIBUTES: `vcs.repository.url.full=${WITH_PASSWORD}` }, true],
  ['a doubtful address', { OTEL_RESOURCE_ATTRIBUTES: 'vcs.repository.url.full=https://a:1/CANARY@b.c/d' }, false],
])('the credentials of %s are not exported or printed, by the app or by doctor', async (_name, env, isQuiet) => {
  const cwd = project({ 'main.mjs': FAILS });
  checkOut(cwd, WITH_PASSWORD);
  for (const args of [
    [...REGISTER, 'main.mjs'],
    ['node_modules/callsight/dist/cli.mjs', 'doctor'],
  ]) {
    const { collector, stdout, stderr } = await runApp(cwd, args, env);
    const resources = [...collector.spans, ...collector.logs, ...collector.points].map(({ resource }) => resource);
    expect(resources[0]?.['vcs.repository.url.full']).toBe(SHOP);
    expect(JSON.stringify(resources) + stdout + stderr).not.toContain('CANARY');
    expect((stdout + stderr).includes('is not the address of a repository')).toBe(!isQuiet);
  }
});

test('an app that may not read its checkout or its source maps runs, and logs the stack as it is', async () => {
  const { code, map } = transformSync(FAILS, { sourcemap: true, sourcefile: 'main.ts' });
  const cwd = project({ 'main.mjs': `${code}//# ${'sourceMappingURL'}=main.map`, 'main.map': map });
  checkOut(cwd, SHOP);
  const readable = [ROOT, join(cwd, 'main.mjs'), join(cwd, 'node_modules')];
  const flags = ['--permission', '--allow-worker', ...readable.map((path) => `--allow-fs-read=${path}`)];
  const env = { OTEL_TRACES_EXPORTER: 'console', OTEL_LOGS_EXPORTER: 'none', OTEL_METRICS_EXPORTER: 'none' };
  const given = { OTEL_RESOURCE_ATTRIBUTES: `vcs.ref.head.revision=v2,vcs.repository.url.full=${SHOP}` };
  for (const more of [{}, given]) {
    const outcome = await launch([...flags, ...REGISTER, 'main.mjs'], { cwd, env: { ...env, ...more } }).exited;
    expect(outcome).toMatchObject({ code: 0, stdout: expect.stringContaining('main.mjs:3:') });
    expect(outcome.stderr).not.toMatch(/callsight: (?!no config file)/);
  }
});
