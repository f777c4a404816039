// An async function that returns a promise settles after its body has ended. To hear of that, it returns a thenable of
// ours in place of the promise. Adopting either takes the same microtasks, so the order of the app's work stays as it is.
import type { Ending } from '../calls/endings.ts';
import { isObject } from '../runtime/inspect.ts';
import type { AnyFunction } from '../runtime/types.ts';
import { NativePromise } from '../wrappers/promises.ts';

interface AsyncCall extends Ending {
  run(fn: AnyFunction, receiver: unknown, args: readonly unknown[]): unknown;
}

const nativeThen = NativePromise.prototype.then;
// biome-ignore lint/suspicious/noThenProperty: a promise that adopts this never settles.
const NEVER = { then(): void {} };

class Adoption {
  declare private readonly call: AsyncCall;
  declare private readonly promise: object;
  declare private readonly subscribe: AnyFunction;

  constructor(call: AsyncCall, promise: object, subscribe: AnyFunction) {
    this.call = call;
    this.promise = promise;
    this.subscribe = subscribe;
  }

  // biome-ignore lint/suspicious/noThenProperty: it is meant to be adopted.
  then(resolve: (value: unknown) => void, reject: (error: unknown) => void): void {
    const { call, promise, subscribe } = this;
    const isNative = subscribe === nativeThen;
    // Another library's thenable may call back twice, or with a further thenable.
    let isSettled = false;
    const fulfilled = (value: unknown): unknown => {
      if (isSettled) return undefined;
      isSettled = true;
      if (isNative) call.succeed(value);
      resolve(isNative ? value : (adopted(call, value) ?? value));
      return isNative ? NEVER : undefined;
    };
    const rejected = (error: unknown): unknown => {
      if (isSettled) return undefined;
      isSettled = true;
      call.fail(error);
      reject(error);
      return isNative ? NEVER : undefined;
    };
    try {
      // V8 finds the async callers of an error by following promises until it meets `resolve`, which is never run here.
      if (isNative) nativeThen.call(nativeThen.call(promise, fulfilled, rejected), resolve);
      else call.run(subscribe, promise, [fulfilled, rejected]);
    } catch (error) {
      rejected(error);
    }
  }
}

/** Ends `call` with what its async function has returned. If that is a thenable, gives what to return in its place. */
export function adopted(call: AsyncCall, result: unknown): object | undefined {
  if (isObject(result)) {
    try {
      const { then } = result as { then?: unknown };
      if (typeof then === 'function') return new Adoption(call, result, then as AnyFunction);
    } catch (error) {
      // The function rejects, when it reads the property itself.
      call.fail(error);
      return undefined;
    }
  }
  call.succeed(result);
  return undefined;
}
