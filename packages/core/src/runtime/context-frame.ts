// From Node 24, the stores of all `AsyncLocalStorage`s are one private map, the context frame, and `enterWith` copies it.
// Node only looks keys up in a frame, lists them to make the next, and has it disable one. This does that with no map.
import { shared } from './shared.ts';

export interface Frame extends Iterable<[unknown, unknown]> {
  has(store: unknown): boolean;
  get(store: unknown): unknown;
  disable(store: unknown): void;
}

/** The value of one store, over a frame that has all others. */
class LayeredFrame implements Frame {
  declare private readonly store: unknown;
  declare private readonly value: unknown;
  declare private readonly others: Frame | undefined;
  declare private isDisabled: boolean;

  constructor(store: unknown, value: unknown, outer: Frame | undefined) {
    this.store = store;
    this.value = value;
    this.others = LayeredFrame.without(outer, store);
    this.isDisabled = false;
  }

  /** Leaves out the layer of `store`, so that a frame has one layer at most for each, however deep the calls go. */
  private static without(frame: Frame | undefined, store: unknown): Frame | undefined {
    if (!(frame instanceof LayeredFrame)) return frame;
    if (frame.store === store) return frame.others;
    const others = LayeredFrame.without(frame.others, store);
    if (others === frame.others) return frame;
    const copy = new LayeredFrame(frame.store, frame.value, others);
    copy.isDisabled = frame.isDisabled;
    return copy;
  }

  has(store: unknown): boolean {
    return store === this.store ? !this.isDisabled : this.others?.has(store) === true;
  }

  get(store: unknown): unknown {
    if (store !== this.store) return this.others?.get(store);
    return this.isDisabled ? undefined : this.value;
  }

  /** That of another store reaches the outer frame, as it would if there were no layer. */
  disable(store: unknown): void {
    if (store === this.store) this.isDisabled = true;
    else this.others?.disable(store);
  }

  [Symbol.iterator](): Iterator<[unknown, unknown]> {
    const entries: [unknown, unknown][] = this.isDisabled ? [] : [[this.store, this.value]];
    if (this.others !== undefined) for (const entry of this.others) if (entry[0] !== this.store) entries.push(entry);
    return entries.values();
  }
}

/** One class for all copies of callsight, or each would take the layers of the others for Node's own frames. */
export const Layer: new (store: unknown, value: unknown, outer: Frame | undefined) => Frame = shared(
  'layeredFrame',
  () => LayeredFrame,
);
