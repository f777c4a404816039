// Finds the values of a function's parameters among its arguments, as destructuring would.
import { isProxy } from '../runtime/host.ts';
import { findProperty } from '../runtime/inspect.ts';
import type { Binding, Step } from '../runtime/signature.ts';

/** No more are ever shown of a list. */
export const MAX_ITEMS = 50;

/** These stand for values that cannot be had without running the app's code. */
const UNKNOWN: readonly unknown[] = ['[Getter]', '[Proxy]', '[Iterable]'].map(Symbol);
const [GETTER, PROXY, ITERABLE] = UNKNOWN;

function leftOver(object: object, without: readonly string[]): object {
  const rest = {};
  for (const key of Object.keys(object)) {
    if (!without.includes(key)) Object.defineProperty(rest, key, Object.getOwnPropertyDescriptor(object, key) ?? {});
  }
  return rest;
}

function follow(value: unknown, step: Step): unknown {
  if (value == null) return undefined;
  if (isProxy(value)) return PROXY;
  if (UNKNOWN.includes(value)) return value;
  const object: object = Object(value);
  if (typeof step === 'object' && 'without' in step) return leftOver(object, step.without);
  if (typeof step !== 'string' && !Array.isArray(object)) return ITERABLE;
  if (typeof step === 'object') {
    const items: unknown[] = new Array(Math.max(0, (object as unknown[]).length - step.from));
    for (let at = 0; at < Math.min(items.length, MAX_ITEMS); at++) items[at] = shown(follow(object, step.from + at));
    return items;
  }
  const property = findProperty(object, step);
  return property?.get === undefined ? property?.value : GETTER;
}

function shown(value: unknown): unknown {
  return UNKNOWN.includes(value) ? (value as symbol).description : value;
}

/** The value of each of `bindings`, found without running a getter, an iterator or a trap. */
export function readBindings(bindings: readonly Binding[], args: ArrayLike<unknown>): unknown[] {
  const list = Array.isArray(args) ? args : Array.prototype.slice.call(args);
  return bindings.map(({ path, hasDefault }) => {
    try {
      const value = shown(path.reduce(follow, list));
      return value === undefined && hasDefault ? '[default]' : value;
    } catch {
      // Such as a module with a binding that is not initialised yet.
      return '[unreadable]';
    }
  });
}
