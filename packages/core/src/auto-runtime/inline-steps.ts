// `yield*` and `for await` pause their function where no code can be inserted. This iterator does it for them.
import { isObject } from '../runtime/inspect.ts';
import type { AnyFunction } from '../runtime/types.ts';

interface Pausable {
  resume(): unknown;
  suspend(value: unknown): unknown;
  pause(): void;
}

type Methods = Record<PropertyKey, AnyFunction | undefined>;

/** Each step runs inside the call, which is then paused. Even a step that throws, or is missing, may be awaited. */
class Steps {
  declare private readonly call: Pausable;
  declare private readonly isAsync: boolean;
  /** The iterable and its method, and once that has been called, the iterator and its `next`. */
  declare private source: Methods;
  declare private method: AnyFunction;

  constructor(call: Pausable, iterable: Methods, method: AnyFunction, isAsync: boolean) {
    this.call = call;
    this.isAsync = isAsync;
    this.source = iterable;
    this.method = method;
  }

  protected open(): unknown {
    const iterator = Reflect.apply(this.method, this.source, []);
    if (!isObject(iterator)) return iterator;
    this.source = iterator as Methods;
    this.method = this.source.next as AnyFunction;
    return this;
  }

  private step(method: AnyFunction, args: unknown[]): unknown {
    const { call } = this;
    call.resume();
    try {
      const result: unknown = Reflect.apply(method, this.source, args);
      return this.isAsync ? call.suspend(result) : result;
    } finally {
      call.pause();
    }
  }

  /** The language does one thing if the iterator lacks this method, and another if it has it. */
  private optional(method: AnyFunction | undefined): unknown {
    this.call.pause();
    return typeof method === 'function' ? (...args: unknown[]): unknown => this.step(method, args) : method;
  }

  next(...args: unknown[]): unknown {
    return this.step(this.method, args);
  }

  get return(): unknown {
    return this.optional(this.source.return);
  }

  get throw(): unknown {
    return this.optional(this.source.throw);
  }
}

class SyncSteps extends Steps {
  [Symbol.iterator](): unknown {
    return this.open();
  }
}

class AsyncSteps extends Steps {
  [Symbol.asyncIterator](): unknown {
    return this.open();
  }
}

/** What `call` iterates in place of `iterable`. Anything that cannot be iterated comes back, for the usual error. */
export function stepsOf(call: Pausable, iterable: unknown, awaits: boolean): unknown {
  if (iterable == null) return iterable;
  const methods = iterable as Methods;
  const own = awaits ? methods[Symbol.asyncIterator] : undefined;
  const method = own ?? methods[Symbol.iterator];
  if (typeof method !== 'function') return iterable;
  return own == null ? new SyncSteps(call, methods, method, false) : new AsyncSteps(call, methods, method, true);
}
