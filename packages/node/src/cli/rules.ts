import { PATTERN_SAMPLE, type ParsedRule, RULE_FIELDS } from '@callsight/core/internal';
import {
  DEFAULT_LIMITS,
  type EffectiveRule,
  OWN_OPTION,
  Pattern,
  type PlacedRule,
  RuleSet,
  type SamplingSettings,
} from '@callsight/otel/internal';
import { maskAddress } from '../config/model/address.ts';
import type { PlacedEntry, Settings } from '../config/model/settings.ts';
import { inForce } from '../config/model/until.ts';
import { table } from '../support/output.ts';

type Field = keyof ParsedRule;

const BUILT_IN = 'built in';

function duration(milliseconds: number): string {
  return milliseconds >= 1000 && milliseconds % 100 === 0 ? `${milliseconds / 1000}s` : `${milliseconds}ms`;
}

function showField(field: Field, value: number | boolean | string): string {
  if (typeof value !== 'number') return String(value);
  if (field === 'keepSlowerThan') return value === Infinity ? 'off' : duration(value);
  if (field === 'keepRepeats' && value === Infinity) return 'off';
  if (field === 'ratio') return `${Number((value * 100).toPrecision(12))}%`;
  return value === Infinity ? 'no limit' : String(value);
}

function showRule(rule: ParsedRule): string {
  const parts = RULE_FIELDS.flatMap((field) =>
    rule[field] === undefined ? [] : `${field} ${showField(field, rule[field])}`,
  );
  return parts.join(', ') || 'sets nothing';
}

function showWhen(when: NonNullable<PlacedRule['when']>): string {
  return `when ${Object.entries(when)
    .map(([key, values]) => `${key} is ${values.join(' or ')}`)
    .join(' and ')}`;
}

function showSelector({ match, file, when }: Pick<PlacedRule, 'match' | 'file' | 'when'>): string {
  return [match, file && `in ${file.patterns.join(', ')}`, when && showWhen(when)].filter(Boolean).join(' ');
}

/** A last column, for a row whose rule or entry has an `until`. */
function showUntil({ until }: Pick<PlacedRule, 'until'>): string {
  if (until === undefined) return '';
  return until.hasPassed() ? `expired at ${until}` : `until ${until}`;
}

function entryRows(entries: readonly PlacedEntry[]): string[] {
  const showOptions = ({ options }: PlacedEntry): string =>
    Object.entries(options)
      .map(([key, value]) => `${key} ${Array.isArray(value) ? `[${value.map(String).join(', ')}]` : value}`)
      .join(', ') || 'sets nothing';
  return table(entries.map((entry) => [showSelector(entry), showOptions(entry), entry.place, showUntil(entry)]));
}

function ruleRows(rules: readonly PlacedRule[]): string[] {
  return table(rules.map((placed) => [showSelector(placed), showRule(placed.rule), placed.place, showUntil(placed)]));
}

function fieldRows(rule: EffectiveRule): string[][] {
  const values = { ...rule, ratio: rule.rootRatio, perSecond: Math.min(rule.perSecond, rule.rootPerSecond) };
  const notes: Partial<Record<Field, string>> = {};
  if (rule.ratio === undefined) notes.ratio = 'when it starts a trace; otherwise it follows its trace';
  if (rule.rootPerSecond !== Infinity)
    notes.perSecond = `when it starts a trace${rule.rootLimitShared ? '; shared by the whole service' : ''}`;
  if (rule.isMinRootOnly) notes.minPerSecond = 'when it starts a trace';
  if (rule.targetPerSecond !== undefined) {
    notes.targetPerSecond = notes.ratio ?? '';
    notes.ratio = 'at most; targetPerSecond lowers it under load';
  }
  const isShown = (field: Field): boolean =>
    (field !== 'minPerSecond' && field !== 'targetPerSecond') || rule.sources[field] !== undefined;
  return RULE_FIELDS.filter(isShown).map((field) => [
    field,
    showField(field, values[field] ?? 0),
    // The command knows no function's own option, so that is the limit which it has passed for a pattern.
    rule.sources[field] === OWN_OPTION
      ? 'built in, for a function that include observes'
      : (rule.sources[field] ?? BUILT_IN),
    notes[field] ?? '',
  ]);
}

