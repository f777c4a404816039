import type { Kept } from '@callsight/otel/internal';
import type { RescuedId } from './message.ts';

export interface OwedId extends RescuedId {
  readonly time: number;
}

const CAPACITY = 10_000;
const RANK: Record<Kept, number> = { error: 0, manual: 1, slow: 2, repeats: 2, blocking: 2, rule: 3 };

/** The ids that wait to be published. */
export class Outbox {
  /** Ids that were given up: too old for anyone to have their traces, or too many. */
  dropped = 0;
  #ids: OwedId[] = [];

  get size(): number {
    return this.#ids.length;
  }

  add(id: OwedId): void {
    if (this.#ids.push(id) <= CAPACITY) return;
    // A tenth at a time, so that the sort is seldom paid for.
    this.#sort();
    this.dropped += this.#ids.splice(0.9 * CAPACITY).length;
  }

  /** Failures first, and then the newest, whose parts the others are the likeliest to have. */
  #sort(): void {
    this.#ids.sort((a, b) => RANK[a.reason] - RANK[b.reason] || b.time - a.time);
  }

  take(count: number): OwedId[] {
    if (this.#ids.length > count) this.#sort();
    return this.#ids.splice(0, count);
  }

  dropBefore(time: number): void {
    const { size } = this;
    this.#ids = this.#ids.filter((id) => id.time >= time);
    this.dropped += size - this.size;
  }
}
