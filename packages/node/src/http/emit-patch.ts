// Node has no hook around a request's handler, and emits the events of a request in the context of its connection. So
// `emit` is replaced: on the prototypes of servers, requests and responses.
import type { EventEmitter } from 'node:events';
import { FieldHolder } from '@callsight/core/internal';
import { engine } from '@callsight/otel/internal';
import type { Context } from '@opentelemetry/api';
import { reportHttpFault } from './hooks.ts';

export type Emit = (this: EventEmitter, event: string | symbol, ...args: unknown[]) => boolean;

/** Follows the events of one emitter. Adding listeners instead would change what Node does when there are none. */
export interface Watcher {
  /** What listeners run in. */
  readonly context: Context;
  /** Runs before the listeners. */
  hear(emitter: EventEmitter, event: string | symbol, value: unknown): void;
}

class Watched extends FieldHolder {
  #watcher: Watcher | undefined;

  static get(emitter: object): Watcher | undefined {
    return #watcher in emitter ? emitter.#watcher : undefined;
  }

  static set(emitter: object, watcher: Watcher): void {
    (#watcher in emitter ? emitter : new Watched(emitter)).#watcher = watcher;
  }
}

/** Gives `holder` an `emit` that calls the one it had. An inherited one is looked up each time, for `domain` and others. */
function wrapEmit(holder: object, ownWatcher?: Watcher): Emit {
  const own: Emit | undefined = Object.getOwnPropertyDescriptor(holder, 'emit')?.value;
  // Express gives a request another prototype.
  const parent: { emit: Emit } | undefined = ownWatcher ? undefined : Object.getPrototypeOf(holder);
  function emit(this: EventEmitter, ...args: Parameters<Emit>): boolean {
    const original: Emit = own ?? (parent ?? Object.getPrototypeOf(holder)).emit;
    const watcher = ownWatcher ?? Watched.get(this);
    if (watcher === undefined) return original.apply(this, args);
    const event = args[0];
    try {
      watcher.hear(this, event, args[1]);
    } catch (error) {
      reportHttpFault(error);
    }
    return this.listenerCount(event) > 0
      ? engine.runIn(watcher.context, original, this, args)
      : original.apply(this, args);
  }
  Object.defineProperty(holder, 'emit', { value: emit, writable: true, configurable: true });
  return emit;
}

/** Those of the prototypes of requests and responses. They stay for good, and only pass on what has no watcher. */
let inherited: readonly unknown[] | undefined;

function patchPrototypes(): Emit[] {
  const { IncomingMessage, OutgoingMessage } = process.getBuiltinModule('http');
  return [IncomingMessage, OutgoingMessage].map(({ prototype }) => wrapEmit(prototype));
}

/** Follows the events of one emitter. The app's own wrappers of `emit` still run, whether they came before or come later. */
export function watch(emitter: EventEmitter, watcher: Watcher): void {
  inherited ??= patchPrototypes();
  // Giving each request an `emit` of its own costs a microsecond, so that is for those whose `emit` may not lead to ours.
  if (inherited.includes(emitter.emit)) Watched.set(emitter, watcher);
  else wrapEmit(emitter, watcher);
}

/** Whether the official HTTP instrumentation has wrapped `fn`, as when the app registers one without telling `start()`. */
export function isOfficialWrapper(fn: { name: string }): boolean {
  return '__wrapped' in fn && (fn.name === 'incomingRequest' || fn.name === 'outgoingRequest');
}
