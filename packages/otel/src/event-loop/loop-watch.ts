// Finds out when the event loop is held, and by whom. A heartbeat says when it has last turned. Once that is overdue,
// the time between any two events of spans goes to the span whose code ran then.
import { now, reportFault } from '@callsight/core/internal';
import { CallNode } from '../spans/call-node.ts';
import { isOutgoing, type SpanNode } from '../spans/span-node.ts';
import { type Holds, LONG_MS } from './holds.ts';
import type { LoopHost } from './loop-host.ts';

export const BEAT_MS = 20;
/** A loop that is merely busy makes the heartbeat this late. */
const SLACK_MS = 15;
/** See {@link LoopWatch.#holderOf}. */
const RARE_WAKE_MS = 100;
/** A span may wait for hours, and each heartbeat wakes the process. */
const QUIET = { afterMs: 1000, beatMs: 100 } as const;
/** Ticks that have stood still for so long are not relied on. */
const TICKS_LIVE_MS = 100;
/** V8 allocates a larger number. */
const MAX_EVENT = 2 ** 30 - 1;

/** The instrumentation of a query or a request runs no code of the app's. */
function runsCode(node: SpanNode): boolean {
  return node instanceof CallNode || !isOutgoing(node);
}

/** A call that was only counted has told nothing of its waits. */
function isUntimed(node: SpanNode): boolean {
  return node instanceof CallNode && 'callsight.untimed' in node.ownAttributes;
}

function runningAt(node: SpanNode): SpanNode | undefined {
  let above: SpanNode | undefined = node;
  while (above?.ended) above = above.parent;
  return above;
}

export class LoopWatch {
  readonly #host: LoopHost;
  readonly #holds: Holds;
  readonly #hasWork: () => boolean;
  readonly #ticks: Int32Array;
  /** The number of the latest event, and the time of the latest for which the clock was read. */
  #event = 0;
  #eventAtBeat = 0;
  #lastTime = 0;
  /** The tick at about that time, unless the clock has to be read at each event. */
  #tick: number | undefined;
  /** The tick at the latest heartbeat, and when one last saw it change. */
  #tickAtBeat: number | undefined = 0;
  #tickedAt = -Infinity;
  /** An event after this time takes the slow way. Without a heartbeat, the first does, and starts one. */
  #lateAt = -Infinity;
  #overdueAt = Infinity;
  /** The number of the heartbeat that is to come, and the time of the latest that followed an event. */
  #beats = 0;
  #busyAt = 0;
  /** When the host was last asked for the absence. */
  #askedAt = 0;
  /** Up to when the present stall has been accounted for, or else when the heartbeat is due. */
  #accountedTo = 0;

  /** The heartbeat goes on for as long as spans come and go, or `hasWork` says that one runs. */
  constructor(host: LoopHost, holds: Holds, hasWork: () => boolean) {
    this.#host = host;
    this.#holds = holds;
    this.#hasWork = hasWork;
    this.#ticks = host.ticks;
  }

