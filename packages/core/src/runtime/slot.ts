/** A value for each of many short-lived objects, which the objects do not show. */
export interface Slot<Value> {
  get(holder: object): Value | undefined;
  set(holder: object, value: Value): void;
}

/** A subclass adds its private fields to any object. All slots share one inline cache, so a hot one is a class of its own. */
export class FieldHolder {
  constructor(holder: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is how a subclass adds its private field to `holder`.
    return holder;
  }
}

/**
 * Like a `WeakMap`, but with the value in a private field of its key. V8's minor collections keep every value of a
 * `WeakMap`, so a value that leads to a whole trace would carry that trace into the old generation.
 */
export function createSlot<Value>(): Slot<Value> {
  // The language may come to refuse a private field on a frozen object.
  const closed = new WeakMap<object, Value>();
  class Field extends FieldHolder {
    #value: Value | undefined;

    static get(holder: object): Value | undefined {
      return #value in holder ? holder.#value : closed.get(holder);
    }

    static set(holder: object, value: Value): void {
      if (#value in holder) holder.#value = value;
      else if (Object.isExtensible(holder)) new Field(holder).#value = value;
      else closed.set(holder, value);
    }
  }
  return Field;
}
