import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../../support/child.ts';
import { folderOf, named, ON_NEST_12, serverSpans, startServer } from '../examples/example.ts';

test('the span of a NestJS handler lasts as long as its Observable, and fails with it', async () => {
  // A copy, since another test may be compiling the example in place.
  const files = readdirSync(folderOf('nestjs')).filter((name) => /\.(ts|json)$/.test(name));
  const cwd = project(Object.fromEntries(files.map((name) => [name, readFileSync(join(folderOf('nestjs'), name))])));
  const server = await startServer('nestjs', {}, cwd);
  expect((await server.request('/reports/2030/forecast')).text).toBe('{"year":2030,"section":"forecast"}');
  expect((await server.request('/reports/2200/forecast')).status).toBe(503);

  const requests = (await server.stop(ON_NEST_12)).filter((trace) => serverSpans(trace).length > 0);
  const [good, bad] = requests.map((trace) => named(trace, 'ReportsController.forecast')!);
  expect(good.status.code ?? 0).toBe(0);
  expect(bad).toMatchObject({ status: { code: 2 }, attributes: { 'error.type': 'ServiceUnavailableException' } });
  for (const span of [good, bad]) expect(Number(span.end - span.start) / 1e6).toBeGreaterThan(40);
});
