import type { CallRecord } from '../calls/call.ts';
import { end, fail } from '../calls/lifecycle.ts';
import { now } from '../runtime/clock.ts';
import { createFinalizer } from '../runtime/host.ts';

/** The most calls that wait on one object. A function may hand out the same endless stream for ever. */
const MAX_CALLS = 1000;

const finalizer = createFinalizer<OpenCalls>((open) => open.abandon());

function endMarked(call: CallRecord, mark: string, time: number): void {
  if (call.ended) return;
  call.put({ [mark]: true });
  end(call, time);
}

/**
 * The calls that end when one object does, innermost first. An object that is dropped halfway never says so, and its
 * calls end, as of its last sign of life, once it is collected. So nothing in here may refer to it.
 */
export class OpenCalls {
  readonly calls: CallRecord[];
  #lastSeen = now();

  constructor(object: object, calls: CallRecord[]) {
    this.calls = calls;
    finalizer?.register(object, this, this);
  }

  /** Past the limit, the call that has waited longest is given up. */
  add(call: CallRecord): void {
    this.touch();
    if (this.calls.push(call) > MAX_CALLS)
      endMarked(this.calls.shift() as CallRecord, 'callsight.abandoned', this.#lastSeen);
  }

  /** The time since the last sign of life. */
  get idleMs(): number {
    return now() - this.#lastSeen;
  }

  touch(): void {
    this.#lastSeen = now();
  }

  /** Stops waiting, and leaves the calls to the caller. */
  release(): CallRecord[] {
    finalizer?.unregister(this);
    return this.calls.splice(0);
  }

  succeed(): void {
    for (const call of this.release()) end(call);
  }

  fail(error: unknown): void {
    for (const call of this.release()) fail(call, error);
  }

  /** The consumer has stopped early, which is no failure. */
  cancel(): void {
    for (const call of this.release()) endMarked(call, 'callsight.cancelled', now());
  }

  abandon(): void {
    for (const call of this.release()) endMarked(call, 'callsight.abandoned', this.#lastSeen);
  }
}
