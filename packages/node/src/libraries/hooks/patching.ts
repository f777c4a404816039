// What the hooks of libraries share. A fault of ours is reported, and never thrown at the app.
import { reportFault } from '@callsight/core/internal';
import { guarded, listen, wrapMethod } from '../../http/hooks.ts';
import type { IsOn } from './library.ts';

export function reportLibraryFault(error: unknown): void {
  reportFault('tracing a library', error);
}

/** `step`, which gives nothing if it has a fault. */
export function safely<Args extends unknown[], Result>(
  step: (...args: Args) => Result,
): (...args: Args) => Result | undefined {
  return guarded(step, reportLibraryFault);
}

/** Subscribes to a diagnostics channel, and returns the way back. */
export function onChannel<Message>(channel: string, handle: (message: Message) => void): () => void {
  return listen(channel, handle, reportLibraryFault);
}

const seen = new WeakSet<object>();

/** Whether `holder` has yet to be patched. One may be reached twice, by `require` and by `import`. */
export function isFirstSight(holder: object): boolean {
  return !seen.has(holder) && Boolean(seen.add(holder));
}

export type Method = (...args: unknown[]) => unknown;

/** Gets each call of a method, and must call `original` once and return what that does. */
export type Interceptor<Receiver> = (original: Method, receiver: Receiver, args: unknown[]) => unknown;

function shapedLike({ name, length }: { name: string; length: number }, method: Method): Method {
  return Object.defineProperties(method, { name: { value: name }, length: { value: length } });
}

/** `original` with its name and length, whose calls go through `around` while the instrumentation is on. */
export function intercepted<Receiver>(original: Method, isOn: IsOn, around: Interceptor<Receiver>): Method {
  function method(this: Receiver, ...args: unknown[]): unknown {
    return isOn() ? around(original, this, args) : Reflect.apply(original, this, args);
  }
  return shapedLike(original, method as Method);
}

/** Has the calls of a method go through `around`. It throws if there is no such method. */
export function intercept<Receiver>(holder: object, name: string, isOn: IsOn, around: Interceptor<Receiver>): void {
  const present: unknown = Reflect.get(holder, name);
  if (typeof present !== 'function') throw new Error(`this version has no method ${name}`);
  // What stands in for an inherited method has neither its name nor its length.
  wrapMethod<Method>(holder, name, (original) => shapedLike(present, intercepted(original, isOn, around)));
}
