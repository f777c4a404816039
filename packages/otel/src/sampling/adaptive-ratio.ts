import { type Threshold, thresholdFor } from './threshold.ts';

/** The ratio moves in steps of about 4%, so that its thresholds can be made once and shared. */
const STEPS_PER_HALVING = 16;
const LAST_STEP = 48 * STEPS_PER_HALVING;
const thresholds = new Map<number, Threshold>();

function thresholdNear(ratio: number): Threshold {
  const step = Math.min(LAST_STEP, Math.round(-Math.log2(ratio) * STEPS_PER_HALVING));
  let threshold = thresholds.get(step);
  if (threshold === undefined) {
    threshold = thresholdFor(2 ** (-step / STEPS_PER_HALVING));
    thresholds.set(step, threshold);
  }
  return threshold;
}

/** The recent calls of one function: each counts 1 at first, and 1/e a second later. It outlives a change of rules. */
export class Load {
  #calls = 0;
  #time = 0;

  /**
   * The seconds that a call at `time` would stand for, which under an even load is the gap between two calls. It is the
   * step that the call makes in the logarithm of the count. Those steps make up for the decay exactly, so the shares
   * add up to the time that has passed, however unevenly the calls come.
   */
  shareAt(time: number): number {
    if (this.#calls === 0) return Infinity;
    const seconds = Math.max(0, time - this.#time) / 1000;
    // After minutes, the decayed count is too small for a number.
    return seconds > 600 ? seconds : Math.log1p(Math.exp(seconds) / this.#calls);
  }

  add(time: number): void {
    this.#calls = this.#calls * Math.exp(Math.min(0, this.#time - time) / 1000) + 1;
    this.#time = Math.max(time, this.#time);
  }
}

/**
 * Moves a threshold toward `targetPerSecond`. It looks only at when calls come, never at which were kept. So there is no
 * feedback that could swing, and each call's threshold is its true chance.
 */
export class AdaptiveRatio {
  readonly #perSecond: number;
  readonly #maxRatio: number;
  readonly #lowest: Threshold;
  readonly #load: Load;

  constructor(perSecond: number, maxRatio: number, load: Load) {
    this.#perSecond = perSecond;
    this.#maxRatio = perSecond === 0 ? 0 : maxRatio;
    this.#lowest = thresholdFor(this.#maxRatio);
    this.#load = load;
  }

  ratioAt(time: number): number {
    return this.#maxRatio && Math.min(this.#maxRatio, this.#perSecond * this.#load.shareAt(time));
  }

  /** Counts a call, and gives its threshold. */
  next(time: number): Threshold {
    const ratio = this.ratioAt(time);
    this.#load.add(time);
    if (ratio === this.#maxRatio) return this.#lowest;
    const threshold = thresholdNear(ratio);
    return threshold.value < this.#lowest.value ? this.#lowest : threshold;
  }
}
