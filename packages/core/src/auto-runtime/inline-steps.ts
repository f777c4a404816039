// `yield*` and `for await` pause their function where no code can be inserted. This iterator does it for them.
import { isObject } from '../runtime/inspect.ts';
import type { AnyFunction } from '../runtime/types.ts';

interface Pausable {
  resume(): unknown;
  suspend(value: unknown): unknown;
  pause(): void;
}

/** Each step runs inside `call`, which is then paused. A step that throws leaves it running, as the function is. */
function stepping(call: Pausable, iterator: Record<string, unknown>, isAsync: boolean): object {
  const step = (method: unknown): unknown =>
    typeof method !== 'function'
      ? method
      : (...args: unknown[]): unknown => {
          call.resume();
          const result = Reflect.apply(method, iterator, args);
          if (isAsync) return call.suspend(result);
          call.pause();
          return result;
        };
  // The language reads `next` once, and the other two when it needs them.
  return {
    next: step(iterator.next),
    get return(): unknown {
      return step(iterator.return);
    },
    get throw(): unknown {
      return step(iterator.throw);
    },
  };
}

/** What `call` iterates in place of `iterable`. Anything that cannot be iterated comes back, for the usual error. */
export function stepsOf(call: Pausable, iterable: unknown, awaits: boolean): unknown {
  if (iterable == null) return iterable;
  const methods = iterable as Record<symbol, AnyFunction | undefined>;
  const own = awaits ? methods[Symbol.asyncIterator] : undefined;
  const isAsync = own != null;
  const method = isAsync ? own : methods[Symbol.iterator];
  if (typeof method !== 'function') return iterable;
  return {
    [isAsync ? Symbol.asyncIterator : Symbol.iterator](): unknown {
      const iterator = Reflect.apply(method, iterable, []);
      return isObject(iterator) ? stepping(call, iterator as Record<string, unknown>, isAsync) : iterator;
    },
  };
}
