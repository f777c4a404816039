// Finds the N+1: a request or a job that runs one query many times.
import { reportFault, safeText } from '@callsight/core/internal';
import type { SeriesStore } from '../metrics/series.ts';
import { QUERY_ATTRIBUTE, type Query } from '../queries/query.ts';
import { type QueryCount, QueryCounts } from '../queries/query-counts.ts';
import { QueryReader, type SpanAttributes } from '../queries/query-reader.ts';
import { RepeatAllowance } from '../queries/repeat-allowance.ts';
import type { Retention } from '../retention/retention.ts';
import { CallNode } from '../spans/call-node.ts';
import { Extension } from '../spans/extension.ts';
import { isHandler } from '../spans/lifetime.ts';
import { isOutgoing, SERVER, type SpanNode } from '../spans/span-node.ts';

/** From so many runs on a query is named, whatever the rules say. */
const NAMED_FROM = 5;
/** Each query looks for its top span, which in a deep recursion would take time by the square of the depth. */
const MAX_STEPS = 1000;
const MAX_NAME = 256;
const CLIENT = 2;

/** On a top span, while it runs. */
const COUNTS = new Extension<QueryCounts | undefined>();
/** On a span that may be an ORM's, once a query beneath it has been counted in its place. */
const HAS_QUERY_BELOW = new Extension<true>();
const REPEATS = new Extension<{ readonly query: string; readonly count: number }>((span, { query, count }) => {
  span.attributes[QUERY_ATTRIBUTE] = query;
  span.attributes['callsight.repeats.count'] = count;
});

export function repeatedQueryOf(node: SpanNode): string | undefined {
  return REPEATS.get(node)?.query;
}

interface Parts {
  readonly retention: Retention;
  readonly store: SeriesStore | undefined;
}

/** A `keepRepeats` that was written for this very function or span. One for all alike must not undo a route's `false`. */
function ownKeepRepeats({ rule: { effective } }: SpanNode): number {
  if (effective.keepRepeats === Infinity) return Infinity;
  const origin = effective.origins.keepRepeats;
  return origin === 'option' || (origin === 'rule' && effective.isNamed) ? effective.keepRepeats : Infinity;
}

/**
 * The span for which the query of `node` counts: the handler of its message or its request, or else the outermost that
 * still runs. A trace that lives long has many of those.
 */
function topOf(node: SpanNode): SpanNode | undefined {
  let top: SpanNode | undefined;
  let request: SpanNode | undefined;
  let steps = 0;
  for (let above = node.parent; above !== undefined; above = above.parent) {
    if (++steps > MAX_STEPS) return request ?? (node.trace.root?.ended === false ? node.trace.root : undefined);
    const { kind, ended } = above;
    if (request !== undefined) {
      // A framework's server span inside the HTTP server's is the same request, unless that has called itself.
      if (isOutgoing(above) || (isHandler(kind) && (ended || kind !== SERVER))) break;
      if (kind === SERVER) request = above;
    } else if (ended) {
      if (isHandler(kind)) break;
    } else if (kind === SERVER) request = above;
    else if (isHandler(kind)) return above;
    else top = above;
  }
  return request ?? top;
}

function count(node: SpanNode, query: Query): void {
  const top = topOf(node);
  if (top === undefined) return;
  let keepAt = ownKeepRepeats(node);
  for (let above = node.parent, steps = 0; above && above !== top && steps < MAX_STEPS; above = above.parent, steps++) {
    keepAt = Math.min(keepAt, ownKeepRepeats(above));
    // Not by its attributes, which it may get only as it ends.
    if (!above.ended && (above.kind === CLIENT || !(above instanceof CallNode))) HAS_QUERY_BELOW.set(above, true);
  }
  let counts = COUNTS.get(top);
  if (counts === undefined) {
    counts = new QueryCounts();
    COUNTS.set(top, counts);
  }
  counts.add(query, keepAt);
}

/** Counts queries as they end, sampled or not, and says on the top span, in a metric and by a rescue which one repeats. */
export class Repeats {
  readonly #engine: Parts;
  readonly #reader = new QueryReader();
  #allowance = new RepeatAllowance();

  constructor(engine: Parts) {
    this.#engine = engine;
    engine.retention.onTraceEnd((top) => this.#conclude(top));
  }

  /** Hears of a node's end before retention does. `attributes` are left out if it cannot be a query. */
  leave(node: SpanNode, attributes: SpanAttributes | undefined): void {
    if (node.parent === undefined || (attributes === undefined && node.extensions === undefined)) return;
    try {
      const mayBeQuery = attributes !== undefined && !isHandler(node.kind) && !HAS_QUERY_BELOW.get(node);
      const query = mayBeQuery ? this.#reader.read(attributes) : undefined;
      if (query !== undefined) count(node, query);
      this.#conclude(node);
    } catch (error) {
      reportFault('counting queries', error);
    }
  }

  reset(): void {
    this.#allowance = new RepeatAllowance();
  }

  #conclude(top: SpanNode): void {
    const counts = COUNTS.get(top);
    if (counts === undefined) return;
    COUNTS.set(top, undefined);
    // It went out unfinished at a shutdown, and was counted then.
    if (top.exported) return;
    const toKeep = counts.mostFrequent(top.rule.effective.keepRepeats);
    const most = counts.mostFrequent(Math.min(NAMED_FROM, toKeep?.count ?? Infinity));
    if (most === undefined) return;
    const given = top.attributes['http.route'];
    const route = typeof given === 'string' ? safeText(given, MAX_NAME) : undefined;
    const name = safeText(top.name, MAX_NAME);
    this.#engine.store?.countRepeat(name, route, most.query.label);
    // A kept trace names the query that it was kept for, which under a function's own rule may be another.
    const named = toKeep !== undefined && this.#rescue(top, `${name}\n${route}`, toKeep) ? toKeep : most;
    REPEATS.set(top, { query: named.query.label, count: named.count });
  }

  #rescue(top: SpanNode, entryPoint: string, { query }: QueryCount): boolean {
    // A failure is about to rescue it, and is the better reason.
    if (top.errorType !== undefined && top.rule.keepErrors) return false;
    if (top.sampled && !top.dropped) {
      // An N+1 is often slow too, and has then been rescued already. A search for this reason must still find it.
      if (top.trace.decision === 'rescued') top.kept ??= 'repeats';
      return top.kept === 'repeats';
    }
    const { endTime } = top;
    const kind = `${entryPoint}\n${query.label}`;
    if (!this.#allowance.allows(kind, endTime)) return false;
    this.#engine.retention.keep(top, 'repeats');
    // `keep` takes it for a node that is still running.
    top.endTime = endTime;
    if (top.kept !== 'repeats') return false;
    this.#allowance.spend(kind, endTime);
    return true;
  }
}
