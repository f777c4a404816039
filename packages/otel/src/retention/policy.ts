// What is worth keeping, and who shares a budget. The rest of this folder applies it.
import { CallNode } from '../spans/call-node.ts';
import { SUMMARY } from '../spans/folds.ts';
import { isOutgoing, type SpanNode } from '../spans/span-node.ts';
import type { Asker } from './rescue-budget.ts';

/** A promise that never settles is a call that never ends, so even the running calls need a bound. */
export const MAX_RUNNING = 50_000;
/** What a trace keeps once nothing in it runs. A timer may still add a call that fails, and nothing says when. */
export const HELD_WHEN_IDLE = 100;
/** An idle trace within both keeps its nodes. It is most likely garbage, which costs nothing while it is young. */
export const SMALL_TRACE = { calls: 32, bytes: 32_768 } as const;
/** What a held node takes without its data. */
export const NODE_BYTES = 256;
/** The part of `heldBytes` that traces may take while they run. The ring has all that they leave. */
export const RUNNING_SHARE = 0.5;
/** A bound over all traces evicts down to this part of it, so that the walk is seldom paid for. */
export const EVICT_TO = 0.9;
/** How many uncaught errors a second get their trace, apart from `rescuesPerSecond`. The last before an exit always does. */
export const CRASHES_PER_SECOND = 10;
/** Under `errors: 'unhandled'`: the failures of a trace that wait for its outcome, and the kinds kept in a minute. */
export const MAX_DEFERRED = 20;
export const MAX_HANDLED_KINDS = 1000;

/** A trace that has gathered so many finished calls folds them before it goes on. */
export const FOLD_EVERY = 500;
/** The spans of a running trace wait at least this long for its end, and a tick longer at most. */
export const WAIT_MS = 1000;
/** The most that wait over all traces. Past it the oldest trace exports what it has. */
export const MAX_WAITING = 20_000;

/** A span says that it was held up, or has held up others, from this many milliseconds on. */
export const LEAST_BLOCKED_MS = 20;
/** The traces that have held the event loop. */
export const BLOCKERS = {
  /** So many of the longest can be rescued, for so long, by a span that links to one. */
  held: 64,
  heldMs: 30_000,
  /** Without such a span, it must have held up another trace for this long, or else be a request or a message. */
  leastMs: 100,
  leastAloneMs: 250,
  /** Then one is kept in this time for each of so many functions, out of so many holds a second. */
  everyMs: 20_000,
  names: 1000,
  unjudged: 1000,
} as const;

/** The ranks below this are those of short successful calls. */
export const VALUABLE = 3;
export const RANKS = 8;

/**
 * How much a finished call says about its trace. An ancestor ranks no lower than what is below it.
 * - 0 to 2: it took under 0.1, 1 or 10 ms.
 * - 3: it was as short, and left the process, as a query or a request does.
 * - 4 to 6: it took at least 10 ms, 100 ms or a second.
 * - 7: it failed.
 */
export function rankOf(node: SpanNode): number {
  if (node.errorType !== undefined) return 7;
  const ms = SUMMARY.get(node)?.total ?? node.endTime - node.startTime;
  if (ms >= 10) return ms < 100 ? 4 : ms < 1000 ? 5 : 6;
  if (isOutgoing(node)) return 3;
  return ms < 0.1 ? 0 : ms < 1 ? 1 : 2;
}

/**
 * The rank whose oldest call goes next. Short calls go first, from the shortest up. After them the most crowded rank
 * gives way, so that neither a flood of quick queries nor a week of slow ones pushes the other kind out.
 */
export function rankToEvict(ranks: readonly { readonly size: number }[]): number {
  let [chosen, most] = [0, 0];
  for (let rank = 0; rank < RANKS; rank++) {
    const { size } = ranks[rank] as { size: number };
    if (size > 0 && rank < VALUABLE) return rank;
    if (size > most) [chosen, most] = [rank, size];
  }
  return chosen;
}

/** Whose share of the budget a rescue takes: that of a site, of a route, or of a peer such as a host or a queue. */
export function askerOf(node: SpanNode, type: string): Asker {
  // A helper that fails in a flood of one job must not hide its failure in another.
  if (node instanceof CallNode) return { group: node.rule.usage, member: node.trace.root?.name ?? '', type };
  const { kind, name, attributes } = node;
  // On a server's span the address is whatever the caller wrote.
  const peer = isOutgoing(node) ? [attributes['server.address'], attributes['server.port']] : [];
  return { group: kind, member: [name, attributes['http.route'], ...peer].join('\n'), type };
}
