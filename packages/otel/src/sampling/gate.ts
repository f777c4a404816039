import type { Ratio, Rule } from '@callsight/core';
import { parseRule } from '@callsight/core/internal';
import { Limiter } from './limiter.ts';
import { type EffectiveRule, RuleBook } from './rule-book.ts';
import { type Threshold, thresholdFor } from './threshold.ts';

/** What the limits of one name have used. It outlives a change of rules, and all sites of that name share it. */
interface Usage {
  limiter: Limiter | undefined;
  rootLimiter: Limiter | undefined;
  /** The last gate made for the name, since a field or a closure makes a new site each time. */
  gate: Gate | undefined;
  sample: unknown;
}

/** A rule in the form that a call needs: nothing left to look up or work out. */
export interface Gate {
  readonly book: RuleBook;
  readonly rule: EffectiveRule;
  /** Stands for the function wherever something is counted per function. */
  readonly usage: object;
  /** From the function's own ratio. */
  readonly threshold: Threshold | undefined;
  readonly rootThreshold: Threshold;
  readonly limiter: Limiter | undefined;
  readonly rootLimiter: Limiter | undefined;
  readonly maxPerTrace: number;
  readonly keepErrors: boolean;
  readonly keepSlowerThan: number;
  /** False when a call simply follows its trace. */
  readonly selective: boolean;
}

const MAX_NAMES = 50_000;
const MAX_SPAN_NAMES = 2000;

function limiterFor(perSecond: number, known: Limiter | undefined): Limiter | undefined {
  if (perSecond === Infinity) return undefined;
  return known?.perSecond === perSecond ? known : new Limiter(perSecond);
}

/** The rules in force, and the gates made from them. */
export class Gates {
  book: RuleBook = new RuleBook();
  readonly #usage = new Map<string, Usage>();
  readonly #forSpans = new Map<string, Gate>();
  #serviceLimiter: Limiter | undefined;

  /** The gate of an observed function. It is stale once its `book` is no longer this one. */
  forFunction(name: string, sample: Ratio | Rule | undefined): Gate {
    const usage = this.#usageOf(name);
    if (usage.gate?.book !== this.book || usage.sample !== sample) {
      usage.gate = this.#make(
        this.book.resolve(name, sample === undefined ? undefined : parseRule('sample', sample)),
        usage,
      );
      usage.sample = sample;
    }
    return usage.gate;
  }

  /** The gate of another instrumentation's span called `name`, which rules know as `matchedAs`. */
  forSpan(name: string, matchedAs: string): Gate {
    let gate = this.#forSpans.get(matchedAs);
    if (gate?.book !== this.book) {
      const rule = this.book.resolve(matchedAs);
      // Paths are without number, so all that share a rule share its limits.
      gate = this.#make(rule, this.#usageOf(`${name}\n${rule.sources.perSecond}\n${rule.sources.maxPerTrace}`));
      if (this.#forSpans.size >= MAX_SPAN_NAMES) this.#forSpans.clear();
      if (matchedAs.length <= 256) this.#forSpans.set(matchedAs, gate);
    }
    return gate;
  }

  #usageOf(name: string): Usage {
    let usage = this.#usage.get(name);
    if (!usage) {
      if (this.#usage.size >= MAX_NAMES) this.#usage.clear();
      usage = { limiter: undefined, rootLimiter: undefined, gate: undefined, sample: undefined };
      this.#usage.set(name, usage);
    }
    return usage;
  }

  #make(rule: EffectiveRule, usage: Usage): Gate {
    usage.limiter = limiterFor(rule.perSecond, usage.limiter);
    if (rule.rootLimitShared) this.#serviceLimiter = limiterFor(rule.rootPerSecond, this.#serviceLimiter);
    else usage.rootLimiter = limiterFor(rule.rootPerSecond, usage.rootLimiter);
    const rootThreshold = thresholdFor(rule.rootRatio);
    return {
      book: this.book,
      rule,
      usage,
      threshold: rule.ratio === undefined ? undefined : rootThreshold,
      rootThreshold,
      limiter: usage.limiter,
      rootLimiter: usage.limiter ?? (rule.rootLimitShared ? this.#serviceLimiter : usage.rootLimiter),
      maxPerTrace: rule.maxPerTrace,
      keepErrors: rule.keepErrors,
      keepSlowerThan: rule.keepSlowerThan,
      selective: rule.ratio !== undefined || rule.perSecond !== Infinity || rule.maxPerTrace !== Infinity,
    };
  }
}
