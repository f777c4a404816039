import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';
import { expectEachOnce, HEAD, notices, startGrpcCollector } from './helpers.ts';

const APP = `import { observe } from 'callsight';
  import { start } from 'callsight/node';
  start();
  const logged = observe(() => {}, { name: 'logged', attributes: (i) => ({ i }), log: 'info' });
  for (let i = 0; i < 10; i++) logged(i);
  if (process.argv[2] === 'exit') process.exit(3);
  setTimeout(() => { throw new Error('boom'); });`;
const REQUIRE =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";

it.each([
  ['app.cjs', { format: 'cjs' }],
  ['app.mjs', { format: 'esm', minify: true, banner: { js: REQUIRE } }],
])('delivers from %s alone, at process.exit() and in a crash, over HTTP and gRPC', async (file, options) => {
  const cwd = project({ 'source.js': APP, 'callsight.yaml': 'serviceName: bundled' });
  const outfile = join(cwd, file);
  await build({
    entryPoints: [join(cwd, 'source.js')],
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
    ...options,
  });
  rmSync(join(cwd, 'node_modules'));
  expect(/@grpc\/grpc-js [\d.]+ \(Apache-2\.0\)/.test(readFileSync(outfile, 'utf8'))).toBe(true);

  for (const [ending, code] of [
    ['exit', 3],
    ['crash', 1],
  ]) {
    const collector = await startCollector();
    const outcome = await launch([file, ending], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url } }).exited;
    expect([outcome.code, notices(outcome).filter((line) => !line.includes('minif'))]).toEqual([code, []]);
    expectEachOnce(collector.spans, 10);
    expectEachOnce(collector.logs, 10);
    expect(metricTotal(collector, 'callsight.call.duration')).toBe(10);
    expect(collector.spans[0].resource['service.name']).toBe('bundled');
  }

  const grpc = await startGrpcCollector();
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: grpc.url, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' };
  expect((await launch([file, 'exit'], { cwd, env }).exited).code).toBe(3);
  expect(
    grpc.accepted
      .filter(({ body }) => body.includes('logged'))
      .map(({ service }) => service)
      .sort(),
  ).toEqual(['Logs', 'Metrics', 'Trace']);
});

it('delivers without its thread where threads are forbidden, and says what that costs', async () => {
  const collector = await startCollector();
  const outcome = await launchScript(
    `${HEAD} process.getBuiltinModule('node:worker_threads').Worker = function () { throw new Error('forbidden'); };
    start();
    for (let i = 0; i < 10; i++) logged(i);`,
    collector.url,
  ).exited;
  expect(outcome.code).toBe(0);
  expect(notices(outcome)).toEqual([expect.stringContaining('sending thread is not running (forbidden)')]);
  expectEachOnce(collector.spans, 10);
  expectEachOnce(collector.logs, 10);
});
