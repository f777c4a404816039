// An async iterable or an Observable tells only its consumer how it ends. To hear that and still hand back the same
// object, with its class, private fields and other methods, it gets a method of its own for as long as a call waits.
import type { CallRecord } from '../calls/call.ts';
import { shared } from '../runtime/shared.ts';
import type { AnyFunction } from '../runtime/types.ts';
import { OpenCalls } from './open-calls.ts';

/** Whether `object` can be given `key`, and have it taken away again. */
export function canOverride(object: object, key: PropertyKey): boolean {
  return Object.getOwnPropertyDescriptor(object, key)?.configurable ?? Object.isExtensible(object);
}

/** Puts `method` on `object`, and returns a function that puts back what was there. */
export function override(object: object, key: PropertyKey, method: AnyFunction): () => void {
  const before = Object.getOwnPropertyDescriptor(object, key);
  const enumerable = before?.enumerable ?? false;
  Object.defineProperty(object, key, { value: method, enumerable, writable: true, configurable: true });
  return () => {
    if (Object.getOwnPropertyDescriptor(object, key)?.value !== method) return;
    if (before) Reflect.defineProperty(object, key, before);
    else Reflect.deleteProperty(object, key);
  };
}

/** Runs `original`, which begins to consume an object, on behalf of `calls`. */
export type Consume = (calls: CallRecord[], original: AnyFunction, receiver: unknown, args: unknown[]) => unknown;

const waiting = shared('waitingCalls', () => new WeakMap<object, OpenCalls>());

function isInside(call: CallRecord | undefined, outer: CallRecord): boolean {
  let ancestor = call?.parent;
  while (ancestor && ancestor !== outer) ancestor = ancestor.parent;
  return ancestor === outer;
}

/** A shared object may have many calls waiting. A consumer belongs to the latest, and to those that handed it up. */
function takeLatest(calls: CallRecord[]): CallRecord[] {
  const latest = calls.at(-1);
  if (latest === undefined) return [];
  let from = calls.length - 1;
  while (isInside(calls[from - 1], latest)) from--;
  return calls.splice(from);
}

/** Lets `call` wait for the next use of the method `key` of `object`. Returns false if the object is frozen. */
export function awaitConsumer(call: CallRecord, object: object, key: PropertyKey, consume: Consume): boolean {
  const known = waiting.get(object);
  if (known?.calls.length) {
    known.add(call);
    return true;
  }
  const original: unknown = Reflect.get(object, key);
  if (typeof original !== 'function' || !canOverride(object, key)) return false;
  const open = new OpenCalls(object, [call]);
  waiting.set(object, open);
  const restore = override(object, key, function (this: unknown, ...args: unknown[]): unknown {
    const calls = takeLatest(open.calls);
    if (open.calls.length === 0) {
      open.release();
      restore();
    }
    return calls.length > 0 ? consume(calls, original as AnyFunction, this, args) : Reflect.apply(original, this, args);
  });
  return true;
}
