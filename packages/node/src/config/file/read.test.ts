import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { folderWith } from '../fixtures/support.ts';
import { readConfigFile } from '../sources/from-file.ts';
import { sampling as samplingKind } from '../sources/sampling-table.ts';
import { readInline } from './read.ts';

const readInlineSampling = (name: string, text: string) =>
  readInline(name, text, (value) => samplingKind.fromFile('sampling', value));
const read = (content: string | Uint8Array, name = 'c.yaml') =>
  readConfigFile(join(folderWith({ [name]: content }), name), name).source.values;
const withoutSources = (sampling: any) => ({
  default: sampling?.default,
  rules: (sampling?.rules ?? []).map(({ match, rule }: any) => ({ match, ...rule })),
});
const rulesOf = (content: string | Uint8Array, name?: string) => withoutSources(read(content, name).sampling);
const inRule = (text: string) => `sampling:\n  rules:\n    - match: a\n      ${text}\n`;

const YAML = `# Rules for the shop
sampling:
  default:
    ratio: 0.1
  rules:
    - { match: 'GET /api/*', ratio: 0, keepErrors: false }
    - match: Café.*
      perSecond: 1500
      keepSlowerThan: 250ms
`;
const JSON_TEXT = `{
  "sampling": {
    "default": { "ratio": 0.1 },
    "rules": [
      { "match": "GET /api/*", "ratio": 0, "keepErrors": false },
      { "match": "Café.*", "perSecond": 1500, "keepSlowerThan": "250ms" }
    ]
  }
}`;
const RULES = {
  default: { ratio: 0.1 },
  rules: [
    { match: 'GET /api/*', ratio: 0, keepErrors: false },
    { match: 'Café.*', perSecond: 1500, keepSlowerThan: 250 },
  ],
};

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);

