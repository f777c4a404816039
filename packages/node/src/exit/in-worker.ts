// A worker thread's part in delivery. It answers when it is about to be stopped. And since no timer or message reaches
// it inside `Atomics.wait`, where a pool's threads spend all their idle time, that function is wrapped.
import { BroadcastChannel, isMainThread, threadId } from 'node:worker_threads';
import { addObserver } from '@callsight/core';
import { attempt, notice, now } from '@callsight/core/internal';
import { catchUpWithExpiry } from '../config/live/expiring.ts';
import {
  ASKED,
  CHANNEL,
  claimState,
  DONE,
  ENDING,
  HEARD,
  hasTable,
  MAX_THREADS,
  PARKED,
  RECORDED,
  type ThreadState,
} from './thread-table.ts';

export interface WorkerDelivery {
  /** Delivers all, running calls included, and blocks until it is done. */
  finish(): void;
  /** Does what the timers would have done by now, or with `all`, also hands on each span and log record that waits. */
  catchUp(all: boolean): void;
}

/** A wait up to this long is left alone, and a pool's wait is cut into steps of it. */
const STEP_MS = 50;
/** The longest that a thread stands still for a `terminate()` that does not come. */
const FREEZE_MS = 30_000;

let own: ThreadState | undefined;

/** Says that this thread has something to lose. */
export function markRecorded(): void {
  if (own !== undefined && !own.has(RECORDED)) own.set(RECORDED);
}

/**
 * A wait that is cut into steps can miss a `notify` between two of them. That does no harm only if the value changes
 * with each `notify`, as it does in piscina.
 */
function isPoolThread(): boolean {
  return /[\\/]piscina[\\/]dist[\\/]worker\.js$/.test(process.argv[1] ?? '');
}

type Wait = typeof Atomics.wait;
type WaitArguments = [cell: Int32Array, index: number, value: number, timeout?: number];

function wrapWait(state: ThreadState | undefined, delivery: WorkerDelivery, answer: () => void): () => void {
  const original = Atomics.wait;
  let undone = false;

  function waitInSteps(...[cell, index, value]: WaitArguments): ReturnType<Wait> {
    state?.set(PARKED);
    try {
      for (let steps = 0; ; steps++) {
        delivery.catchUp(false);
        answer();
        const result = original(cell, index, value, STEP_MS);
        if (result !== 'timed-out') return steps > 0 ? 'ok' : result;
      }
    } finally {
      state?.clear(PARKED);
      catchUpWithExpiry();
      answer();
    }
  }

  function wait(...args: WaitArguments): ReturnType<Wait> {
    const [cell, index, value, timeout = Infinity] = args;
    if (!undone && timeout === Infinity && isPoolThread()) return waitInSteps(...args);
    // A thread that goes straight on has not stopped its timers.
    if (!undone && timeout > STEP_MS && attempt(() => Atomics.load(cell, index)) === value) delivery.catchUp(true);
    const result = Reflect.apply(original, Atomics, args);
    catchUpWithExpiry();
    return result;
  }

  Reflect.set(Atomics, 'wait', Object.defineProperty(wait, 'length', { value: original.length }));
  return () => {
    undone = true;
    if (Atomics.wait === (wait as unknown)) Reflect.set(Atomics, 'wait', original);
  };
}

/** Does nothing on the main thread. Returns the way to stop. */
export function deliverFromWorker(delivery: WorkerDelivery): () => void {
  if (isMainThread) return () => {};
  const state = claimState(threadId);
  own = state;
  if (state === undefined && hasTable())
    notice(
      'too-many-threads',
      `more than ${MAX_THREADS} threads run callsight, so this one cannot deliver when it is stopped`,
    );
  const answer = (): void => {
    if (state === undefined || state.isGone || !state.has(ASKED)) return;
    if (!state.has(HEARD)) {
      state.set(HEARD);
      delivery.finish();
      state.set(DONE);
    }
    const isEnding = state.has(ENDING);
    for (const until = now() + FREEZE_MS; isEnding && now() < until; ) state.wait(STEP_MS);
  };
  const channel = new BroadcastChannel(CHANNEL).unref();
  channel.onmessage = answer;
  const unwrap = wrapWait(state, delivery, answer);
  const stopObserving = addObserver({
    start(): void {
      markRecorded();
      stopObserving();
    },
  });
  return () => {
    stopObserving();
    unwrap();
    channel.close();
    state?.release();
    if (own === state) own = undefined;
  };
}
