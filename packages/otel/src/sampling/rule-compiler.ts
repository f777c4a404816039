import { now, type ParsedRule } from '@callsight/core/internal';
import { AdaptiveRatio, Load } from './adaptive-ratio.ts';
import type { EffectiveRule } from './effective-rule.ts';
import { Floor } from './floor.ts';
import { Limiter } from './limiter.ts';
import { TraceCount } from './percentile/allowance.ts';
import { Histories, HistoryPool } from './percentile/histories.ts';
import { Percentile, PercentileRule } from './percentile/percentile-rule.ts';
import type { RuleSet } from './rule-set.ts';
import type { CompiledRule } from './rule-shape.ts';
import type { PlacedRule } from './settings.ts';
import { thresholdFor } from './threshold.ts';

/** What the limits of one subject have used. It outlives a change of rules. */
interface Usage {
  limiter: Limiter | undefined;
  rootLimiter: Limiter | undefined;
}

/** What a rule is compiled for. */
export interface Subject {
  /** The id of a site, the name of a span, or the method of a request. */
  readonly name: string;
  readonly kind: 'function' | 'span' | 'request';
  readonly route?: string | undefined;
  readonly busyPath?: string | undefined;
}

const MAX_NAMES = 50_000;
/** The most pairs of a name and a rule with a `when` that stay compiled. There may be millions. */
const MAX_CHOSEN = 10_000;

function remembered<T>(map: Map<string, T>, key: string, make: () => T): T {
  let value = map.get(key);
  if (value === undefined) {
    if (map.size >= MAX_NAMES) map.clear();
    value = make();
    map.set(key, value);
  }
  return value;
}

function limiterFor(perSecond: number, known: Limiter | undefined): Limiter | undefined {
  if (perSecond === Infinity) return undefined;
  return known?.perSecond === perSecond ? known : new Limiter(perSecond);
}

/** Names the place that sets a field, in a way that stays the same when the rules are read again. */
function setterOf({ origins, matched }: EffectiveRule, field: keyof ParsedRule): string {
  return origins[field] === 'rule'
    ? JSON.stringify([matched?.match, matched?.when, matched?.file])
    : String(origins[field]);
}

function limitSetters(effective: EffectiveRule): string {
  return `${setterOf(effective, 'perSecond')}\n${setterOf(effective, 'maxPerTrace')}`;
}

/** The calls that share one minimum or one target: those of a function, or the requests of a route. */
function groupOf({ name, kind, route, busyPath }: Subject, effective: EffectiveRule, field: keyof ParsedRule): string {
  const setter = setterOf(effective, field);
  if (kind !== 'request') return `${name}\n${setter}`;
  // Where no route is known, a rule's own pattern says more than a guess from the path does.
  const guess = effective.origins[field] === 'rule' ? undefined : busyPath;
  return `${route ?? guess ?? `${name} ${effective.matched?.match ?? ''}`}\n${setter}`;
}

/** Jaeger's adaptive sampling counts only the root spans that have these two attributes. */
function remoteBasisOf({
  origins,
  rootRatio,
  rootPerSecond,
  rootLimitShared,
}: EffectiveRule): CompiledRule['remoteBasis'] {
  if (origins.ratio !== 'remote-operation' && origins.ratio !== 'remote-default') return undefined;
  const isLimit = rootLimitShared && origins.ratio === 'remote-default';
  const [type, param] = isLimit ? ['ratelimiting', rootPerSecond] : ['probabilistic', rootRatio];
  return {
    byRate: { attributes: { 'sampler.type': type, 'sampler.param': param } },
    byFloor: { attributes: { 'sampler.type': 'lowerbound', 'sampler.param': rootRatio } },
  };
}

