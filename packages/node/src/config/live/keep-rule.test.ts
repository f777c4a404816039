import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { parseConfigFile, readConfigFile } from '../sources/from-file.ts';
import { mergeSampling } from '../sources/merge-sampling.ts';
import { ruleKeeper } from './keep-rule.ts';

const folder = mkdtempSync(join(tmpdir(), 'keep-rule-'));
afterAll(() => rmSync(folder, { recursive: true }));
const RULE = { match: 'pay', ratio: 0.5 };

const samplingIn = (text) =>
  mergeSampling([parseConfigFile('callsight.yaml', 'callsight.yaml', Buffer.from(text)).source], folder).sampling;

function snippetFor(text, matched, { name = 'callsight.yaml', rule = RULE } = {}) {
  writeFileSync(join(folder, name), text);
  const file = readConfigFile(join(folder, name), name);
  const today = mergeSampling([file.source], folder).sampling.rules.find((one) => one.match === matched && !one.when);
  return ruleKeeper(file, true)(rule, today);
}

/** Does as the sentence says. */
function paste(text, snippet) {
  const lines = text.split(/(?<=\n)/);
  const [, how, line] = /^Paste this (at the end|after|in place of)\D*(\d*)/.exec(snippet.where);
  if (how === 'at the end') lines.push(snippet.text);
  else lines.splice(how === 'after' ? line : line - 1, how === 'after' ? 0 : 1, snippet.text);
  return lines.join('');
}

const WHEN = '{ match: pay, when: { tenant: acme }, ratio: 1 }';

test.each([
  ['is empty', '', undefined, ['pay 0.5']],
  ['has no sampling', '# Ours\nserviceName: shop\n', undefined, ['pay 0.5']],
  ['has an empty sampling', 'sampling:\nserviceName: shop\n', undefined, ['pay 0.5']],
  ['has a bare ratio', 'sampling: 10%\nserviceName: shop\n', undefined, ['pay 0.5']],
  ['has only a default', 'Sampling:\n    # Few\n    default: { ratio: 1% }\n', undefined, ['pay 0.5']],
  ['has empty rules', 'sampling:\n  rules:\n  default: 1%\n', undefined, ['pay 0.5']],
  ['has a when', `sampling:\n  rules:\n    - ${WHEN}\n\n  default: 1%\n`, undefined, ['pay 1', 'pay 0.5']],
  [
    'has long rules',
    'sampling:\n  rules:\n  - match: a\n  # No\n    ratio: 0\nerrors: all\n',
    undefined,
    ['a 0', 'pay 0.5'],
  ],
  [
    'has a rule that matches',
    `sampling:\r\n  rules:\r\n    - ${WHEN}\r\n    -\r\n      match: p*\r\n      ratio: 0\r\n`,
    'p*',
    ['pay 1', 'pay 0.5', 'p* 0'],
  ],
  ['has a rule of that name', 'sampling:\n  rules:\n    - { match: pay, ratio: 0 }\n', 'pay', ['pay 0.5']],
])('pasted as told into a file that %s, the rule is in its place and the default stays', (_, text, matched, rules) => {
  const after = samplingIn(paste(text, snippetFor(text, matched)));
  expect(after.rules.map(({ match, rule }) => `${match} ${rule.ratio}`)).toEqual(rules);
  expect(after.default?.rule).toEqual(samplingIn(text).default?.rule);
});

test.each([
  ['{ "serviceName": "shop" }', '"sampling": { "rules": [{"match":"pay","ratio":0.5}] }', 'braces of callsight.json'],
  ['{ "sampling": {} }', '"rules": [{"match":"pay","ratio":0.5}]', 'braces of sampling in callsight.json'],
  ['{ "sampling": { "rules": [] } }', '{"match":"pay","ratio":0.5}', 'last in the list of rules in callsight.json'],
])('for %s it is JSON, with only the keys that are missing', (text, expected, where) => {
  expect(snippetFor(text, undefined, { name: 'callsight.json' })).toEqual({
    text: expected,
    where: expect.stringContaining(where),
  });
});

test('it goes where the rule that matches today is, since the file comes after code and the environment', () => {
  expect(ruleKeeper(undefined, true)(RULE, { match: 'p*', place: 'start()' }).where).toBe(
    'Put this just before the rule "p*" in the list of rules in start().',
  );
  expect(ruleKeeper(undefined, false)(RULE, undefined).where).toContain('start()');
  const { text, where } = ruleKeeper(undefined, true)(RULE, undefined);
  expect([samplingIn(text).rules.length, where]).toEqual([1, expect.stringContaining('Save this as callsight.yaml')]);
});

test('any name and ratio, and limits that are switched off, come back from the file as they were', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'a "\'\\:#{,}*\n\t\u007f\u0085\u2028é😀') })
    .map((text) => `a${text}z`);
  const off = { perSecond: 'unlimited', keepSlowerThan: false, keepErrors: false, until: '2999-01-06T12:00Z' };
  fc.assert(
    fc.property(name, fc.double({ min: 0, max: 1, noNaN: true }), (match, ratio) => {
      const { text } = snippetFor('', undefined, { rule: { match, ratio, ...off } });
      expect(samplingIn(text).rules).toMatchObject([
        { match, rule: { ratio, perSecond: Infinity, keepSlowerThan: Infinity, keepErrors: false } },
      ]);
    }),
    { seed: 6 },
  );
});
