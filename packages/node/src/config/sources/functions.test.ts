import { join } from 'node:path';
import { RuleSet } from '@callsight/otel/internal';
import { expect, test } from 'vitest';
import { folderWith, stderrLines } from '../fixtures/support.ts';
import { resolveSettings } from './resolve.ts';

const resolve = (options: any = {}, file = '', env = {}) =>
  resolveSettings(options, env, folderWith({ 'callsight.yaml': file }), false);

test('an entry means the same as an option and in the file', () => {
  const options = {
    detail: 'off',
    args: ['id', null, 'sum'],
    result: true,
    log: false,
    spanKind: 'client',
    root: true,
    callback: false,
    follow: true,
  };
  const fromFile = resolve(
    {},
    `
functions:
  - match: Cart.*
    file: src/a, src/*.{ts,js}
    Detail: Off
    args: [id, null, sum]
    result: yes
    log: off
    span_kind: CLIENT
    root: 1
    callback: no
    follow: true`,
  );
  const fromCode = resolve({ functions: [{ match: 'Cart.*', file: ['src/a', 'src/*.{ts,js}'], ...options }] });
  for (const { functions } of [fromFile, fromCode])
    expect(functions.map((entry) => [entry.match, entry.file?.patterns, entry.options])).toEqual([
      ['Cart.*', ['src/a', 'src/*.{ts,js}'], options],
    ]);
  expect(fromFile.functions[0]?.source).toBe('functions entry "Cart.*" for src/a, src/*.{ts,js} in callsight.yaml:3');
});

test("the entries of start() come after the file's, and so win", () => {
  const { functions } = resolve({ functions: [{ match: 'c' }] }, 'functions:\n  - match: a\n  - match: b');
  expect(functions.map(({ place }) => place)).toEqual(['callsight.yaml:2', 'callsight.yaml:3', 'start()']);
});

test.each([
  [{ functions: {} }, '', /functions is .*, but must be a list/],
  [{ functions: [null] }, '', /functions\[0\] is .*null.*, but must be an object/],
  [{ functions: [{ args: true }] }, '', /functions\[0\] has no "match" or "file"/],
  [{ functions: [{ match: '' }] }, '', /functions\[0\].match is "", but must be a name/],
  [{ functions: [{ match: 'a', detail: 'none' }] }, '', /functions\[0\].detail is "none", but must be one of "full"/],
  [
    { functions: [{ match: 'a', args: [1] }] },
    '',
    /functions\[0\].args is .*, but must be true, false, 'on-error', or a list/,
  ],
  [{ functions: [{ match: 'a', name: 'b' }] }, '', /functions\[0\] has the unknown option "name"/],
  [{ functions: [{ file: [] }] }, '', /functions\[0\].file is .*, but must be a pattern of files/],
  [{ sampling: { rules: [{ file: /a/, ratio: 1 }] } }, '', /rules\[0\].file is .*, but must be a pattern of files/],
  [{}, 'functions:\n  - match: a\n  - args: true', /:3: functions\[1\] has no "match" or "file".*remove its "- "/],
  [{}, 'functions:\n  - match: a\n    log: loud', /:3: functions\[0\].log is "loud", but must be one of/],
  [
    {},
    'functions: [{ match: a, args: id }]',
    /:1: functions\[0\].args is "id", but must be true, false, 'on-error', or a list/,
  ],
  [{}, 'functions: [{ match: a, ratio: 1 }]', /unknown key "ratio". It belongs in one of the "rules"/],
  [{}, 'functions: [{ file: "!src/a" }]', /:1: functions\[0\].file is .*a ! only leaves/],
  [{}, 'functions: [a]', /:1: functions\[0\] is a single value, but must be an entry/],
  [{}, 'sampling: { functions: [] }', /It belongs at the top level/],
  [{}, 'sampling: { rules: [{ match: a, args: true }] }', /It belongs in one of the "functions"/],
  [{ functions: [{ file: 'a'.repeat(8193) }] }, '', /file is .*, but must be patterns of at most 8192 characters/],
  [{ histograms: 'native' }, '', /histograms is "native", but must be one of explicit, exponential/],
  [{ cacheDir: true }, '', /cacheDir is true, but must be the path of a folder, or false/],
  [{}, 'cacheDir: yes', /:1: cacheDir is true, but must be the path/],
])('%j with the file %j is refused by name', (options, file, message) => {
  expect(() => resolve(options, file)).toThrow(message);
});

