import type { CallRecord } from '../calls/call.ts';
import { fail, runInside, succeed } from '../calls/lifecycle.ts';
import { findProperty, isNative, isObject } from '../runtime/inspect.ts';
import { finish } from './follow.ts';
import { forwardProperty } from './mirror.ts';

/** Not the global, which an app may have replaced with a library's class. */
export const NativePromise = (async (): Promise<void> => {})().constructor as PromiseConstructor;

/** The promise handed out for each one returned, so that a function that keeps returning one promise still does. */
const secondPromises = new WeakMap<object, Promise<unknown>>();

export function isPromisePrototype(prototype: object | null): prototype is Promise<unknown> {
  if (prototype === NativePromise.prototype) return true;
  // That of another realm. A subclass has a constructor written in JavaScript, and inherits its tag.
  if (prototype === null || Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value !== 'Promise')
    return false;
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof type === 'function' && isNative(type);
}

/** Whether `value` is a promise of this realm, and not of a subclass. */
export function isNativePromise(value: unknown): value is Promise<unknown> {
  try {
    return value instanceof NativePromise && Object.getPrototypeOf(value) === NativePromise.prototype;
  } catch {
    // A proxy that refuses to be looked at is no promise.
    return false;
  }
}

function forwardProperties(from: object, to: object): void {
  if (!Object.isExtensible(to)) return;
  for (const key of Reflect.ownKeys(from)) if (!Object.hasOwn(to, key)) forwardProperty(from, to, key);
}

/**
 * Watching a promise marks it as handled, so the caller gets a second one that settles the same way. If nobody
 * handles that one, it is the one unhandled rejection.
 */
function watch(call: CallRecord, promise: object, then: Promise<unknown>['then'], fulfilled: typeof finish): unknown {
  const known = secondPromises.get(promise);
  if (known) {
    then.call(
      promise,
      (value) => fulfilled(call, value),
      (error) => fail(call, error),
    );
    forwardProperties(promise, known);
    return known;
  }
  const second: Promise<unknown> = then.call(
    promise,
    (value) => {
      fulfilled(call, value);
      forwardProperties(promise, second);
      return value;
    },
    (error) => {
      fail(call, error);
      forwardProperties(promise, second);
      throw error;
    },
  );
  secondPromises.set(promise, second);
  forwardProperties(promise, second);
  return second;
}

/** Whether `value` has a `then` method. This reads the property, as `await` would. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** What the `await` option makes of a result: a native promise for any thenable, which is started at once. */
export function adopt(result: unknown): unknown {
  try {
    if (!isThenable(result)) return result;
    if (Object.getPrototypeOf(result) === NativePromise.prototype && !Object.hasOwn(result, 'then')) return result;
  } catch {
    // A value that refuses to be looked at is no thenable.
    return result;
  }
  return new NativePromise((resolve, reject) => {
    result.then(resolve, reject);
  });
}

/** Ends `call` when a native promise settles, and returns what the caller gets. */
export type WatchPromise = (call: CallRecord, promise: object, then: Promise<unknown>['then']) => unknown;

const bySecondPromise: WatchPromise = (call, promise, then) => watch(call, promise, then, finish);

/** Ends `call` when its result is final, and returns what the caller gets. */
export function settle(call: CallRecord, returned: unknown, watchPromise: WatchPromise = bySecondPromise): unknown {
  let result = returned;
  if (isObject(result)) {
    try {
      if (call.site.options.await) result = runInside(call, adopt, undefined, [result]);
      const object = result as object;
      if ('then' in object) {
        const prototype = Object.getPrototypeOf(object);
        if (isPromisePrototype(prototype) && !Object.hasOwn(object, 'then'))
          return watchPromise(call, object, prototype.then);
        const then = findProperty(object, 'then');
        if (!then || then.get || typeof then.value === 'function') {
          call.put({ 'callsight.thenable': true });
          succeed(call, undefined);
          return result;
        }
      }
    } catch {
      // A proxy that refuses to be looked at, or that only poses as a promise, is a result like any other.
    }
  }
  finish(call, result);
  return result;
}

/** For a call that something else ends: fails it if its result rejects, and returns what the caller gets. */
export function watchRejection(call: CallRecord, returned: unknown): unknown {
  if (!isObject(returned)) return returned;
  const result = (call.site.options.await ? runInside(call, adopt, undefined, [returned]) : returned) as object;
  try {
    const prototype = Object.getPrototypeOf(result);
    if (isPromisePrototype(prototype) && !Object.hasOwn(result, 'then'))
      return watch(call, result, prototype.then, () => {});
  } catch {
    // As in `settle`.
  }
  return result;
}
