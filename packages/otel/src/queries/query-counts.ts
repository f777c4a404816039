import type { Query } from './query.ts';

/** So many are searched faster than a `Map` is made. */
const MAX_UNINDEXED = 16;
const MAX_QUERIES = 512;
/** What stays of a full table: those that may have run most often, and those that are known to have. */
const KEPT_BY_ESTIMATE = 128;
const KEPT_BY_COUNT = 32;

/** A class, because V8 may allocate a literal in the old generation. */
export class QueryCount {
  readonly query: Query;
  /** How often it may have run before it was last evicted. */
  readonly missed: number;
  count = 0;
  /** The lowest `keepRepeats` of the calls that it ran in. */
  keepAt: number = Infinity;

  constructor(query: Query, missed: number) {
    this.query = query;
    this.missed = missed;
  }
}

function estimateOf({ count, missed }: QueryCount): number {
  return count + missed;
}

/**
 * How often each query of one request has run. It is exact up to `MAX_QUERIES` different ones. Past that it evicts as
 * Space-Saving does: a count is never too high, and is too low by at most one in `KEPT_BY_ESTIMATE` of all the runs.
 */
export class QueryCounts {
  #counts: QueryCount[] = [];
  #byShape: Map<string, QueryCount> | undefined;
  /** The highest estimate that has been evicted. */
  #missed = 0;

  get size(): number {
    return this.#counts.length;
  }

  add(query: Query, keepAt: number): void {
    const known = this.#find(query.shape) ?? this.#admit(query);
    known.count++;
    if (keepAt < known.keepAt) known.keepAt = keepAt;
  }

  /** The query that ran most often, among those that ran `least` times or reached their own `keepAt`. */
  mostFrequent(least: number): QueryCount | undefined {
    let most: QueryCount | undefined;
    for (const one of this.#counts)
      if (one.count >= Math.min(least, one.keepAt) && one.count > (most?.count ?? 0)) most = one;
    return most;
  }

  #find(shape: string): QueryCount | undefined {
    if (this.#byShape !== undefined) return this.#byShape.get(shape);
    for (const one of this.#counts) if (one.query.shape === shape) return one;
    return undefined;
  }

  #admit(query: Query): QueryCount {
    if (this.#counts.length >= MAX_QUERIES) this.#evict();
    else if (this.#counts.length === MAX_UNINDEXED) this.#index();
    const added = new QueryCount(query, this.#missed);
    this.#counts.push(added);
    this.#byShape?.set(query.shape, added);
    return added;
  }

  #evict(): void {
    const ranked = this.#counts.sort((a, b) => estimateOf(b) - estimateOf(a));
    // Estimates grow with each eviction, and would in the end push out an N+1 that came early.
    const others = ranked.splice(KEPT_BY_ESTIMATE).sort((a, b) => b.count - a.count);
    for (const evicted of others.splice(KEPT_BY_COUNT)) this.#missed = Math.max(this.#missed, estimateOf(evicted));
    this.#counts = [...ranked, ...others];
    this.#index();
  }

  #index(): void {
    this.#byShape = new Map(this.#counts.map((one) => [one.query.shape, one]));
  }
}
