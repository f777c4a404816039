import { checkKeys, checkOneOf, isRecord, optionError, parseDuration } from '../diagnostics/checks.ts';
import { shared } from '../runtime/shared.ts';

/** A rule in plain numbers. A field is present only if the rule sets it; `Infinity` sets "no limit" or "off". */
export interface ParsedRule {
  ratio?: number;
  perSecond?: number;
  maxPerTrace?: number;
  keepErrors?: boolean;
  /** In milliseconds. */
  keepSlowerThan?: number;
  minPerSecond?: number;
  targetPerSecond?: number;
}

export const RULE_FIELDS: readonly (keyof ParsedRule)[] = [
  'ratio',
  'perSecond',
  'maxPerTrace',
  'keepErrors',
  'keepSlowerThan',
  'minPerSecond',
  'targetPerSecond',
];

/** A ratio as a number from 0 to 1. */
export function parseRatio(option: string, value: unknown): number {
  const match = typeof value === 'string' ? /^((?:\d+(?:\.\d+)?|\.\d+)(?:e-?\d+)?)\s*(%?)$/.exec(value.trim()) : null;
  // Moving the decimal point in the text gives 0.007 for "0.7%", where dividing gives 0.006999….
  const ratio = match ? (match[2] ? Number((Number(match[1]) / 100).toPrecision(15)) : Number(match[1])) : value;
  if (typeof ratio === 'number' && ratio >= 0 && ratio <= 1) return ratio;
  const hint =
    typeof ratio === 'number' && ratio > 1 && ratio <= 100 && !match?.[2] ? `. Did you mean "${ratio}%"?` : '';
  throw optionError(option, value, `a number from 0 to 1, or a percentage such as "10%"${hint}`);
}

/** Checks a rule, or a bare ratio. `otherKeys` are allowed beside the rule's own, and left to the caller. */
export function parseRule(where: string, input: unknown, otherKeys: readonly string[] = []): ParsedRule {
  if (!isRecord(input)) return { ratio: parseRatio(where, input) };
  checkKeys(where, input, [...otherKeys, ...RULE_FIELDS]);
  const { ratio, perSecond, maxPerTrace, keepErrors, keepSlowerThan } = input;
  const rule: ParsedRule = {};
  if (ratio !== undefined) rule.ratio = parseRatio(`${where}.ratio`, ratio);
  if (perSecond !== undefined) {
    if (typeof perSecond !== 'number' || !(perSecond >= 0))
      throw optionError(`${where}.perSecond`, perSecond, 'a number, 0 or more');
    rule.perSecond = perSecond;
  }
  if (maxPerTrace !== undefined) {
    if (typeof maxPerTrace !== 'number' || maxPerTrace < 0 || Math.floor(maxPerTrace) !== maxPerTrace) {
      throw optionError(`${where}.maxPerTrace`, maxPerTrace, 'a whole number, 0 or more');
    }
    rule.maxPerTrace = maxPerTrace;
  }
  checkOneOf(`${where}.keepErrors`, keepErrors, [true, false]);
  if (keepErrors !== undefined) rule.keepErrors = keepErrors as boolean;
  if (keepSlowerThan !== undefined) {
    const off = keepSlowerThan === false || keepSlowerThan === Infinity;
    rule.keepSlowerThan = off ? Infinity : parseDuration(`${where}.keepSlowerThan`, keepSlowerThan);
  }
  for (const field of ['minPerSecond', 'targetPerSecond'] as const) {
    const rate = input[field];
    if (rate === undefined) continue;
    if (typeof rate !== 'number' || !Number.isFinite(rate) || rate < 0)
      throw optionError(`${where}.${field}`, rate, 'a finite number, 0 or more');
    rule[field] = rate;
  }
  return rule;
}

/** The `sample` option of a function that a file pattern observes. It counts only where its calls cannot be folded. */
export const PATTERN_SAMPLE: { readonly maxPerTrace: number } = shared('patternSample', () => ({ maxPerTrace: 100 }));
