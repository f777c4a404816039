// The recent times at which the event loop was held. A stall is one turn of the loop that took too long, and a hold is
// the part of it that went to one span.
import { redactText } from '@callsight/core/internal';
import type { SpanContext } from '@opentelemetry/api';
import type { SpanNode, Trace } from '../spans/span-node.ts';
import type { Stretch } from './loop-host.ts';
import { MainHolder } from './main-holder.ts';

/** A shorter stall is passed over. Browsers call a task long from the same time. */
const STALL_MS = 50;
/** Work that goes on so long with no event is a hold of its own. A trace that has less in a row goes unnamed. */
export const LONG_MS = 10;
const MAX_HOLDS = 1000;
/** So many times are remembered in which the process did not run, of at least this length. */
const SUSPENSIONS = { count: 100, leastMs: 100 } as const;

/** It knows spans by their start times, which their copies in the ring have too. */
export class Hold {
  readonly start: number;
  end: number;
  /** Until {@link release}. For many short calls in a row, it is the innermost span that has most of their time. */
  node: SpanNode | undefined;
  /** Whether the spans beneath the holder have had a part in it. */
  readonly isMixed: boolean;
  /** Whether another trace was running. */
  hadWaiters = false;
  /** The randomness of the holder's trace, and the start times of the holder and its ancestors. */
  trace: number | undefined;
  readonly path: number[] = [];
  #name: string | undefined;
  #link: SpanContext | undefined;

  constructor(start: number, end: number, isMixed: boolean) {
    this.start = start;
    this.end = end;
    this.isMixed = isMixed;
  }

  /** Asked late, since a request has its route only at its end. */
  get name(): string | undefined {
    return this.node === undefined ? this.#name : redactText(this.node.name);
  }

  /** The ids of the holder's span, if that is exported. */
  get link(): SpanContext | undefined {
    if (this.node === undefined) return this.#link;
    const shown = this.node.visible();
    if (shown?.sampled !== true || (shown.ended && !shown.exported)) return undefined;
    shown.isFoldable = false;
    const { traceId, spanId, traceFlags } = shown.ownContext();
    return { traceId, spanId, traceFlags };
  }

  /** Lets go of the holder's trace, which can then no longer be rescued from here. */
  release(): void {
    [this.#name, this.#link] = [this.name, this.link];
    this.node = undefined;
  }
}

export class Holds {
  /** The end of the latest hold in a stall that is long enough. */
  lastEnd: number = -Infinity;
  /** Oldest first, like the log. */
  readonly suspensions: Stretch[] = [];
  readonly #log: Hold[] = [];
  /** The holds of a stall that may yet prove too short, and the length of the stall. */
  readonly #pending: Hold[] = [];
  #stallMs = 0;
  /** The hold that short work of the same trace is added to. */
  #open: Hold | undefined;
  readonly #holder = new MainHolder();
  /** The trace that has had the loop last, and since when. */
  #trace: Trace | undefined;
  #since = 0;
  readonly #onHold: (hold: Hold) => void;

  /** `onHold` hears of each hold whose holder is known. */
  constructor(onHold: (hold: Hold) => void) {
    this.#onHold = onHold;
  }

  /** Takes the time between two events. */
  add(start: number, end: number, node: SpanNode | undefined, isLong: boolean): void {
    const open = this.#open;
    const isSameTrace = node === undefined ? !isLong : node.trace === this.#trace;
    if (open !== undefined && !isLong && isSameTrace && start === open.end) {
      open.end = end;
    } else {
      this.#close(!isSameTrace);
      if (!isSameTrace) [this.#trace, this.#since] = [node?.trace, start];
      this.#open = new Hold(start, end, !isLong);
      this.#holder.begin(start);
    }
    this.#holder.add(end, node);
    this.#stallMs += end - start;
    if (this.#stallMs >= STALL_MS) this.lastEnd = end;
    if (isLong) this.#close(false);
  }

  addSuspension(start: number, end: number): void {
    if (end - start >= SUSPENSIONS.leastMs && this.suspensions.push({ start, end }) > SUSPENSIONS.count)
      this.suspensions.shift();
  }

  /** The loop has turned. */
  endStall(): void {
    if (this.#stallMs === 0) return;
    this.#close(true);
    this.#pending.length = this.#stallMs = 0;
    this.#trace = undefined;
  }

  /** The holds that end after `start` and begin before `end`, oldest first. */
  between(start: number, end: number): Hold[] {
    this.#close(false);
    const log = this.#log;
    return log.slice(log.findLastIndex((hold) => hold.end <= start) + 1).filter((hold) => hold.start < end);
  }

  /** `isTraceOver` is whether the loop now goes to another trace. */
  #close(isTraceOver: boolean): void {
    const hold = this.#open;
    this.#open = undefined;
    if (hold !== undefined) {
      hold.node = this.#holder.take();
      if (isTraceOver && hold.end - this.#since < LONG_MS) hold.node = undefined;
      if (hold.node !== undefined && hold.end - hold.start >= STALL_MS) hold.node.isFoldable = false;
      hold.trace = hold.node?.trace.randomness;
      for (let above = hold.node; above !== undefined; above = above.parent) hold.path.push(above.startTime);
      this.#pending.push(hold);
    }
    if (this.#stallMs >= STALL_MS) for (const due of this.#pending.splice(0)) this.#record(due);
  }

  #record(hold: Hold): void {
    const last = this.#log.at(-1);
    if (hold.trace === undefined && last?.trace === undefined && last?.end === hold.start) last.end = hold.end;
    else if (this.#log.push(hold) > MAX_HOLDS) this.#log.shift();
    if (hold.node !== undefined) this.#onHold(hold);
  }
}
