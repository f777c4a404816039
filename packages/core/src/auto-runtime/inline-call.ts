// One call of a rewritten function. Its body stays in place, so it tells this object whenever it pauses or goes on.
import type { CallRecord } from '../calls/call.ts';
import { CountedEnding, type Ending } from '../calls/endings.ts';
import { end, fail, runInside, start } from '../calls/lifecycle.ts';
import { noteSwitch } from '../calls/switches.ts';
import { switchInPlace } from '../runtime/context-overlay.ts';
import type { ContextSwitch } from '../runtime/context-switch.ts';
import { isObject } from '../runtime/inspect.ts';
import type { AnyFunction } from '../runtime/types.ts';
import { finish } from '../wrappers/follow.ts';
import { OpenCalls } from '../wrappers/open-calls.ts';
import { NativePromise } from '../wrappers/promises.ts';
import { stepsOf } from './inline-steps.ts';

/** What the body of an async function or a generator calls. Each method gives back what the body is to go on with. */
export interface InlineCall {
  /** Before an `await` or a `yield`, with its operand. An async generator says which it is. */
  suspend(value?: unknown, yields?: 1): unknown;
  /** After one, with its result, and on entering a `catch` or a `finally`. */
  resume(value?: unknown): unknown;
  /** Before a `yield*` or a `for await`, which pause at each step of `iterable`. */
  iterate(iterable: unknown): unknown;
}

const { resolve } = NativePromise;

/** How many timed calls are on the stack. */
let depth = 0;

export function inlineDepth(): number {
  return depth;
}

/** The end of a call that has a record. */
export class TimedEnding implements Ending {
  declare readonly call: CallRecord;

  constructor(call: CallRecord) {
    this.call = call;
  }

  succeed(result: unknown, time?: number): void {
    if (time === undefined) finish(this.call, result);
    else end(this.call, time);
  }

  fail(error: unknown, time?: number): void {
    fail(this.call, error, time);
  }

  giveUp(time?: number): void {
    this.call.put({ 'callsight.thenable': true });
    end(this.call, time);
  }
}

/** A timed call. Its context is in force while its body runs, and that of whoever ran it while it is paused. */
export class TimedCall extends TimedEnding implements InlineCall {
  /** The arguments, until the `callback` option has looked at them. */
  declare args: readonly unknown[] | undefined;
  /** Whether a callback ends it, and not its result. */
  declare endsByCallback: boolean;
  declare private readonly contexts: ContextSwitch;
  declare private readonly awaits: boolean;
  declare private readonly open: OpenCalls | undefined;
  /** Whether its last pause was for its consumer. */
  declare private hasYielded: boolean;
  declare private saved: unknown;
  declare private entered: unknown;
  /** The depth outside it, or -1 while it is paused. */
  declare private outerDepth: number;

  constructor(call: CallRecord) {
    super(call);
    const { kind } = call.site;
    this.args = undefined;
    this.endsByCallback = false;
    this.contexts = switchInPlace(call.carrier);
    this.awaits = kind === 'async' || kind === 'async-generator';
    this.hasYielded = !this.awaits;
    start(call);
    // Only the generator refers to this object, so the two are collected together.
    this.open = kind === 'generator' || kind === 'async-generator' ? new OpenCalls(this, [call]) : undefined;
    this.saved = this.contexts.save();
    this.entered = this.contexts.enter(call.context);
    this.outerDepth = depth++;
  }

  suspend(value?: unknown, yields?: 1): unknown {
    this.hasYielded = yields === 1 || !this.awaits;
    // As `await` would, but here, so that the `then` of a query builder runs inside the call.
    const awaited = this.awaits && isObject(value) ? resolve.call(NativePromise, value) : value;
    if (this.outerDepth >= 0) noteSwitch(this.call, false);
    this.pause();
    return awaited;
  }

  resume(value?: unknown): unknown {
    if (this.outerDepth >= 0) return value;
    const { contexts, call } = this;
    if (this.open !== undefined && this.hasYielded) {
      call.pauses ??= { count: 0, ms: 0 };
      call.pauses.count++;
      call.pauses.ms += this.open.idleMs;
    }
    noteSwitch(call, true);
    const saved = contexts.save();
    this.entered = saved === this.saved ? contexts.reenter(call.context, this.entered) : contexts.enter(call.context);
    this.saved = saved;
    this.outerDepth = depth++;
    return value;
  }

  iterate(iterable: unknown): unknown {
    return stepsOf(this, iterable, this.awaits);
  }

  pause(): void {
    if (this.outerDepth < 0) return;
    depth = this.outerDepth;
    this.outerDepth = -1;
    this.contexts.restore(this.saved, this.entered);
    this.open?.touch();
  }

  /** The body has returned or thrown. */
  leave(): void {
    this.pause();
    this.open?.release();
    // A promise may keep this object for long.
    this.args = this.saved = this.entered = undefined;
  }

  run(fn: AnyFunction, receiver: unknown, args: readonly unknown[]): unknown {
    return runInside(this.call, fn, receiver, args);
  }
}

/** A counted call that may end later. */
export class CountedCall extends CountedEnding implements InlineCall {
  suspend(value?: unknown): unknown {
    return value;
  }

  resume(value?: unknown): unknown {
    return value;
  }

  iterate(iterable: unknown): unknown {
    return iterable;
  }

  run(fn: AnyFunction, receiver: unknown, args: readonly unknown[]): unknown {
    return Reflect.apply(fn, receiver, args);
  }
}

/** The call of an async function that nobody observes. */
export const UNOBSERVED: InlineCall = {
  suspend: (value) => value,
  resume: (value) => value,
  iterate: (iterable) => iterable,
};
