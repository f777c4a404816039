import { now } from '@callsight/core/internal';
import type { Limits, ParsedLimits } from '../sampling/settings.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { ActiveTraces } from './active-traces.ts';
import type { DropCounts } from './drop-counts.ts';
import { fold } from './folding/fold.ts';
import { IdleTraces } from './idle-traces.ts';
import { EVICT_TO, FOLD_EVERY, MAX_RUNNING, NODE_BYTES, RUNNING_SHARE, VALUABLE } from './policy.ts';
import { account } from './span-export.ts';
import type { TraceEntry } from './trace-entry.ts';

/** All that tracing keeps in memory, within its limits: the running nodes, and the finished ones held for a rescue. */
export class TraceStore {
  readonly active: ActiveTraces = new ActiveTraces();
  readonly idle: IdleTraces;
  /** What the active traces hold. */
  calls = 0;
  bytes = 0;
  readonly #drops: DropCounts;

  constructor(drops: DropCounts) {
    this.#drops = drops;
    this.idle = new IdleTraces(drops);
  }

  /** Takes a node that has started. */
  add(entry: TraceEntry, node: SpanNode, limits: Limits): void {
    const { active } = this;
    if (active.add(entry, node) && entry.held.size > 0) {
      this.#count(entry, 1);
      this.#enforce(limits);
    }
    if (active.nodes <= MAX_RUNNING) return;
    // The traces take turns, or a loop that began first would lose each of its new calls.
    const oldest = active.oldest as TraceEntry;
    active.renew(oldest);
    this.#drops.running++;
    this.remove(oldest, oldest.oldestNode as SpanNode, limits);
  }

  /** Takes a node off the list of those that run. */
  remove(entry: TraceEntry, node: SpanNode, limits: Limits): void {
    if (node.listed && this.active.remove(entry, node)) this.#rest(entry, node, limits);
  }

  /** Like {@link remove}, and keeps the node in case its trace is rescued. */
  hold(entry: TraceEntry, node: SpanNode, limits: ParsedLimits): void {
    const { held } = entry;
    const isCounted = entry.oldestNode !== undefined;
    const becomesIdle = node.listed && this.active.remove(entry, node);
    const { size, bytes } = held;
    entry.missing++;
    node.heldBytes = NODE_BYTES + node.tryCompact();
    // One that could never fit must not push the others out first.
    if (node.heldBytes > limits.heldBytes * RUNNING_SHARE) this.#drops.heldBytes++;
    else held.add(node);
    if (node.isFoldable && ++entry.unfolded >= Math.min(FOLD_EVERY, limits.heldPerTrace / 2)) foldHeld(entry, limits);
    for (; held.size > limits.heldPerTrace; this.#drops.heldPerTrace++) held.evict();
    if (!isCounted) return;
    this.calls += held.size - size;
    this.bytes += held.bytes - bytes;
    if (becomesIdle) this.#rest(entry, node, limits);
    else this.#enforce(limits);
  }

  /** Takes all that a trace holds, here or in the ring, in the order it ended. */
  release(entry: TraceEntry, limits: Limits): SpanNode[] {
    if (entry.oldestNode !== undefined) this.#count(entry, -1);
    this.idle.recall(entry, limits);
    return entry.held.release();
  }

  /** Keeps the ring within `heldTotal`, apart from what other processes may still ask for. */
  expire({ heldTotal }: Limits, time: number): void {
    this.idle.expire(heldTotal - this.calls, time);
  }

  #count({ held }: TraceEntry, sign: 1 | -1): void {
    this.calls += sign * held.size;
    this.bytes += sign * held.bytes;
  }

  #rest(entry: TraceEntry, { ended, endTime }: SpanNode, limits: Limits): void {
    if (entry.held.size === 0) return;
    this.#count(entry, -1);
    const time = ended ? endTime : now();
    if (this.idle.rest(entry, limits, this.bytes, time)) this.expire(limits, time);
  }

  #enforce({ heldTotal, heldBytes }: Limits): void {
    if (this.calls > heldTotal) this.#evict('heldTotal', 'calls', heldTotal * EVICT_TO);
    if (this.bytes > heldBytes * RUNNING_SHARE) this.#evict('heldBytes', 'bytes', heldBytes * RUNNING_SHARE * EVICT_TO);
    if (this.bytes + this.idle.bytes > heldBytes) this.idle.shrinkTo(heldBytes - this.bytes);
  }

  /** The short calls of all traces go before any other. Then the traces that hold most give way. */
  #evict(limit: keyof DropCounts, measure: 'calls' | 'bytes', target: number): void {
    const holders = this.active.all().filter(({ held }) => held.size > 0);
    const sizeOf = ({ held }: TraceEntry): number => (measure === 'calls' ? held.size : held.bytes);
    const evictAbove = (floor: number, highestRank?: number): void => {
      for (const entry of holders) {
        while (this[measure] > target && sizeOf(entry) > floor) {
          const node = entry.held.evict(highestRank);
          if (node === undefined) break;
          this.calls--;
          this.bytes -= node.heldBytes;
          this.#drops[limit]++;
        }
      }
    };
    for (let rank = 0; rank < VALUABLE; rank++) evictAbove(0, rank);
    let floor = holders.reduce((most, entry) => Math.max(most, sizeOf(entry)), 0);
    while (this[measure] > target && floor > 0) {
      floor = Math.floor(floor / 2);
      evictAbove(floor);
    }
  }
}

/** Folds what a long trace holds, so that a rescue shows what sampling would, and no limit has to cut it. */
function foldHeld(entry: TraceEntry, { spansPerTrace }: ParsedLimits): void {
  const { held, trace } = entry;
  // A copy in the ring would not hear of it.
  if (entry.stored !== undefined || trace.calls <= spansPerTrace) return;
  entry.unfolded = 0;
  const nodes = held.release();
  for (const node of fold(nodes, { spansPerTrace, spans: FOLD_EVERY / 4, elapsedMs: 0, isFinal: false }))
    held.add(node);
  for (const node of nodes) if (node.dropped) account(entry, node);
}
