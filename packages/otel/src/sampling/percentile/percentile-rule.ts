import { Allowance, type TraceCount } from './allowance.ts';
import type { Histories, Variant } from './histories.ts';
import type { History } from './history.ts';

/** A call is a newcomer to the allowance if its history has kept no trace for so long, or only one so many times shorter. */
const NEWCOMER = { ms: 60_000, times: 8 } as const;

/** What all the rules with one percentile have in common. It outlives a change of rules. */
export class Percentile {
  /** The share of calls that are slower: 0.01 for p99. */
  readonly share: number;
  /** There are two, so that the many calls inside requests cannot crowd out the slow requests themselves. */
  readonly forEntries: Allowance;
  readonly forInner: Allowance;

  constructor(name: `p${number}`, traces: TraceCount) {
    this.share = Math.round((100 - Number(name.slice(1))) * 100) / 10_000;
    this.forEntries = new Allowance(this.share, traces);
    this.forInner = new Allowance(this.share, traces);
  }
}

/** `keepSlowerThan: 'p99'` for one function, one name of spans, or the requests that share a rule. */
export class PercentileRule {
  /** False for a function, which has one history whatever its attributes are. */
  readonly hasVariants: boolean;
  readonly #percentile: Percentile;
  readonly #histories: Histories;
  readonly #fallback: Variant | undefined;
  readonly #only: History | undefined;

  /** `fallback` is the variant of a call that has none. */
  constructor(percentile: Percentile, histories: Histories, hasVariants: boolean, fallback: Variant | undefined) {
    this.hasVariants = hasVariants;
    this.#percentile = percentile;
    this.#histories = histories;
    this.#fallback = fallback;
    this.#only = hasVariants ? undefined : histories.find(undefined);
    histories.rememberAtLeast(Math.ceil(1 / percentile.share));
  }

  /** The quick way to {@link add} a short call of a function. Says whether it has done that. */
  countsShort(): boolean {
    return this.#only?.tallies() === true;
  }

  add(variant: Variant | undefined, ms: number, time: number): void {
    this.#histories.add(variant ?? this.#fallback, ms, time);
  }

  /** The duration that a call has exceeded, if it is slow. */
  exceededBy(variant: Variant | undefined, ms: number): number | undefined {
    return this.#histories.find(variant ?? this.#fallback)?.exceededBy(ms, this.#percentile.share);
  }

  /**
   * If a call is slow and may keep its trace, this counts that trace and gives the duration that the call has exceeded.
   * `isEntry` is whether the call began its trace, or handles a request or a message.
   */
  claim(variant: Variant | undefined, ms: number, time: number, isEntry: boolean): number | undefined {
    const { share, forEntries, forInner } = this.#percentile;
    const history = this.#histories.find(variant ?? this.#fallback);
    const bar = history?.exceededBy(ms, share);
    if (history === undefined || bar === undefined) return undefined;
    const isNewcomer = time - history.keptAt >= NEWCOMER.ms || ms >= NEWCOMER.times * history.keptMs;
    if (!(isEntry ? forEntries : forInner).take(ms / bar, isNewcomer, time)) return undefined;
    history.keptAt = time;
    history.keptMs = ms;
    return bar;
  }
}
