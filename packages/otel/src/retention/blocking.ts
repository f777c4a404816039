// Tells spans that the event loop was held while they waited, and keeps the traces that held it.
import { now } from '@callsight/core/internal';
import { blame, culpritOf, heldFor, pausedIn } from '../event-loop/blame.ts';
import { type Hold, Holds } from '../event-loop/holds.ts';
import type { LoopHost } from '../event-loop/loop-host.ts';
import { BEAT_MS, LoopWatch } from '../event-loop/loop-watch.ts';
import type { FinishedSpan } from '../spans/finished-span.ts';
import { SUMMARY } from '../spans/folds.ts';
import { isHandler } from '../spans/lifetime.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { roundMs } from '../support/clock.ts';
import type { ActiveTraces } from './active-traces.ts';
import { BLOCKERS, LEAST_BLOCKED_MS } from './policy.ts';

/** By then the runtime has said which part of a stall was garbage collection. */
const SETTLE_MS = 2 * BEAT_MS;

/** What {@link Blocking} needs of retention. */
export interface BlockingOwner {
  readonly active: ActiveTraces;
  /** Has the node exported with its trace, if the budget allows. */
  keep(node: SpanNode): void;
  /** Asks for {@link Blocking.tick} each second, until that says no. */
  wake(): void;
}

export class Blocking {
  readonly watch: LoopWatch;
  readonly #host: LoopHost;
  readonly #owner: BlockingOwner;
  readonly #holds = new Holds((hold) => this.#take(hold));
  /** The holds that still have their trace, oldest first, and those of them that have yet to be judged. */
  #recent: Hold[] = [];
  #unjudged: Hold[] = [];
  /** When a trace was last kept for each function that no exported span had waited for. */
  readonly #keptAt = new Map<string | undefined, number>();
  /** The holders for which the budget has been asked. */
  readonly #asked = new WeakSet<SpanNode>();

  constructor(host: LoopHost, owner: BlockingOwner) {
    this.#host = host;
    this.#owner = owner;
    this.watch = new LoopWatch(host, this.#holds, () => owner.active.nodes > 0);
  }

  #take(hold: Hold): void {
    const { active } = this.#owner;
    const node = hold.node as SpanNode;
    this.#owner.wake();
    if (this.#recent.push(hold) > BLOCKERS.held) this.#releaseShortest();
    hold.hadWaiters = active.nodes > node.trace.running;
    // The requests that arrive during a stall have no span yet.
    const mayHaveWaiters = hold.hadWaiters || isHandler((node.trace.root as SpanNode).kind);
    if (mayHaveWaiters && this.#unjudged.length < BLOCKERS.unjudged) this.#unjudged.push(hold);
  }

  #releaseShortest(): void {
    const shortest = this.#recent.reduce((a, b) => (b.end - b.start < a.end - a.start ? b : a));
    shortest.release();
    this.#recent.splice(this.#recent.indexOf(shortest), 1);
  }

  /** Whether a span that has ended should wait, because it is too early to say what has held it up. */
  isUnsettled({ startTime, endTime }: SpanNode): boolean {
    const { lastEnd } = this.#holds;
    return startTime < lastEnd && endTime - startTime >= LEAST_BLOCKED_MS && now() - lastEnd < SETTLE_MS;
  }

  /** Puts on the span of a node how long it was held up, and by what. */
  explain(span: FinishedSpan, node: SpanNode): void {
    const { startTime, endTime } = node;
    if (endTime - startTime < LEAST_BLOCKED_MS || SUMMARY.get(node) !== undefined) return;
    const pauses = this.#host.pauses();
    const { lastEnd, suspensions } = this.#holds;
    if (startTime >= Math.max(lastEnd, pauses.at(-1)?.end ?? 0, suspensions.at(-1)?.end ?? 0)) return;
    const gcMs = pausedIn(pauses, startTime, endTime);
    const suspendedMs = pausedIn(suspensions, startTime, endTime);
    const { blockedMs, culprit, blockingMs } = blame(node, this.#holds.between(startTime, endTime), pauses);
    const attributes = { ...span.attributes };
    span.attributes = attributes;
    if (gcMs >= LEAST_BLOCKED_MS) attributes['callsight.gc_ms'] = roundMs(gcMs);
    if (suspendedMs >= LEAST_BLOCKED_MS) attributes['callsight.suspended_ms'] = roundMs(suspendedMs);
    if (blockingMs >= LEAST_BLOCKED_MS) attributes['callsight.blocking_ms'] = roundMs(blockingMs);
    if (blockedMs < LEAST_BLOCKED_MS) return;
    attributes['callsight.blocked_ms'] = roundMs(blockedMs);
    if (culprit === undefined) return;
    attributes['callsight.blocked_by'] = culprit.name;
    this.#keep(culprit);
    const context = culprit.link;
    if (context !== undefined)
      span.links = [...span.links, { context, attributes: { 'callsight.blocked_by': culprit.name } }];
  }

  #keep({ node }: Hold): void {
    const shown = node?.visible() ?? node;
    if (shown === undefined || shown.exported || this.#asked.has(shown)) return;
    this.#asked.add(shown);
    this.#owner.keep(shown);
  }

  /** Keeps an example of each function that has held the loop for long while others may have waited. */
  judge(before: number): void {
    const due = this.#unjudged.filter(({ end }) => end <= before);
    if (due.length === 0) return;
    this.#unjudged = this.#unjudged.slice(due.length);
    const pauses = this.#host.pauses();
    const byTrace = new Map<number | undefined, Map<Hold, number>>();
    for (const hold of due)
      byTrace.set(
        hold.trace,
        (byTrace.get(hold.trace) ?? new Map()).set(hold, heldFor(hold, pauses, -Infinity, Infinity)),
      );
    for (const times of byTrace.values()) {
      const { hold, ms } = culpritOf(times);
      if (hold?.node === undefined || ms < (hold.hadWaiters ? BLOCKERS.leastMs : BLOCKERS.leastAloneMs)) continue;
      if (hold.end - (this.#keptAt.get(hold.name) ?? -Infinity) < BLOCKERS.everyMs) continue;
      this.#keep(hold);
      if (this.#keptAt.size >= BLOCKERS.names) this.#keptAt.clear();
      if (hold.node.sampled) this.#keptAt.set(hold.name, hold.end);
    }
  }

  /** Says whether it has to go on. */
  tick(): boolean {
    const time = now();
    this.judge(time - SETTLE_MS);
    const isOver = ({ node, end }: Hold): boolean =>
      time - end > BLOCKERS.heldMs || (node?.exported === true && time - end > SETTLE_MS);
    for (const hold of this.#recent.filter(isOver)) hold.release();
    this.#recent = this.#recent.filter(({ node }) => node !== undefined);
    return this.#recent.length > 0;
  }
}
