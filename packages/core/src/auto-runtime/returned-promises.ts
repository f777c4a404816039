// Ends the call of a rewritten function when the promise that it returned settles, and leaves that promise as it is.
//
// A handler of ours would hide a rejection that the app ignores. A second promise would make an unhandled rejection of
// one that the app handles elsewhere. So we attach a handler only when the app is seen to attach one, which most callers
// do at once. Until then the runtime's promise hooks are on, and they also say when an ignored promise settles.
import type { Ending } from '../calls/endings.ts';
import { now } from '../runtime/clock.ts';
import { comesAfter, mark } from './marks.ts';
import { type PromiseHooks, promiseHooks, stateOf } from './promise-hooks.ts';

/** The hooks slow down every promise in the thread, so no call keeps them on for longer than this. */
const MAX_WAIT_MS = 30_000;
const MAX_CALLS = 10_000;
/** The clock is read once for so many new promises. */
const SWEEP_EVERY = 1024;
/** An async function that returns a promise attaches its handler a microtask later. */
const MICROTASKS_TO_HANDLE = 3;

const RESOLVED = (async (): Promise<void> => {})();
const { then } = RESOLVED;

/** The calls that have returned one promise. */
interface Returned {
  readonly promise: object;
  readonly key: unknown;
  readonly calls: Ending[];
  /** For each call, the moment of its return. */
  readonly marks: number[];
  /** When it was last returned, or when it settled. */
  time: number;
  /** A child that has not settled. It is a handler's, or the one that the promise's own async function awaits. */
  child: unknown;
}

/** Not `queueMicrotask`, which fake timers replace. */
function nextMicrotask(run: () => void): void {
  then.call(RESOLVED, run);
}

class Watcher {
  readonly #hooks: PromiseHooks;
  readonly #waiting = new Map<unknown, Returned>();
  readonly #byChild = new Map<unknown, Returned>();
  #calls = 0;
  #promisesSeen = 0;
  #stopHooks: (() => void) | undefined;

  constructor(hooks: PromiseHooks) {
    this.#hooks = hooks;
  }

  /** Returns false if these hooks do not know the promise. */
  add(call: Ending, promise: object): boolean {
    const key = this.#hooks.keyOf(promise);
    if (key === undefined) return false;
    if (this.#calls >= MAX_CALLS) this.#giveUp(this.#waiting.values().next().value as Returned);
    const returned = this.#waiting.get(key) ?? { promise, key, calls: [], marks: [], time: 0, child: undefined };
    if (returned.calls.length === 0) this.#afterAWhile(returned, () => this.#look(returned));
    returned.time = now();
    returned.marks.push(mark());
    returned.calls.push(call);
    this.#calls++;
    this.#waiting.set(key, returned);
    this.#stopHooks ??= this.#hooks.listen(this.#listener);
    return true;
  }

  // What a hook throws ends the process. Only an exhausted stack can, and then the call just waits on.
  readonly #listener = {
    init: (child: unknown, parent: unknown): void => {
      try {
        const returned = parent === undefined ? undefined : this.#waiting.get(parent);
        if (returned !== undefined) this.#onChild(returned, child);
        else if (++this.#promisesSeen % SWEEP_EVERY === 0) nextMicrotask(() => this.#sweep());
      } catch {}
    },
    settled: (key: unknown): void => {
      try {
        this.#onSettled(key);
      } catch {}
    },
  };

  /** The promise that V8 makes for `await 1` is a child too: of the promise of the async function that awaits it. */
  #onChild(returned: Returned, child: unknown): void {
    // That function began before any mark, and awaits one thing at a time. Our handler gets in ahead of the app's.
    if (returned.child !== undefined || returned.marks.some(comesAfter)) this.#attach(returned);
    else {
      returned.child = child;
      this.#byChild.set(child, returned);
    }
  }

  #onSettled(key: unknown): void {
    const parent = this.#byChild.get(key);
    if (parent !== undefined) {
      this.#byChild.delete(key);
      parent.child = undefined;
    }
    const returned = this.#waiting.get(key);
    if (returned === undefined) return;
    returned.time = now();
    nextMicrotask(() => this.#isWaiting(returned) && this.#look(returned));
  }

  #isWaiting(returned: Returned): boolean {
    return this.#waiting.get(returned.key) === returned;
  }

  /** Runs `run` unless a handler comes first. */
  #afterAWhile(returned: Returned, run: () => void, left = MICROTASKS_TO_HANDLE): void {
    nextMicrotask(() => {
      if (!this.#isWaiting(returned)) return;
      if (left > 1) this.#afterAWhile(returned, run, left - 1);
      else run();
    });
  }

  #look(returned: Returned): void {
    const state = stateOf(returned.promise);
    if (state === 'fulfilled') for (const call of this.#release(returned)) call.succeed(undefined, returned.time);
    if (state !== 'rejected') return;
    // The async function has ended, so a child that is left is a handler's.
    const decide = (): void =>
      returned.child === undefined ? this.#giveUp(returned) : this.#attach(returned, returned.time);
    if (returned.child === undefined) this.#afterAWhile(returned, decide);
    else decide();
  }

  #attach(returned: Returned, time?: number): void {
    const calls = this.#release(returned);
    then.call(
      returned.promise,
      (value) => {
        for (const call of calls) call.succeed(value);
      },
      (error) => {
        for (const call of calls) call.fail(error, time);
      },
    );
  }

  #sweep(): void {
    const tooOld = now() - MAX_WAIT_MS;
    for (const returned of this.#waiting.values()) {
      if (returned.time > tooOld) break;
      this.#giveUp(returned);
    }
  }

  #giveUp(returned: Returned): void {
    for (const call of this.#release(returned)) call.giveUp(returned.time);
  }

  #release({ key, child, calls }: Returned): Ending[] {
    this.#waiting.delete(key);
    this.#byChild.delete(child);
    this.#calls -= calls.length;
    if (this.#waiting.size === 0) {
      this.#stopHooks?.();
      this.#stopHooks = undefined;
    }
    return calls;
  }
}

let watchers: Watcher[] | undefined;

/** Ends `call` when the native `promise` settles, or at once on a runtime that has no promise hooks. */
export function watchReturned(call: Ending, promise: object): void {
  watchers ??= promiseHooks().map((hooks) => new Watcher(hooks));
  if (!watchers.some((watcher) => watcher.add(call, promise))) call.giveUp();
}
