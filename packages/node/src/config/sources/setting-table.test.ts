import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith } from '../fixtures/support.ts';
import { text } from './kinds.ts';
import { resolveSettings } from './resolve.ts';
import { SETTINGS } from './setting-table.ts';
import { group, variablesOf } from './table.ts';

const resolve = (options: any = {}, env = {}, file = '') =>
  resolveSettings(options, env, folderWith({ 'callsight.yaml': file }), false);
const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

test('a file of the first format opens whole, and the schema still allows it', () => {
  const configFile = fileURLToPath(new URL('../fixtures/format-1.yaml', import.meta.url));
  const settings = resolve({ configFile });
  expect(settings).toMatchObject({
    serviceName: 'shop',
    serviceVersion: '1.10',
    remote: { url: 'http://jaeger.test:5778/sampling', intervalMs: 30_000 },
    redact: ['iban', /\d{3}-\d{2}-\d{4}/i],
    logLevel: 'warn',
    dashboard: { port: 4321, host: 'localhost', jaegerUrl: 'http://jaeger.test:16686' },
    auto: { include: ['src/**'], exclude: ['src/generated/**'], root: dirname(configFile) },
    sampling: { limits: { heldPerTrace: 10, heldTotal: 20, depth: 30, rescuesPerSecond: 40 } },
  });
  expect(settings.destinations.traces).toEqual({
    protocol: 'http/protobuf',
    url: 'https://otel.test/otlp/v1/traces',
    headers: { 'x-team': 'shop', 'x-shard': '7' },
  });
  expect([settings.sampling.default?.rule, ...settings.sampling.rules.map(({ match, rule }) => [match, rule])]).toEqual(
    [
      { ratio: 0.01, perSecond: 10, maxPerTrace: 200, keepErrors: true, keepSlowerThan: 2000 },
      ['GET /health', { ratio: 0, keepErrors: false }],
      ['Checkout.*', { ratio: 0.5, perSecond: 50, maxPerTrace: 20, keepErrors: false, keepSlowerThan: 250 }],
    ],
  );
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read('../file/schema.json')));
  expect(validate(parse(read('../fixtures/format-1.yaml'), { merge: true }))).toBe(true);
});

test.each<[string, unknown, string, string, unknown]>([
  ['reveal', ['session.id', 'a'], 'CALLSIGHT_REVEAL', 'session.id, a', ['session.id', 'a']],
  ['expectedErrors', ['NotFound', 404], 'CALLSIGHT_EXPECTED_ERRORS', 'NotFound,404', ['NotFound', '404']],
  ['errors', 'escaped', 'CALLSIGHT_ERRORS', 'Escaped', 'escaped'],
  ['disabledInstrumentations', ['pg'], 'OTEL_NODE_DISABLED_INSTRUMENTATIONS', 'pg', ['pg']],
  ['redact', [/a/, /b{1,2}/i, 'c'], 'CALLSIGHT_REDACT', '/a/, /b{1,2}/i, c', [/a/, /b{1,2}/i, 'c']],
])('%s means the same as an option, a variable and a key of the file', (key, option, name, written, value) => {
  const all = [
    resolve({ [key]: option }),
    resolve({}, { [name]: written }),
    resolve({}, { [name]: `'${written}'` }),
    resolve({}, {}, `${key}: ${written}`),
  ];
  expect(all.map((settings: any) => settings[key])).toEqual([value, value, value, value]);
  expect(all.map(({ setBy }) => setBy[key])).toEqual([
    { kind: 'option', name: 'start()' },
    { kind: 'variable', name },
    { kind: 'variable', name },
    { kind: 'file', name: 'callsight.yaml' },
  ]);
});

test('reveal and expectedErrors add up, and errors comes from the first source', () => {
  const settings = resolve(
    { reveal: ['a'], errors: 'all' },
    { CALLSIGHT_EXPECTED_ERRORS: 'E1', CALLSIGHT_ERRORS: 'escaped' },
    'reveal: [b]\nexpected_errors: [E2]',
  );
  expect(settings).toMatchObject({ reveal: ['a', 'b'], expectedErrors: ['E1', 'E2'], errors: 'all' });
});

test('lists on one line of the file part at their commas, unless the line is one pattern', () => {
  expect(resolve({}, {}, 'redact: /iban/, /ssn/').redact).toEqual([/iban/, /ssn/]);
  expect(resolve({}, {}, 'redact: /a,b/').redact).toEqual([/a,b/]);
  expect(resolve({}, {}, 'include: /srv/a/**, /srv/lib').auto.include).toEqual(['/srv/a/**', '/srv/lib']);
});

test('idleTimeout is a duration wherever it is written', () => {
  const all = [
    resolve({ sampling: { limits: { idleTimeout: '2s', lateCalls: 5 } } }),
    resolve({}, { CALLSIGHT_SAMPLING: 'limits: { idleTimeout: 2000, lateCalls: 5 }' }),
    resolve({}, {}, 'sampling: { limits: { idle_timeout: 2 seconds, late_calls: 5 } }'),
  ];
  for (const { sampling } of all) expect(sampling.limits).toMatchObject({ idleTimeout: 2000, lateCalls: 5 });
});

test.each([
  [{ reveal: 'a' }, '', /reveal is "a", but must be a list/],
  [{ reveal: [/a/] }, '', /reveal\[0\] is .*, but must be text/],
  [{ isError: true }, '', /isError is true, but must be a function/],
  [{ expectedErrors: [TypeError] }, '', /expectedErrors\[0\] is a function, but must be text/],
  [{ errors: 'escape' }, '', /errors is "escape".*Did you mean "escaped"/],
  [{ logLevel: 'warn' }, '', /unknown option "logLevel"/],
  [{ sampling: { limits: { idleTimeout: 'soon' } } }, '', /sampling.limits.idleTimeout is "soon"/],
  [{}, 'sampling: { limits: { lateCalls: 1.5 } }', /:1: sampling.limits.lateCalls is 1.5, but must be a whole number/],
  [{}, 'isError: no', /:1: .*Only start\(\) takes it.*"expectedErrors"/],
])('%j with the file %j is refused by name', (options, file, message) => {
  expect(() => resolve(options, {}, file)).toThrow(message);
});

test('a row inside a group may have a variable', () => {
  const inner = group<{ b: string }>({ b: { kind: text('x'), about: '', variable: 'B' } });
  const [row] = variablesOf(group<{ a: { b?: string | undefined } }>({ a: { kind: inner, about: '' } }));
  expect(row?.read({ B: '"1"' }, row.name)).toEqual({ a: { b: '1' } });
});

test('the manual lists each setting as the table has it', () => {
  const page = read('../../../../../docs/reference/configuration.md');
  const rows = page.slice(page.indexOf('## Settings'), page.indexOf('## Endpoints')).split('\n');
  const cells = rows.map((row) => row.split('|').slice(1, 4));
  for (const [key, { kind, option, file, variable }] of Object.entries(SETTINGS.rows)) {
    const listed = cells.find((row) => row.join().includes(`\`${variable ?? key}\``));
    expect(
      listed?.map((cell, column) => cell.includes(`\`${column === 1 ? variable : key}\``)),
      key,
    ).toEqual([option !== false, variable !== undefined, kind.fromFile !== undefined && file !== false]);
  }
});
