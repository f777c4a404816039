import { notice, now } from '@callsight/core/internal';
import type { Limits } from '../sampling/settings.ts';
import { NONE } from '../spans/finished-span.ts';
import { HELD_WHEN_IDLE, SMALL_TRACE } from './policy.ts';
import { Ring } from './ring/ring.ts';
import { StoredPart } from './ring/stored-part.ts';
import { StoredTraces } from './ring/stored-traces.ts';
import type { DropCounts } from './stats.ts';
import { TraceEntry } from './trace-entry.ts';
import { countOf, HELD_LINES, isHeld, TraceLines } from './trace-lines.ts';

/** A rescue reads back so many times what it may export, newest first, and chooses among those. */
const READ_BACK = 10;

/** Puts traces into the ring when nothing in them runs any more, and gets them back. Nothing else touches the ring. */
export class IdleTraces {
  /** When the newest entry was written that has gone for want of room. */
  overwrittenAt: number = -Infinity;
  readonly #ring = new Ring((calls, time) => this.#overwritten(calls, time));
  readonly #stored = new StoredTraces(this.#ring);
  /** How long other processes may ask for a trace. 0 when rescues are not shared. */
  #windowMs = 0;
  readonly #drops: DropCounts;
  #warned = false;

  constructor(drops: DropCounts) {
    this.#drops = drops;
  }

  get bytes(): number {
    return this.#stored.bytes;
  }

  /** Empties the ring, and sets the window. */
  restart(windowMs: number): void {
    this.#windowMs = 0;
    this.#stored.clear();
    this.#windowMs = windowMs;
    this.overwrittenAt = -Infinity;
  }

  shrinkTo(bytes: number): void {
    this.#ring.shrinkTo(Math.max(0, bytes - (this.bytes - this.#ring.bytes)));
  }

  /**
   * Takes a trace that has become idle and holds something, while others take `reserved` bytes. Says whether it wrote.
   * `isLate` is for a trace that was idle already, and has gained a log line.
   */
  rest(entry: TraceEntry, { heldBytes }: Limits, reserved: number, time: number, isLate = false): boolean {
    const { trace, held } = entry;
    if (held.size === 0 && !held.lines?.list.some(isHeld)) return false;
    // An id that nobody has asked for was never sent to another process.
    const traceId = this.#windowMs > 0 ? trace.knownId : undefined;
    const isLarge = held.size > SMALL_TRACE.calls || held.bytes + (held.lines?.bytes ?? 0) > SMALL_TRACE.bytes;
    // A copy would have to be written anew for each late line.
    const moves = isLarge || (isLate && traceId !== undefined);
    if (traceId === undefined && !moves) return false;
    for (; traceId === undefined && held.size > HELD_WHEN_IDLE; entry.trimmed++) held.evict();
    entry.stored ??= new StoredPart();
    const part = entry.stored;
    part.missing = entry.missing;
    const lines = held.lines?.list.filter(isHeld) ?? NONE;
    part.missingLines = held.lines === undefined ? 0 : held.lines.missing + countOf(lines);
    const position = this.#stored.write(trace, part, held, lines, traceId, { limit: heldBytes, reserved, time });
    if (position === 0) this.#tooLarge(held.size, heldBytes);
    if (!moves) {
      part.copied = position;
      for (const line of lines) line.isCopied = position > 0;
      return true;
    }
    if (position > 0) {
      part.moved = position;
      part.movedCalls += held.size;
    }
    held.clear();
    held.lines?.moveOut();
    return true;
  }

  #tooLarge(calls: number, heldBytes: number): void {
    this.#drops.heldBytes += calls;
    if (this.#windowMs === 0) return;
    notice(
      'share-too-large',
      `a finished trace is too large for the ${heldBytes} bytes of sampling.limits.heldBytes, so another service's failure cannot rescue it`,
    );
  }

  #overwritten(calls: number, time: number): void {
    this.overwrittenAt = time;
    const age = now() - time;
    if (this.#windowMs === 0 || age >= this.#windowMs) return;
    this.#drops.heldBytes += calls;
    if (this.#warned) return;
    this.#warned = true;
    notice(
      'share-reach',
      `finished traces are held for only ${(Math.floor(age / 100) / 10).toFixed(1)} s of the ${this.#windowMs / 1000} s of sampling.shareWindow, so a later failure in another service misses this one's part. The metric callsight.share.reach shows if that falls further. Raise sampling.limits.heldBytes, or shorten the window`,
    );
  }

  /** Lets the oldest go until at most `calls` are left, but none that another process may still ask for. */
  expire(calls: number, time: number): void {
    this.#ring.expire(calls, this.#windowMs > 0 ? time - this.#windowMs : Infinity);
  }

  /** Brings a trace's calls back from the ring, for a rescue. Only now is it a loss that some have gone while idle. */
  recall(entry: TraceEntry, { heldPerTrace }: Limits): void {
    const { trace, held, stored: part } = entry;
    this.#drops.heldPerTrace += entry.trimmed;
    entry.trimmed = 0;
    if (part === undefined) return;
    const most = READ_BACK * heldPerTrace;
    const { nodes, lines, wasOverwritten } = this.#stored.take(trace, part, most, READ_BACK * HELD_LINES.count);
    const limit = nodes.length >= most ? 'heldPerTrace' : wasOverwritten ? 'heldBytes' : 'heldTotal';
    this.#drops[limit] += Math.max(0, part.movedCalls - nodes.length);
    part.movedCalls = 0;
    const unsent = nodes.filter(({ exported }) => !exported);
    for (const node of [...unsent, ...held.release()]) held.add(node);
    if (held.lines !== undefined) {
      for (const line of held.lines.list) line.isCopied = false;
      const byId = new Map(unsent.map((node) => [node.id, node]));
      held.lines.moveIn(lines.map(([line, spanId]) => Object.assign(line, { node: byId.get(spanId) })));
    }
    for (; held.size > heldPerTrace; this.#drops.heldPerTrace++) held.evict();
  }

  /** Stand-ins for the parts of a trace that went idle within the window, newest first. Each is good until the next. */
  *revive(traceId: string, time: number): Generator<TraceEntry> {
    for (const position of this.#stored.find(traceId, time - this.#windowMs)) {
      const { trace, part } = this.#stored.revive(position);
      const entry = Object.assign(TraceEntry.of(trace), { stored: part, missing: part.missing });
      if (part.missingLines > 0) entry.held.lines = Object.assign(new TraceLines(), { missing: part.missingLines });
      yield entry;
    }
  }
}
