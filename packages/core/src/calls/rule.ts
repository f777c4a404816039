import { checkKeys, checkOneOf, isRecord, optionError, parseDuration } from '../diagnostics/checks.ts';
import { shared } from '../runtime/shared.ts';

/** A rule in plain numbers. A field is present only if the rule sets it; `Infinity` sets "no limit" or "off". */
export interface ParsedRule {
  ratio?: number;
  perSecond?: number;
  maxPerTrace?: number;
  keepErrors?: boolean;
  /** Milliseconds, or a percentile from `p50` to `p99.99`. */
  keepSlowerThan?: number | `p${number}`;
  keepRepeats?: number;
  minPerSecond?: number;
  targetPerSecond?: number;
}

export const RULE_FIELDS: readonly (keyof ParsedRule)[] = [
  'ratio',
  'perSecond',
  'maxPerTrace',
  'keepErrors',
  'keepSlowerThan',
  'keepRepeats',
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

const PERCENTILE = /^p[5-9]\d(?:\.\d\d?)?$/;
/** What people write for a percentile: `P99`, `99%`, `99th`, `p999`, `p99,9`. */
const LIKE_PERCENTILE = /^p\s*(\d+(?:[.,]\d+)?)$|^(\d+(?:[.,]\d+)?)\s*(?:%|p|th(?: percentile)?)$/i;

function parseSlowerThan(option: string, value: unknown): number | `p${number}` {
  if (value === false || value === Infinity) return Infinity;
  const text = typeof value === 'string' ? value.trim() : '';
  if (PERCENTILE.test(text)) return `p${Number(text.slice(1))}`;
  const like = LIKE_PERCENTILE.exec(text);
  if (like) {
    const meant = `p${(like[1] ?? like[2])?.replace(',', '.').replace(/^99(?=\d+$)/, '99.')}`;
    const hint = PERCENTILE.test(meant) ? `. Did you mean "${meant}"?` : '';
    throw optionError(option, value, `a duration, or a percentile from "p50" to "p99.99"${hint}`);
  }
  try {
    return parseDuration(option, value);
  } catch {
    throw optionError(
      option,
      value,
      'milliseconds, or a duration such as "250ms" or "2s", or a percentile such as "p99"',
    );
  }
}

/** Checks a rule, or a bare ratio. `otherKeys` are allowed beside the rule's own, and left to the caller. */
export function parseRule(where: string, input: unknown, otherKeys: readonly string[] = []): ParsedRule {
  if (!isRecord(input)) return { ratio: parseRatio(where, input) };
  checkKeys(where, input, [...otherKeys, ...RULE_FIELDS]);
  const { ratio, perSecond, maxPerTrace, keepErrors, keepSlowerThan, keepRepeats } = input;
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
  if (keepSlowerThan !== undefined) rule.keepSlowerThan = parseSlowerThan(`${where}.keepSlowerThan`, keepSlowerThan);
  if (keepRepeats !== undefined) {
    const count = keepRepeats === false ? Infinity : keepRepeats;
    if (typeof count !== 'number' || count < 2 || Math.floor(count) !== count)
      throw optionError(`${where}.keepRepeats`, keepRepeats, 'a whole number, 2 or more, or false');
    rule.keepRepeats = count;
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
