import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_LIMITS } from '@callsight/otel/internal';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { SETTINGS } from '../sources/setting-table.ts';
import { parseSyntax } from './syntax.ts';

const saved = readFileSync(new URL('schema.json', import.meta.url), 'utf8');
const schema = JSON.parse(saved);
const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
const sampling = schema.properties.sampling.anyOf[0].properties;

function complaint(file: unknown): string | undefined {
  try {
    SETTINGS.fromFile('', parseSyntax(JSON.stringify(file)));
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

const PLACES: [string, any, (part: object) => object][] = [
  ['the file', schema, (part) => part],
  ['sampling', { properties: sampling }, (part) => ({ sampling: part })],
  ['default', sampling.default.anyOf[0], (part) => ({ sampling: { default: part } })],
  ['a rule', sampling.rules.items, (part) => ({ sampling: { rules: [{ match: 'a', ...part }] } })],
  ['an entry', schema.properties.functions.items, (part) => ({ functions: [{ match: 'a', ...part }] })],
  ['limits', sampling.limits, (part) => ({ sampling: { limits: part } })],
  ['dashboard', schema.properties.dashboard.anyOf[2], (part) => ({ dashboard: part })],
];
const VALUES = [
  0,
  0.5,
  1,
  10,
  -1,
  500,
  70_000,
  true,
  false,
  null,
  '',
  'grpc',
  'warn',
  'escaped',
  'exponential',
  'off',
  'client',
  '10%',
  '101%',
  '0.1',
  '250 ms',
  '2s',
  [],
  ['a'],
  [1],
  {},
  { a: 'b' },
];
const TIMES = ['2027-01-05T12:00Z', '2027-01-05 12:00:30.5 +01:00', '2027-01-05T12:00', '2027-01-05', '1h', 1];

test('schema.json is what the tables say; "vitest -u" writes it again', async () => {
  const current = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'callsight configuration',
    description:
      'callsight.yaml, callsight.yml or callsight.json. The options of start() and the environment come before it.',
    ...SETTINGS.schema,
    type: ['object', 'null'],
    patternProperties: { '^x-': { description: 'Ignored: a place for YAML anchors.' } },
    properties: { $schema: { type: 'string' }, ...(SETTINGS.schema.properties as object) },
  };
  // The formatter lays the file out in its own way, so only a change of meaning counts.
  const text = isDeepStrictEqual(current, schema) ? saved : `${JSON.stringify(current, null, 2)}\n`;
  await expect(text).toMatchFileSnapshot('schema.json');
});

test.each(PLACES)('the schema and the reader know the same keys in %s', (_, { properties }, place) => {
  const known = /Allowed: (.*)/.exec(complaint(place({ unheardOf: 1 })) ?? '')?.[1]?.split(', ');
  expect(known?.sort()).toEqual(
    Object.keys(properties)
      .filter((key) => key !== '$schema')
      .sort(),
  );
  expect(validate(place({ unheardOf: 1 }))).toBe(false);
});

test.each(PLACES)('the reader takes what the schema allows in %s', (_, { properties }, place) => {
  for (const key of Object.keys(properties)) {
    // The schema leaves the form of an address to the reader.
    const address = key === 'share' ? 'redis://a:1' : 'http://a:1';
    const values = /^(endpoint|remote|jaegerUrl|share)$/.test(key)
      ? [address, 1, '']
      : key === 'until'
        ? TIMES
        : VALUES;
    const allowed = values.map((value) => place({ [key]: value })).filter((file) => validate(file));
    expect(allowed.length, key).toBeGreaterThan(0);
    expect(allowed.length, key).toBeLessThan(values.length);
    expect(allowed.map(complaint).filter(Boolean)).toEqual([]);
  }
});

test("the schema's defaults for the limits are the real ones", () => {
  const defaults = Object.entries<any>(sampling.limits.properties).map(([key, limit]) => [key, limit.default]);
  expect(Object.fromEntries(defaults)).toEqual(DEFAULT_LIMITS);
});
