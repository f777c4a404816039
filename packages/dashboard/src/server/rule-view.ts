import { printable, REDACTED } from '@callsight/core/internal';
import type { EffectiveRule } from '@callsight/otel/internal';
import type { RuleView } from '../protocol.ts';

const LIMITS = ['perSecond', 'maxPerTrace', 'keepErrors', 'keepSlowerThan'] as const;

export function ratioOf(rule: EffectiveRule): number {
  return rule.ratio ?? rule.rootRatio;
}

function limitOf(rule: EffectiveRule, field: (typeof LIMITS)[number]): string {
  const value = field === 'perSecond' ? Math.min(rule.perSecond, rule.rootPerSecond) : rule[field];
  if (field === 'keepSlowerThan') return value === Infinity ? 'false' : `${value}ms`;
  return value === Infinity ? '.inf' : String(value);
}

export function ruleView(rule: EffectiveRule): RuleView {
  return {
    ratio: ratioOf(rule),
    followsTrace: rule.ratio === undefined,
    source: rule.sources.ratio ?? 'the built-in default',
    overridden: rule.sources.ratio === 'the dashboard',
    limits: LIMITS.flatMap((field) => {
      const source = rule.sources[field];
      return source === undefined ? [] : [{ field, value: limitOf(rule, field), source }];
    }),
  };
}

/** A first rule for the config file. It would shadow the rule that matches today, so it repeats what that one sets. */
export function ruleYaml(name: string, rule: RuleView): string {
  // YAML's double-quoted strings take JSON's escapes.
  const match = printable(JSON.stringify(name.replaceAll(REDACTED, '*').replace(/…$/, '*')));
  const repeated = rule.limits.filter(({ source }) => source.startsWith('rule "'));
  return [
    'sampling:',
    '  rules:',
    `    - match: ${match}`,
    `      ratio: ${rule.ratio}`,
    ...repeated.map(({ field, value }) => `      ${field}: ${value}`),
    '',
  ].join('\n');
}
