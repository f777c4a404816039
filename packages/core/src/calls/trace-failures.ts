// Failures are kept for each trace and not for each error, because an app may throw one error object in many requests,
// and each of those is a failure of its own. Nothing here runs until a call fails.
import { isProxy } from '../runtime/host.ts';
import { isObject } from '../runtime/inspect.ts';
import { shared } from '../runtime/shared.ts';
import { createSlot } from '../runtime/slot.ts';
import type { Call, Carrier } from '../runtime/types.ts';
import { unsliced } from '../runtime/unsliced.ts';
import { FailureRecord } from './failure.ts';

const MAX_PRIMITIVES = 128;
/** A trace may last as long as the process, and must not silence a recurring error for good. */
const REMEMBER_MS = 60_000;
/** For calls that share a trace and no ancestor. Between this many failing traces and twice as many are remembered. */
const MAX_TRACE_IDS = 1000;

/** In characters, over all traces. Each string counts for `ENTRY_SIZE` more than its length. */
const MAX_STRINGS_SIZE = 2_000_000;
const ENTRY_SIZE = 256;

/** A string cannot be held weakly, and what an app throws may be the whole body of a response. */
class ThrownStrings {
  /** Each failure with the table that has it, oldest first. */
  readonly #tables = new Map<FailureRecord, Map<unknown, FailureRecord>>();
  #size = 0;

  /** The newest always stays, since it is still on its way up. */
  add(failure: FailureRecord, table: Map<unknown, FailureRecord>): void {
    this.#size += ENTRY_SIZE + (failure.error as string).length;
    if (this.#size > MAX_STRINGS_SIZE) this.#evict();
    this.#tables.set(failure, table);
  }

  /** Down to half, because each walk of a `Map` first passes over the entries that were deleted. */
  #evict(): void {
    for (const [failure, table] of this.#tables) {
      if (this.#size <= MAX_STRINGS_SIZE / 2) return;
      this.#size -= ENTRY_SIZE + (failure.error as string).length;
      this.#tables.delete(failure);
      if (table.get(failure.error) === failure) table.delete(failure.error);
    }
  }
}

const thrownStrings = new ThrownStrings();

/** The values that have been thrown in one trace. */
export interface TraceFailures {
  /** The failure for `error`, which is leaving a call that began at `startTime`. */
  of(error: unknown, startTime: number, time: number): FailureRecord;
}

export class FailureTable implements TraceFailures {
  #objects: WeakMap<object, FailureRecord> | undefined;
  #primitives: Map<unknown, FailureRecord> | undefined;

  of(error: unknown, startTime: number, time: number): FailureRecord {
    const known = isObject(error) ? this.#objects?.get(error) : this.#primitives?.get(error);
    if (known !== undefined && startTime - known.time < REMEMBER_MS) return known;
    const failure = new FailureRecord(typeof error === 'string' ? unsliced(error) : error, time);
    if (isObject(error)) {
      this.#objects ??= new WeakMap();
      this.#objects.set(error, failure);
    } else {
      this.#primitives ??= new Map();
      this.#primitives.set(failure.error, failure);
      if (typeof error === 'string') thrownStrings.add(failure, this.#primitives);
      if (this.#primitives.size > MAX_PRIMITIVES) this.#primitives.delete(this.#primitives.keys().next().value);
    }
    return failure;
  }
}

/** The part of a call's record that places it in a trace. */
export interface TracedCall extends Call {
  readonly parent: TracedCall | undefined;
  readonly carrier: Carrier;
  traceFailures: TraceFailures | undefined;
}

const traces = shared('traceFailures', () => ({
  recent: new Map<string, TraceFailures>(),
  older: new Map<string, TraceFailures>(),
}));

function tableOf(traceId: string): TraceFailures {
  let failures = traces.recent.get(traceId);
  if (failures !== undefined) return failures;
  failures = traces.older.get(traceId) ?? new FailureTable();
  if (traces.recent.size >= MAX_TRACE_IDS) [traces.older, traces.recent] = [traces.recent, new Map()];
  traces.recent.set(traceId, failures);
  return failures;
}

const firstFailures = shared('firstFailures', () =>
  createSlot<{ readonly trace: unknown; readonly failure: FailureRecord }>(),
);

/**
 * Most errors are thrown in one trace only. Such an error carries its failure itself, and the two die young together.
 * A table would carry both into the old generation, so a trace has one only for other values.
 */
class Failures implements TraceFailures {
  readonly #traceId: string | undefined;
  #table: TraceFailures | undefined;

  constructor(traceId: string | undefined) {
    this.#traceId = traceId;
  }

  of(error: unknown, startTime: number, time: number): FailureRecord {
    const traceId = this.#traceId;
    const trace = traceId ?? this;
    if (isObject(error) && !isProxy(error)) {
      const first = firstFailures.get(error);
      if (first?.trace === trace && startTime - first.failure.time < REMEMBER_MS) return first.failure;
      // An older copy of core knows only the tables.
      if (first === undefined ? !this.#hasTable() : first.trace === trace) {
        const failure = new FailureRecord(error, time);
        firstFailures.set(error, { trace, failure });
        return failure;
      }
    }
    this.#table ??= traceId === undefined ? new FailureTable() : tableOf(traceId);
    return this.#table.of(error, startTime, time);
  }

  #hasTable(): boolean {
    const traceId = this.#traceId;
    if (this.#table !== undefined) return true;
    return traceId !== undefined && traces.recent.size > 0 && (traces.recent.has(traceId) || traces.older.has(traceId));
  }
}

/** The failures of a trace, which all that reports one in it has to share. */
export function failuresById(traceId: string): TraceFailures {
  return new Failures(traceId);
}

function traceIdOf(call: TracedCall): string | undefined {
  return call.carrier.traceIdOf?.(call);
}

/** The call around `call`, if the two are in one trace. */
export function parentInTrace(call: TracedCall): TracedCall | undefined {
  const { parent, site } = call;
  if (parent === undefined || site.options.root || site.options.parent) return undefined;
  const [inner, outer] = [traceIdOf(call), traceIdOf(parent)];
  return inner === undefined || outer === undefined || inner === outer ? parent : undefined;
}

/** The failures of the trace of `call`. Unless the carrier knows better, that is all under its outermost call. */
export function failuresOfTrace(call: TracedCall): TraceFailures {
  let top = call;
  while (top.traceFailures === undefined) {
    const parent = parentInTrace(top);
    if (parent !== undefined) top = parent;
    else top.traceFailures = new Failures(traceIdOf(top));
  }
  // Noted along the way, so that an error which rises through a deep recursion walks it once.
  for (let below = call; below !== top; below = below.parent as TracedCall) below.traceFailures = top.traceFailures;
  return top.traceFailures;
}
