// Where each error was thrown whose rescue the budget refused, in case it goes on to end the process.
import { createSlot, type FailureRecord } from '@callsight/core/internal';
import type { SpanNode } from '../spans/span-node.ts';

/** An error that is to be uncaught gets there soon, so the latest are enough. */
const MAX_REFUSALS = 512;

export class Refusals {
  /**
   * An error has only the number of its refusal, so one that the app keeps does not keep a trace. A `WeakRef` for each
   * would carry every refused trace into the old generation, and so would a `Map`.
   */
  readonly #numbers = createSlot<number>();
  readonly #ring: SpanNode[] = [];
  #count = 0;

  add({ error, classes }: FailureRecord, node: SpanNode): void {
    // A primitive or a proxy has none.
    if (classes.length === 0) return;
    this.#numbers.set(error as object, this.#count);
    this.#ring[this.#count++ % MAX_REFUSALS] = node;
  }

  nodeOf(error: unknown): SpanNode | undefined {
    const number = Object(error) === error ? this.#numbers.get(error as object) : undefined;
    return number !== undefined && this.#count - number <= MAX_REFUSALS ? this.#ring[number % MAX_REFUSALS] : undefined;
  }
}
