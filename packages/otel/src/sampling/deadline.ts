// Ends rules and entries on time. One timer looks at the wall clock for all of them, so that no call has to.
import { attempt, reportFault, wallClock, warn } from '@callsight/core/internal';

/** A timer counts neither a suspend nor a step of the clock, and cannot wait 25 days, so none waits longer than this. */
const LOOK_EVERY_MS = 1000;
const MOST_NAMED = 3;

type SetTimeout = (run: () => void, ms: number) => { unref?(): void };
type WaitAsync = (cell: Int32Array, index: number, value: number, ms: number) => { value: Promise<string> };

interface Host {
  process?: { getBuiltinModule?(name: string): { setTimeout?: SetTimeout } | undefined };
  setTimeout?: SetTimeout;
}

const host = globalThis as Host;
const setTimeout = attempt(() => host.process?.getBuiltinModule?.('node:timers')?.setTimeout) ?? host.setTimeout;

/** Runs `run` once, and does not keep the process alive. */
function later(ms: number, run: () => void): void {
  // A fake has lost the name, or has a clock. If one came first, the timeout of an atomic wait is still the engine's own.
  if (setTimeout?.name === 'setTimeout' && !('clock' in setTimeout)) setTimeout(run, ms).unref?.();
  else {
    const cell = new Int32Array(new SharedArrayBuffer(4));
    void (Atomics as unknown as { waitAsync: WaitAsync }).waitAsync(cell, 0, 0, ms).value.then(run);
  }
}

/** Keeps a list of rules or entries in force. */
interface Watcher {
  /** Called once for all of its deadlines that have passed together. */
  expired(): void;
  /** Whether a notice is to say so. */
  isReporting(): boolean;
}

interface Watch {
  readonly deadline: Deadline;
  readonly source: string;
  readonly watcher: Watcher;
}

const watches = new Set<Watch>();
let isTimerSet = false;

function tell(ended: readonly Watch[]): void {
  const all = ended.map(({ source, deadline }) => `${source} (until ${deadline})`);
  if (all.length === 0) return;
  const more = all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : '';
  warn('rule-expired', `expired, and no longer in force: ${all.slice(0, MOST_NAMED).join(', ')}${more}`);
}

function look(): void {
  isTimerSet = false;
  const ended = [...watches].filter(({ deadline }) => deadline.hasPassed());
  for (const watch of ended) watches.delete(watch);
  const reported = ended.filter(({ watcher }) => watcher.isReporting());
  for (const watcher of new Set(ended.map((watch) => watch.watcher))) {
    try {
      watcher.expired();
    } catch (error) {
      reportFault('ending a rule on time', error);
    }
  }
  tell(reported);
  setTimer();
}

function setTimer(): void {
  if (isTimerSet || watches.size === 0) return;
  const nearest = [...watches].reduce((least, { deadline }) => Math.min(least, deadline.time), Infinity);
  try {
    later(Math.max(1, Math.min(LOOK_EVERY_MS, nearest - wallClock())), look);
    isTimerSet = true;
  } catch (error) {
    // Some edge runtimes allow no timer outside a request.
    reportFault('ending a rule on time', error);
  }
}

/** In UTC, without the seconds and milliseconds that are zero. */
export function showTime(time: number): string {
  return new Date(time).toISOString().replace(/(?::00)?\.000Z$/, 'Z');
}

/** The `until` of a rule or an entry. Two for the same moment are deeply equal. */
export class Deadline {
  /** In milliseconds since 1970. */
  readonly time: number;
  #hasPassed = false;

  constructor(time: number) {
    this.time = time;
  }

  /** Once it has, a clock that is set back does not undo that. */
  hasPassed(): boolean {
    this.#hasPassed ||= wallClock() >= this.time;
    return this.#hasPassed;
  }

  /**
   * Tells `watcher` at that time, and names `source` in a notice. Returns the way to stop, which still gives the notice
   * if the time has come before the timer could run.
   */
  watch(source: string, watcher: Watcher): () => void {
    const watch = { deadline: this, source, watcher };
    watches.add(watch);
    setTimer();
    return () => {
      if (watches.delete(watch) && this.hasPassed() && watcher.isReporting()) tell([watch]);
    };
  }

  toString(): string {
    return showTime(this.time);
  }
}