describe.each([
  ['c.yaml', YAML],
  ['c.json', JSON_TEXT],
])('%s gives the same rules', (name, clean) => {
  test.each<[string, (text: string) => string | Buffer]>([
    ['as it is', (text) => text],
    ['with a byte-order mark', (text) => `\ufeff${text}`],
    ['in UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['in UTF-16 with no mark', utf16],
    ['in big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
    ['in big-endian UTF-16 with no mark', (text) => utf16(text).swap16()],
    ['in UTF-32', (text) => utf32(`\ufeff${text}`)],
    ['in big-endian UTF-32', (text) => utf32(text).swap32()],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['with CR', (text) => text.replaceAll('\n', '\r')],
    ['with no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
    ['with accents apart from their letters', (text) => text.normalize('NFD')],
    ['with snake_case keys', (text) => text.replace(/(?<=[a-z])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)],
    ['with Kebab-Case keys', (text) => text.replace(/(?<=[a-z])[A-Z]/g, '-$&')],
    ['with keys in capitals', (text) => text.replace(/\w+"?:/g, (key) => key.toUpperCase())],
    ['with a percentage', (text) => text.replace('0.1', '10%')],
    ['with numbers in quotes', (text) => text.replace('0.1', '"0.1"').replace('1500', '"1500"')],
    ['with a space before a unit', (text) => text.replace('250ms', '250 ms')],
    ['between document markers', (text) => `---\n${text}\n---\n`],
  ])('%s', (_, save) => {
    expect(rulesOf(save(clean), name)).toEqual(RULES);
  });
});

test.each(['c.json', 'config'])('JSON in %s may have comments, tabs and trailing commas', (name) => {
  const text = `// don't "edit"\n${JSON_TEXT}`
    .replace('"rules": [', '/* first\n wins */ "rules": [ // see http://wiki/*')
    .replace('"250ms" }', '"250ms", },')
    .replaceAll('  ', '\t');
  expect(rulesOf(text, name)).toEqual(RULES);
  expect(read('{"endpoint":"http://a:1//b"}', name).endpoint).toBe('http://a:1//b');
});

test('a choice may be typed in full-width letters', () => {
  expect(read('protocol: ｇｒｐｃ').protocol).toBe('grpc');
});

test('a comment may be in a legacy code page', () => {
  expect(rulesOf(Buffer.from('# für\nsampling: 10%', 'latin1')).default).toEqual({ ratio: 0.1 });
});

test.each([
  '',
  '\ufeff',
  ' \n',
  '# nothing yet',
  '---',
  '{}',
  'null',
  'sampling:\n  rules:\n  # - match: a\nendpoint:',
])('%j sets nothing', (text) => {
  expect(rulesOf(text)).toEqual({ default: undefined, rules: [] });
  expect(read(text).endpoint).toBeUndefined();
});

test.each([
  ['ratio: 0,1', 0.1],
  ['ratio: 0,5 %', 0.005],
  ['ratio: .5', 0.5],
  ['ratio: 1.000', 1],
  ['ratio: 1E-3', 0.001],
  ['perSecond: 1_000', 1000],
  ['perSecond: 10 000', 10_000],
  ['perSecond: 0.125', 0.125],
  ['perSecond: 010', 10],
  ['perSecond: 50/s', 50],
  ['perSecond: .inf', Infinity],
  ['keepErrors: No', false],
  ['keepErrors: "true"', true],
  ['keepSlowerThan: 250', 250],
  ['keepSlowerThan: 1,5 s', 1500],
  ['keepSlowerThan: 2 Seconds', 2000],
  ['keepSlowerThan: 5 milliseconds', 5],
  ['keepSlowerThan: off', Infinity],
  ['keepSlowerThan: p99', 'p99'],
  ['keepSlowerThan: "p99.90"', 'p99.9'],
  ['keepSlowerThan: p50', 'p50'],
])('%s is %s', (text, value) => {
  expect(rulesOf(inRule(text)).rules).toEqual([{ match: 'a', [text.split(':')[0]!]: value }]);
});

test('anchors and merge keys work, and what is written out comes first', () => {
  const text = `x-quiet: &quiet { ratio: 0, keepErrors: false }
sampling:
  default: *quiet
  rules:
    - { ratio: 1, <<: *quiet, match: a }`;
  expect(rulesOf(text)).toEqual({
    default: { ratio: 0, keepErrors: false },
    rules: [{ match: 'a', ratio: 1, keepErrors: false }],
  });
});

test.each<[string | Buffer, number, RegExp]>([
  [inRule('ratio: 10'), 4, /sampling.rules\[0\].ratio is 10, but must be .* Did you mean "10%"\?/],
  [inRule('ratio: 150%'), 4, /is "150%", but must be a number from 0 to 1/],
  [inRule('ratio:'), 4, /ratio is empty, but must be .* 0.1 or 10%/],
  [inRule('ratio:0.1'), 4, /"key: value" with a space after the colon/],
  [inRule('ratio = 0.1'), 4, /"key: value"/],
  [inRule('raito: 1'), 4, /unknown key "raito". Did you mean "ratio"\?/],
  [inRule('sample_rate: 1'), 4, /unknown key "sample_rate". Did you mean "ratio"\?/],
  [inRule('perSecond: 1,000'), 4, /"1,000", which can be read in two ways. Write "1000" or "1"/],
  [inRule('maxPerTrace: 2.000'), 4, /Write "2000" or "2"/],
  [inRule('keepSlowerThan: 1.125s'), 4, /Write "1125s" or "1.1250s"/],
  [inRule('maxPerTrace: -1'), 4, /rules\[0\].maxPerTrace is -1, but must be a whole number/],
  [inRule('keepSlowerThan: fast'), 4, /"fast", but must be milliseconds, or a duration/],
  [inRule('keepSlowerThan: slow'), 4, /or a percentile such as "p99"$/],
  [inRule('keepSlowerThan: p0'), 4, /"p0", but must be a duration, or a percentile from "p50" to "p99.99"$/],
  [inRule('keepSlowerThan: p100'), 4, /"p100", but must be .* from "p50" to "p99.99"$/],
  [inRule('keepSlowerThan: p99.999'), 4, /from "p50" to "p99.99"$/],
  [inRule('keepSlowerThan: 1%'), 4, /from "p50" to "p99.99"$/],
  [inRule('keepSlowerThan: P99'), 4, /"P99", but must be .* Did you mean "p99"\?/],
  [inRule('keepSlowerThan: 99%'), 4, /"99%", but must be .* Did you mean "p99"\?/],
  [inRule('keepSlowerThan: 95th'), 4, /Did you mean "p95"\?/],
  [inRule('keepSlowerThan: p999'), 4, /Did you mean "p99.9"\?/],
  [inRule('keepSlowerThan: p99,9'), 4, /Did you mean "p99.9"\?/],
  [inRule('keepErrors: maybe'), 4, /"maybe", but must be true or false/],
  [inRule('match: b'), 4, /match is set twice, here and on line 3. Start each rule with "- "/],
  [inRule('perSecond: 1\n      per_second: 2'), 5, /perSecond is set twice, here and on line 4/],
  [inRule('  ratio: 1'), 3, /lined up with its neighbours/],
  [
    'sampling:\n  default: { ratio: 0,1 }',
    2,
    /sampling.default.ratio is "0,1", but inside braces .* Did you mean "0.1"\?/,
  ],
  ['sampling:\n  default: { perSecond: 1,500 }', 2, /Did you mean "1500" or "1.5"\?/],
  ['sampling:\n  default: { ratio:0.1 }', 2, /Write "key: value", with a colon and a space/],
  ['sampling:\n  default:\n    ratio:0.1', 3, /Write "key: value", with a colon and a space/],
  ['sampling:\n  rules:\n    - match: *\n      ratio: 1', 3, /starts with \* is an alias .* in quotes/],
  ['sampling:\n  rules:\n    - match: *.pay', 3, /starts with \* is an alias .* in quotes/],
  ['sampling:\n  rules:\n    - { match: *, ratio: 1 }', 3, /starts with \* is an alias .* in quotes/],
  ['sampling:\n  rules:\n    - match: * /health', 3, /starts with \* is an alias .* in quotes/],
  ['include:\n  - **/*.ts', 2, /starts with \* is an alias .* in quotes/],
  ['exclude: !src', 1, /Put the value in quotes/],
  ['serviceName: @shop/api', 1, /Put the value in quotes/],
  ['sampling:\n  rules:\n    - match: “a”', 3, /curly quotes/],
  ['sampling:\n  rules:\n    - match: a\n    - ratio: 1', 4, /rules\[1\] has no "match".*remove its "- "/],
  ['sampling:\n  rules: [Checkout.pay]', 2, /must be a rule, such as/],
  ['sampling:\n  ratio: 0.1', 2, /belongs under "default"/],
  ['sampling:\nrules: []', 2, /belongs under "sampling"/],
  ['sampling:\n\tdefault: 1', 2, /forbids tabs/],
  ['sampling: 1\n---\nsampling: 0', 2, /second YAML document/],
  ['sampling:\n  default: { ratio: 1\n', 2, /brackets/],
  ['{ "sampling": 1 }\n}', 2, /this } closes nothing/],
  ['a: 1\n<<<<<<< HEAD\nb: 2\n=======\n', 2, /merge conflict/],
  ['```yaml\nsampling: 1\n```', 1, /Markdown/],
  ['\n```json\n{\n  "sampling": { "default": 1 }\n}\n```', 2, /Markdown/],
  ['serviceName: {{ name }}', 1, /template/],
  [`serviceName: $\{NAME}`, 1, /does not expand/],
  ['- sampling: 1', 1, /the file is a list, but must be a map/],
  ['\n__proto__: { a: 1 }', 2, /unknown key "__proto__"/],
  ['"a\\e[2J": 1', 1, /unknown key "a\\u001b\[2J"/],
  ['redact: ["\\d+"]', 1, /backslash/],
  ['protocol: http', 1, /must be one of http\/json/],
  ['dashboard: { port: 99999 }', 1, /dashboard.port is 99999/],
  [Buffer.from('\nserviceName: café', 'latin1'), 2, /not UTF-8. Save the file as UTF-8/],
  ['{\n"serviceName": "a"\n"protocol": "grpc"\n}', 3, /comma/],
  ['endpoint: ftp://me:hunter2@host', 1, /endpoint is "ftp:.*must be an http or https address/],
  ['headers: x-key=hunter2', 1, /headers is a single value, but must be a map/],
  ['headers: { x-key: a,hunter2 }', 1, /a value in headers is empty/],
  ['headers:\n  x-key: "a"hunter2', 2, /quotes/],
  ['headers:\n  x-key: !hunter2', 2, /quotes/],
  ['headers:\n  x-key: *hunter2', 2, /quotes/],
  ['headers:\n  x-key: |hunter2', 2, /quotes/],
  ['headers:\n  x-key: a\n  X-Key: hunter2', 3, /headers.x-key is set twice/],
])('%j is refused at line %i', (text, line, cause) => {
  let message = '';
  try {
    read(text);
  } catch (error) {
    message = (error as Error).message;
  }
  expect(message).toMatch(cause);
  expect(message).toMatch(new RegExp(`^callsight: c.yaml:${line}: .*$`));
  expect(message).not.toContain('hunter2');
});

describe('bounds', () => {
  test('a file may have 1 MiB and no more', () => {
    const full = 'sampling: 1\n#'.padEnd(1024 * 1024, '.');
    expect(rulesOf(full).default).toEqual({ ratio: 1 });
    expect(() => read(`${full}.`)).toThrow('c.yaml cannot be read: it has 1048577 bytes, and the limit is 1 MiB');
  });

  test.each([
    ['lists', (name: string) => `[${Array(10).fill(`*${name}`)}]`],
    ['merge keys', (name: string) => `{ <<: [${Array(10).fill(`*${name}`)}] }`],
  ])('aliases that multiply through %s are refused', (_, level) => {
    const levels = Array.from({ length: 30 }, (_, index) => `x-${index + 1}: &a${index + 1} ${level(`a${index}`)}`);
    expect(() => read(['x-0: &a0 { a: b }', ...levels].join('\n'))).toThrow(/c.yaml:\d+: aliases expand to more than/);
  });

  test('an alias inside its own anchor is refused', () => {
    expect(() => read('x-a: &a [*a]')).toThrow(/c.yaml:1: .*alias/);
  });

  test.each(['[', '{a: ', '- '])('runaway nesting of %j is refused', (opening) => {
    expect(() => read(opening.repeat(200_000))).toThrow('c.yaml:1: values are nested more than 32 deep');
  });

  test('runaway indentation, and a runaway value, are refused', () => {
    const stairs = Array.from({ length: 1400 }, (_, depth) => `${' '.repeat(depth)}a:`).join('\n');
    expect(() => read(stairs)).toThrow('values are nested more than 32 deep');
    expect(() => read(`endpoint: a${'/'.repeat(500_000)}b`)).toThrow('c.yaml:1: a value has more than 8192 characters');
  });

  test('a folder or a pipe is refused without waiting', () => {
    const folder = folderWith({});
    expect(() => readConfigFile(folder, 'c')).toThrow('c cannot be read: it is a folder');
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    expect(() => readConfigFile(join(folder, 'pipe'), 'c')).toThrow('it is not a plain file');
  });
});

test('any sampling options, written as YAML or JSON, mean what they mean in code', async () => {
  const rule = {
    ratio: fc.double({ min: 0, max: 1, noNaN: true }),
    perSecond: fc.nat(),
    maxPerTrace: fc.nat(),
    keepErrors: fc.boolean(),
    keepSlowerThan: fc.oneof(fc.nat(), fc.constantFrom(false, '2s', 'p99', 'p99.9')),
  };
  const match = fc
    .string({ unit: fc.constantFrom(...'a1*/#:,\'"\\{[ .-é'), minLength: 1 })
    .filter((text) => text === text.trim());
  const options = fc.record({
    default: fc.record(rule, { requiredKeys: [] }),
    rules: fc.array(fc.record({ match, ...rule }, { requiredKeys: ['match'] }), { maxLength: 4 }),
  });
  await fc.assert(
    fc.property(options, (sampling: any) => {
      for (const text of [stringify(sampling), JSON.stringify(sampling), JSON.stringify(sampling, null, '\t')])
        expect(withoutSources(readInlineSampling('V', text))).toEqual(
          withoutSources(samplingKind.fromCode('sampling', sampling)),
        );
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('any damage to a file is either read, or reported with a line', async () => {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...'*&!|>%@`"\'{}[],:#-?\n\t \0', ''));
  await fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      let text = YAML.replace('sampling:\n', '');
      for (const [position, cut, char] of edits)
        text = text.slice(0, position % text.length) + char + text.slice((position % text.length) + cut);
      try {
        readInlineSampling('V', text);
      } catch (error) {
        expect((error as Error).message).toMatch(/^callsight: V:[1-9]\d*: .+$/);
      }
    }),
    { seed: 11, numRuns: 1000 },
  );
});
