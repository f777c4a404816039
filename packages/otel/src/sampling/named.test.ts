import { expect, it } from 'vitest';
import { RuleSet } from './rule-set.ts';
import { parseSampling } from './settings.ts';

const isNamed = (rules, more = {}) =>
  new RuleSet({ settings: parseSampling({ default: 0.5, rules }, 'the test'), ...more }).resolve('Cart.add', {
    maxPerTrace: 100,
  }).isNamed;

it.each([
  [[], false],
  [[{ match: '*', ratio: 1 }], false],
  [[{ when: { tenant: 'acme' }, ratio: 1 }], false],
  [[{ match: 'Order.*', ratio: 1 }], false],
  [
    [
      { match: '*', ratio: 1 },
      { match: 'Cart.add', ratio: 1 },
    ],
    false,
  ],
  [[{ match: 'Cart.*', keepErrors: false }], true],
  [
    [
      { match: 'Cart.add', when: { tenant: 'acme' }, ratio: 1 },
      { match: '*', ratio: 0 },
    ],
    true,
  ],
])('under the rules %j, isNamed is %s', (rules, expected) => {
  expect(isNamed(rules)).toBe(expected);
});

it("is named by the dashboard and by Jaeger's strategy for it, but not by Jaeger's default", () => {
  const remote = (name) => ({ remote: { default: { ratio: 1 }, operations: new Map([[name, { ratio: 1 }]]) } });
  expect(isNamed([], { overrides: new Map([['Cart.add', 1]]) })).toBe(true);
  expect(isNamed([], remote('Cart.add'))).toBe(true);
  expect(isNamed([], remote('Order.add'))).toBe(false);
});
