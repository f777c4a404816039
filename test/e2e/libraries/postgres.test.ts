import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { REGISTER, type Run, run } from '../../integration/stacks/serve.ts';
import { install, pack } from '../../support/installed.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { freePort } from '../../support/ports.ts';
import { startPostgres } from '../../support/servers.ts';
import {
  expectNoCanary,
  FORMS,
  named,
  type Program,
  printed,
  type RunOptions,
  runProgram,
  runUnchanged,
  sourceOf,
  traceWith,
} from './harness.ts';

const DURATION = 'db.client.operation.duration';
const SELECT = 'postgres.query:SELECT postgres';

let cwd: string;

beforeAll(async () => {
  const libraries = [
    'postgres@3.4.12',
    'postgres-3.4.0@npm:postgres@3.4.0',
    'postgres-4@npm:postgres@4.4.0',
    'postgres-4.0.0@npm:postgres@4.0.0',
    'drizzle-orm@0.45.4',
    'pg@8',
  ];
  cwd = await install([await pack(), ...libraries], { 'query.sql': "select 'CANARY' as from_file" });
});

function program(body: string, library: string, imports: Program['imports'] = {}): Program {
  return {
    imports: { [library]: 'exported', ...imports },
    body: `
      // Version 4 is only an ES module, so require() gives its namespace.
      const postgres = exported.default ?? exported;
      const open = [];
      const connect = (options) => open[open.push(postgres(process.env.URL, { onnotice() {}, ...options })) - 1];
      const sql = connect();
      const span = (name, fn) => observe(async () => await fn(), { name })();
      const show = (value) => console.log(JSON.stringify(value));
      ${body}
      for (const one of open) await one.end();`,
  };
}

async function withPostgres(options: RunOptions = {}): Promise<RunOptions> {
  return { ...options, env: { URL: (await startPostgres()).url, ...options.env } };
}

/** The statements in the trace of a span, in order. */
function statements(got: Run, name: string): unknown[] {
  return traceWith(got, name)
    .filter(({ kind }) => kind === 3)
    .sort((a, b) => Number(a.start - b.start))
    .map(({ attributes }) => attributes['db.query.text']);
}

const KINDS = `
  await span('tagged', async () => show(await sql\`select \${'CANARY'}::text as a, 'CANARY' as b, current_query() /* CANARY */\`));
  await span('helpers', async () => {
    await sql.begin(async (sql) => {
      await sql\`create temp table notes (note text) on commit drop\`;
      await sql\`insert into \${sql('notes')} \${sql({ note: 'CANARY' })}\`;
      show(await sql\`\${sql\`select note\`} from notes where note in \${sql(['CANARY', 'b'])} \${sql\`limit \${1}\`}\`);
      await sql.savepoint(() => Promise.reject(new Error('undo'))).catch(() => {});
    });
  });
  await span('others', async () => {
    show(await sql.unsafe("select 'CANARY' as a"));
    show(await sql.file('query.sql'));
    show(await sql\`select 1 as a; select 2 as b\`.simple());
    const reserved = await sql.reserve();
    show(await reserved\`select 3 as reserved\`.values());
    reserved.release();
  });
  await span('cursors', async () => {
    for await (const rows of sql\`select generate_series(1, 3) as whole\`.cursor()) show(rows);
    for await (const rows of sql\`select generate_series(1, 3) as part\`.cursor()) break;
    await sql\`select generate_series(1, 3) as called\`.cursor(2, show);
    await sql\`select generate_series(1, 2) as each\`.forEach(show);
  });
  await span('lazy', async () => {
    sql\`create table never (a int)\`;
    await sleep(20);
    const query = sql\`select to_regclass('never')\`;
    show([await query, await query, query instanceof Promise, Object.keys(query)]);
  });
  show([postgres.name, postgres.length, Object.keys(postgres)]);`;

function expectKinds(got: Run): void {
  expect(statements(got, 'tagged')).toEqual(['select $1::text as a, ? as b, current_query() ?']);
  expect(statements(got, 'helpers')).toEqual([
    'begin ',
    'create temp table notes (note text) on commit drop',
    'insert into "notes" ("note")values($1)',
    'select note from notes where note in ($1,$2) limit $3',
    'savepoint "s0"',
    'rollback to "s0"',
    'commit',
  ]);
  expect(statements(got, 'others')).toEqual([
    'select ? as a',
    'select ? as from_file',
    'select ? as a; select ? as b',
    'select ? as reserved',
  ]);
  expect(outline(traceWith(got, 'others'))).toEqual(['others', ...Array(4).fill(`  ${SELECT}`)]);
  expect(statements(got, 'cursors')).toEqual(
    ['whole', 'part', 'called', 'each'].map((name) => `select generate_series(?, ?) as ${name}`),
  );
  expect(statements(got, 'lazy')).toEqual(['select to_regclass(?)']);
  // There is none for the query by which a connection learns the types.
  expect([got.spans.length, metricTotal(got, DURATION)]).toEqual([5 + 17, 17]);
  expect(got.spans.filter(({ attributes }) => attributes['callsight.unfinished'])).toEqual([]);
  expectNoCanary(got);
}

