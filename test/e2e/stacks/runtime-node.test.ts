import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { recordBodies } from '../../integration/delivery/helpers.ts';
import { launch, project } from '../../support/child.ts';
import { install, pack } from '../../support/installed.ts';

const OFFICIAL = '@opentelemetry/instrumentation-runtime-node';
const START = "import { start } from 'callsight/node';";
let cwd: string;

beforeAll(async () => {
  cwd = await install([await pack(), `${OFFICIAL}@0.39.1`], {
    'main.mjs': `${START} start();`,
    'passed/package.json': '{}',
    'passed/main.mjs': `${START} import { RuntimeNodeInstrumentation } from '${OFFICIAL}';
      start({ instrumentations: [new RuntimeNodeInstrumentation()] });`,
  });
});

/** The scopes under which the app in `folder` exports a metric of the event loop. */
async function scopes(folder: string): Promise<string[]> {
  const { url, all } = await recordBodies(undefined);
  await launch(['main.mjs'], { cwd: folder, env: { OTEL_EXPORTER_OTLP_ENDPOINT: url } }).exited;
  const names = all
    .flatMap((body) => JSON.parse(String(body)).resourceMetrics ?? [])
    .flatMap(({ scopeMetrics }) => scopeMetrics)
    .filter(({ metrics }) => metrics.some(({ name }) => name === 'nodejs.eventloop.time'))
    .map(({ scope }) => scope.name);
  return [...new Set(names)];
}

test('the official instrumentation runs in place of ours if the app lists it, or passes it', async () => {
  expect([await scopes(cwd), await scopes(join(cwd, 'passed'))]).toEqual([[OFFICIAL], [OFFICIAL]]);
});

test('ours runs if the official one is listed but not installed', async () => {
  const folder = project({
    'package.json': JSON.stringify({ dependencies: { [OFFICIAL]: '*' } }),
    'main.mjs': `${START} start();`,
  });
  expect(await scopes(folder)).toEqual(['callsight']);
});
