import { shared } from '../runtime/shared.ts';
import type { AnyFunction } from '../runtime/types.ts';

interface FieldDecorator {
  /** Decorators are applied from the inside out, so a higher rank is further out. */
  readonly rank: number;
  readonly wrap: (fn: AnyFunction) => AnyFunction;
}

interface Field {
  readonly key: PropertyKey;
  readonly original: AnyFunction;
  readonly decorators: readonly FieldDecorator[];
  readonly wrapper: AnyFunction;
}

const fields = shared('fields', () => ({ ranks: 0, latest: new WeakMap<object, Field>() }));

/**
 * Wraps the value of a field. The standard runs the initialisers of `@a @b field` from the outside in, which would
 * give `b(a(fn))` where a method gets `a(b(fn))`, and so put a cache in front of the check written above it. An inner
 * decorator that comes late therefore builds the stack again.
 */
export function fieldWrapper(
  key: PropertyKey,
  wrap: FieldDecorator['wrap'],
): (owner: object, value: AnyFunction) => AnyFunction {
  const decorator: FieldDecorator = { rank: fields.ranks++, wrap };
  return (owner, value) => {
    const latest = fields.latest.get(owner);
    const begun = latest?.key === key && latest.wrapper === value ? latest : undefined;
    const original = begun?.original ?? value;
    const decorators = [...(begun?.decorators ?? []), decorator].sort((a, b) => a.rank - b.rank);
    const wrapper =
      decorators.at(-1) === decorator ? wrap(value) : decorators.reduce((fn, next) => next.wrap(fn), original);
    fields.latest.set(owner, { key, original, decorators, wrapper });
    return wrapper;
  };
}