  enter(node: SpanNode): void {
    const { parent, startTime } = node;
    if (startTime > this.#lateAt) this.#late(startTime, parent);
    else if (startTime < this.#lastTime) return;
    else this.#noteWake(parent);
    this.#lastTime = startTime;
    this.#goOn(runsCode(node) ? node : parent);
  }

  leave(node: SpanNode): void {
    const { endTime } = node;
    if (endTime > this.#lateAt) this.#late(endTime, runsCode(node) ? node : undefined);
    else if (endTime < this.#lastTime) return;
    else this.#noteWake(node);
    this.#lastTime = endTime;
    this.#goOn(node.parent);
  }

  /** A call has begun to wait, or goes on after a wait. While the ticks stand still, too little time has passed to matter. */
  switched(node: SpanNode, resumes: boolean): void {
    if (this.#ticks[0] !== this.#tick) this.#readClock(resumes ? undefined : node);
    this.#goOn(resumes ? node : node.parent);
  }

  /** Ends the heartbeat, until the next event. */
  stop(): void {
    this.#beats++;
    this.#overdueAt = Infinity;
    this.#lateAt = -Infinity;
    // Ticks that have ever moved will again, as soon as they are wanted.
    this.#tickAtBeat = 0;
    this.#host.watch(false);
  }

  /** Ends an event, after which the code of `node` runs. A number is far cheaper to store than the node. */
  #goOn(node: SpanNode | undefined): void {
    this.#event = (this.#event + 1) & MAX_EVENT;
    if (node !== undefined) node.ranAfter = this.#event;
  }

  #noteWake(node: SpanNode | undefined): void {
    if (node !== undefined && node.ranAfter !== this.#event && node instanceof CallNode)
      node.shape.wokeAt = this.#lastTime;
  }

  #readClock(before: SpanNode | undefined): void {
    const time = now();
    if (time > this.#lateAt) this.#late(time, before);
    else if (time - this.#tickedAt < TICKS_LIVE_MS) this.#tick = this.#ticks[0];
    this.#lastTime = time;
  }

  /** `before` is the span whose code ran just before `time`. */
  #late(time: number, before: SpanNode | undefined): void {
    this.#tick = undefined;
    try {
      if (time > this.#overdueAt) this.#account(time, before);
      else this.#schedule(time, BEAT_MS);
    } catch (error) {
      reportFault('watching the event loop', error);
    }
  }

  #schedule(time: number, ms: number): void {
    const beat = ++this.#beats;
    this.#host.watch(true);
    this.#host.absence(time);
    this.#host.after(ms, () => beat === this.#beats && this.#beat());
    if (this.#tickAtBeat !== this.#ticks[0]) this.#tickedAt = time;
    this.#tickAtBeat = this.#ticks[0];
    this.#askedAt = time;
    this.#accountedTo = time + ms;
    this.#overdueAt = time + ms + SLACK_MS;
    // The first event after a quiet time has to bring the quick heartbeat back.
    this.#lateAt = ms === BEAT_MS ? this.#overdueAt : -Infinity;
  }

  #beat(): void {
    const time = now();
    if (time > this.#overdueAt) this.#late(time, undefined);
    const hasHadEvents = this.#event !== this.#eventAtBeat;
    this.#lastTime = time;
    this.#goOn(undefined);
    this.#eventAtBeat = this.#event;
    this.#holds.endStall();
    if (hasHadEvents) this.#busyAt = time;
    this.#tick = undefined;
    if (hasHadEvents || this.#hasWork())
      this.#schedule(time, time - this.#busyAt < QUIET.afterMs ? BEAT_MS : QUIET.beatMs);
    else this.stop();
  }

  /** Gives the time since the latest event to whoever has held the loop. */
  #account(time: number, before: SpanNode | undefined): void {
    const holder = this.#holderOf(before, time);
    const isLong = time - this.#lastTime >= LONG_MS;
    let start = isLong ? this.#lastTime : this.#accountedTo;
    if (isLong || time - this.#askedAt >= BEAT_MS) {
      const { idle, suspended } = this.#host.absence(time);
      start = Math.min(time, Math.max(start, this.#askedAt + idle) + suspended);
      // The heartbeat was due, and yet nothing ran.
      this.#holds.addSuspension(Math.max(this.#lastTime, this.#accountedTo), start);
      this.#askedAt = time;
    }
    this.#accountedTo = time;
    if (start < time) this.#holds.add(start, time, holder, isLong);
  }

  /**
   * A span whose code ran at both ends of the time has held the loop. A wrapper does not see its function go on after
   * an `await`, so there only the end is known, and the call may have woken just after the true holder. That is ruled
   * out as chance unless calls of its function wake all the time.
   */
  #holderOf(before: SpanNode | undefined, time: number): SpanNode | undefined {
    if (before === undefined || isUntimed(before)) return undefined;
    if (before.ranAfter === this.#event || time - this.#lastTime < LONG_MS) return runningAt(before);
    if (!(before instanceof CallNode) || before.ended) return undefined;
    return this.#lastTime - before.shape.wokeAt > RARE_WAKE_MS ? before : undefined;
  }
}
