import { reportFault } from '@callsight/core/internal';

/** Runs `run` once after `ms`, and does not keep the process alive. */
export type Schedule = (ms: number, run: () => void) => void;

const TICK_MS = 1000;
const { setTimeout } = globalThis as { setTimeout?: (run: () => void, ms: number) => { unref?(): void } };

export const scheduleGlobally: Schedule = (ms, run) => setTimeout?.(run, ms).unref?.();

/** Calls `tick` each second, from a {@link wake} until it returns false. An idle process has no timer. */
export class Ticker {
  #schedule: Schedule = scheduleGlobally;
  #isAwake = false;
  readonly #tick: () => boolean;

  constructor(tick: () => boolean) {
    this.#tick = tick;
  }

  use(schedule: Schedule): void {
    this.#schedule = schedule;
    this.#isAwake = false;
  }

  wake(): void {
    if (this.#isAwake) return;
    const schedule = this.#schedule;
    schedule(TICK_MS, () => {
      if (schedule !== this.#schedule) return;
      this.#isAwake = false;
      try {
        if (this.#tick()) this.wake();
      } catch (error) {
        reportFault('folding and tuning', error);
      }
    });
    this.#isAwake = true;
  }
}
