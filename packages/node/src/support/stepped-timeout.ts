import { now } from '@callsight/core/internal';
import { after, type Timer } from './timers.ts';

const STEP_MS = 25;

/**
 * A timeout for waiting on someone else. It counts in small steps, and a step that comes late counts little more than
 * one that is on time. So the time that this thread was busy, throttled or frozen is not held against the other side.
 */
export class SteppedTimeout {
  /** In milliseconds. */
  left: number;
  readonly #runOut: () => void;
  #timer: Timer;

  constructor(ms: number, runOut: () => void) {
    this.left = ms;
    this.#runOut = runOut;
    this.#timer = this.#step();
  }

  cancel(): void {
    this.#timer.cancel();
  }

  #step(): Timer {
    const began = now();
    return after(Math.min(STEP_MS, this.left), () => {
      this.left -= Math.min(now() - began, 1.2 * STEP_MS);
      if (this.left > 0) this.#timer = this.#step();
      else this.#runOut();
    });
  }
}
