import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { REGISTER, type Run, run } from '../../integration/stacks/serve.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { startMysql, startPostgres } from '../../support/servers.ts';
import {
  expectNoCanary,
  FORMS,
  named,
  printed,
  type RunOptions,
  runProgram,
  runUnchanged,
  sourceOf,
  traceWith,
} from './harness.ts';
import { HELPERS, installPrisma, program } from './prisma-app.ts';

const DURATION = 'db.client.operation.duration';

const apps = { 6: '', 7: '' };

beforeAll(async () => {
  apps[7] = await installPrisma(
    '7.10.1',
    ['postgresql', 'mysql'],
    ['@prisma/adapter-mariadb', '@prisma/instrumentation'],
  );
  apps[6] = await installPrisma('6.19.3', ['postgresql']);
});

async function withPostgres(options: RunOptions = {}): Promise<RunOptions> {
  return { ...options, env: { URL: (await startPostgres()).url, ...options.env } };
}

/** The names of the spans below one, without those of connecting. */
function below(got: Run, name: string): string[] {
  const lines = outline(traceWith(got, name).filter((span) => !span.name.endsWith('.connect')));
  return lines.slice(1).map((line) => line.slice(2));
}

const BEGIN = 'pg.query:BEGIN postgres';

const KINDS = `
  prisma.$on('query', ({ query }) => show(query));
  await span('find', async () => show(await prisma.user.findMany({ where: { name: 'CANARY1' } })));
  await span('include', async () => show(await prisma.user.findFirst({ include: { posts: true } })));
  await span('raw', async () => show(await prisma.$queryRaw\`select current_query(), \${'CANARY'}::text as a, 'CANARY' as b\`));
  await span('batch', async () => show(await prisma.$transaction([
    prisma.user.create({ data: { id: 4, name: 'CANARY' } }),
    prisma.post.count(),
  ])));
  await span('interactive', () => prisma.$transaction(async (tx) => {
    show(await span('step', () => tx.user.delete({ where: { id: 4 } })));
    throw new Error('undo');
  }).catch((error) => show(error.message)));
  await span('lazy', async () => {
    prisma.user.deleteMany();
    await sleep(20);
    const extended = prisma.$extends({ query: { async $allOperations({ args, query }) { await sleep(1); return query(args); } } });
    show(await extended.user.count());
  });`;

function expectKinds(got: Run, begin: string[] = [BEGIN]): void {
  expect(['find', 'include', 'raw', 'batch', 'interactive', 'lazy'].map((name) => below(got, name))).toEqual([
    ['prisma:User.findMany'],
    ['prisma:User.findFirst', 'prisma:User.findFirst'],
    ['prisma:$queryRaw'],
    [...begin, 'prisma:User.create', 'prisma:Post.count', 'prisma:COMMIT'],
    [...begin, 'step', '  prisma:User.delete', 'prisma:ROLLBACK'],
    ['prisma:User.count'],
  ]);
  expect(named(got, 'prisma:User.findMany')).toMatchObject([
    {
      kind: 3,
      attributes: {
        'db.system.name': 'postgresql',
        'db.operation.name': 'SELECT',
        'db.query.text': expect.stringMatching(/^SELECT .* FROM "public"."User" WHERE .*"name" = \$1/),
        'prisma.model': 'User',
        'prisma.method': 'findMany',
      },
    },
  ]);
  expect(named(got, 'prisma:$queryRaw')[0]?.attributes['db.query.text']).toBe(
    'select current_query(), $1::text as a, ? as b',
  );
  const statements = got.spans.filter(({ attributes }) => attributes['db.query.text']);
  expect(metricTotal(got, DURATION)).toBe(statements.length);
  expectNoCanary(got);
}