describe.each(['postgres', 'postgres-4'])('%s', (library) => {
  test('each kind of query gives one span, in all forms', async () => {
    const options = await withPostgres();
    for (const [, form] of FORMS) expectKinds(await runUnchanged(cwd, program(KINDS, library), { ...options, form }));
  });

  test('in a full pool and a pipeline, each query is under the call that awaited it', async () => {
    const body = `
      const small = connect({ max: 2, max_pipeline: 2 });
      await span('opener', () => Promise.all([small\`select 1\`, small\`select 1\`]));
      const made = await span('maker', () => [small\`select 1 as late\`]);
      await Promise.all([
        span('late', () => made[0]),
        ...Array.from({ length: 12 }, (_, at) => span('r' + at, async () => {
          const ask = (sql) => sql\`select pg_sleep(0.005) as \${sql('r' + at)}\`;
          await (at % 3 ? Promise.all([ask(small), ask(small)]) : small.begin((sql) => [ask(sql), ask(sql)]));
        })),
      ]);
      await span('reader', () => small\`select 1 as cursor\`.cursor(() => sql\`select 1 as inner\`.execute()));
      await sleep(100);`;
    const options = await withPostgres();
    for (const [, form] of FORMS.slice(1, 3)) {
      const got = await runProgram(cwd, program(body, library), { ...options, form });
      for (let at = 0; at < 12; at++) {
        const two = Array(2).fill(`select pg_sleep(?) as "r${at}"`);
        expect(statements(got, `r${at}`)).toEqual(at % 3 ? two : ['begin ', ...two, 'commit']);
      }
      expect(['opener', 'maker', 'late', 'reader'].map((name) => statements(got, name))).toEqual([
        ['select ?', 'select ?'],
        [],
        ['select ? as late'],
        // The channel does not reach the callback of a cursor, whose query then begins a trace.
        library === 'postgres' ? ['select ? as cursor', 'select ? as inner'] : ['select ? as cursor'],
      ]);
      expect(got.spans.filter(({ attributes }) => attributes['db.query.text'] === 'select ? as inner')).toHaveLength(1);
    }
  });

  test('what a listener does is not added to the call that began to listen', async () => {
    const body = `
      let heard;
      const done = new Promise((resolve) => (heard = resolve));
      await span('bootstrap', () => sql.listen('news', (text) => heard(span('listener', () => sql\`select \${text}::text as text\`))));
      await span('sender', () => sql.notify('news', 'CANARY'));
      show(await done);`;
    const got = await runUnchanged(cwd, program(body, library), await withPostgres());
    expect(['bootstrap', 'sender', 'listener'].map((name) => statements(got, name))).toEqual([
      ['listen "news"'],
      ['select pg_notify($1, $2)'],
      ['select $1::text as text'],
    ]);
    expectNoCanary(got);
  });

  test('errors, their stacks and unhandled rejections stay the same, and no value is recorded', async () => {
    const body = `
      const down = postgres({ host: '127.0.0.1', port: ${await freePort()}, database: 'postgres', connect_timeout: 1 });
      await sql\`create temp table if not exists once (note text primary key)\`;
      const failures = {
        cast: () => sql\`select \${'CANARY'}::uuid\`,
        syntax: () => sql.unsafe("select 1 'CANARY'"),
        duplicate: () => sql\`insert into once values ('CANARY'), ('CANARY')\`,
        undefined: () => sql\`select \${undefined}\`,
        missing: () => sql.file('missing.sql'),
        cursor: async () => { for await (const rows of sql\`select 1 / (2 - generate_series(1, 3))\`.cursor()); },
        down: () => down\`select 'CANARY' as down\`,
      };
      for (const fail of Object.values(failures))
        try { await fail(); } catch (error) { show([error.name, error.code, error.stack, Object.keys(error)]); }
      const unhandled = new Promise((resolve) => process.once('unhandledRejection', resolve));
      sql\`select nothing\`.execute();
      show((await unhandled).message);
      await down.end({ timeout: 0 });`;
    const got = await runUnchanged(cwd, program(body, library), await withPostgres());
    const failed = got.spans.filter(({ status }) => status.code === 2).sort((a, b) => Number(a.start - b.start));
    expect(failed.map(({ attributes }) => attributes['error.type'])).toEqual([
      '22P02',
      '42601',
      '23505',
      'UNDEFINED_VALUE',
      'ENOENT',
      '22012',
      expect.stringMatching(/^(?:ECONNREFUSED|CONNECT_TIMEOUT)$/),
      '42703',
    ]);
    expect(failed[0]?.status.message).toBe('invalid input syntax for type uuid: "[redacted]"');
    expect(failed[6]?.attributes['db.query.text']).toBe('select ? as down');
    expectNoCanary(got);
  });

  test('at a ratio of 0 a failure and an N+1 are rescued, a rule selects, and redaction applies', async () => {
    const config = `
redact: [/hush\\w+/]
sampling:
  default: { ratio: 0, keepRepeats: 6 }
  rules: [{ match: "postgres.query:SHOW *", ratio: 1 }]`;
    const body = `
      await span('good', () => sql\`select 1\`);
      await span('bad', async function findNote() { await sql\`select \${'CANARY'}::uuid as hushhush\`; }).catch(() => {});
      await span('many', async () => { for (let at = 0; at < 6; at++) await sql\`select \${at}::int\`; });
      await sql\`show port\`;`;
    const got = await runProgram(cwd, program(body, library), await withPostgres({ config }));
    expect(outline(got.spans)).toEqual([
      'bad',
      `  ${SELECT}`,
      'many',
      ...Array(6).fill(`  ${SELECT}`),
      'postgres.query:SHOW postgres',
    ]);
    expect(statements(got, 'bad')).toEqual(['select $1::uuid as [redacted]']);
    expect(named(got, SELECT)[0]?.events[0]?.attributes['exception.stacktrace']).toContain('findNote');
    expect(named(got, 'many')[0]?.attributes).toMatchObject({
      'callsight.kept': 'repeats',
      'callsight.repeats.count': 6,
      'callsight.repeats.query': 'select $1::int',
    });
    expect(metricTotal(got, DURATION)).toBe(9);
    expectNoCanary(got);
  });

  test("its attributes and its metric are pg's, unless it is turned off", async () => {
    const body = `
      const client = new pg.Client(process.env.URL);
      await client.connect();
      for (const text of ['select 1', 'select nothing'])
        for (const query of [() => sql.unsafe(text), () => client.query(text)]) await query().catch(() => {});
      await client.end();`;
    const both = program(body, library, { pg: 'pg' });
    const options = await withPostgres();
    const got = await runProgram(cwd, both, options);
    expect(named(got, SELECT)[0]?.attributes).toMatchObject(named(got, 'pg.query:SELECT postgres')[0]!.attributes);
    const series = got.points
      .filter(({ name }) => name === DURATION)
      .map(({ attributes }) => JSON.stringify(Object.entries(attributes).sort()));
    expect([metricTotal(got, DURATION), new Set(series).size]).toEqual([4, 2]);
    const off = await runProgram(cwd, both, { ...options, config: 'disabledInstrumentations: [postgres]' });
    expect(off.spans.filter(({ name }) => !name.startsWith('pg.'))).toEqual([]);
  });

  test('Drizzle gives one span a query', async () => {
    const body = `
      await sql\`create table if not exists notes (note text)\`;
      const notes = pgTable('notes', { note: text() });
      const db = drizzle({ client: sql });
      await span('request', () => db.transaction(async (tx) => {
        await tx.insert(notes).values({ note: 'CANARY' });
        show(await tx.delete(notes).returning());
      }));`;
    const imports = { 'drizzle-orm/postgres-js': '{ drizzle }', 'drizzle-orm/pg-core': '{ pgTable, text }' };
    const got = await runUnchanged(cwd, program(body, library, imports), await withPostgres());
    expect(statements(got, 'request')).toEqual([
      'begin ',
      'insert into "notes" ("note") values ($1)',
      'delete from "notes" returning "note"',
      'commit',
    ]);
    expectNoCanary(got);
  });
});

test('the oldest release of each major version gives the same spans', async () => {
  const options = await withPostgres();
  for (const library of ['postgres-3.4.0', 'postgres-4.0.0'])
    expectKinds(await runUnchanged(cwd, program(KINDS, library), options));
});

test('version 4 is traced inside a bundle, a batch included', async () => {
  const body =
    "await span('request', async () => show([await sql`select 1 as a`, await sql.batch([sql`select 2 as b`, sql`select 3 as c`])]));";
  writeFileSync(join(cwd, 'source.mjs'), sourceOf(program(body, 'postgres-4'), 'mjs'));
  const outfile = join(cwd, 'bundle.mjs');
  buildSync({
    entryPoints: [join(cwd, 'source.mjs')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['callsight'],
  });
  const got = await run([...REGISTER, outfile], { cwd, env: { URL: (await startPostgres()).url } });
  expect([printed(got), got.stderr]).toEqual([['[[{"a":1}],[[{"b":2}],[{"c":3}]]]'], '']);
  expect(statements(got, 'request')).toEqual(['select ? as a', 'select ? as b;\nselect ? as c']);
});
