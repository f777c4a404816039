// Where each error was thrown whose rescue the budget refused, in case it goes on to end the process.
import { createSlot, type FailureRecord } from '@callsight/core/internal';
import type { SpanNode } from '../spans/span-node.ts';

/** An error that is to be uncaught gets there soon, so the latest are enough. */
const MAX_REFUSALS = 512;

/**
 * An error has only the number of its refusal, so one that the app keeps does not keep a trace. A `WeakRef` for each
 * would carry every refused trace into the old generation.
 */
const numbers = createSlot<number>();
let count = 0;

export class Refusals {
  readonly #nodes = new Map<number, SpanNode>();

  add({ error, classes }: FailureRecord, node: SpanNode): void {
    // A primitive or a proxy has none.
    if (classes.length === 0) return;
    numbers.set(error as object, ++count);
    this.#nodes.set(count, node);
    this.#nodes.delete(count - MAX_REFUSALS);
  }

  nodeOf(error: unknown): SpanNode | undefined {
    return Object(error) === error ? this.#nodes.get(numbers.get(error as object) ?? 0) : undefined;
  }
}
