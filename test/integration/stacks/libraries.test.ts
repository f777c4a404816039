import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { outline } from '../../support/otlp.ts';
import { FRAMEWORKS } from './programs.ts';
import { expectRoutes, REGISTER, ROUTE, run } from './serve.ts';

const START = "import { start } from 'callsight/node';";

test.each(['express', 'fastify', 'koa', 'hono'])('%s gives routes when start() runs after its import', async (name) => {
  const cwd = project({ 'main.mjs': `${START} start(); ${FRAMEWORKS[`${name}.mjs`]}` });
  const stderr = await expectRoutes(['main.mjs'], { cwd });
  if (name === 'fastify' || name === 'hono') expect(stderr).toBe('');
  else expect(stderr).toMatch(new RegExp(`^callsight: these libraries were loaded before .*: ${name}\\. Start.*\n$`));
});

test('a setting turns one instrumentation off, and a slip in its name is pointed out', async () => {
  const env = { OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'fs,koa,expres' };
  const { spans, stderr } = await run([...REGISTER, 'koa.mjs'], { cwd: project(FRAMEWORKS), env }, [
    '/shops/7/books/1',
  ]);
  expect(spans.map(({ name }) => name)).toEqual(['GET']);
  expect(stderr).toBe(
    'callsight: no instrumentation is called "expres". Did you mean "express"? [instrumentation-unknown]\n',
  );
});

test('an instrumentation that the app passes replaces ours, and sees an import', async () => {
  const cwd = project({
    ...FRAMEWORKS,
    'telemetry.mjs': `${START} import { ExpressInstrumentation } from '@opentelemetry/instrumentation-express';
      start({ instrumentations: [new ExpressInstrumentation({ ignoreLayersType: ['middleware', 'router'] })] });`,
  });
  const { spans, stderr } = await run(['--import', './telemetry.mjs', 'express.mjs'], { cwd }, ['/shops/7/books/1']);
  expect([outline(spans), stderr]).toEqual([[`GET ${ROUTE}`, expect.stringMatching(/^ {2}request handler/)], '']);
});

test('a listed instrumentation that cannot load earns a notice, and the app runs', async () => {
  const listed = '@opentelemetry/instrumentation-broken';
  const cwd = project({
    'app/package.json': JSON.stringify({ dependencies: { [listed]: '1' } }),
    [`app/node_modules/${listed}/package.json`]: '{}',
    [`app/node_modules/${listed}/index.js`]: "throw new Error('it needs another API')",
    'app/main.mjs': "console.log('runs')",
  });
  expect(await run([...REGISTER, 'app/main.mjs'], { cwd })).toMatchObject({
    stdout: 'runs\n',
    stderr:
      'callsight: broken is not instrumented, because its instrumentation failed to load: it needs another API [instrumentation-failed]\n',
  });
});

test('doctor lists what is instrumented and what is turned off', async () => {
  const env = { OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'koa', OTEL_EXPORTER_OTLP_ENDPOINT: (await startCollector()).url };
  const { stdout } = await launch([join(ROOT, 'dist/cli.mjs'), 'doctor'], { cwd: project(), env }).exited;
  expect(stdout).toMatch(
    /ok +libraries +instrumented: http, undici, express 5\.3\.0, fastify 5[\d.]+, hono [\d.]+, nestjs 12[\d.]+, pg 8/,
  );
  expect(stdout).toMatch(/note +libraries +turned off: koa 3/);
});
