// The errors of real libraries against real servers, as observed calls and as another instrumentation reports them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { install } from '../../support/installed.ts';
import { startMongo, startMysql, startPostgres } from '../../support/servers.ts';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

const MAIN = `
  import { writeFileSync } from 'node:fs';
  import { logs, trace } from '@opentelemetry/api';
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  const [module, name, url] = process.argv.slice(2);
  const callsight = start({ instrumentations: [] });
  const messages = {};
  for (const [title, fail] of Object.entries(await (await import(module))[name](url))) {
    await observe(async () => await fail(), { name: title })().then(
      () => console.error(title, 'did not fail'),
      (error) => {
        messages[title] = error.message;
        const span = trace.getTracer('other').startSpan('other');
        span.recordException(error);
        span.setStatus({ code: 2, message: error.message }).end();
        logs.getLogger('other').emit({ body: error.message, exception: error });
      },
    );
  }
  writeFileSync('messages.json', JSON.stringify(messages));
  await callsight.shutdown();
  process.exit();`;

const PRIVATE = /.{0,120}(?:CANARY|4711000)/g;

/** Checks that no value got out, and returns the status message of each failure. */
async function exported(module: string, name: string, url: string): Promise<Record<string, string | undefined>> {
  const collector = await startCollector();
  const cwd = project({ 'main.mjs': MAIN, 'failures.mjs': fixture('failures.mjs') });
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
  const { stdout, stderr } = await launch(['main.mjs', module, name, url], { cwd, env }).exited;
  expect(stderr).toBe('');
  const messages = JSON.parse(readFileSync(join(cwd, 'messages.json'), 'utf8'));
  expect(JSON.stringify(messages)).toMatch(PRIVATE);
  const { spans, logs } = collector;
  const count = Object.keys(messages).length;
  const lines = stdout.split('\n').flatMap((line) => (line.startsWith('{') ? JSON.parse(line).err : []));
  // The drivers' own spans are searched too, but not counted.
  const made = spans.filter(({ name }) => name === 'other' || name in messages);
  expect([made.length, logs.length, lines.length]).toEqual([2 * count, 2 * count, count]);
  const texts = [
    spans.map(({ status, attributes, events }) => [status, attributes, events]),
    logs.map(({ body, attributes }) => [body, { ...attributes, duration_ms: 0 }]),
    lines,
  ];
  expect(JSON.stringify(texts).match(PRIVATE)).toBeNull();
  for (const { stack } of lines) expect(stack).toMatch(/\n {4}at .*:\d+/);
  return Object.fromEntries(spans.map((span) => [span.name, span.status.message]));
}

test('Drizzle, Knex, Sequelize and TypeORM on Postgres', async () => {
  expect(await exported('./failures.mjs', 'sqlFailures', (await startPostgres()).url)).toMatchObject({
    'drizzle: syntax': 'Failed query: select from where note = $1 and seats = $2\nparams: [redacted]',
    'sequelize: not a number': 'invalid input syntax for type integer: "[redacted]"',
    'typeorm: duplicate': 'duplicate key value violates unique constraint "users_pkey"',
  });
});

test('Drizzle, Knex, Sequelize and TypeORM on MariaDB', async () => {
  expect(await exported('./failures.mjs', 'sqlFailures', (await startMysql()).url)).toMatchObject({
    'knex: buffer': "update `users` set `nothing` = X'[redacted]' - Unknown column 'nothing' in 'SET'",
    'typeorm: duplicate': "Duplicate entry '[redacted]' for key 'PRIMARY'",
  });
});

test('Mongoose and its driver on MongoDB', async () => {
  expect(await exported('./failures.mjs', 'mongoFailures', (await startMongo()).url)).toMatchObject({
    'mongoose: bad id': 'Cast to ObjectId failed for value "[redacted]" (type string) at path "_id" for model "User"',
    'mongoose: several': expect.stringMatching(/Cast to Number.*shorter than the minimum.*not a valid enum value/),
  });
});

test('Prisma on Postgres', async () => {
  const app = await install(['prisma@7.10.1', '@prisma/client@7.10.1', '@prisma/adapter-pg@7.10.1'], {
    // Its install script downloads an engine, which only migrations use.
    '.npmrc': 'ignore-scripts=true',
    'failures.mjs': fixture('prisma.mjs'),
    'schema.prisma': `generator client {
        provider = "prisma-client-js"
      }
      datasource db {
        provider = "postgresql"
      }
      model User {
        code  String @id
        seats Int
        note  String?
        ref   String? @db.Uuid
      }`,
  });
  const env = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: '/bin/true' };
  const generated = await launch(['node_modules/prisma/build/index.js', 'generate', '--no-hints'], { cwd: app, env })
    .exited;
  expect(generated).toMatchObject({ code: 0 });
  expect(await exported(join(app, 'failures.mjs'), 'prismaFailures', (await startPostgres()).url)).toMatchObject({
    'missing argument': expect.stringMatching(/seats: \[redacted],\n {4}note: "\[redacted]",.*`code` is missing/s),
    'check constraint': expect.stringContaining('violates check constraint "User_seats_check"'),
  });
});