describe.each([7, 6] as const)('Prisma %s', (major) => {
  // The app of Prisma 7 lists @prisma/instrumentation, and does not register it.
  test("each statement gives one span, with the driver's server, in all forms", async () => {
    const options = await withPostgres();
    for (const [, form] of FORMS) {
      const got = await runUnchanged(apps[major], program(KINDS), { ...options, form });
      expectKinds(got);
      const { 'db.query.text': _, ...server } = named(got, BEGIN)[0]!.attributes;
      expect(named(got, 'prisma:User.findMany')[0]?.attributes).toMatchObject(server);
      expect(metricTotal(got, DURATION, { ...server, 'db.operation.name': 'SELECT' })).toBe(6);
    }
  });

  test('requests that Prisma sends in one tick each have their statements in their own trace', async () => {
    const body = `
      const find = (id, more) => prisma.user.findUnique({ where: { id, ...more } });
      await Promise.all([
        span('a', () => Promise.all([find(1), find(2)])),
        span('b', () => find(3)),
        span('post', () => prisma.post.findUnique({ where: { id: 1 } })),
        span('batch', () => prisma.$transaction([prisma.user.count(), prisma.post.findMany()])),
      ]).then(show);
      let [waiting, release] = [3];
      const together = new Promise((resolve) => (release = resolve));
      await Promise.all(['count', 'findMany', 'findFirst'].map((method) => span(method, () => prisma.$transaction(async (tx) => {
        if (--waiting === 0) release();
        await together;
        await Promise.all([tx.user[method](), tx.post[method]()]);
      }))));
      await Promise.all([1, 2].map((id) => span('filter' + id, () => find(id, { posts: { none: {} } })))).then(show);`;
    const options = await withPostgres();
    for (const [, form] of FORMS.slice(1, 3)) {
      const got = await runProgram(apps[major], program(body), { ...options, form });
      expect(['a', 'b', 'post', 'batch'].map((name) => below(got, name))).toEqual([
        ['prisma:User.findUnique'],
        ['prisma:User.findUnique'],
        ['prisma:Post.findUnique'],
        [BEGIN, 'prisma:User.count', 'prisma:Post.findMany', 'prisma:COMMIT'],
      ]);
      for (const method of ['count', 'findMany', 'findFirst'])
        expect(below(got, method)).toEqual([BEGIN, `prisma:User.${method}`, `prisma:Post.${method}`, 'prisma:COMMIT']);
      // These two cannot be made one statement, so Prisma runs them in a transaction.
      expect(['filter1', 'filter2'].map((name) => below(got, name))).toEqual([
        [BEGIN, 'prisma:User.findUnique', 'prisma:COMMIT'],
        ['prisma:User.findUnique'],
      ]);
      expect(metricTotal(got, DURATION, { 'db.operation.name': 'SELECT' })).toBe(4 + 6 + 2);
    }
  });

  test('errors and unhandled rejections stay the same, and no value is recorded', async () => {
    const body = `
      const [name, ref] = ['CANARY1', 'CANARY'];
      const failures = {
        duplicate: () => prisma.user.create({ data: { id: 9, name } }),
        cast: () => prisma.user.findMany({ where: { ref } }),
        raw: () => prisma.$queryRaw\`select \${ref}::int\`,
        absent: () => prisma.user.findUniqueOrThrow({ where: { id: 9 } }),
        // Prisma quotes the lines before a call, such as this one with its 'CANARY'.
        invalid: () => prisma.user.create({ data: { name } }),
        unserializable: () => prisma.user.findMany({ where: { name, id: { in: [undefined] } } }),
      };
      for (const [title, fail] of Object.entries(failures)) {
        // The frames of the helper are callsight's in place of Prisma's.
        const stackOf = ({ stack }) => stack.replaceAll(/(?<=runInChildSpan) .*/g, '').replaceAll(/\\w+(?=\\.runInChildSpan)/g, '');
        try { await fail(); } catch (error) { show([error.name, error.code, error.meta, stackOf(error)]); }
        await span(title, fail).catch(() => {});
      }
      const unhandled = new Promise((resolve) => process.once('unhandledRejection', resolve));
      failures.duplicate().then(() => {});
      show((await unhandled).code);`;
    const got = await runUnchanged(apps[major], program(body), await withPostgres());
    const types = (name: string) =>
      traceWith(got, name).flatMap(({ kind, attributes }) => (kind === 3 ? [attributes['error.type']] : []));
    expect(['duplicate', 'cast', 'raw', 'absent', 'invalid'].map(types)).toEqual([
      ['23505'],
      ['22P02'],
      ['22P02'],
      [undefined],
      [],
    ]);
    expect(named(got, 'prisma:$queryRaw')[0]?.status.message).toContain('for type integer: "[redacted]"');
    expect(named(got, 'invalid')[0]?.status.message).toContain('`id` is missing');
    expect(metricTotal(got, DURATION, { 'error.type': '23505' })).toBe(3);
    expectNoCanary(got);
  });

  test('Accelerate is not asked for spans, its log lines arrive, and a notice says what is not seen', async () => {
    const body = `${HELPERS}
      const server = createServer((request, response) => {
        show(request.headers['x-capture-telemetry']);
        if (request.method === 'GET') return response.end('{"provider":"postgres","connectionInfo":{"supportsRelationJoins":true}}');
        const line = { spanId: '1', level: 'warn', timestamp: [0, 0], attributes: { message: 'slow' } };
        request.resume().on('end', () => response.end(JSON.stringify({ data: [], extensions: { logs: [line], ${major === 7 ? 'spans: []' : ''} } })));
      }).listen(0, '127.0.0.1');
      await new Promise((resolve) => server.on('listening', resolve));
      const url = 'prisma+postgres://127.0.0.1:' + server.address().port + '/?api_key=dummy';
      const prisma = new PrismaClient({ ${major === 7 ? 'accelerateUrl' : 'datasourceUrl'}: url, log: [{ level: 'warn', emit: 'event' }] });
      prisma.$on('warn', ({ message }) => show(message));
      for (const _ of [1, 2]) show(await prisma.user.findMany());
      server.close().closeAllConnections();`;
    const remote = { imports: { '@prisma/postgresql': '{ PrismaClient }', 'node:http': '{ createServer }' }, body };
    const bare = await runProgram(apps[major], remote, { flags: [] });
    const got = await runProgram(apps[major], remote);
    expect(printed(bare)).toContain('"slow"');
    expect(printed(got)).toEqual(printed(bare));
    expect(got.stderr.match(/in the Rust engine or through Accelerate/g)).toHaveLength(1);
  });
});

