// What Node can tell about a promise without attaching a handler to it.
import { attempt, builtin } from '../runtime/builtin.ts';
import { ownSymbol } from '../runtime/inspect.ts';

/** Hears of every promise in the thread, each under its key. */
export interface PromiseListener {
  /** `parent` got a handler, or the async function whose promise it is awaits something other than a native promise. */
  init(child: unknown, parent: unknown): void;
  /** It is about to be fulfilled or rejected. */
  settled(key: unknown): void;
}

export interface PromiseHooks {
  /** The key of a promise, or nothing if these hooks cannot tell it from others. */
  keyOf(promise: object): unknown;
  /** Returns the way to stop. */
  listen(listener: PromiseListener): () => void;
}

interface V8 {
  promiseHooks: { createHook(listener: PromiseListener): () => void };
}

interface AsyncHooks {
  executionAsyncId(): number;
  createHook(hooks: {
    init(id: number, type: string, trigger: number): void;
    promiseResolve(id: number): void;
  }): Record<'enable' | 'disable', () => void>;
}

const V8_HOOKS: PromiseHooks = {
  keyOf: (promise) => promise,
  listen: (listener) => (builtin('v8') as V8).promiseHooks.createHook(listener),
};

let idSymbol: symbol | undefined;

/**
 * For where async hooks follow promises already, as they do for `AsyncLocalStorage` before Node 24. Beside them, a stack
 * that overflows in a hook of V8's would end the process. Node keeps a promise's id under a symbol of its own.
 */
const ASYNC_HOOKS: PromiseHooks = {
  keyOf(promise): unknown {
    idSymbol ??= ownSymbol(promise, 'async_id_symbol');
    return idSymbol && Reflect.get(promise, idSymbol);
  },
  listen({ init, settled }): () => void {
    const { createHook, executionAsyncId } = builtin('async_hooks') as AsyncHooks;
    const hook = createHook({
      init(id, type, trigger): void {
        // A promise with no parent has whatever is running as its trigger.
        if (type === 'PROMISE') init(id, trigger === executionAsyncId() ? undefined : trigger);
      },
      promiseResolve: settled,
    });
    hook.enable();
    return () => void hook.disable();
  },
};

type Inspect = (value: unknown, options: object) => string;

const SHALLOW = { depth: 0, customInspect: false, showProxy: true, colors: false, maxStringLength: 0, getters: false };

/** The state of a native promise, which only `util.inspect` gives without a handler. */
export function stateOf(promise: object): 'pending' | 'fulfilled' | 'rejected' {
  // It reads a little of the value, and throws if that does.
  const text = attempt(() => (builtin('util') as { inspect: Inspect }).inspect(promise, SHALLOW)) ?? '{<rejected>';
  return (/^[^{]*\{\s*<(pending|rejected)>/.exec(text)?.[1] as 'pending' | 'rejected' | undefined) ?? 'fulfilled';
}

/** Other runtimes have these modules too, with functions that do nothing. */
export function promiseHooks(): PromiseHooks[] {
  const promise = (async (): Promise<void> => {})();
  let works = false;
  attempt(() => {
    const init = (_child: unknown, parent: unknown): void => {
      works ||= parent === promise;
    };
    const stop = V8_HOOKS.listen({ init, settled(): void {} });
    void promise.then();
    stop();
  });
  return works ? [ASYNC_HOOKS, V8_HOOKS] : [];
}
