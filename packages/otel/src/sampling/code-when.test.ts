import { observe } from '@callsight/core';
import { expect, it } from 'vitest';
import { fn, record } from '../fixtures/harness.ts';
import { createSampling } from '../sdk/create-sampling.ts';
import { engine } from '../sdk/engine.ts';
import { CompiledRules, choose } from './compiled-rule.ts';
import { RuleSet } from './rule-set.ts';
import { parseSampling } from './settings.ts';

const here = (name, options = {}) => observe((_tenant?: string) => {}, { name, ...options });

it.each([
  [{ 'code.file.path': '*/code-when.test.ts' }, ['here']],
  [{ 'code.file.path': '*/fixtures/*' }, ['elsewhere']],
  [{ 'code.function.name': ['he*', 'other'] }, ['here']],
  [{ 'code.function.name': 'here', 'code.file.path': '*/fixtures/*' }, []],
])('a when of %j selects %j', (when, names) => {
  const { spans } = record({ default: 0, rules: [{ when, ratio: 1 }] });
  here('here')();
  fn('elsewhere')();
  expect(spans.map(({ name }) => name)).toEqual(names);
});

it('tells two functions of one name and file apart by their lines', () => {
  const { spans, setSampling } = record();
  const first = observe(() => {}, { name: 'twin' });
  const second = observe(() => {}, { name: 'twin' });
  second();
  const line = spans.pop()?.attributes['code.line.number'] as number;
  setSampling({ default: 0, rules: [{ when: { 'code.line.number': line }, ratio: 1 }] });
  for (const twin of [first, second, first, second]) twin();
  expect(spans.map(({ attributes }) => attributes['code.line.number'])).toEqual([line, line]);
});

it('asks each call for the rest of the when', () => {
  const { spans } = record({
    default: 0,
    rules: [{ when: { 'code.file.path': '*.test.ts', tenant: 'acme' }, ratio: 1 }],
  });
  const options = { attributes: (tenant) => ({ tenant }) };
  for (const tenant of ['globex', 'acme'])
    for (const one of [here('here', options), fn('elsewhere', undefined, options)]) one(tenant);
  expect(spans.map(({ name, attributes }) => [name, attributes.tenant])).toEqual([['here', 'acme']]);
});

it('leaves nothing to ask of a call when the site settles it, and names only the functions that it holds for', () => {
  const rules = new CompiledRules();
  rules.ruleSet = new RuleSet({
    settings: parseSampling({ rules: [{ when: { 'code.file.path': '/a/*' }, ratio: 0 }] }, ''),
  });
  const ruleIn = (file) => rules.forSite({ name: 'f', file, line: 1, options: {} });
  expect(ruleIn('/a/x.js')).toMatchObject({ choices: undefined, effective: { ratio: 0, isNamed: true } });
  for (const file of ['/b/x.js', undefined])
    expect(ruleIn(file)).toMatchObject({ choices: undefined, effective: { ratio: undefined, isNamed: false } });
  // The span of another instrumentation has these attributes like any others.
  expect(choose(rules.forSpan('f'), { 'code.file.path': '/a/x.js' }).effective.ratio).toBe(0);
});

it('does not take a when on the file as matched because some span has passed by', () => {
  const matched: unknown[] = [];
  const rules = new CompiledRules();
  rules.ruleSet = new RuleSet({
    settings: parseSampling({ rules: [{ when: { 'code.file.path': '/a/*' }, ratio: 0 }] }, ''),
    listener: { saw() {}, matched: ({ when }) => void matched.push(when) },
  });
  choose(rules.forSpan('GET', 'GET /books'), {});
  choose(rules.forSpan('query'), { 'code.file.path': '/b/x.js' });
  expect(matched).toEqual([]);
  choose(rules.forSpan('query'), { 'code.file.path': '/a/x.js' });
  expect(matched).toEqual([{ 'code.file.path': ['/a/*'] }]);
});

it('refuses file without start(), and says what to write', () => {
  engine.disown();
  expect(() => createSampling({ rules: [{ file: 'src', ratio: 1 }] })).toThrow(
    /sampling.rules\[0\].file needs start\(\).*when: \{ 'code.file.path'/,
  );
});