test("it needs no driver's instrumentation, also inside a bundle, and can be turned off", async () => {
  const cwd = apps[7];
  const options = await withPostgres();
  expectKinds(await runProgram(cwd, program(KINDS), { ...options, config: 'disabledInstrumentations: [pg]' }), []);

  const off = await runProgram(cwd, program(KINDS), { ...options, config: 'disabledInstrumentations: [prisma]' });
  expect(below(off, 'find')).toEqual(['pg.query:SELECT postgres']);

  const [source, outfile] = [join(cwd, 'source.cjs'), join(cwd, 'bundle.cjs')];
  writeFileSync(source, sourceOf(program(KINDS), 'cjs'));
  writeFileSync(join(cwd, 'callsight.yaml'), '');
  buildSync({ entryPoints: [source], outfile, bundle: true, platform: 'node', external: ['callsight'] });
  expectKinds(await run([...REGISTER, outfile], { cwd, env: { ...options.env } }), []);
});

test('at a ratio of 0 a failure and an N+1 are rescued, a rule selects, and redaction applies', async () => {
  const config = `
redact: ['/hush\\w+/']
sampling:
  default: { ratio: 0, keepRepeats: 6 }
  rules: [{ match: "prisma:Post.*", ratio: 1 }]`;
  const body = `
    const find = (id) => prisma.user.findUnique({ where: { id } });
    await span('bad', () => prisma.$queryRaw\`select hushhush\`).catch(() => {});
    await span('many', async () => { for (let id = 0; id < 6; id++) await find(id); });
    await span('batched', () => Promise.all([1, 2, 3, 4, 5, 6].map(find)));
    await prisma.post.count();`;
  const got = await runProgram(apps[7], program(body), await withPostgres({ config }));
  expect(outline(got.spans)).toEqual([
    'bad',
    '  prisma:$queryRaw',
    'many',
    ...Array(6).fill('  prisma:User.findUnique'),
    'prisma:Post.count',
  ]);
  expect(named(got, 'prisma:$queryRaw')[0]?.attributes['db.query.text']).toBe('select [redacted]');
  expect(named(got, 'many')[0]?.attributes).toMatchObject({
    'callsight.kept': 'repeats',
    'callsight.repeats.count': 6,
    'callsight.repeats.query': expect.stringContaining('FROM "public"."User"'),
  });
});

