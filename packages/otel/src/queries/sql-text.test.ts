import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskSql, operationOf } from './sql-text.ts';

test.each([
  [
    'postgres',
    `SELECT "a 1", t2.b FROM t2 WHERE a = $1 AND b = 'it''s' LIMIT 10`,
    'SELECT "a 1", t2.b FROM t2 WHERE a = $1 AND b = ? LIMIT ?',
  ],
  ['postgres', String.raw`SELECT 'C:\', E'a\'b', 'c' FROM t`, 'SELECT ?, ?, ? FROM t'],
  ['postgres', "SELECT $$it's$$, $x$ a $$ b $x$, 1.5e3 -- ann's\nFROM t /* bob */", 'SELECT ?, ?, ? ?\nFROM t ?'],
  ['postgres', "/* a /* b */ it's */ SELECT a, '*/ b' FROM t", '? SELECT a, ? FROM t'],
  ['postgres', 'SELECT a /*/*/*/*/*/* b */ c */ d */ e */ f */ g */ FROM t', 'SELECT a ?'],
  ['mysql', 'SELECT a /* b /* c */ FROM t', 'SELECT a ? FROM t'],
  ['postgres', "SELECT date'2020-01-01', 'never closed", 'SELECT date?, ?'],
  [
    'mysql',
    'SELECT `a 1` FROM t WHERE b = "x\\"y" AND c = \'z\\\'\' AND d = 0xFF AND e = ? # ann',
    'SELECT `a 1` FROM t WHERE b = ? AND c = ? AND d = ? AND e = ? ?',
  ],
] as const)('%s: %s', (dialect, text, masked) => {
  expect(maskSql(text, dialect)).toBe(masked);
});

test('no quoted value shows, whatever it holds and wherever the statement is cut', async () => {
  const piece = fc.constantFrom("'", '"', '\\', '$$', '--', '/*', '*/', '\n', '`', '#', 'SECRET', 'x'.repeat(2000));
  await fc.assert(
    fc.property(
      fc.array(
        fc.array(piece).map((pieces) => pieces.join('')),
        { minLength: 1 },
      ),
      (values) => {
        const insert = (quote) => `INSERT INTO t VALUES (${values.map((value) => `'${quote(value)}'`).join(', ')})`;
        const masked = /^INSERT INTO t VALUES \([?, ]*\)?$/;
        expect(
          maskSql(
            insert((value) => value.replaceAll("'", "''")),
            'postgres',
          ),
        ).toMatch(masked);
        expect(
          maskSql(
            insert((value) => value.replace(/['"\\]/g, '\\$&')),
            'mysql',
          ),
        ).toMatch(masked);
      },
    ),
    { seed: 11 },
  );
});

test.each([
  ["select\n\tlogin('ann','CANARY')", 'select'],
  ["/* CANARY */ (SELECT'CANARY')", 'SELECT'],
  ["'CANARY'", '?'],
])('the operation of %j is one word', (text, operation) => {
  expect(operationOf(maskSql(text, 'postgres'))).toBe(operation);
});
