import { type ParsedRule, RULE_FIELDS } from '@callsight/core/internal';
import type { AnyAttributes } from './match/condition.ts';
import type { PlacedRule } from './settings.ts';

type Field = keyof ParsedRule;

/** The places that can set a field, in the order in which they count. */
export type RuleOrigin =
  'dashboard' | 'rule' | 'remote-operation' | 'option' | 'remote-default' | 'default' | 'standard';

/** The rule in force for one name. `Infinity` stands for "no limit" and "off". */
export interface EffectiveRule {
  /** The function's own ratio, or the ceiling of its own target. Without one, a call follows its trace. */
  readonly ratio: number | undefined;
  /** The ratio for a call that starts a trace. */
  readonly rootRatio: number;
  readonly perSecond: number;
  /** The limit for calls that start a trace, when it comes from a default and not from `perSecond`. */
  readonly rootPerSecond: number;
  /** Whether `rootPerSecond` is one allowance for the whole service, as Jaeger's rate limiting is. */
  readonly rootLimitShared: boolean;
  readonly minPerSecond: number;
  /** Whether `minPerSecond` is only for calls that start a trace. */
  readonly isMinRootOnly: boolean;
  /** It moves `ratio` if there is one, and otherwise only `rootRatio`. */
  readonly targetPerSecond: number | undefined;
  readonly maxPerTrace: number;
  readonly keepErrors: boolean;
  readonly keepSlowerThan: number | `p${number}`;
  readonly keepRepeats: number;
  /**
   * Whether someone has singled the function out: by a rule that may apply to it and is not for all functions alike, on
   * the dashboard, or in Jaeger's strategy for this operation.
   */
  readonly isNamed: boolean;
  /** Where each field was set, in words for a person. A field that nothing sets is absent. */
  readonly sources: Readonly<Partial<Record<Field, string>>>;
  /** The same, for code to compare. */
  readonly origins: Readonly<Partial<Record<Field, RuleOrigin>>>;
  /** The one of `rules` that it was made with. */
  readonly matched: PlacedRule | undefined;
  /** The earlier rules with a `when`, one of which applies in its place to a call that meets it. */
  readonly whenRules: WhenRules | undefined;
  /** Where a target has moved the ratio to. Only the rule of a running function has it. */
  readonly currentRatio?: () => number;
}

/** The rules with a `when` that name one function or request. Nothing is worked out for a rule until it is asked for. */
export interface WhenRules {
  /** The first whose `when` holds. */
  find(attributes: AnyAttributes): PlacedRule | undefined;
  /** The rule in force for a call that meets `placed`. */
  under(placed: PlacedRule): EffectiveRule;
  /** That for each of them, in order. */
  all(): EffectiveRule[];
}

/** What one place says about a name. */
export interface Candidate {
  readonly origin: RuleOrigin;
  readonly rule: ParsedRule | undefined;
  readonly source: string;
  readonly sources?: EffectiveRule['sources'];
  /** Whether its ratio and its rates a second apply only to a call that starts a trace. */
  readonly rootOnly?: boolean;
}

/** The place that each field comes from. */
function settersIn(candidates: readonly Candidate[]): Partial<Record<Field, Candidate | undefined>> {
  const setters: Partial<Record<Field, Candidate | undefined>> = {};
  // A ratio and a target are two ways to say one thing, so the first place with either has the word on both.
  const rate = candidates.find(({ rule }) => rule?.ratio !== undefined || rule?.targetPerSecond !== undefined);
  // A function that has been muted stays so under the minimum of a later place.
  const isMuted = rate?.rule?.ratio === 0 || rate?.rule?.targetPerSecond === 0;
  for (const field of RULE_FIELDS) {
    let places = candidates;
    if (field === 'ratio' || field === 'targetPerSecond') places = rate ? [rate] : [];
    if (field === 'minPerSecond' && rate && isMuted && !rate.rootOnly)
      places = candidates.slice(0, candidates.indexOf(rate) + 1);
    setters[field] = places.find(({ rule }) => rule?.[field] !== undefined);
  }
  return setters;
}

/** Takes each field from the first of `candidates` that sets it. */
export function mergeCandidates(
  candidates: readonly Candidate[],
  matched: PlacedRule | undefined,
  isNamedByRule: boolean,
): EffectiveRule {
  const setters = settersIn(candidates);
  const merged: ParsedRule = {};
  const sources: Partial<Record<Field, string>> = {};
  const origins: Partial<Record<Field, RuleOrigin>> = {};
  for (const field of RULE_FIELDS) {
    const setter = setters[field];
    if (!setter) continue;
    Object.assign(merged, { [field]: setter.rule?.[field] });
    sources[field] = setter.sources?.[field] ?? setter.source;
    origins[field] = setter.origin;
  }
  const { ratio = 1, perSecond = Infinity } = merged;
  const rate = setters.ratio ?? setters.targetPerSecond;
  return {
    ratio: rate === undefined || rate.rootOnly ? undefined : ratio,
    rootRatio: ratio,
    perSecond: setters.perSecond?.rootOnly ? Infinity : perSecond,
    rootPerSecond: setters.perSecond?.rootOnly ? perSecond : Infinity,
    rootLimitShared: origins.perSecond === 'remote-default',
    minPerSecond: merged.minPerSecond ?? 0,
    isMinRootOnly: setters.minPerSecond?.rootOnly ?? false,
    targetPerSecond: merged.targetPerSecond,
    maxPerTrace: merged.maxPerTrace ?? Infinity,
    keepErrors: merged.keepErrors ?? true,
    keepSlowerThan: merged.keepSlowerThan ?? Infinity,
    keepRepeats: merged.keepRepeats ?? Infinity,
    isNamed: isNamedByRule || origins.ratio === 'dashboard' || origins.ratio === 'remote-operation',
    sources,
    origins,
    matched,
    whenRules: undefined,
  };
}
