import { now } from '@callsight/core/internal';
import type { Limits, ParsedLimits } from '../sampling/settings.ts';
import { sizeOfExtensions } from '../spans/extension.ts';
import type { LogLine } from '../spans/log-line.ts';
import { coverAncestors } from '../spans/self-time.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { ActiveTraces } from './active-traces.ts';
import { fold } from './folding/fold.ts';
import { IdleTraces } from './idle-traces.ts';
import { EVICT_TO, FOLD_EVERY, MAX_RUNNING, NODE_BYTES, RUNNING_SHARE, VALUABLE } from './policy.ts';
import { account } from './span-export.ts';
import type { DropCounts } from './stats.ts';
import type { TraceEntry } from './trace-entry.ts';
import { TraceLines } from './trace-lines.ts';

/** When memory is short, the lines that a trace has beyond this go before the calls of any trace. */
const FEW_LINES_BYTES = 16_384;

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
    if (active.add(entry, node) && !isEmpty(entry)) {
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
    node.heldBytes = NODE_BYTES + node.tryCompact() + sizeOfExtensions(node) + 8 * (node.covered?.length ?? 0);
    // One that could never fit must not push the others out first.
    if (node.heldBytes > limits.heldBytes * RUNNING_SHARE) {
      this.#drops.heldBytes++;
      held.lines?.lift(node);
      coverAncestors(node);
    } else held.add(node);
    if (node.isFoldable && ++entry.unfolded >= Math.min(FOLD_EVERY, limits.heldPerTrace / 2)) foldHeld(entry, limits);
    for (; held.size > limits.heldPerTrace; this.#drops.heldPerTrace++) held.evict();
    if (!isCounted) return;
    this.calls += held.size - size;
    this.bytes += held.bytes - bytes;
    if (becomesIdle) this.#rest(entry, node, limits);
    else this.#enforce(limits);
  }

  /** Keeps a log line until a span takes it. */
  addLine(entry: TraceEntry, line: LogLine, limits: Limits): void {
    entry.held.lines ??= new TraceLines();
    entry.held.lines.add(line);
    if (entry.oldestNode !== undefined) {
      this.#countLines(entry, true);
      this.#enforce(limits);
    } else if (!entry.trace.sampled && this.idle.rest(entry, limits, this.bytes, line.time, true)) {
      this.expire(limits, line.time);
    }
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

  #count(entry: TraceEntry, sign: 1 | -1): void {
    const { held } = entry;
    this.calls += sign * held.size;
    this.bytes += sign * held.bytes;
    this.#countLines(entry, sign > 0);
  }

  /** The lines of a trace that is exported wait for no rescue, so they do not count. */
  #countLines({ held: { lines }, trace }: TraceEntry, isActive: boolean): void {
    if (lines === undefined) return;
    const bytes = isActive && !trace.sampled ? lines.bytes : 0;
    this.bytes += bytes - lines.counted;
    lines.counted = bytes;
  }

  #evictLine(entry: TraceEntry): void {
    const { lines } = entry.held;
    if (lines !== undefined && lines.bytes > 0 && !entry.trace.sampled) lines.evict();
    this.#countLines(entry, true);
  }

  #rest(entry: TraceEntry, { ended, endTime }: SpanNode, limits: Limits): void {
    if (isEmpty(entry)) return;
    this.#count(entry, -1);
    // The spans that are yet to be sent will take these lines.
    if (entry.held.size === 0 && entry.trace.sampled) return;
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
    const holders = this.active.all().filter((entry) => !isEmpty(entry));
    const linesOf = ({ held }: TraceEntry): number => (measure === 'calls' ? 0 : (held.lines?.counted ?? 0));
    const sizeOf = (entry: TraceEntry): number =>
      measure === 'calls' ? entry.held.size : entry.held.bytes + linesOf(entry);
    const evictAbove = (floor: number, highestRank?: number): void => {
      for (const entry of holders) {
        while (this[measure] > target && sizeOf(entry) > floor) {
          if (highestRank === undefined && linesOf(entry) > entry.held.bytes) {
            this.#evictLine(entry);
            continue;
          }
          const node = entry.held.evict(highestRank);
          if (node === undefined) break;
          this.calls--;
          this.bytes -= node.heldBytes;
          this.#drops[limit]++;
        }
      }
    };
    for (const entry of holders)
      while (this[measure] > target && linesOf(entry) > FEW_LINES_BYTES) this.#evictLine(entry);
    for (let rank = 0; rank < VALUABLE; rank++) evictAbove(0, rank);
    let floor = holders.reduce((most, entry) => Math.max(most, sizeOf(entry)), 0);
    while (this[measure] > target && floor > 0) {
      floor = Math.floor(floor / 2);
      evictAbove(floor);
    }
  }
}

function isEmpty({ held }: TraceEntry): boolean {
  return held.size === 0 && !held.lines?.bytes && !held.lines?.counted;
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