test.each([
  ['src/billing', 'src/billing/tax/vat.ts', true],
  ['./src/billing/', 'src/billing/vat.ts', true],
  ['src/billing', 'src/billing-old/vat.ts', false],
  ['src/*.{ts,js}', 'src/a.js', true],
  [['src', '!src/generated'], 'src/generated/a.js', false],
  ['**', 'node_modules/x/a.js', false],
  ['node_modules/x', 'node_modules/.pnpm/x@1.0.0/node_modules/x/lib/a.js', true],
  ['node_modules/x', '../../node_modules/x/a.js', true],
  ['../lib', '../lib/a.js', true],
])('the file %j and the path %s: %s, whether the path is absolute or from a bundle', (file, path, expected) => {
  const { sampling, inputs } = resolve({ sampling: { rules: [{ file, ratio: 0 }] } });
  for (const given of [join(inputs.cwd, path), path]) {
    const rule = new RuleSet({ settings: sampling }).resolveSite({ name: 'f', file: given, line: 1 }, undefined);
    expect([rule.ratio === 0, rule.isNamed]).toEqual([expected, expected]);
  }
});

test('a rule with a file is for no span and no request, and shadows only its like', () => {
  const rules = [
    { file: 'src', ratio: 0 },
    { match: 'a', ratio: 1 },
    { match: 'a', file: 'lib', ratio: 1 },
    { match: 'b', file: 'src', ratio: 1 },
    { match: 'b', file: 'lib', ratio: 1 },
  ];
  const ruleSet = new RuleSet({ settings: resolve({ sampling: { rules } }).sampling });
  expect([ruleSet.resolve('query').ratio, ruleSet.explain('GET /a').ratio, ruleSet.needsPaths]).toEqual([
    undefined,
    undefined,
    false,
  ]);
  expect([...ruleSet.shadowed()].map((pair) => pair.map(({ source }) => source))).toEqual([
    ['rule "a" for lib in start()', 'rule "a" in start()'],
    ['rule "b" for src in start()', 'rule "*" for src in start()'],
  ]);
});

test('paths start from the config file that has them, and otherwise from the working folder', () => {
  const cwd = folderWith({
    'conf/c.yaml': 'cacheDir: cache\nfunctions: [{ file: src }]\nsampling: { rules: [{ file: src }] }',
  });
  const at = (options: object, env = {}) => resolveSettings({ configFile: 'conf/c.yaml', ...options }, env, cwd, false);
  const { functions, sampling, auto } = at(
    { functions: [{ file: 'src' }] },
    { CALLSIGHT_SAMPLING: 'rules: [{ file: src }]' },
  );
  const folders = [...functions, ...sampling.rules].map(({ file }) =>
    ['src', 'conf/src'].filter((one) => file?.has(join(cwd, one, 'a.js'))).join(),
  );
  expect(folders).toEqual(['conf/src', 'src', 'src', 'conf/src']);
  expect(auto.cacheDir).toBe(join(cwd, 'conf/cache'));
  expect(at({ cacheDir: 'a' }).auto.cacheDir).toBe(join(cwd, 'a'));
  expect(at({}, { CALLSIGHT_CACHE_DIR: 'b' }).auto.cacheDir).toBe(join(cwd, 'b'));
});

test('cacheDir may be false, and is otherwise left to the default', () => {
  const all = [
    resolve({ cacheDir: false }),
    resolve({}, 'cache_dir: false'),
    resolve({}, '', { CALLSIGHT_CACHE_DIR: 'false' }),
    resolve({ cacheDir: 'false' }),
    resolve(),
  ];
  expect(all.map(({ auto }) => auto.cacheDir)).toEqual([false, false, false, false, undefined]);
});

test('histograms comes from the option, then the standard variable, then the file', () => {
  const lines = stderrLines();
  const variable = (value: string) => ({ OTEL_EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION: value });
  const all = [
    resolve(),
    resolve({}, 'histograms: base2_exponential_bucket_histogram'),
    resolve({}, 'histograms: Exponential', variable('explicit_bucket_histogram')),
    resolve({}, '', variable('BASE2_EXPONENTIAL_BUCKET_HISTOGRAM')),
    resolve({ histograms: 'explicit' }, '', variable('base2_exponential_bucket_histogram')),
    resolve({}, 'histograms: exponential', variable('summary')),
  ];
  expect(all.map(({ histograms }) => histograms).join(' ')).toBe(
    'explicit exponential explicit exponential explicit exponential',
  );
  expect(lines).toEqual([expect.stringMatching(/AGGREGATION is "summary"/)]);
});
