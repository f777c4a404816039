const MAX_REMEMBERED = 100_000;

/** Lets through at most `perSecond` in any one second. A token bucket would let through twice that after a lull. */
export class Limiter {
  readonly perSecond: number;
  readonly #size: number;
  readonly #window: number;
  /** When the last `size` were let through, as a ring. */
  readonly #times: number[] = [];
  #oldest = 0;

  constructor(perSecond: number) {
    this.perSecond = perSecond;
    this.#size = Math.max(1, Math.floor(Math.min(perSecond, MAX_REMEMBERED)));
    this.#window = (1000 * this.#size) / perSecond;
  }

  take(time: number): boolean {
    const times = this.#times;
    if (times.length < this.#size) return this.perSecond > 0 && times.push(time) > 0;
    if (time - (times[this.#oldest] as number) < this.#window) return false;
    times[this.#oldest] = time;
    this.#oldest = (this.#oldest + 1) % this.#size;
    return true;
  }
}
