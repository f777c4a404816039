// A full pool of undici 6 or 7 makes a waiting request later, in the context of the one that freed a connection.
import { createRequire } from 'node:module';
import { createSlot, ownSymbol } from '@callsight/core/internal';
import { type Context, context } from '@opentelemetry/api';
import { wrapMethod } from '../hooks.ts';

type Dispatch = (this: unknown, options: unknown, handler: unknown) => unknown;

const POOL_FILE = /[\\/]lib[\\/](?:dispatcher[\\/])?pool-base\.js$/;

/** By the handler of a request, the context in which the app made it. */
const callers = createSlot<Context | undefined>();
const patched = new WeakSet<object>();

function remembering(original: Dispatch): Dispatch {
  return function dispatch(options, handler): unknown {
    // A pool may be inside another, whose queue then calls this.
    if (typeof handler === 'object' && handler !== null) callers.set(handler, callers.get(handler) ?? context.active());
    return original.call(this, options, handler);
  };
}

/** Reaches the pools of each copy of undici that is loaded, whatever name it is installed under. */
export function patchPools(): void {
  const { cache } = createRequire(process.execPath);
  for (const file of Object.keys(cache).filter((one) => POOL_FILE.test(one))) {
    const prototype: object | undefined = cache[file]?.exports?.PoolBase?.prototype;
    const key = prototype && ownSymbol(prototype, 'dispatch');
    if (!prototype || !key || patched.has(prototype)) continue;
    patched.add(prototype);
    // Version 7 wraps the handler between the two, and a pool of version 6 keeps the inner one that it first had.
    for (const name of ['dispatch', key]) wrapMethod(prototype, name, remembering);
  }
}

/** The context in which the request with this handler was given to a pool. */
export function takeCaller(handler: { handler?: unknown } | undefined): Context | undefined {
  // undici 6 wraps the handler to follow redirects.
  for (const one of [handler, handler?.handler]) {
    const caller = typeof one === 'object' && one !== null ? callers.get(one) : undefined;
    if (caller === undefined) continue;
    // An app may use one handler for many requests.
    callers.set(one as object, undefined);
    return caller;
  }
  return undefined;
}
