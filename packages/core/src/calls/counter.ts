// Lets the calls of a site pass with no record, context or clock, and counts them. Whoever tunes the site says how many.
import { frameReader } from '../runtime/context-switch.ts';
import { shared } from '../runtime/shared.ts';
import { state } from '../runtime/state.ts';
import type { Observer } from '../runtime/types.ts';

/** The span that stands for the counted calls that are made in its context. */
export interface Tally {
  addCounted(count: number): void;
  /** How many queries and requests have begun directly beneath it. */
  readonly outgoing: number;
}

/** Without `acceptsCounts`, an observer hears of every call, and so keeps its sites from being only counted. */
export interface CountingObserver extends Observer {
  acceptsCounts?(): boolean;
  /** Takes successful calls that were not timed, and what each is thought to have taken. */
  counted?(count: number, milliseconds: number): void;
}

/** The context in which calls were last counted. Most share it with the call before, and then nothing is looked up. */
interface Cursor {
  /** What {@link contextKey} gives there. */
  key: unknown;
  context: unknown;
  tally: Tally | undefined;
  /** The calls that `tally` has yet to hear of. */
  count: number;
  tuner: Tuner | undefined;
  /** That of the observers and the options for which calls have been allowed. */
  epoch: number;
}

/** Whoever allows calls to pass. */
export interface Tuner {
  /** Gives nothing for a context in which a call has to be timed, such as one in which it would begin a trace. */
  tallyOf(context: unknown): Tally | undefined;
  /** Takes back all that it has allowed. */
  review(): void;
}

function activeContext(): unknown {
  try {
    return state.carrier.active();
  } catch {
    return undefined;
  }
}

/** Changes whenever the active context does. From Node 24 the optimiser makes one instruction of it. */
const contextKey: () => unknown = frameReader() ?? activeContext;

const NOWHERE = {};
const cursor = shared(
  'countingCursor',
  (): Cursor => ({
    key: NOWHERE,
    context: undefined,
    tally: undefined,
    count: 0,
    tuner: undefined,
    epoch: 0,
  }),
);

/** Hands the counted calls to their span, and lets go of its context. */
export function settleCounts(): void {
  const { tally, count } = cursor;
  if (tally === undefined) return;
  cursor.key = NOWHERE;
  cursor.context = cursor.tally = undefined;
  cursor.count = 0;
  if (count !== 0) tally.addCounted(count);
}

export function setTuner(tuner: Tuner | undefined): void {
  settleCounts();
  cursor.tuner = tuner;
  cursor.epoch = state.epoch;
}

/** Moves the cursor to the active context, and says whether calls may be counted there. */
function move(): boolean {
  try {
    settleCounts();
    const { carrier, epoch } = state;
    if (cursor.epoch !== epoch) {
      cursor.epoch = epoch;
      cursor.tuner?.review();
      return false;
    }
    const context = carrier.active();
    cursor.tally = cursor.tuner?.tallyOf(context);
    if (cursor.tally === undefined) return false;
    cursor.context = context;
    cursor.key = contextKey();
    return true;
  } catch {
    // The call is then timed, and a fault of the carrier's is reported there.
    return false;
  }
}

/** The active context and its span, if calls may be counted there. It is good until the next call. */
export function whereCounted(): Readonly<Pick<Cursor, 'context' | 'tally'>> | undefined {
  return contextKey() === cursor.key || move() ? cursor : undefined;
}

export class Counter {
  /** How many more calls may pass. */
  declare left: number;
  /** Set when a counted call may have made a query or a request. */
  declare isSuspect: boolean;
  /** Whether the function is known to need a record of each call. */
  declare isAlwaysTimed: boolean;
  /** Counted calls that have yet to end, and are not in the count until then. */
  declare open: number;
  /** The epoch in which the function was found to be off. */
  declare protected offAt: number;
  /** What `left` would be if no call had passed since the last {@link take}. */
  declare private granted: number;

  constructor() {
    this.left = 0;
    this.isSuspect = false;
    this.isAlwaysTimed = false;
    this.open = 0;
    this.offAt = -1;
    this.granted = 0;
  }

  /**
   * Counts the call that starts now, or says that it has to ask {@link skips}. This is all that most calls pay. It calls
   * nothing, since the optimiser copies it into each rewritten function, and forgets what it knows there at any call.
   */
  due(): boolean {
    if (this.left === 0 || contextKey() !== cursor.key) return this.offAt !== state.epoch;
    this.left--;
    cursor.count++;
    return false;
  }

  /** Counts the call that starts now, unless it has to be timed. */
  skips(): boolean {
    if (this.left === 0 || (contextKey() !== cursor.key && !move())) return false;
    this.left--;
    cursor.count++;
    return true;
  }

  /** Lets the next `calls` pass, for as long as the observers and the options stay as they are. */
  allow(calls: number): void {
    this.granted += calls - this.left;
    this.left = calls;
  }

  /** Corrects the count, as for a call that has failed and is now a record. */
  add(calls: number): void {
    this.granted += calls;
  }

  get hasCounts(): boolean {
    return this.granted > this.left;
  }

  /** The number of calls since the last time. */
  take(): number {
    const calls = Math.max(0, this.granted - this.left);
    this.granted -= calls;
    return calls;
  }
}
