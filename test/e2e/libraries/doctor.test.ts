import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { install, pack, runTool } from '../../support/installed.ts';
import { runProgram } from './harness.ts';

async function advice(cwd: string, more = {}): Promise<string[]> {
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: (await startCollector()).url, ...more };
  const { stdout } = await launch(['node_modules/callsight/dist/cli.mjs', 'doctor'], { cwd, env }).exited;
  return stdout.match(/there is an instrumentation.*/g) ?? [];
}

test('doctor names the libraries that have an instrumentation, and its command adds one that works', async () => {
  const cwd = await install([await pack(), 'dataloader@2.2.3', 'memcached@2.2.2', 'knex@3.3.0']);
  const memcached =
    'there is an instrumentation for memcached. To add it: npm install @opentelemetry/instrumentation-memcached';
  const [first = '', ...rest] = await advice(cwd);
  expect([first.split('.')[0], rest]).toEqual(['there is an instrumentation for dataloader', [memcached]]);

  const [command = '', ...args] = (first.split('To add it: ')[1] ?? '').split(' ');
  await runTool(command, [...args, '--no-audit'], cwd);
  expect(await advice(cwd)).toEqual([memcached]);
  const body = 'await new DataLoader(async (keys) => keys).load(1);';
  const got = await runProgram(cwd, { imports: { dataloader: 'DataLoader' }, body });
  expect(got.spans.map(({ name }) => name)).toContain('dataloader.load');

  expect(await advice(cwd, { OTEL_NODE_DISABLED_INSTRUMENTATIONS: 'memcached' })).toEqual([]);
  rmSync(join(cwd, 'package-lock.json'));
  writeFileSync(join(cwd, 'pnpm-lock.yaml'), '');
  expect(await advice(cwd)).toEqual([memcached.replace('npm install', 'pnpm add')]);
});
