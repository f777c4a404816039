// What core borrows from the runtime where it is on offer. No module of Node's is imported, so core loads anywhere.
import { attempt, builtin } from './builtin.ts';

export { now } from './clock.ts';

interface Host {
  /** Edge runtimes have it as a global. */
  AsyncLocalStorage?: unknown;
}

/** A store that follows asynchronous steps: the part of `AsyncLocalStorage` that callsight uses. */
export interface Storage<T> {
  getStore(): T | undefined;
  run<R>(store: T, fn: () => R): R;
  /** Missing or refused on some hosts: see context-switch.ts. */
  enterWith(store: T | undefined): void;
}

/** `AsyncLocalStorage` where the runtime has it, else a store that follows synchronous calls only. */
export function createStorage<T>(): Storage<T> {
  const type = builtin<Host>('async_hooks')?.AsyncLocalStorage ?? (globalThis as Host).AsyncLocalStorage;
  const storage = attempt(() => {
    const made = new (type as new () => Storage<T>)();
    made.getStore();
    return made;
  });
  if (storage) return storage;
  let current: T | undefined;
  return {
    getStore: (): T | undefined => current,
    enterWith(store): void {
      current = store;
    },
    run<R>(store: T, fn: () => R): R {
      const outer = current;
      current = store;
      try {
        return fn();
      } finally {
        current = outer;
      }
    },
  };
}

/** A `FinalizationRegistry`, on a host that has one. */
export function createFinalizer<T>(collected: (held: T) => void): FinalizationRegistry<T> | undefined {
  return attempt(() => new FinalizationRegistry(collected));
}

type TypeTests = Record<'isProxy' | 'isAsyncFunction' | 'isGeneratorFunction', (value: unknown) => boolean>;
let typeTests: Partial<TypeTests> | undefined;

function types(): Partial<TypeTests> {
  typeTests ??=
    attempt(() => {
      const { isProxy, isAsyncFunction, isGeneratorFunction } = (builtin('util') as { types: TypeTests }).types;
      // A polyfill has them all, and throws from those that it cannot answer.
      const working = (test: TypeTests['isProxy']) => (attempt(() => test(attempt)) === false ? test : undefined);
      return {
        isProxy: working(isProxy),
        isAsyncFunction: working(isAsyncFunction),
        isGeneratorFunction: working(isGeneratorFunction),
      };
    }) ?? {};
  return typeTests;
}

/** Whether looking into `value` would run traps. Always false on a runtime that cannot tell. */
export function isProxy(value: unknown): boolean {
  return types().isProxy?.(value) === true;
}

/** Whether `fn` is declared with neither `async` nor `*`. Always false on a runtime that cannot tell. */
export function isDeclaredPlain(fn: object): boolean {
  return types().isAsyncFunction?.(fn) === false && types().isGeneratorFunction?.(fn) === false;
}

const BASE_CLASSES = ['Stream', 'Readable', 'Writable', 'Duplex', 'Transform', 'PassThrough'];

/** Whether `type` is one of the runtime's emitters and streams, which are written in JavaScript. */
export function isNodeBaseClass(type: { name: string }): boolean {
  if (type === builtin('events') || type === globalThis.EventTarget) return true;
  return BASE_CLASSES.includes(type.name) && type === builtin<Record<string, unknown>>('stream')?.[type.name];
}
