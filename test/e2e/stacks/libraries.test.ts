import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { manifestOf } from '../../checks/files.ts';
import { DATABASES, FRAMEWORKS } from '../../integration/stacks/programs.ts';
import { expectRoutes, REGISTER, run } from '../../integration/stacks/serve.ts';
import { launch, ROOT } from '../../support/child.ts';
import { install, NODES, pack } from '../../support/installed.ts';
import { startJaeger } from '../../support/jaeger.ts';
import { outline } from '../../support/otlp.ts';
import { startMongo, startMysql, startPostgres, startRedis } from '../../support/servers.ts';

const LIBRARIES =
  'express fastify koa @koa/router hono @hono/node-server @nestjs/common @nestjs/core @nestjs/platform-express reflect-metadata rxjs pg mysql2 mongodb redis ioredis';
let cwd: string;

beforeAll(async () => {
  const versions = manifestOf(join(ROOT, 'test')).devDependencies!;
  const libraries = LIBRARIES.split(' ').map((name) => `${name}@${versions[name]}`);
  // An instrumentation of the older SDK, with copies of its own of the module hooks.
  const other = ['dataloader@2.2.3', '@opentelemetry/instrumentation-dataloader@0.30.0'];
  cwd = await install([await pack(), '@opentelemetry/api@1.9.1', ...libraries, ...other], {
    ...FRAMEWORKS,
    ...DATABASES,
    'other.mjs': "import DataLoader from 'dataloader'; await new DataLoader(async (keys) => keys).load(1);",
  });
});

describe.each(NODES)('in an app held at API 1.9.1, on %s', (_node, command) => {
  test.each(Object.keys(FRAMEWORKS))('%s gives one span a request, under its route', async (file) => {
    expect(await expectRoutes([...REGISTER, file], { cwd, command })).toBe('');
  });

  test("an instrumentation in the app's package.json is picked up", async () => {
    const { spans, stderr } = await run([...REGISTER, 'other.mjs'], { cwd, command });
    expect([spans.map(({ name }) => name), stderr]).toEqual([expect.arrayContaining(['dataloader.load']), '']);
  });
});

test.each([
  ['pg', startPostgres, 'SELECT\n?,$1::text'],
  ['mysql2', startMysql, 'SELECT\n?,?'],
  ['mongodb', startMongo, expect.stringContaining('"filter":{"name":"?"}')],
  ['redis', startRedis, 'SET ? ?'],
  ['ioredis', startRedis, 'set ? ?'],
])("%s gives one span a query, under the app's own span and without its values", async (name, startServer, text) => {
  const env = { URL: (await startServer()).url };
  for (const [, command] of NODES) {
    for (const file of [`${name}.mjs`, `${name}.cjs`]) {
      const { spans, points, code, stderr } = await run([...REGISTER, file], { cwd, command, env });
      expect({ code, stderr }, file).toEqual({ code: 0, stderr: '' });
      const job = spans.find((span) => span.name === 'job');
      const queries = spans.filter((span) => span.traceId === job?.traceId && span.attributes['db.query.text']);
      expect(queries, file).toMatchObject([{ kind: 3, attributes: { 'db.query.text': text } }]);
      expect(JSON.stringify([...spans, ...points].map(({ name, attributes }) => [name, attributes]))).not.toContain(
        'CANARY',
      );
    }
  }
});

test.each(NODES)(
  'the orders example, at a ratio of 0.01 on %s, has the whole trace of a failure in Jaeger',
  async (_node, command) => {
    const [postgres, redis, jaeger] = await Promise.all([startPostgres(), startRedis(), startJaeger()]);
    const example = join(cwd, 'orders');
    for (const name of ['src', 'package.json'])
      cpSync(join(ROOT, 'examples/orders', name), join(example, name), { recursive: true });
    const settings = {
      CALLSIGHT_INCLUDE: 'src/services',
      CALLSIGHT_SAMPLING: '1%',
      OTEL_METRICS_EXPORTER: 'none',
      OTEL_LOGS_EXPORTER: 'none',
    };
    const env = { ...jaeger.env(), ...settings, DATABASE_URL: postgres.url, REDIS_URL: redis.url, PORT: '0' };
    const app = launch([...REGISTER, 'src/main.js'], { cwd: example, command, env });
    const [url] = await app.printed(/http:\/\/127\.0\.0\.1:\d+(?=\s)/);
    const order = async (sku: string) => (await fetch(`${url}/products/${sku}/orders`, { method: 'POST' })).status;
    for (let count = 0; count < 50; count++) expect(await order('tea')).toBe(201);
    expect(await order('saffron')).toBe(500);

    const failed = (span) => span.kind === 2 && span.status.code === 2;
    const trace = await jaeger.waitForTrace('callsight-example-orders', (spans) => spans.some(failed));
    expect(outline(trace)).toEqual([
      'POST /products/:sku/orders',
      '  orders.placeOrder',
      '    orders.nextNumber',
      '      redis-INCR',
      '    orders.takeFromStock',
      '      pg-pool.connect',
      '      pg.query:UPDATE postgres',
    ]);
    const requests = (await jaeger.traces('callsight-example-orders')).filter((span) => span.kind === 2);
    expect([requests.length < 10, app.output.stderr]).toEqual([true, '']);
  },
);
