import { printable, REDACTED } from '@callsight/core/internal';
import type { EffectiveRule } from '@callsight/otel/internal';
import type { RuleView } from '../protocol.ts';

const LIMITS = ['perSecond', 'minPerSecond', 'targetPerSecond', 'maxPerTrace', 'keepErrors', 'keepSlowerThan'] as const;

export function ratioOf(rule: EffectiveRule): number {
  return rule.currentRatio ? Number(rule.currentRatio().toPrecision(2)) : (rule.ratio ?? rule.rootRatio);
}

function limitOf(rule: Omit<EffectiveRule, 'matched'>, field: (typeof LIMITS)[number]): string {
  const value = field === 'perSecond' ? Math.min(rule.perSecond, rule.rootPerSecond) : rule[field];
  if (field === 'keepSlowerThan') return value === Infinity ? 'false' : `${value}ms`;
  return value === Infinity ? '.inf' : String(value);
}

/** A rule with a `when`, as what it asks for and what it sets. */
function conditionalView({ matched, ...rule }: EffectiveRule): NonNullable<RuleView['conditional']>[number] {
  const fields = (['ratio', ...LIMITS] as const).filter((field) => rule.origins[field] === 'rule');
  const sets = fields.map((field) => `${field}: ${field === 'ratio' ? rule.rootRatio : limitOf(rule, field)}`);
  return {
    when: Object.entries(matched?.when ?? {})
      .map(([key, values]) => `${key} is ${values.join(' or ')}`)
      .join(' and '),
    sets: [...sets, ...(matched?.until ? [`until: ${matched.until}`] : [])].join(', '),
    source: matched?.source ?? '',
  };
}

export function ruleView(rule: EffectiveRule): RuleView {
  const { matched } = rule;
  const limits = LIMITS.flatMap((field) => {
    const source = rule.sources[field];
    return source === undefined ? [] : [{ field, value: limitOf(rule, field), source }];
  });
  const until = matched?.until ? [{ field: 'until', value: String(matched.until), source: matched.source }] : [];
  return {
    ratio: ratioOf(rule),
    followsTrace: rule.ratio === undefined,
    source: rule.sources.targetPerSecond ?? rule.sources.ratio ?? 'the built-in default',
    overridden: rule.sources.ratio === 'the dashboard',
    limits: [...limits, ...until],
    ...(rule.targetPerSecond !== undefined && { adjusts: true }),
    ...(rule.whenRules && { conditional: rule.whenRules.all().map(conditionalView) }),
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
