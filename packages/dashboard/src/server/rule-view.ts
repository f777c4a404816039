import { REDACTED } from '@callsight/core/internal';
import type { EffectiveRule } from '@callsight/otel/internal';
import type { RuleFields, RuleView } from '../protocol.ts';
import { sourceOf } from '../stores/operations.ts';

const LIMITS = [
  'perSecond',
  'minPerSecond',
  'targetPerSecond',
  'maxPerTrace',
  'keepErrors',
  'keepSlowerThan',
  'keepRepeats',
] as const;

export function ratioOf(rule: EffectiveRule): number {
  return rule.currentRatio ? Number(rule.currentRatio().toPrecision(2)) : (rule.ratio ?? rule.rootRatio);
}

/** As it would be written. */
function limitOf(rule: Omit<EffectiveRule, 'matched'>, field: (typeof LIMITS)[number]): RuleFields[string] {
  const value = (field === 'perSecond' ? Math.min(rule.perSecond, rule.rootPerSecond) : rule[field]) ?? Infinity;
  if (value === Infinity) return field === 'keepSlowerThan' || field === 'keepRepeats' ? false : 'unlimited';
  return field === 'keepSlowerThan' && typeof value === 'number' ? `${value}ms` : value;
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
    return source === undefined ? [] : [{ field, value: String(limitOf(rule, field)), source }];
  });
  const until = matched?.until ? [{ field: 'until', value: String(matched.until), source: matched.source }] : [];
  return {
    ratio: ratioOf(rule),
    followsTrace: rule.ratio === undefined,
    source: sourceOf(rule),
    overridden: rule.origins.ratio === 'dashboard',
    limits: [...limits, ...until],
    ...(rule.targetPerSecond !== undefined && { target: rule.targetPerSecond }),
    ...(rule.whenRules && { conditional: rule.whenRules.all().map(conditionalView) }),
  };
}

/** The rule that would do what a ratio from the dashboard does. It shadows `rule.matched`, so it repeats what that sets. */
export function lastingRule(name: string, rule: EffectiveRule): RuleFields {
  const repeated = LIMITS.filter((field) => rule.origins[field] === 'rule').map((field) => [
    field,
    limitOf(rule, field),
  ]);
  return {
    match: name.replaceAll(REDACTED, '*').replace(/…$/, '*'),
    ratio: rule.rootRatio,
    ...Object.fromEntries(repeated),
    ...(rule.matched?.until && { until: String(rule.matched.until) }),
  };
}
