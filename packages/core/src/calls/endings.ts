// How a call hears of its end, whether it is timed or only counted.
import { notice } from '../diagnostics/notice.ts';
import { attempt } from '../runtime/builtin.ts';
import { now } from '../runtime/clock.ts';
import { state } from '../runtime/state.ts';
import { currentTurn, type Turn } from '../runtime/turns.ts';
import type { AnyFunction } from '../runtime/types.ts';
import type { CallRecord } from './call.ts';
import { type Counter, type Tally, whereCounted } from './counter.ts';
import { NO_ARGUMENTS } from './held-arguments.ts';
import { end, fail, prepare, start } from './lifecycle.ts';
import { listening } from './observers.ts';
import type { SiteRecord } from './site.ts';

type Arguments = ArrayLike<unknown>;

/** A call whose outcome comes later. `time` is that of the outcome, if it was earlier than now. */
export interface Ending {
  succeed(result: unknown, time?: number): void;
  fail(error: unknown, time?: number): void;
  /** The outcome cannot be known. */
  giveUp(time?: number): void;
}

/** Past this depth calls are only counted, and an error is recorded in at most so many counted calls on a stack. */
export const MAX_DEPTH = 200;

/** A counted call that has waited this long gets a record after all. */
const SLOW_MS = 5;

const UNTIMED = Object.freeze({ 'callsight.untimed': true });
/** How many counted calls each error has passed through. */
const passed = new WeakMap<object, { readonly since: number; calls: number }>();
const UNWIND_MS = 1000;

export function noticeDepth(name: string): void {
  notice(
    'deep-recursion',
    `calls nested over ${MAX_DEPTH} deep, first at ${name}, are only counted, and may be missing from the count of errors`,
  );
}

function descend(frames: number): number {
  return frames === 0 ? 0 : descend(frames - 1) + 1;
}

function isWithinDepth(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return true;
  const [time, known] = [now(), passed.get(error)];
  // An app may throw one object again and again.
  const way = known !== undefined && time - known.since < UNWIND_MS ? known : { since: time, calls: 0 };
  passed.set(error, way);
  return ++way.calls <= MAX_DEPTH;
}

/** Makes a record of a call that began as a counted one. It starts at `since`, when the call is known to have run, or now. */
export function recordLate(site: SiteRecord, args: Arguments, since?: number): CallRecord | undefined {
  const call = listening() ? prepare(site, args) : undefined;
  if (call === undefined) return undefined;
  site.counter?.add(-1);
  whereCounted()?.tally?.addCounted(-1);
  call.put(UNTIMED);
  start(call, since);
  return call;
}

function recordFailure(site: SiteRecord, error: unknown, args: Arguments, since?: number): void {
  try {
    // Where the stack has run out, this throws too.
    if (error instanceof RangeError) descend(400);
    const call = recordLate(site, args, since);
    if (call !== undefined) fail(call, error, since === undefined ? call.startTime : undefined);
  } catch {
    // The caller must see the function's own error.
  }
}

/** Records the failure of a counted call that is on the stack. */
export function failCounted(site: SiteRecord, error: unknown, args: Arguments): void {
  if (isWithinDepth(error)) recordFailure(site, error, args);
  else {
    site.counter?.allow(0);
    attempt(() => noticeDepth(site.name));
  }
}

function endSlow(site: SiteRecord, since: number): void {
  const call = recordLate(site, NO_ARGUMENTS, since);
  if (call !== undefined) end(call);
}

/** A counted call that ends later. It is taken off the count until then, since it may yet fail. */
export class CountedEnding implements Ending {
  declare private readonly site: SiteRecord;
  declare private readonly counter: Counter;
  declare private readonly context: unknown;
  declare private readonly tally: Tally | undefined;
  declare private readonly outgoing: number;
  declare private readonly turn: Turn;
  declare private args: Arguments;

  constructor(site: SiteRecord, counter: Counter, args: Arguments = NO_ARGUMENTS) {
    this.args = site.holdsArguments ? args : NO_ARGUMENTS;
    this.site = site;
    this.counter = counter;
    const place = whereCounted();
    this.context = place?.context;
    this.tally = place?.tally;
    this.outgoing = this.tally?.outgoing ?? 0;
    this.turn = currentTurn();
    counter.add(-1);
    counter.open++;
  }

  succeed(_result?: unknown, time?: number): void {
    const since = this.turn.endedAt;
    this.giveUp();
    if (since !== undefined && time === undefined && now() - since >= SLOW_MS) this.record(endSlow, [this.site, since]);
  }

  fail(error: unknown): void {
    const { args } = this;
    this.giveUp();
    // With no limit, since any number of calls may have waited for one promise.
    this.record(recordFailure, [this.site, error, args, this.turn.endedAt]);
  }

  giveUp(): void {
    const { counter, tally } = this;
    this.args = NO_ARGUMENTS;
    counter.add(1);
    counter.open--;
    // A sibling may have made the query, so this only has the function timed again.
    if (tally === undefined || tally.outgoing === this.outgoing) return;
    counter.isSuspect = true;
    counter.allow(0);
  }

  /** In the context where it began, since a promise's handler runs in that of whoever attached it. */
  private record(make: AnyFunction, args: unknown[]): void {
    if (this.context === undefined) make(...args);
    else state.carrier.run(this.context, make, undefined, args);
  }
}