/** The rules, the default, the limits and the entries of `functions`. */
export function describeRules({ sampling, remote, functions }: Settings, ruleSet: RuleSet): string[] {
  const fallback = new RuleSet({ ...ruleSet.sources, settings: { ...sampling, rules: [] } }).resolve('');
  const rates = fieldRows(fallback).flatMap(([field = '']) => (/^ratio$|PerSecond$/i.test(field) ? field : []));
  const limits = (Object.keys(DEFAULT_LIMITS) as (keyof typeof DEFAULT_LIMITS)[]).map(
    (key) => `${key} ${key === 'idleTimeout' ? duration(sampling.limits[key]) : sampling.limits[key]}`,
  );
  return [
    sampling.rules.length > 0 ? 'Rules (the first that matches wins)' : 'Rules: none',
    ...ruleRows(sampling.rules),
    '',
    `Default (${rates.slice(0, -1).join(', ')} and ${rates.at(-1)} apply only to a call that starts a trace)`,
    ...table(fieldRows(fallback).map((row) => row.slice(0, 3))),
    '',
    `Limits: ${limits.join(', ')}`,
    ...(remote ? [`Jaeger's strategies: ${maskAddress(remote.url)}, every ${duration(remote.intervalMs)}`] : []),
    ...(functions.length > 0 ? ['', 'Functions (every entry that matches applies, later over earlier)'] : []),
    ...entryRows(functions),
  ];
}

/** How many rules or entries there are, and how many of those have expired. */
export function count(items: readonly Pick<PlacedRule, 'until'>[], one: string, many: string): string {
  const expired = items.length - inForce(items).length;
  return `${items.length} ${items.length === 1 ? one : many}${expired > 0 ? ` (${expired} expired)` : ''}`;
}

/** The default and the number of rules, in one line. `standardRatio` is that of `OTEL_TRACES_SAMPLER`. */
export function summarize({ rules, default: fallback }: SamplingSettings, standardRatio = 1): string {
  const rule =
    fallback?.rule.targetPerSecond === undefined ? { ratio: standardRatio, ...fallback?.rule } : fallback.rule;
  return `${showRule(rule)}; ${count(rules, 'rule', 'rules')}`;
}

const NOT_A_REGEXP = 'looks like a regular expression, but only * is special in a pattern';

function looksLikeRegExp(match: string): boolean {
  return /^\^|\\[.dw]|\.\+|\|/.test(match) || /^\/.+\/[a-z]?$/.test(match);
}

/** Rules and entries that are valid but cannot do what they were written for. */
export function warnings({ sampling, functions }: Settings): string[] {
  const rules = inForce(sampling.rules);
  const shadowed = new RuleSet({ settings: { ...sampling, rules } }).shadowed();
  const ofRules = rules.flatMap((placed) => {
    const { match, source } = placed;
    const first = shadowed.get(placed);
    if (first) return `${source} is never used, because ${first.source} matches first`;
    if (looksLikeRegExp(match)) return `${source} ${NOT_A_REGEXP}`;
    if (match.startsWith('/') && /\/[:{]/.test(match))
      return `${source} has no method, so it matches no request. Write "GET ${match}", or "* ${match}" for every method`;
    return [];
  });
  const ofRates = [...rules, ...(sampling.default ? [sampling.default] : [])].flatMap(({ rule, source }) =>
    (['minPerSecond', 'targetPerSecond'] as const)
      .filter((field) => (rule[field] ?? 0) > (rule.perSecond ?? Infinity))
      .map((field) => `${source} has a ${field} above its perSecond, which comes first`),
  );
  const ofEntries = inForce(functions).flatMap(({ match, source }) =>
    looksLikeRegExp(match) ? `${source} ${NOT_A_REGEXP}` : [],
  );
  return [...ofRules, ...ofRates, ...ofEntries];
}

/** The entries of `functions` that select `name`, or would in their files. */
export function explainEntries(name: string, { functions }: Settings): string[] {
  const entries = functions.filter(({ match }) => new Pattern(match, true).fits(name));
  return entries.length > 0 ? [`Entries of functions for ${name}, later over earlier`, ...entryRows(entries)] : [];
}

/** The rules for `name` that have expired. */
export function explainExpired(name: string, { sampling }: Settings): string[] {
  const rules = sampling.rules.filter((placed) => {
    if (!placed.until?.hasPassed()) return false;
    const { matched, whenRules } = new RuleSet({ settings: { ...sampling, rules: [placed] } }).explain(name);
    return matched !== undefined || whenRules !== undefined;
  });
  return rules.length > 0 ? [`Rules for ${name} that are passed over`, ...ruleRows(rules)] : [];
}

/** Which rule `name` gets, and where each field comes from. */
export function explain(name: string, ruleSet: RuleSet, byPattern: boolean): string[] {
  // Any other function that a pattern observes is folded, and has no limit.
  const rule = ruleSet.explain(name, byPattern && ruleSet.explain(name).isNamed ? PATTERN_SAMPLE : undefined);
  return [...(rule.whenRules?.all() ?? []), rule].flatMap((one, index) => {
    const { source = 'no rule', when, file, until } = one.matched ?? {};
    const subject = index === 0 ? name : `Otherwise, ${name}`;
    const conditions = `${file ? ' if it is in those files' : ''}${file && when ? ', and' : ''}${when ? ` ${showWhen(when)}` : ''}`;
    return [`${subject} matches ${source}${conditions}${until ? `, until ${until}` : ''}`, ...table(fieldRows(one))];
  });
}
