import { notice } from '@callsight/core/internal';
import { Ring } from '../ring/ring.ts';
import { StoredTraces } from '../ring/stored-traces.ts';
import type { Limits } from '../sampling/settings.ts';
import type { SpanNode, Trace } from '../spans/span-node.ts';
import type { StoredPart } from '../spans/stored-part.ts';
import type { Cuts } from './cuts.ts';
import { releaseHeld, shiftHeld } from './held-list.ts';

/** What a trace keeps once nothing in it runs. A timer may still add a call that fails, and nothing says when. */
const HELD_WHEN_IDLE = 100;
/** An idle trace with no more than this keeps its nodes. It is most likely garbage, which costs nothing while it is young. */
const TOO_SMALL_TO_MOVE = 32;

/** Says which traces go into the ring when nothing in them runs any more, and for how long. */
export class IdleTraces {
  readonly stored: StoredTraces = new StoredTraces(new Ring((calls, time) => this.#overwritten(calls, time)));
  /** When the newest entry was written that has gone for want of room. */
  overwrittenAt: number = -Infinity;
  /** How long other processes may ask for a trace. 0 when rescues are not shared. */
  #windowMs = 0;
  readonly #cuts: Cuts;
  #time = 0;
  #warned = false;

  constructor(cuts: Cuts) {
    this.#cuts = cuts;
  }

  /** Empties the ring, and sets the window. */
  restart(windowMs: number): void {
    this.#windowMs = 0;
    this.stored.clear();
    this.#windowMs = windowMs;
    this.overwrittenAt = -Infinity;
  }

  /** Takes a trace that has become idle and holds something. Says whether the ring has changed. */
  rest(trace: Trace, limits: Limits, time: number): boolean {
    // An id that nobody has asked for was never sent to another process.
    const traceId = this.#windowMs > 0 ? trace.knownId : undefined;
    const moves = trace.held > TOO_SMALL_TO_MOVE;
    if (traceId === undefined && !moves) return false;
    for (; traceId === undefined && trace.held > HELD_WHEN_IDLE; trace.trimmed++) shiftHeld(trace);
    this.#time = time;
    const position = this.stored.write(trace, traceId, limits.heldBytes, time);
    const part = trace.stored as StoredPart;
    if (position === 0) this.#tooLarge(trace, limits);
    if (moves) {
      if (position > 0) {
        part.moved = position;
        part.movedCalls += trace.held;
      }
      while (trace.held > 0) shiftHeld(trace);
    } else {
      part.copied = position;
    }
    return true;
  }

  #tooLarge(trace: Trace, { heldBytes }: Limits): void {
    this.#cuts.heldBytes += trace.held;
    if (this.#windowMs === 0) return;
    notice(
      'share-too-large',
      `a finished trace is too large for the ${heldBytes} bytes of sampling.limits.heldBytes, so another service's failure cannot rescue it`,
    );
  }

  #overwritten(calls: number, time: number): void {
    this.overwrittenAt = time;
    const age = this.#time - time;
    if (this.#windowMs === 0 || age >= this.#windowMs) return;
    this.#cuts.heldBytes += calls;
    if (this.#warned) return;
    this.#warned = true;
    notice(
      'share-reach',
      `finished traces are held for only ${(Math.floor(age / 100) / 10).toFixed(1)} s of the ${this.#windowMs / 1000} s of sampling.shareWindow, so a later failure in another service misses this one's part. The metric callsight.share.reach shows if that falls further. Raise sampling.limits.heldBytes, or shorten the window`,
    );
  }

  /** Lets the oldest go until at most `calls` are left, but none that another process may still ask for. */
  expire(calls: number, time: number): void {
    this.stored.ring.expire(calls, this.#windowMs > 0 ? time - this.#windowMs : Infinity);
  }

  /** Takes all that a trace holds, in the order it ended. Only now is it a loss that some of it has gone while idle. */
  release(trace: Trace, limits: Limits): SpanNode[] {
    this.#cuts.heldPerTrace += trace.trimmed;
    trace.trimmed = 0;
    const held = releaseHeld(trace).sort((a, b) => a.endTime - b.endTime || b.depth - a.depth);
    const part = trace.stored;
    if (part === undefined) return held;
    const room = limits.heldPerTrace - held.length;
    const { nodes, wasOverwritten } = this.stored.take(trace, room);
    const limit = nodes.length >= room ? 'heldPerTrace' : wasOverwritten ? 'heldBytes' : 'heldTotal';
    const kept = nodes.slice(Math.max(0, nodes.length - room));
    this.#cuts[limit] += Math.max(0, part.movedCalls - kept.length);
    part.movedCalls = 0;
    return [...kept, ...held];
  }
}
