import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { FRAMEWORKS } from '../../integration/stacks/programs.ts';
import { expectRoutes, REGISTER, run } from '../../integration/stacks/serve.ts';
import { appWith, install, PNPM, pack, runTool } from '../../support/installed.ts';
import { metricTotal, outline } from '../../support/otlp.ts';

const YARN = ['--yes', '--package=@yarnpkg/cli-dist@4.18.1', 'yarn'];
const EXPRESS = 'express@5.3.0';

/** It takes a tracer and sets a logger through its own copy of the API before callsight starts. */
const FILES = {
  'express.mjs': FRAMEWORKS['express.mjs']!,
  'main.mjs': `
    import { diag, DiagConsoleLogger, DiagLogLevel, metrics, trace } from '@opentelemetry/api';
    import { observe } from 'callsight';
    import { start } from 'callsight/node';
    diag.setLogger(new DiagConsoleLogger(), DiagLogLevel.ERROR);
    const tracer = trace.getTracer('app');
    start();
    observe(function outer() {
      tracer.startActiveSpan('by hand', (span) => { observe(function inner() {})(); span.end(); });
    })();
    metrics.getMeter('app').createCounter('orders').add(2);
    process.exit();`,
};
let tarball: string;
beforeAll(async () => {
  tarball = await pack();
});

async function expectToWork(cwd: string, flags: string[] = []): Promise<void> {
  const got = await run([...flags, 'main.mjs'], { cwd });
  expect([got.code, got.stderr, outline(got.spans)]).toEqual([0, '', ['outer', '  by hand', '    inner']]);
  expect(metricTotal(got, 'orders')).toBe(2);
  expect(await expectRoutes([...flags, ...REGISTER, 'express.mjs'], { cwd })).toBe('');
  const cli = "import(new URL('dist/cli.mjs', import.meta.resolve('callsight/package.json')))";
  const doctor = await run([...flags, '--input-type=module', '--eval', cli, 'callsight', 'doctor'], { cwd });
  expect([doctor.code, doctor.stdout]).toEqual([0, expect.stringMatching(/ok +API[\s\S]*instrumented: .*express 5/)]);
}

test.each([
  ['API 1.10', ['@opentelemetry/api@1.10.0']],
  ['API 1.9 and @vercel/otel', ['@opentelemetry/api@1.9.1', '@vercel/otel@2.3.0']],
])('npm installs callsight before and after %s', async (_name, others) => {
  for (const [first, second] of [
    [others, [tarball]],
    [[tarball], others],
  ]) {
    const cwd = await install([...first!, EXPRESS], FILES);
    await runTool('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...second!], cwd);
    await expectToWork(cwd);
  }
});

test.each(['1.9.1', '1.10.0'])('pnpm installs it beside API %s', async (version) => {
  const cwd = appWith(FILES);
  await runTool(
    'npx',
    ['--yes', PNPM, 'add', '--prefer-offline', `@opentelemetry/api@${version}`, EXPRESS, tarball],
    cwd,
  );
  await expectToWork(cwd);
});

test.each(['1.9.1', '1.10.0'])("Yarn's Plug'n'Play runs it beside API %s", async (version) => {
  const registry = (await runTool('npm', ['config', 'get', 'registry'], appWith())).trim();
  const settings = `enableTelemetry: false\nnpmMinimalAgeGate: 0\nnpmRegistryServer: ${JSON.stringify(registry)}\n`;
  const cwd = appWith({ ...FILES, 'yarn.lock': '', '.yarnrc.yml': settings });
  await runTool('npx', [...YARN, 'add', `@opentelemetry/api@${version}`, EXPRESS, `callsight@file:${tarball}`], cwd);
  // What `yarn node` passes.
  await expectToWork(cwd, [
    '--no-warnings',
    '--require',
    join(cwd, '.pnp.cjs'),
    '--experimental-loader',
    join(cwd, '.pnp.loader.mjs'),
  ]);
});
