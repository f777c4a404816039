// Each function has its slowest 1%, and a trace has many functions. In a stall, every call is slower than its past.
// So a percentile alone would keep far too much.

/** How many traces have begun in this process. */
export class TraceCount {
  begun = 0;
}

/** What is earned with time alone, and the most that is earned however many traces there are. */
const PER_MS = { least: 1 / 60_000, most: 1 / 1000 } as const;
/**
 * How many traces may be kept ahead of what was earned. A call may go one deeper for each doubling of the duration that
 * it has exceeded, and deeper still if its function has kept none lately. So the worst calls win when many ask.
 */
const DEPTH = { any: 4, doublings: 4, newcomer: 2 } as const;

/** Holds the traces that a percentile keeps to its `share` of all traces. */
export class Allowance {
  readonly #share: number;
  readonly #traces: TraceCount;
  #owed = 0;
  #time = 0;
  #begun = 0;

  constructor(share: number, traces: TraceCount) {
    this.#share = share;
    this.#traces = traces;
  }

  /** `times` is the duration of the call over the one that it has exceeded. */
  take(times: number, isNewcomer: boolean, time: number): boolean {
    const { begun } = this.#traces;
    const elapsed = Math.max(0, time - this.#time);
    const earned = Math.min(elapsed * PER_MS.least + (begun - this.#begun) * this.#share, elapsed * PER_MS.most);
    this.#owed = Math.max(0, this.#owed - earned);
    this.#time += elapsed;
    this.#begun = begun;
    const depth = DEPTH.any + Math.min(DEPTH.doublings, Math.log2(times)) + (isNewcomer ? DEPTH.newcomer : 0);
    if (this.#owed + 1 > depth) return false;
    this.#owed++;
    return true;
  }
}
