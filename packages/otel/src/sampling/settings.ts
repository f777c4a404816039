import type { Duration, Ratio, Rule } from '@callsight/core';
import { checkKeys, isRecord, optionError, type ParsedRule, parseDuration, parseRule } from '@callsight/core/internal';
import type { Deadline } from './deadline.ts';
import { parseWhen, type When } from './match/condition.ts';
import { parseFiles, parseMatch } from './match/selector.ts';
import type { FileSet } from './match/site-scope.ts';
import { parseUntil } from './until.ts';

type WhenValue = string | number | boolean;

/** A rule for the functions and spans whose name matches. */
export interface MatchRule extends Rule {
  /**
   * A whole name, in which `*` stands for any run of characters. An HTTP server span is `METHOD /path`, where `:id` or
   * `{id}` stands for one segment.
   */
  match: string;
  /** The rule matches only calls with all of these attributes or labels. A value may be a list, and may have `*`. */
  when?: Readonly<Record<string, WhenValue | readonly WhenValue[]>> | undefined;
  /** The rule matches only functions in these files, which are patterns as in `include`. It needs `start()`. */
  file?: string | readonly string[] | undefined;
  /** After this time the rule is passed over. As text it needs a zone: `'2027-01-05T12:00Z'`. Default: it never ends. */
  until?: string | Date | undefined;
}

/** Beside `when` or `file`, `match` may be left out, and is then `*`. */
type RuleForAllNames = Omit<MatchRule, 'match'> & { match?: undefined } & (
    | { when: NonNullable<MatchRule['when']> }
    | { file: NonNullable<MatchRule['file']> }
  );

/** Bounds on the size of a trace, on the memory that rescue takes, and on how often it happens. What a bound cuts is counted. */
export interface SamplingLimits {
  /** Finished calls held for one unsampled trace; short successful ones go first. Default: 1,000. */
  heldPerTrace?: number | undefined;
  /** Finished calls held over all traces. Default: 50,000. */
  heldTotal?: number | undefined;
  /** The memory for finished calls that wait for a rescue, in bytes. Default: 67,108,864, which is 64 MiB. */
  heldBytes?: number | undefined;
  /** Ancestors that have ended and are still kept above a running call. Default: 100. */
  depth?: number | undefined;
  /** Rescues a second for errors and slow calls, shared between functions, routes and peers. Default: 100. */
  rescuesPerSecond?: number | undefined;
  /** How long after its parent has ended new work still joins the trace. Default: `'30s'`. */
  idleTimeout?: Duration | undefined;
  /** Calls that may still join a trace after their parent has ended. Default: 1,000. */
  lateCalls?: number | undefined;
  /** Past this many calls in a trace, those with `detail: 'auto'` are folded. Default: 50. */
  spansPerTrace?: number | undefined;
}

/** Which calls become spans. */
export interface SamplingOptions {
  /** Fills in what no rule sets. Its `ratio` and its rates a second apply only to a call that starts a trace. */
  default?: Ratio | Rule | undefined;
  /** The first that matches wins. */
  rules?: readonly (MatchRule | RuleForAllNames)[] | undefined;
  limits?: SamplingLimits | undefined;
}

/** Every limit as a number. A duration is in milliseconds. */
export type ParsedLimits = Readonly<Record<keyof SamplingLimits, number>>;

/** The limits on rescue. */
export type Limits = Omit<ParsedLimits, 'idleTimeout' | 'lateCalls' | 'spansPerTrace'>;

/** One of `rules`, checked. */
export interface CheckedRule {
  readonly match: string;
  readonly when?: When | undefined;
  readonly file?: readonly string[] | undefined;
  readonly until?: Deadline | undefined;
  readonly rule: ParsedRule;
}

/** A checked rule, and what follows from where it was written. */
export interface PlacedRule extends Omit<CheckedRule, 'file'> {
  readonly file?: FileSet | undefined;
  /** Where it was written, such as `start()` or `callsight.yaml:4`. */
  readonly place: string;
  /** The rule and its place in words, for display only. */
  readonly source: string;
}

