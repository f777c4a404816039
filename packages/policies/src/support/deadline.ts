import type { Site } from '@callsight/core';
import { createStorage, type Storage, shared } from '@callsight/core/internal';
import { onAbort } from './abort.ts';
import { isAbove } from './stacking.ts';

const deadlines: Storage<Deadline> = shared('deadlines', createStorage<Deadline>);

/** One call under {@link timeout}. Its signals are made on demand, since most calls never ask. */
export class Deadline {
  readonly site: Site;
  /** The deadline around this one. Let go at the end, or a job that schedules itself would keep them all. */
  outer: Deadline | undefined;
  #error: Error | undefined;
  #own: AbortController | undefined;
  #joined: AbortController | undefined;
  #unwatch: (() => void) | undefined;

  constructor(site: Site) {
    this.site = site;
    this.outer = deadlines.getStore();
    // What starts after a timeout, such as clean-up or a background loop, gets its own time in full.
    for (let link = this.outer; link; link = link.outer) if (link.expired) this.outer = undefined;
  }

  /** Aborts when this call's own time is up. */
  get ownSignal(): AbortSignal {
    this.#own ??= new AbortController();
    if (this.#error) this.#own.abort(this.#error);
    return this.#own.signal;
  }

  /** Aborts too when the time of a call around it runs out. */
  get signal(): AbortSignal {
    if (this.#joined) return this.#joined.signal;
    if (!this.outer) return this.ownSignal;
    const joined = new AbortController();
    const signals = [this.ownSignal];
    for (let link: Deadline | undefined = this.outer; link; link = link.outer) signals.push(link.ownSignal);
    const aborted = signals.find((signal) => signal.aborted);
    if (aborted) joined.abort(aborted.reason);
    else this.#unwatch = onAbort(signals, (reason) => joined.abort(reason));
    this.#joined = joined;
    return joined.signal;
  }

  get expired(): boolean {
    return this.#error !== undefined;
  }

  run<R>(work: () => R): R {
    return deadlines.run(this, work);
  }

  /** Ends the call, with the error if its time is up. */
  end(error?: Error): void {
    this.#error ??= error;
    if (error) this.#own?.abort(error);
    this.#unwatch?.();
    this.outer = undefined;
  }
}

/**
 * The signal of the nearest {@link timeout} around the running code, or `undefined` outside any. It aborts, with the
 * `TimeoutError` as its reason, when that time or the time of a `timeout` further out is up.
 *
 * @example
 * const load = timeout('2s')((url: string) => fetch(url, { signal: timeoutSignal() }));
 */
export function timeoutSignal(): AbortSignal | undefined {
  return deadlines.getStore()?.signal;
}

/**
 * The signal of a `timeout` stacked above `site`. One on a mere caller is not obeyed unasked: the clean-up that follows
 * a timeout runs in its context, and so may a background loop, and those must still be able to retry and wait.
 */
export function signalAbove(site: Site): AbortSignal | undefined {
  const deadline = deadlines.getStore();
  return deadline && isAbove(deadline.site, site) ? deadline.ownSignal : undefined;
}
