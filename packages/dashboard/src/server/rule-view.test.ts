import { parseSampling, RuleSet } from '@callsight/otel/internal';
import { expect, test } from 'vitest';
import { lastingRule, ruleView } from './rule-view.ts';

test('the view has the rules with a when, and where a target has moved the ratio to', () => {
  const rules = [{ match: 'pay', when: { tenant: ['acme', 'globex'] }, ratio: 1, perSecond: 5 }];
  const settings = parseSampling({ default: { targetPerSecond: 10, minPerSecond: 1 }, rules }, 'start()');
  const source = 'default in start()';
  expect(ruleView({ ...new RuleSet({ settings }).resolve('pay'), currentRatio: () => 0.012_345 })).toEqual({
    ratio: 0.012,
    target: 10,
    followsTrace: true,
    overridden: false,
    source,
    limits: [
      { field: 'minPerSecond', value: '1', source },
      { field: 'targetPerSecond', value: '10', source },
    ],
    conditional: [
      { when: 'tenant is acme or globex', sets: 'ratio: 1, perSecond: 5', source: 'rule "pay" in start()' },
    ],
  });
});

test('the view says when a rule ends, and so does the rule that would take its place', () => {
  const rules = [
    { match: 'pay', when: { tenant: 'acme' }, ratio: 1, until: '2999-01-05T12:00Z' },
    { match: 'pay', maxPerTrace: 500, until: '2999-01-06T13:00+01:00' },
  ];
  const rule = new RuleSet({ settings: parseSampling({ rules }, 'start()') }).resolve('pay');
  const view = ruleView(rule);
  expect(view.conditional?.[0]?.sets).toBe('ratio: 1, until: 2999-01-05T12:00Z');
  expect(view.limits.at(-1)).toEqual({ field: 'until', value: '2999-01-06T12:00Z', source: 'rule "pay" in start()' });
  expect(lastingRule('pay', rule)).toEqual({ match: 'pay', ratio: 1, maxPerTrace: 500, until: '2999-01-06T12:00Z' });
});

test('a percentile is shown, and repeated in the YAML, as it is written', () => {
  const settings = parseSampling({ rules: [{ match: 'pay', keepSlowerThan: 'p99.9' }] }, 'start()');
  const rule = new RuleSet({ settings }).resolve('pay');
  expect(ruleView(rule).limits).toMatchObject([{ field: 'keepSlowerThan', value: 'p99.9' }]);
  expect(lastingRule('pay', rule).keepSlowerThan).toBe('p99.9');
});
