// Which history a call belongs to, and the bound on them all.
import { unsliced } from '@callsight/core/internal';
import { History } from './history.ts';

/** Tells apart the spans of one name: a route, a host, or the hash of a statement. */
export type Variant = string | number;

/** The most histories that have buckets or belong to a variant. Each takes about 1 KiB. */
export const MAX_HISTORIES = 5000;
/** The most variants of one name. Later ones share the history of the name. */
export const MAX_VARIANTS = 2000;
const MAX_VARIANT_LENGTH = 256;
/** So many go at once, so that the sort is seldom paid for. */
const EVICTED = MAX_HISTORIES / 10;

interface Entry {
  readonly history: History;
  readonly home: Map<Variant, History> | undefined;
  readonly variant: Variant;
}

/** Holds the histories of all names to {@link MAX_HISTORIES}. */
export class HistoryPool {
  #entries: Entry[] = [];

  add(entry: Entry, time: number): void {
    if (this.#entries.length >= MAX_HISTORIES) this.#evict(time);
    this.#entries.push(entry);
  }

  /** Not by age alone, or names that are made of data and seen once would push out a quiet route. */
  #evict(time: number): void {
    this.#entries.sort((a, b) => b.history.worthAt(time) - a.history.worthAt(time));
    for (const { history, home, variant } of this.#entries.splice(-EVICTED)) {
      history.forget();
      home?.delete(variant);
    }
  }
}

/** The histories of one function, one name of spans, or one method of requests. They outlive a change of rules. */
export class Histories {
  readonly #pool: HistoryPool;
  readonly #own = new History();
  #variants: Map<Variant, History> | undefined;

  constructor(pool: HistoryPool) {
    this.#pool = pool;
  }

  /** Has them remember at least so many calls. */
  rememberAtLeast(calls: number): void {
    if (calls <= this.#own.enough) return;
    for (const history of [this.#own, ...(this.#variants?.values() ?? [])]) history.enough = calls;
  }

  #hasRoomFor(variant: Variant): boolean {
    const isShort = typeof variant === 'number' || variant.length <= MAX_VARIANT_LENGTH;
    return isShort && (this.#variants?.size ?? 0) < MAX_VARIANTS;
  }

  /** Nothing, if the call is the first of its variant. */
  find(variant: Variant | undefined): History | undefined {
    if (variant === undefined) return this.#own;
    return this.#variants?.get(variant) ?? (this.#hasRoomFor(variant) ? undefined : this.#own);
  }

  add(variant: Variant | undefined, ms: number, time: number): void {
    const history = this.find(variant) ?? this.#open(variant as Variant, time);
    const hadBuckets = history.hasBuckets;
    history.add(ms, time);
    if (!hadBuckets && history.hasBuckets && history === this.#own)
      this.#pool.add({ history, home: undefined, variant: 0 }, time);
  }

  #open(given: Variant, time: number): History {
    // A key outlives its span, and a slice would keep the whole of the text that it was cut from.
    const variant = typeof given === 'string' ? unsliced(given) : given;
    const history = new History();
    history.enough = this.#own.enough;
    this.#variants ??= new Map();
    this.#pool.add({ history, home: this.#variants, variant }, time);
    this.#variants.set(variant, history);
    return history;
  }
}
