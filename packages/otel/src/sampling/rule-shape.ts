import type { Attributes } from '@opentelemetry/api';
import type { AdaptiveRatio } from './adaptive-ratio.ts';
import type { EffectiveRule } from './effective-rule.ts';
import type { Floor } from './floor.ts';
import type { Limiter } from './limiter.ts';
import type { AnyAttributes } from './match/condition.ts';
import type { TraceCount } from './percentile/allowance.ts';
import type { PercentileRule } from './percentile/percentile-rule.ts';
import type { RuleSet } from './rule-set.ts';
import type { Threshold } from './threshold.ts';

/** What a span has to say about how it was sampled. */
export interface Basis {
  /** The threshold of its own that it passed. */
  readonly threshold?: Threshold | undefined;
  readonly attributes?: Attributes;
}

/** A rule in the form that a call needs: nothing left to look up or work out. */
export interface CompiledRule {
  readonly ruleSet: RuleSet;
  readonly effective: EffectiveRule;
  /** Stands for the function wherever something is counted per function. */
  readonly usage: object;
  /** From the function's own ratio. */
  readonly threshold: Threshold | undefined;
  readonly rootThreshold: Threshold;
  /** Raises both thresholds as the load grows. */
  readonly target: AdaptiveRatio | undefined;
  readonly limiter: Limiter | undefined;
  readonly rootLimiter: Limiter | undefined;
  readonly floor: Floor | undefined;
  readonly rootFloor: Floor | undefined;
  readonly maxPerTrace: number;
  readonly keepErrors: boolean;
  /** In milliseconds, and `Infinity` under a percentile. */
  readonly keepSlowerThan: number;
  readonly percentile: PercentileRule | undefined;
  /** The same for all rules. A percentile may keep its share of these, whichever rules they began under. */
  readonly traces: TraceCount;
  /** False when a call simply follows its trace. */
  readonly selective: boolean;
  /** Gives the first rule with a `when` that these attributes meet, if any such rule names the function. */
  readonly choices: ((attributes: AnyAttributes) => CompiledRule | undefined) | undefined;
  /** For the root span of a trace that Jaeger's strategy has sampled. */
  readonly remoteBasis: { readonly byRate: Basis; readonly byFloor: Basis } | undefined;
}

/** The first of the choices of `rule` whose `when` holds, or else `rule` itself. */
export function choose(rule: CompiledRule, attributes: AnyAttributes): CompiledRule {
  return rule.choices?.(attributes) ?? rule;
}
