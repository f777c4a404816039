import { expect, test } from 'vitest';
import { CompiledRules } from './compiled-rule.ts';
import { RuleSet } from './rule-set.ts';
import { parseSampling } from './settings.ts';

function rulesWith(rules, overrides) {
  const compiled = new CompiledRules();
  const settings = parseSampling({ default: 0.01, rules }, 'start()');
  compiled.ruleSet = new RuleSet({ settings, overrides: new Map(Object.entries(overrides)) });
  return compiled;
}

test("the dashboard's ratio takes the place of a rule's, and leaves an earlier rule with a when at work", () => {
  const rules = [
    { match: 'pay', when: { tenant: 'acme' }, ratio: 1 },
    { match: 'p*', ratio: 0, maxPerTrace: 7 },
  ];
  const rule = rulesWith(rules, { pay: 0.5 }).forSpan('pay');
  expect(rule.effective).toMatchObject({ ratio: 0.5, maxPerTrace: 7 });
  expect(rule.choices({ tenant: 'acme' }).effective.ratio).toBe(1);
});

test('that of a route applies to its paths, but not to those that an earlier rule or a closer route has', () => {
  const rules = [
    { match: 'GET /health', ratio: 0 },
    { match: 'GET /*', ratio: 0.2 },
  ];
  const compiled = rulesWith(rules, { 'GET /:slug': 0.5, 'GET /new': 0.75 });
  const ratios = ['/tea', '/new', '/health', '/tea/cup', '/milk'].map(
    (path) => compiled.forSpan('GET', `GET ${path}`).effective.rootRatio,
  );
  expect(ratios).toEqual([0.5, 0.75, 0, 0.2, 0.5]);
  expect(rulesWith([], { 'GET /:slug': 0.5 }).ruleSet.needsPaths).toBe(true);
});
