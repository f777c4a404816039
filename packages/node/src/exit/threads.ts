// Lets worker threads deliver before they are stopped: by the exit of the main thread, or by `terminate()`. Node has no
// hook before the second, so that method is wrapped.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { BroadcastChannel, isMainThread, type Worker } from 'node:worker_threads';
import { notice, now } from '@callsight/core/internal';
import { after } from '../support/timers.ts';
import { ASKED, CHANNEL, DONE, ENDING, findStates, HEARD, PARKED, RECORDED, type ThreadState } from './thread-table.ts';

/** A worker that is deep in synchronous work never answers. One on a busy machine answers late. */
const ANSWER_AT_EXIT_MS = 1000;
/** Shorter, because the app may be terminating a worker in order to stop its work. */
const ANSWER_AT_TERMINATE_MS = 100;
const DELIVER_AT_TERMINATE_MS = 5000;
const POLL_MS = 2;

function ask(states: readonly ThreadState[], flags: number): void {
  for (const state of states) state.set(flags);
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage('deliver');
  channel.close();
}

function isAwaited(state: ThreadState, answerBy: number, deadline: number): boolean {
  return !state.isGone && !state.has(DONE) && now() < (state.has(HEARD | PARKED) ? deadline : answerBy);
}

function reportLoss(state: ThreadState): void {
  if (!state.isGone && state.has(RECORDED) && !state.has(DONE))
    notice(
      'thread-stopped',
      'a worker thread was stopped while it was busy or blocked, so its latest spans, log records and counts may be lost. Await flush() in the thread first',
    );
}

/** In a worker, the ids of the workers that it has started, which end with it. */
const children = new Set<number>();

function onWorker(message: unknown): void {
  const { worker } = message as { worker: Worker };
  const id = worker.threadId;
  children.add(id);
  worker.once('exit', () => children.delete(id));
}

/** In a worker, keeps track of those that it starts. Returns the way to stop. */
export function followChildren(): () => void {
  if (!isMainThread) subscribe('worker_threads', onWorker);
  return () => void unsubscribe('worker_threads', onWorker);
}

/** Runs `finish` while the threads that end with this one deliver what they have, and waits for them until `deadline`. */
export function finishWithWorkers(finish: () => void, deadline: number): void {
  const states = isMainThread ? findStates() : [...children].flatMap((id) => findStates(id));
  const answerBy = now() + ANSWER_AT_EXIT_MS;
  if (states.length > 0) ask(states, ASKED);
  finish();
  for (const state of states) {
    while (isAwaited(state, answerBy, deadline)) state.wait(20);
    reportLoss(state);
    if (!isMainThread) state.release();
  }
}

function askToEnd(state: ThreadState): Promise<void> {
  const began = now();
  ask([state], ASKED | ENDING);
  return new Promise((resolve) => {
    const check = (): void => {
      if (isAwaited(state, began + ANSWER_AT_TERMINATE_MS, began + DELIVER_AT_TERMINATE_MS))
        after(POLL_MS, check, { keepAlive: true });
      else resolve(reportLoss(state));
    };
    check();
  });
}

/** Makes `terminate()` wait for the delivery of a worker that has recorded anything. Returns the way to stop. */
export function deliverBeforeTerminate(): () => void {
  const { prototype } = process.getBuiltinModule('node:worker_threads').Worker;
  const original = prototype.terminate;
  let undone = false;
  function terminate(this: Worker, ...args: []): Promise<number> {
    const [state] = undone ? [] : findStates(this.threadId);
    const stop = (): Promise<number> => {
      state?.release();
      return original.apply(this, args);
    };
    return state?.has(RECORDED) ? askToEnd(state).then(stop) : stop();
  }
  Reflect.set(prototype, 'terminate', terminate);
  return () => {
    undone = true;
    if (prototype.terminate === terminate) Reflect.set(prototype, 'terminate', original);
  };
}
