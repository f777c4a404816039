/** A stretch of time, on the clock of `now()`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** Time that has passed without any work on the event loop, in milliseconds. */
export interface Absence {
  /** The loop waited for something to do. */
  readonly idle: number;
  /** The process was stopped in the middle of its work. */
  readonly suspended: number;
}

/** What the runtime has to tell about its event loop. */
export interface LoopHost {
  /** Runs `run` once, on a real timer that keeps nothing alive. */
  after(ms: number, run: () => void): void;
  /** The absence since the last call. It is asked only between `watch(true)` and `watch(false)`. */
  absence(time: number): Absence;
  watch(isOn: boolean): void;
  /**
   * Far cheaper to read than the clock. Its first number changes about every 50 ms while the loop is watched, or stays 0
   * for want of a thread to move it.
   */
  readonly ticks: Int32Array;
  /** The recent long pauses for garbage collection, oldest first. One is listed a turn or two after its end. */
  pauses(): readonly Stretch[];
}

export function overlap(a: Stretch, start: number, end: number): number {
  return Math.max(0, Math.min(a.end, end) - Math.max(a.start, start));
}
