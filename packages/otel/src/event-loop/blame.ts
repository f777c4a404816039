// What the holds of the event loop and the pauses for garbage collection have meant for one span.
import { isOutgoing, type SpanNode } from '../spans/span-node.ts';
import type { Hold } from './holds.ts';
import { overlap, type Stretch } from './loop-host.ts';

/** A function is named only if it explains this much of a wait. */
const LEAST_SHARE = 1 / 3;

/** In milliseconds. */
export interface Blame {
  /** For how long other work held the loop, and the longest hold of the function that had most of that. */
  readonly blockedMs: number;
  readonly culprit: Hold | undefined;
  /** For how long the span held it itself. */
  readonly blockingMs: number;
}

export function pausedIn(pauses: readonly Stretch[], start: number, end: number): number {
  return pauses.reduce((sum, pause) => sum + overlap(pause, start, end), 0);
}

/** The part of a hold between `from` and `to`. Garbage collection is nobody's fault in particular. */
export function heldFor(hold: Hold, pauses: readonly Stretch[], from: number, to: number): number {
  const [start, end] = [Math.max(hold.start, from), Math.min(hold.end, to)];
  return Math.max(0, end - start - pausedIn(pauses, start, end));
}

/** The longest hold of the function whose holds are longest together, and their sum. */
export function culpritOf(times: ReadonlyMap<Hold, number>): { hold: Hold | undefined; ms: number } {
  const byName = new Map<string, { hold: Hold; ms: number }>();
  for (const [hold, ms] of times) {
    const { name } = hold;
    if (name === undefined) continue;
    const known = byName.get(name) ?? { hold, ms: 0 };
    byName.set(name, { hold: ms > (times.get(known.hold) as number) ? hold : known.hold, ms: known.ms + ms });
  }
  let most: { hold: Hold | undefined; ms: number } = { hold: undefined, ms: 0 };
  for (const one of byName.values()) if (one.ms > most.ms) most = one;
  return most;
}

/** Whether a hold was the work of the span or of one beneath it. Any call of the trace may be among many short ones. */
function isOwn(hold: Hold, node: SpanNode): boolean {
  if (hold.trace !== node.trace.randomness) return false;
  return hold.path.includes(node.startTime) || (hold.isMixed && !isOutgoing(node));
}

export function blame(node: SpanNode, holds: readonly Hold[], pauses: readonly Stretch[]): Blame {
  const { startTime, endTime } = node;
  const others = new Map<Hold, number>();
  let [blockedMs, blockingMs] = [0, 0];
  for (const hold of holds) {
    const ms = heldFor(hold, pauses, startTime, endTime);
    if (!isOwn(hold, node)) {
      others.set(hold, ms);
      blockedMs += ms;
    } else if (hold.path[0] === startTime) blockingMs += ms;
  }
  const most = culpritOf(others);
  const culprit = most.ms >= blockedMs * LEAST_SHARE ? most.hold : undefined;
  return { blockedMs, culprit, blockingMs };
}
