// The ways in which the HTTP instrumentations attach to code that is not ours.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { reportFault } from '@callsight/core/internal';

export function reportHttpFault(error: unknown): void {
  reportFault('tracing an HTTP request', error);
}

/** `step`, but with its faults reported in place of being thrown at the app. */
export function guarded<Args extends unknown[], Result>(
  step: (...args: Args) => Result,
  report: (error: unknown) => void = reportHttpFault,
): (...args: Args) => Result | undefined {
  return (...args) => {
    try {
      return step(...args);
    } catch (error) {
      report(error);
      return undefined;
    }
  };
}

/** One way back for several changes. */
export function together(...undo: (() => void)[]): () => void {
  return () => {
    for (const step of undo) step();
  };
}

/** Subscribes to a diagnostics channel, and returns the way back. What a subscriber throws is an uncaught exception. */
export function listen<Message>(
  channel: string,
  handle: (message: Message) => void,
  report: (error: unknown) => void = reportHttpFault,
): () => void {
  const listener = guarded((message: unknown) => handle(message as Message), report);
  subscribe(channel, listener);
  return () => void unsubscribe(channel, listener);
}

type AnyMethod = (this: never, ...args: never[]) => unknown;

/** Replaces a method for good. It stays as enumerable as it was. */
export function wrapMethod<Method extends AnyMethod>(
  holder: object,
  name: string | symbol,
  wrap: (original: Method) => Method,
): void {
  // An inherited method is looked up for each call, since `domain` and others replace it later.
  const original: Method =
    Object.getOwnPropertyDescriptor(holder, name)?.value ??
    function (this: unknown, ...args: unknown[]): unknown {
      return Reflect.apply(Object.getPrototypeOf(holder)[name], this, args);
    };
  Object.defineProperty(holder, name, { value: wrap(original), writable: true, configurable: true });
}

/** Replaces a method, and returns the way back. If it has been wrapped again by then, ours stays and only passes calls on. */
export function patchMethod<Method extends AnyMethod>(
  holder: object,
  name: string,
  wrap: (original: Method) => Method,
): () => void {
  const own = Object.getOwnPropertyDescriptor(holder, name);
  let before: Method;
  let current: Method;
  function patched(this: unknown, ...args: unknown[]): unknown {
    return Reflect.apply(current, this, args);
  }
  wrapMethod<AnyMethod>(holder, name, (original) => {
    before = original as Method;
    current = wrap(before);
    return patched;
  });
  return () => {
    current = before;
    if (Reflect.get(holder, name) !== patched) return;
    if (own) Object.defineProperty(holder, name, own);
    else Reflect.deleteProperty(holder, name);
  };
}
