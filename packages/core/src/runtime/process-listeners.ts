// Keeps our listeners on `process` when the app removes listeners that are not its own, as Strapi does just before it
// exits. Node announces a removal and then replaces its whole table, so `process.removeAllListeners` has to be wrapped.
import { shared } from './shared.ts';
import type { AnyFunction } from './types.ts';

type Emitter = Record<'prependListener' | 'off' | 'removeAllListeners', AnyFunction>;

/** Adds listeners to `process`, and returns the way to remove them. */
type Listen = () => () => void;

interface Kept {
  readonly events: readonly unknown[];
  readonly listen: Listen;
  stop(): void;
}

/** An app may remove listeners until none is left, and that loop has to end. */
const MAX_RETURNS = 100;

const registry = shared('processListeners', () => ({
  kept: new Set<Kept>(),
  unwrap: undefined as (() => void) | undefined,
}));

function host(): Emitter {
  return Reflect.get(globalThis, 'process');
}

/** Whether a listener for `exit` would come too late. Only a flag of Node's own says so. */
export function isExiting(): boolean {
  return Reflect.get(host(), '_exiting') === true;
}

function wrapRemoveAll(): () => void {
  const process = host();
  const wasOwn = Object.hasOwn(process, 'removeAllListeners');
  const original = process.removeAllListeners;
  function removeAllListeners(this: unknown, ...args: unknown[]): unknown {
    const affected = [...registry.kept].filter(({ events }) => args.length === 0 || events.includes(args[0]));
    for (const kept of affected) kept.stop();
    try {
      return Reflect.apply(original, this, args);
    } finally {
      for (const kept of affected) kept.stop = kept.listen();
    }
  }
  Reflect.defineProperty(process, 'removeAllListeners', {
    value: removeAllListeners,
    writable: true,
    configurable: true,
  });
  return () => {
    if (process.removeAllListeners !== removeAllListeners) return;
    if (wasOwn) process.removeAllListeners = original;
    else Reflect.deleteProperty(process, 'removeAllListeners');
  };
}

/** Runs `listen` now, and again after the app has removed all listeners of one of `events`. Returns the way to stop. */
export function keepListening(events: readonly string[], listen: Listen): () => void {
  const kept: Kept = { events, listen, stop: listen() };
  registry.kept.add(kept);
  registry.unwrap ??= wrapRemoveAll();
  return () => {
    if (!registry.kept.delete(kept)) return;
    kept.stop();
    if (registry.kept.size > 0) return;
    registry.unwrap?.();
    registry.unwrap = undefined;
  };
}

/** Puts these listeners on `process`, each ahead of the app's, until the returned function is called. */
export function listenToProcess(listeners: Readonly<Record<string, AnyFunction>>): () => void {
  const process = host();
  let returns = 0;
  const onRemoved = (event: string, listener: unknown): void => {
    if (listener === listeners[event] && ++returns <= MAX_RETURNS) process.prependListener(event, listener);
  };
  const entries = Object.entries({ removeListener: onRemoved, ...listeners });
  return keepListening(
    entries.map(([event]) => event),
    () => {
      for (const [event, listener] of entries) process.prependListener(event, listener);
      return () => {
        for (const [event, listener] of entries) process.off(event, listener);
      };
    },
  );
}
