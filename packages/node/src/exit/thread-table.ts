// The state of each worker thread that runs callsight, in memory that all threads share. A thread is stopped with no
// event of its own, so whoever is about to stop it asks it here to deliver first.
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';
import { blockOn } from '../support/timers.ts';

export const CHANNEL = 'callsight.threads.2';
export const MAX_THREADS = 4096;

/** The thread has had a call, a span or a log record. */
export const RECORDED = 1;
/** It runs none of the app, and will see {@link ASKED} before it does again. */
export const PARKED = 2;
export const ASKED = 4;
/** It is about to be terminated, and must run no more of the app. */
export const ENDING = 8;
export const HEARD = 16;
export const DONE = 32;

function openTable(): Int32Array | undefined {
  const known = getEnvironmentData(CHANNEL) as Int32Array | undefined;
  if (known !== undefined || !isMainThread) return known;
  const fresh = new Int32Array(new SharedArrayBuffer(8 * MAX_THREADS));
  setEnvironmentData(CHANNEL, fresh as never);
  return fresh;
}

/** For each thread, its id and then its flags. Made at import, because only the workers that start afterwards inherit it. */
const table = openTable();

export class ThreadState {
  readonly #table: Int32Array;
  readonly #at: number;
  readonly #id: number;

  constructor(all: Int32Array, at: number, id: number) {
    this.#table = all;
    this.#at = at;
    this.#id = id;
  }

  /** Whether the thread has stopped callsight, or ended by itself. */
  get isGone(): boolean {
    return Atomics.load(this.#table, this.#at) !== this.#id;
  }

  /** Whether it has any of `flags`. */
  has(flags: number): boolean {
    return (Atomics.load(this.#table, this.#at + 1) & flags) !== 0;
  }

  set(flags: number): void {
    if (this.isGone) return;
    Atomics.or(this.#table, this.#at + 1, flags);
    Atomics.notify(this.#table, this.#at + 1);
  }

  clear(flags: number): void {
    if (!this.isGone) Atomics.and(this.#table, this.#at + 1, ~flags);
  }

  /** Blocks until the flags are set again, for at most `ms`. */
  wait(ms: number): void {
    blockOn(this.#table, this.#at + 1, Atomics.load(this.#table, this.#at + 1), ms);
  }

  release(): void {
    Atomics.compareExchange(this.#table, this.#at, this.#id, 0);
  }
}

/** Whether the main thread has loaded callsight, so that there is someone to ask. */
export function hasTable(): boolean {
  return table !== undefined;
}

/** Takes a place for the thread with this id, unless all are taken. */
export function claimState(id: number): ThreadState | undefined {
  for (let at = 0; table !== undefined && at < table.length; at += 2) {
    if (Atomics.compareExchange(table, at, 0, id) !== 0) continue;
    Atomics.store(table, at + 1, 0);
    return new ThreadState(table, at, id);
  }
  return undefined;
}

/** The states of all threads, or of the one with this id. */
export function findStates(id?: number): ThreadState[] {
  const states: ThreadState[] = [];
  for (let at = 0; table !== undefined && at < table.length; at += 2) {
    const found = Atomics.load(table, at);
    if (found !== 0 && found === (id ?? found)) states.push(new ThreadState(table, at, found));
  }
  return states;
}
