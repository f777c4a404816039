// An N+1 through each real driver, in a server with no tracing code, where no request is sampled.
import { expect, test } from 'vitest';
import { REGISTER, run } from '../../integration/stacks/serve.ts';
import { project } from '../../support/child.ts';
import { metricTotal } from '../../support/otlp.ts';
import { startMongo, startMysql, startPostgres, startRedis } from '../../support/servers.ts';

/** Each defines `step(id, list)`, which runs the repeated query once, among others that must not hide it. */
const CASES = [
  {
    name: 'pg',
    start: startPostgres,
    query: 'select relname from pg_class where relpages in (?) and relname = ?',
    code: `const pool = new (await import('pg')).Pool({ connectionString: url });
      async function step(id, list) {
        const client = await pool.connect();
        for (const text of ['BEGIN', 'COMMIT', 'BEGIN', 'COMMIT']) await client.query(text);
        client.release();
        await pool.query('select relname from pg_class where relpages in (' + list.map((_, at) => '$' + (at + 1)) + ") and relname = 'CANARY" + id + "'", list);
      }`,
  },
  {
    name: 'mysql2',
    start: startMysql,
    query: 'select User from mysql.user where max_updates in (?) and User = ?',
    code: `const pool = (await import('mysql2/promise')).createPool(url);
      const step = (id, list) => pool.query('select User from mysql.user where max_updates in (' + list + ') and User = "CANARY' + id + '"');`,
  },
  {
    name: 'Sequelize',
    start: startPostgres,
    query: 'SELECT "id" FROM "books" AS "book" WHERE "book"."id" IN (?)',
    code: `const orm = new (await import('sequelize')).Sequelize(url, { logging: false });
      const Book = await orm.define('book', {}, { timestamps: false }).sync();
      const step = (id, list) => orm.transaction((transaction) => Book.findAll({ where: { id: list }, transaction }));`,
  },
  {
    name: 'mongodb find',
    start: startMongo,
    query: 'find users {"find":"?","filter":{"age":{"$in":["?"]},"name":"?"}}',
    code: `const db = (await (await import('mongodb')).MongoClient.connect(url)).db();
      async function step(id, list) {
        for (const name of id % 2 ? ['users', 'shops'] : ['users'])
          await db.collection(name).find({ age: { $in: list }, name: 'CANARY' + id }).toArray();
      }`,
  },
  {
    name: 'mongodb aggregate',
    start: startMongo,
    query: 'aggregate users {"aggregate":"?","pipeline":[{"$match":{"name":"?"}}],"cursor":{}}',
    span: 'aggregate $cmd',
    code: `const db = (await (await import('mongodb')).MongoClient.connect(url)).db();
      async function step(id) {
        for (const name of id % 2 ? ['users', 'shops'] : ['users'])
          await db.collection(name).aggregate([{ $match: { name: 'CANARY' } }]).toArray();
      }`,
  },
  {
    name: 'mongodb insert',
    start: startMongo,
    query: expect.stringMatching(/^insert users .*"name":"\?"/),
    code: `const db = (await (await import('mongodb')).MongoClient.connect(url)).db();
      const step = (id, list) => db.collection('users').insertMany(list.map(() => ({ name: 'CANARY'.repeat(id * 10) })));`,
  },
  {
    name: 'redis',
    start: startRedis,
    query: 'GET ?',
    code: `const client = await (await import('redis')).createClient({ url }).connect();
      const step = (id) => Promise.all([client.get('CANARY' + id), client.multi().incr('a').incr('b').exec()]);`,
  },
  {
    name: 'ioredis',
    start: startRedis,
    query: 'mget ?',
    code: `const client = new (await import('ioredis')).Redis(url);
      const step = (id, list) => Promise.all([client.mget('CANARY', ...list), client.pipeline().incr('a').incr('b').exec()]);`,
  },
];

const SERVER = `
  const app = (await import('express')).default();
  app.get('/books/:count', async (request, response) => {
    for (let id = 0; id < request.params.count; id++) await step(id, Array.from({ length: id + 1 }, (_, at) => at));
    response.end();
  });
  const server = app.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

test.each(CASES)('$name', async ({ start, code, query, span }) => {
  const cwd = project({
    'main.mjs': `const url = process.env.URL; ${code} ${SERVER}`,
    'callsight.yaml': "sampling: { default: { ratio: 0 }, rules: [{ match: 'GET /books/:count', keepRepeats: 10 }] }",
  });
  const paths = [4, 6, 12, 12, 12, 12].map((count) => `/books/${count}`);
  const got = await run([...REGISTER, 'main.mjs'], { cwd, env: { URL: (await start()).url } }, paths);
  expect(got.stderr).toBe('');
  const named = { 'http.route': '/books/:count', 'callsight.repeats.query': query };
  const attributes = { ...named, 'callsight.repeats.count': 12, 'callsight.kept': 'repeats' };
  expect(got.spans.filter(({ kind }) => kind === 2)).toMatchObject(Array(3).fill({ attributes }));
  if (span) expect(got.spans.map(({ name }) => name)).toContain(span);
  expect(got.points.filter(({ name }) => name === 'callsight.repeated_queries')).toMatchObject([{ attributes: named }]);
  expect(metricTotal(got, 'callsight.repeated_queries', { 'span.name': 'GET /books/:count' })).toBe(5);
  expect(JSON.stringify([...got.spans, ...got.points].map((one) => one.attributes))).not.toContain('CANARY');
});