/** Compiles rules, and keeps what they have counted through a change of rules. */
export class RuleCompiler {
  readonly #usage = new Map<string, Usage>();
  readonly #loads = new Map<string, Load>();
  readonly #floors = new Map<string, Floor>();
  readonly #percentiles = new Map<string, Percentile>();
  /** Apart for each kind, so that span names that are made of data cannot push out the functions and the routes. */
  readonly #histories: Record<Subject['kind'], Map<string, Histories>> = {
    function: new Map(),
    span: new Map(),
    request: new Map(),
  };
  readonly #pool = new HistoryPool();
  readonly #traces = new TraceCount();
  /** For each name, the rules with a `when` that its calls have met. */
  #chosen = new WeakMap<object, Map<PlacedRule, CompiledRule>>();
  #chosenCount = 0;
  #serviceLimiter: Limiter | undefined;

  compile(ruleSet: RuleSet, subject: Subject, effective: EffectiveRule): CompiledRule {
    const { whenRules } = effective;
    const choices: CompiledRule['choices'] =
      whenRules &&
      ((attributes) => {
        const placed = whenRules.find(attributes);
        if (placed === undefined) return undefined;
        return this.#chosen.get(whenRules)?.get(placed) ?? this.#keep(whenRules, placed, make(whenRules.under(placed)));
      });
    const make = (one: EffectiveRule): CompiledRule => {
      // Paths are without number, so all that share a rule share its limits. A `when` with limits of its own has its own.
      const setters = limitSetters(one);
      const isPlain = subject.kind === 'function' && setters === limitSetters(effective);
      return this.#make(ruleSet, subject, one, isPlain ? subject.name : `${subject.name}\n${setters}`, choices);
    };
    return make(effective);
  }

  #keep(name: object, placed: PlacedRule, rule: CompiledRule): CompiledRule {
    if (++this.#chosenCount > MAX_CHOSEN) {
      this.#chosen = new WeakMap();
      this.#chosenCount = 1;
    }
    this.#chosen.set(name, (this.#chosen.get(name) ?? new Map()).set(placed, rule));
    return rule;
  }

  #targetOf(subject: Subject, effective: EffectiveRule): AdaptiveRatio | undefined {
    if (effective.targetPerSecond === undefined) return undefined;
    const load = remembered(this.#loads, groupOf(subject, effective, 'targetPerSecond'), () => new Load());
    return new AdaptiveRatio(effective.targetPerSecond, effective.rootRatio, load);
  }

  #floorOf(subject: Subject, effective: EffectiveRule): Floor | undefined {
    const { minPerSecond } = effective;
    if (minPerSecond === 0) return undefined;
    const key = `${groupOf(subject, effective, 'minPerSecond')}\n${minPerSecond}`;
    // At such a rate from Jaeger, a few calls give a span whose chance is known, which one picked by the bound is not.
    const { origins, rootRatio } = effective;
    const isJaegers = origins.minPerSecond === 'remote-default' && origins.ratio?.startsWith('remote') === true;
    const isSeenSoon = isJaegers && rootRatio >= 0.1;
    return remembered(this.#floors, key, () => new Floor(minPerSecond, !isSeenSoon));
  }

  #percentileOf({ name, kind }: Subject, { keepSlowerThan, matched }: EffectiveRule): PercentileRule | undefined {
    if (typeof keepSlowerThan === 'number') return undefined;
    return new PercentileRule(
      remembered(this.#percentiles, keepSlowerThan, () => new Percentile(keepSlowerThan, this.#traces)),
      remembered(this.#histories[kind], name, () => new Histories(this.#pool)),
      kind !== 'function',
      // Paths are without number, so a request with no route is told apart only by the pattern of its rule.
      kind === 'request' ? matched?.match : undefined,
    );
  }

  #make(
    ruleSet: RuleSet,
    subject: Subject,
    effective: EffectiveRule,
    usageKey: string,
    choices: CompiledRule['choices'],
  ): CompiledRule {
    const usage = remembered(this.#usage, usageKey, () => ({ limiter: undefined, rootLimiter: undefined }));
    usage.limiter = limiterFor(effective.perSecond, usage.limiter);
    if (effective.rootLimitShared) this.#serviceLimiter = limiterFor(effective.rootPerSecond, this.#serviceLimiter);
    else usage.rootLimiter = limiterFor(effective.rootPerSecond, usage.rootLimiter);
    const rootThreshold = thresholdFor(effective.rootRatio);
    const target = this.#targetOf(subject, effective);
    const rootFloor = this.#floorOf(subject, effective);
    const floor = effective.isMinRootOnly ? undefined : rootFloor;
    return {
      ruleSet,
      effective: target ? { ...effective, currentRatio: () => target.ratioAt(now()) } : effective,
      usage,
      threshold: effective.ratio === undefined ? undefined : rootThreshold,
      rootThreshold,
      target,
      limiter: usage.limiter,
      rootLimiter: usage.limiter ?? (effective.rootLimitShared ? this.#serviceLimiter : usage.rootLimiter),
      floor,
      rootFloor,
      maxPerTrace: effective.maxPerTrace,
      keepErrors: effective.keepErrors,
      keepSlowerThan: typeof effective.keepSlowerThan === 'number' ? effective.keepSlowerThan : Infinity,
      percentile: this.#percentileOf(subject, effective),
      traces: this.#traces,
      selective:
        effective.ratio !== undefined ||
        effective.perSecond !== Infinity ||
        effective.maxPerTrace !== Infinity ||
        floor !== undefined,
      choices,
      remoteBasis: remoteBasisOf(effective),
    };
  }
}
