// How a call hears of its end, whether it is timed or only counted.
import { notice } from '../diagnostics/notice.ts';
import { now } from '../runtime/clock.ts';
import { state } from '../runtime/state.ts';
import type { CallRecord } from './call.ts';
import { type Counter, type Tally, whereCounted } from './counter.ts';
import { fail, prepare, start } from './lifecycle.ts';
import { listening } from './observers.ts';
import type { SiteRecord } from './site.ts';

/** A call whose outcome comes later. `time` is that of the outcome, if it was earlier than now. */
export interface Ending {
  succeed(result: unknown, time?: number): void;
  fail(error: unknown, time?: number): void;
  /** The outcome cannot be known. */
  giveUp(time?: number): void;
}

/** Past this depth calls are only counted, and one error is recorded in at most so many counted calls. */
export const MAX_DEPTH = 200;

const UNTIMED = Object.freeze({ 'callsight.untimed': true });
const NO_ARGUMENTS: readonly unknown[] = [];
/** How many counted calls each error has passed through. */
const passed = new WeakMap<object, { readonly since: number; calls: number }>();
const UNWIND_MS = 1000;

export function noticeDepth(name: string): void {
  notice(
    'inline-depth',
    `calls nested over ${MAX_DEPTH} deep, first at ${name}, are only counted, and may be missing from the count of errors`,
  );
}

function descend(frames: number): number {
  return frames === 0 ? 0 : descend(frames - 1) + 1;
}

function isRecordable(error: unknown): boolean {
  // Where the stack has run out, this throws too.
  if (error instanceof RangeError) descend(400);
  if (typeof error !== 'object' || error === null) return true;
  const [time, known] = [now(), passed.get(error)];
  // An app may throw one object again and again.
  const way = known !== undefined && time - known.since < UNWIND_MS ? known : { since: time, calls: 0 };
  passed.set(error, way);
  return ++way.calls <= MAX_DEPTH;
}

/** Makes a record, which starts now, of a call that began as a counted one. */
export function recordLate(site: SiteRecord): CallRecord | undefined {
  const call = listening() ? prepare(site, NO_ARGUMENTS) : undefined;
  if (call === undefined) return undefined;
  site.counter?.add(-1);
  whereCounted()?.tally?.addCounted(-1);
  call.put(UNTIMED);
  start(call);
  return call;
}

/** Records the failure of a call that was only counted. It never throws. */
export function failCounted(site: SiteRecord, error: unknown): void {
  try {
    if (!isRecordable(error)) {
      noticeDepth(site.name);
      site.counter?.allow(0);
      return;
    }
    const call = recordLate(site);
    if (call !== undefined) fail(call, error, call.startTime);
  } catch {
    // Only an exhausted stack gets here, and the caller must see the function's own error.
  }
}

/** A counted call that ends later. It is taken off the count until then, since it may yet fail. */
export class CountedEnding implements Ending {
  declare private readonly site: SiteRecord;
  declare private readonly counter: Counter;
  declare private readonly context: unknown;
  declare private readonly tally: Tally | undefined;
  declare private readonly outgoing: number;

  constructor(site: SiteRecord, counter: Counter) {
    this.site = site;
    this.counter = counter;
    const place = whereCounted();
    this.context = place?.context;
    this.tally = place?.tally;
    this.outgoing = this.tally?.outgoing ?? 0;
    counter.add(-1);
    counter.open++;
  }

  succeed(): void {
    const { counter, tally } = this;
    counter.add(1);
    counter.open--;
    // A sibling may have made it, so this only has the function timed again.
    if (tally === undefined || tally.outgoing === this.outgoing) return;
    counter.isSuspect = true;
    counter.allow(0);
  }

  fail(error: unknown): void {
    this.counter.add(1);
    this.counter.open--;
    // A promise's handler runs in the context of whoever attached it.
    if (this.context === undefined) failCounted(this.site, error);
    else state.carrier.run(this.context, failCounted, undefined, [this.site, error]);
  }

  giveUp(): void {
    this.succeed();
  }
}
