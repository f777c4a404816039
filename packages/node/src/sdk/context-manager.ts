// biome-ignore-all lint/complexity/noArguments: passing `arguments` on allocates nothing.
import { type AnyFunction, switchFor } from '@callsight/core/internal';
import type { Context } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager as OfficialManager } from '@opentelemetry/context-async-hooks';

type Run = (receiver: unknown, args: ArrayLike<unknown>) => unknown;

/** By `length`, which callers of a callback look at. Setting it on a function is slower than the rest of binding. */
// biome-ignore format: one row for each length
const WRAPPERS: readonly ((run: Run) => AnyFunction)[] = [
  (run) => function (this: unknown) { return run(this, arguments); },
  (run) => function (this: unknown, _a: unknown) { return run(this, arguments); },
  (run) => function (this: unknown, _a: unknown, _b: unknown) { return run(this, arguments); },
  (run) => function (this: unknown, _a: unknown, _b: unknown, _c: unknown) { return run(this, arguments); },
];

/**
 * The SDK's context manager, entering a context as an observed call does. Database instrumentations do that several
 * times for each query. It keeps the name, by which every version of the engine knows that it may use the store.
 */
export class AsyncLocalStorageContextManager extends OfficialManager {
  override with<Args extends unknown[], Fn extends (...args: Args) => ReturnType<Fn>>(
    context: Context,
    fn: Fn,
    receiver?: ThisParameterType<Fn>,
    ...args: Args
  ): ReturnType<Fn> {
    const storage = switchFor(Reflect.get(this, '_asyncLocalStorage'));
    if (storage === undefined || this.active() === context) return super.with(context, fn, receiver, ...args);
    const outer = storage.save();
    const entered = storage.enter(context);
    try {
      return Reflect.apply(fn, receiver ?? null, args);
    } finally {
      storage.restore(outer, entered);
    }
  }

  override bind<Bound>(context: Context, target: Bound): Bound {
    // An Express app is a function and an emitter, which the SDK treats as the latter.
    const wrap = typeof target === 'function' && !('emit' in target) ? WRAPPERS[target.length] : undefined;
    if (wrap === undefined) return super.bind(context, target);
    return wrap((receiver, args) =>
      this.with(context, Reflect.apply as AnyFunction, null, target, receiver, args),
    ) as Bound;
  }
}