test("with the newer generator and MariaDB's adapter, strings are masked as MySQL quotes them", async () => {
  const body = `${HELPERS}
    const adapter = new PrismaMariaDb({ host: '127.0.0.1', port: Number(process.env.PORT), user: 'root', database: 'test' });
    const prisma = new PrismaClient({ adapter });
    await prisma.$executeRaw\`create or replace table User (id int primary key, name varchar(20) unique, ref text)\`;
    await span('request', async () => {
      show(await prisma.$queryRaw\`select "CANARY" as a\`);
      const create = (id) => prisma.user.createMany({ data: { id, name: 'CANARY' } });
      await prisma.$transaction([create(1), create(2)]).catch((error) => show(error.code));
    });
    await prisma.$disconnect();`;
  const imports = { './mysql/client.ts': '{ PrismaClient }', '@prisma/adapter-mariadb': '{ PrismaMariaDb }' };
  const got = await runUnchanged(apps[7], { imports, body }, { env: { PORT: String((await startMysql()).port) } });
  expect(below(got, 'request')).toEqual([
    'prisma:$queryRaw',
    'prisma:User.createMany',
    'prisma:User.createMany',
    'prisma:ROLLBACK',
  ]);
  expect(named(got, 'prisma:$queryRaw')[0]?.attributes).toMatchObject({
    'db.system.name': 'mysql',
    'db.query.text': 'select ? as a',
  });
  expect(named(got, 'prisma:User.createMany')[1]?.attributes['error.type']).toBe('1062');
  expectNoCanary(got);
});

test("the app's own instrumentation replaces ours, whenever it comes, and shutdown gives the globals back", async () => {
  const options = { ...(await withPostgres()), flags: [] };
  const imports = { '@prisma/instrumentation': '{ PrismaInstrumentation }', 'callsight/node': '{ start }' };
  const body = `await span('request', () => prisma.user.count());
    await callsight.shutdown();
    show(Object.getOwnPropertyNames(globalThis).filter((key) => key.endsWith('PRISMA_INSTRUMENTATION')).sort());`;
  const theirs = ['PRISMA_INSTRUMENTATION', 'V7_PRISMA_INSTRUMENTATION'];
  const cases: [before: string, name: string, left: string[]][] = [
    ['const callsight = start();', 'prisma:User.count', []],
    ['const callsight = start({ instrumentations: [new PrismaInstrumentation()] });', 'prisma:client:db_query', []],
    ['new PrismaInstrumentation(); const callsight = start();', 'prisma:client:db_query', theirs],
    ['const callsight = start(); new PrismaInstrumentation();', 'prisma:client:db_query', theirs],
  ];
  for (const [before, name, left] of cases) {
    const got = await runProgram(apps[7], program(body, imports, before), options);
    const statements = traceWith(got, 'request').filter((span) => span.kind === 3 && span.name.startsWith('prisma'));
    expect([statements.map((span) => span.name), printed(got)], before).toEqual([[name], [JSON.stringify(left)]]);
  }
});
