// Timers that an app's fake timers (sinon, Jest, node:test) neither stop nor count, whenever those were installed.

import { now } from '@callsight/core/internal';

/** A timer that is running. */
export interface Timer {
  cancel(): void;
}

export interface TimerOptions {
  /** Whether the process waits for this timer. Default: false. */
  readonly keepAlive?: boolean;
}

// Not imported: the first import of a built-in module fixes its named exports, so it would leave the app with fakes.
const { setTimeout, clearTimeout, setImmediate, clearImmediate } = process.getBuiltinModule('node:timers');

/** Every fake is a wrapper or a bound function, and has lost the name. */
function isReal(timer: { name: string }, name: string): boolean {
  return timer?.name === name && !('clock' in timer);
}

const REAL = Object.entries({ setTimeout, clearTimeout, setImmediate, clearImmediate }).every(([name, timer]) =>
  isReal(timer, name),
);

/** Whether a library that calls the global `setTimeout` now would get a fake. */
export function timersAreFaked(): boolean {
  return !isReal(globalThis.setTimeout, 'setTimeout');
}

type WaitAsync = (cell: Int32Array, index: number, value: number, ms: number) => { value: Promise<string> };

/** For when the fakes came first. The timeout of an atomic wait is the engine's own, and an open port holds the process. */
function afterAtomicWait(ms: number, run: () => void, keepAlive: boolean): Timer {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const port = keepAlive ? new (process.getBuiltinModule('node:worker_threads').MessageChannel)().port1 : undefined;
  port?.on('message', () => {});
  let cancelled = false;
  void (Atomics as unknown as { waitAsync: WaitAsync }).waitAsync(cell, 0, 0, Math.max(1, ms)).value.then(() => {
    port?.close();
    if (!cancelled) run();
  });
  return {
    cancel(): void {
      cancelled = true;
      port?.close();
      Atomics.notify(cell, 0);
    },
  };
}

/** Runs `run` once, after `ms`. */
export function after(ms: number, run: () => void, { keepAlive = false }: TimerOptions = {}): Timer {
  if (!REAL) return afterAtomicWait(ms, run, keepAlive);
  const timeout = setTimeout(run, ms);
  if (!keepAlive) timeout.unref();
  return { cancel: () => clearTimeout(timeout) };
}

/** Runs `run` every `ms`, and never keeps the process alive. */
export function every(ms: number, run: () => void): Timer {
  const tick = (): void => {
    timer = after(ms, tick);
    run();
  };
  let timer = after(ms, tick);
  return { cancel: () => timer.cancel() };
}

/** Runs `run` in the next turn of the event loop. */
export function nextTurn(run: () => void, { keepAlive = false }: TimerOptions = {}): Timer {
  if (!REAL) return afterAtomicWait(0, run, keepAlive);
  const immediate = setImmediate(run);
  if (!keepAlive) immediate.unref();
  return { cancel: () => clearImmediate(immediate) };
}

/** The engine's own `Atomics.wait`, which in a worker thread callsight goes on to wrap. */
export const blockOn: typeof Atomics.wait = Atomics.wait;

/** For where no timer can run: a function that says yes the first time, and then whenever `ms` have passed since. */
export function onceIn(ms: number): () => boolean {
  let last = -Infinity;
  return () => {
    const isDue = now() - last >= ms;
    if (isDue) last = now();
    return isDue;
  };
}