/** Sampling options that have been checked. Each rule knows where it was written. */
export interface SamplingSettings {
  readonly default:
    | {
        readonly rule: ParsedRule;
        readonly source: string;
        /** By field, for a default that was merged from several places. */
        readonly sources?: Readonly<Partial<Record<keyof ParsedRule, string>>>;
      }
    | undefined;
  readonly rules: readonly PlacedRule[];
  readonly limits: ParsedLimits;
}

/** Jaeger's strategy for this service. */
export interface RemoteStrategy {
  /** For calls that start a trace and have no rate of their own. It comes before the local `default`. */
  readonly default: ParsedRule | undefined;
  /** By the name that Jaeger shows: that of a function or a span, or `METHOD /route`. */
  readonly operations: ReadonlyMap<string, ParsedRule>;
}

export const DEFAULT_LIMITS: ParsedLimits = {
  heldPerTrace: 1000,
  heldTotal: 50_000,
  heldBytes: 67_108_864,
  depth: 100,
  rescuesPerSecond: 100,
  idleTimeout: 30_000,
  lateCalls: 1000,
  spansPerTrace: 50,
};

export const NO_SAMPLING_SETTINGS: SamplingSettings = { default: undefined, rules: [], limits: DEFAULT_LIMITS };

/** Checks one of the `limits`. */
export function parseLimit(key: string, value: unknown): number {
  const option = `sampling.limits.${key}`;
  if (key === 'idleTimeout') return parseDuration(option, value);
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw optionError(option, value, 'a whole number, 0 or more');
}

/** Checks `sampling.rules`. */
export function parseRules(rules: unknown): CheckedRule[] {
  if (!Array.isArray(rules)) throw optionError('sampling.rules', rules, 'a list of rules');
  return rules.map((entry: Partial<MatchRule>, index) => {
    const where = `sampling.rules[${index}]`;
    const rule = parseRule(where, entry, ['match', 'file', 'when', 'until']);
    const when = entry.when === undefined ? undefined : parseWhen(`${where}.when`, entry.when);
    const file = entry.file === undefined ? undefined : parseFiles(`${where}.file`, entry.file);
    const match = parseMatch(`${where}.match`, entry.match, Boolean(when ?? file));
    const until = entry.until === undefined ? undefined : parseUntil(`${where}.until`, entry.until);
    return { match, ...(when && { when }), ...(file && { file }), ...(until && { until }), rule };
  });
}

function parseDefault(input: unknown): ParsedRule {
  if (isRecord(input) && Object.hasOwn(input, 'until'))
    throw new TypeError(
      `callsight: sampling.default cannot have "until", because a default does not end. It belongs in one of the "rules"`,
    );
  return parseRule('sampling.default', input);
}

/** Checks sampling options that come without `start()`. `source` says where they come from, such as `start()`. */
export function parseSampling(input: unknown, source: string): SamplingSettings {
  checkKeys('sampling', input, ['default', 'rules', 'limits']);
  const { rules = [], limits = {} } = input;
  checkKeys('sampling.limits', limits, Object.keys(DEFAULT_LIMITS));
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  return {
    default:
      input.default === undefined ? undefined : { rule: parseDefault(input.default), source: `default in ${source}` },
    rules: parseRules(rules).map(({ file, ...checked }, index) => {
      if (file === undefined) return { ...checked, place: source, source: `rule "${checked.match}" in ${source}` };
      throw new TypeError(
        `callsight: sampling.rules[${index}].file needs start(), which knows the app's folder. In ${source}, write when: { 'code.file.path': '*/src/billing/*' }`,
      );
    }),
    limits: {
      ...DEFAULT_LIMITS,
      ...Object.fromEntries(given.map(([key, value]) => [key, parseLimit(key, value)])),
    },
  };
}
