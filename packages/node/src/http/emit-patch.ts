// Node has no hook around a request's handler, and emits the events of a request in the context of its connection. So
// `emit` is replaced: on the prototypes of the servers, and on each request and response.
import type { EventEmitter } from 'node:events';
import { type Context, context } from '@opentelemetry/api';
import { reportHttpFault } from './hooks.ts';

export type Emit = (this: EventEmitter, event: string | symbol, ...args: unknown[]) => boolean;

/** Follows the events of one emitter. Adding listeners instead would change what Node does when there are none. */
export interface Watcher {
  /** What listeners run in. */
  readonly context: Context;
  /** Runs before the listeners. */
  hear(emitter: EventEmitter, event: string | symbol, value: unknown): void;
}

/** Wraps `emit` of one emitter. The app's own wrappers still run, whether they came before or come later. */
export function watch(emitter: EventEmitter, watcher: Watcher): void {
  const own = Object.hasOwn(emitter, 'emit') ? (emitter.emit as Emit) : undefined;
  function emit(this: EventEmitter, event: string | symbol, ...args: unknown[]): boolean {
    try {
      watcher.hear(emitter, event, args[0]);
    } catch (error) {
      reportHttpFault(error);
    }
    const original: Emit = own ?? Object.getPrototypeOf(emitter).emit;
    if (emitter.listenerCount(event) === 0) return original.call(this, event, ...args);
    return context.with(watcher.context, () => original.call(this, event, ...args));
  }
  Object.defineProperty(emitter, 'emit', { value: emit, writable: true, configurable: true });
}

/** Whether the official HTTP instrumentation has wrapped `fn`, as when the app registers one without telling `start()`. */
export function isOfficialWrapper(fn: { name: string }): boolean {
  return '__wrapped' in fn && (fn.name === 'incomingRequest' || fn.name === 'outgoingRequest');
}
