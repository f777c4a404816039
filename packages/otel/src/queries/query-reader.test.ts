import { setRedaction } from '@callsight/core/internal';
import * as fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { QueryReader } from './query-reader.ts';

const sql = (text: string, system = 'postgresql') => ({ 'db.system.name': system, 'db.query.text': text });
const mongo = (operation: string, collection: string, command: unknown) => ({
  ...sql(typeof command === 'string' ? command : JSON.stringify(command), 'mongodb'),
  'db.operation.name': operation,
  'db.collection.name': collection,
});
const labelOf = (attributes) => new QueryReader().read(attributes)?.label;

it.each([
  [sql('select * from books where id = $1'), 'select * from books where id = $1'],
  [
    sql(" SELECT a\n  FROM t WHERE b = 'x' AND c > -1.5 AND d = true;"),
    'SELECT a FROM t WHERE b = ? AND c > ? AND d = ?',
  ],
  [sql('select a from t where b in ($1, $2,$3) and c = $4'), 'select a from t where b in (?) and c = ?'],
  [
    sql('select a from t where b in (select c from u where d = $1)'),
    'select a from t where b in (select c from u where d = $1)',
  ],
  [sql('select a from t where (b, c) in ((1, 2), (3, 4))'), 'select a from t where (b, c) in ((?))'],
  [sql('select a from t where b = any(ARRAY[$1::int, $2::int])'), 'select a from t where b = any(ARRAY[?::int])'],
  [sql("insert into t (a, b) values (1, NULL), (DEFAULT, 'x')"), 'insert into t (a, b) values (?)'],
  [sql('insert into t values ($1, now()), ($2, now())'), 'insert into t values (?, now())'],
  [sql("select a from t where b in (@p1, @p2) or c = N'x'", 'mssql'), 'select a from t where b in (?) or c = ?'],
  [sql('select `a` from t where b = "ann"', 'mariadb'), 'select `a` from t where b = ?'],
  [sql('update t set a = NULL where b is null'), 'update t set a = ? where b is null'],
  [sql('select "a" from t'), 'select "a" from t'],
  [sql('BEGIN; update t set a = 1; COMMIT'), 'BEGIN; update t set a = ?; COMMIT'],
  [sql('BEGIN pay(1); END;', 'oracle.db'), 'BEGIN pay(?); END'],
  [sql('SET user:ann [2 other arguments]', 'redis'), 'SET ?'],
  [{ 'db.statement': 'select 1' }, 'select ?'],
  [{ 'db.query.summary': 'SELECT books' }, 'SELECT books'],
  [{ 'db.operation': 'findOne', 'db.mongodb.collection': 'users' }, 'findOne users'],
  [
    mongo('find', 'users', { filter: { $or: [{ a: 'x"]' }, { a: -1e-9 }, { b: { $in: [1, null] } }] } }),
    'find users {"filter":{"$or":[{"a":"?"},{"b":{"$in":["?"]}}]}}',
  ],
  [mongo('find', 'users', "db.users.find({ name: 'ann' })"), 'find users db.users.find({name:"?"})'],
])('reads %j', (attributes, label) => {
  expect(labelOf(attributes)).toBe(label);
});

it.each([
  { 'db.system.name': 'postgresql', 'db.namespace': 'shop' },
  { 'http.request.method': 'GET', 'url.full': 'http://127.0.0.1/' },
  { 'db.query.text': 5 },
  ...['BEGIN', 'begin isolation level serializable;', '/* app */ COMMIT', 'START TRANSACTION', 'SAVEPOINT a', ' '].map(
    (text) => sql(text),
  ),
  sql("BEGIN; SET LOCAL role = 'a'"),
  sql('connect', 'redis'),
  { ...sql('get ?', 'redis'), 'db.operation.name': 'PIPELINE get' },
  mongo('getMore', 'users', { getMore: '?' }),
])('takes %j for no query', (attributes) => {
  expect(labelOf(attributes)).toBeUndefined();
});

it('gives one shape, and no value, whatever the values and the length of a list', async () => {
  const text = fc
    .array(fc.constantFrom("'", '"', '\\', ')', ']', ',', ':', '--', '$$', 'SECRET'))
    .map((all) => all.join(''));
  const values = fc.array(fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null)), { minLength: 1 });
  const literal = (value) => (typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value));
  // One reader for all, so that it fills up and forgets.
  const reader = new QueryReader();
  await fc.assert(
    fc.property(values, fc.constantFrom(1, 1, 3, 3000), (some, times) => {
      const list = Array.from({ length: times }, () => some).flat();
      const label = (attributes) => reader.read(attributes)?.label;
      expect(label(sql(`select a from t where b in (${list.map(literal).join(', ')})`))).toBe(
        'select a from t where b in (?)',
      );
      expect(label(sql(`delete from t where b in (${list.map((_, at) => `$${at + 1}`)})`))).toBe(
        'delete from t where b in (?)',
      );
      expect(label(mongo('find', 't', { b: { $in: list } }))).toBe('find t {"b":{"$in":["?"]}}');
    }),
    { seed: 27, numRuns: 150 },
  );
});

it('remembers a statement, but not across collections or dialects, and not for ever', () => {
  const reader = new QueryReader();
  const first = reader.read(sql('select "a"'));
  expect(reader.read(sql('select "a"'))).toBe(first);
  for (let count = 0; count < 1000; count++) reader.read(sql(`select ${count}`));
  expect(reader.read(sql('select "a"'))).not.toBe(first);
  expect(reader.read(sql('select "a"', 'mysql')).shape).toBe('select ?');
  expect(['a', 'b'].map((name) => reader.read(mongo('find', name, {})).shape)).toEqual(['find a {}', 'find b {}']);
});

it('shortens a long statement where it says least', () => {
  const columns = Array.from({ length: 100 }, (_, at) => `"Book"."c${at}"`).join(', ');
  expect(labelOf(sql(`SELECT ${columns} FROM "Book" WHERE id = $1`))).toBe('SELECT … FROM "Book" WHERE id = $1');
  expect(labelOf(sql(`UPDATE ${columns}`))).toHaveLength(513);
});

it('hides what redaction hides on the span of the query, under the settings in force', () => {
  onTestFinished(() => setRedaction([]));
  const query = new QueryReader().read({ 'db.statement': "select a from tenant_ann\n where b = 'x'" });
  const under = (...redact) => {
    setRedaction(redact);
    return query.label;
  };
  expect(under()).toBe('select a from tenant_ann where b = ?');
  // This matches the statement and not its shape.
  expect(under(/tenant_\w+(?=\n)/)).toBe('select a from [redacted] where b = ?');
  expect([under('db.statement'), under('callsight.repeats.query')]).toEqual(['[redacted]', '[redacted]']);
  expect(labelOf(sql('copy t from postgres://ann:hunter2@db/shop'))).not.toContain('hunter2');
});

it.each(['(', '(?,', '((?),', '[', '{"a":', '"', '\\', ' ', '? ', 'select ', ';'])(
  'is quick on a run of %j',
  (piece) => {
    const start = performance.now();
    for (const head of ['insert into t values ', '{', '']) labelOf(sql(`${head}${piece.repeat(100_000)}x`));
    expect(performance.now() - start).toBeLessThan(1000);
  },
);
