import type { Series } from '../protocol.ts';

const CALLS = 0;
const ERRORS = 1;
const SUM = 2;
const MAX = 3;
const RECORDED = 4;
const WIDTH = 5;

/** Calls, errors and durations for each of the last few seconds, in a ring. Seconds are whole, on a steady clock. */
export class Timeline {
  readonly #seconds: number;
  readonly #slots: Float32Array;
  #latest = -1;
  #offset = 0;

  constructor(seconds: number) {
    this.#seconds = seconds;
    // One more slot for the second that is under way.
    this.#slots = new Float32Array((seconds + 1) * WIDTH);
  }

  /** A call that is reported late counts for the latest second. */
  add(second: number, duration: number, failed: boolean, count: number = 1): void {
    if (second > this.#latest) this.#advance(second);
    const slots = this.#slots;
    const at = this.#offset;
    (slots[at + CALLS] as number) += count;
    if (failed) (slots[at + ERRORS] as number)++;
    (slots[at + SUM] as number) += duration * count;
    if (duration > (slots[at + MAX] as number)) slots[at + MAX] = duration;
  }

  /** Counts calls of an earlier second whose spans have now been exported. */
  addRecorded(second: number, count: number): void {
    if (second > this.#latest) this.#advance(second);
    if (second >= Math.max(0, this.#latest - this.#seconds))
      (this.#slots[(second % (this.#seconds + 1)) * WIDTH + RECORDED] as number) += count;
  }

  #advance(second: number): void {
    for (let next = Math.max(this.#latest + 1, second - this.#seconds); next <= second; next++) {
      this.#offset = (next % (this.#seconds + 1)) * WIDTH;
      this.#slots.fill(0, this.#offset, this.#offset + WIDTH);
    }
    this.#latest = second;
  }

  #read(second: number, field: number): number {
    if (second < 0 || second > this.#latest || second < this.#latest - this.#seconds) return 0;
    return this.#slots[(second % (this.#seconds + 1)) * WIDTH + field] as number;
  }

  /** Calls a second over the whole seconds before `now`, going back no further than `since`. */
  rate(now: number, since: number): number {
    return this.#sum(now, CALLS) / Math.max(1, Math.min(this.#seconds, now - since));
  }

  /** The calls of the whole seconds before `now`, and how many of them were exported. */
  recorded(now: number): { readonly calls: number; readonly recorded: number } {
    return { calls: this.#sum(now, CALLS), recorded: this.#sum(now, RECORDED) };
  }

  #sum(now: number, field: number): number {
    let sum = 0;
    for (let second = now - this.#seconds; second < now && second <= this.#latest; second++)
      sum += this.#read(second, field);
    return sum;
  }

  #column(now: number, since: number, field: number): number[] {
    const values: number[] = [];
    for (let second = Math.max(since, now - this.#seconds); second < now; second++)
      values.push(this.#read(second, field));
    return values;
  }

  /** The whole seconds before `now`, going back no further than `since`. */
  counts(now: number, since: number): Pick<Series, 'calls' | 'errors'> {
    return { calls: this.#column(now, since, CALLS), errors: this.#column(now, since, ERRORS) };
  }

  /** Likewise, with durations. `origin` is the time of second 0. */
  series(now: number, since: number, origin: number): Series {
    const { calls, errors } = this.counts(now, since);
    const round = (value: number): number => Number(value.toPrecision(4));
    return {
      start: origin + (now - calls.length) * 1000,
      calls,
      errors,
      mean: this.#column(now, since, SUM).map((sum, index) => (calls[index] ? round(sum / calls[index]) : null)),
      max: this.#column(now, since, MAX).map((max, index) => (calls[index] ? round(max) : null)),
    };
  }
}
