import { isProxy } from './host.ts';

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** The descriptor of `key` on `object` or its prototypes, found without running a getter or a trap. */
export function findProperty(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (let owner: object | null = object; owner !== null && !isProxy(owner); owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** The own key of `object` that is a symbol with this description, as Node and libraries use for private fields. */
export function ownSymbol(object: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description);
}

/** The name of a function or class, or `''`. */
export function nameOf(fn: object): string {
  const name: unknown = isProxy(fn) ? Reflect.get(fn, 'name') : Object.getOwnPropertyDescriptor(fn, 'name')?.value;
  return typeof name === 'string' ? name : '';
}

/** The names of the classes of `object`, nearest first, found without running a getter or a trap. */
export function classNames(object: object): string[] {
  const names: string[] = [];
  if (isProxy(object)) return names;
  for (
    let owner = Object.getPrototypeOf(object);
    owner !== null && !isProxy(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    const type: unknown = Object.getOwnPropertyDescriptor(owner, 'constructor')?.value;
    const name = typeof type === 'function' && !isProxy(type) ? nameOf(type) : '';
    if (name) names.push(name.slice(0, 128));
  }
  return names;
}

/** The name of the nearest named class of `object`. */
export function className(object: object): string | undefined {
  return classNames(object)[0];
}

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

export function isNative(fn: object): boolean {
  return /\{\s*\[native code]\s*}$/.test(sourceOf(fn).slice(-40));
}

export function isClass(fn: object): boolean {
  return Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false && /^class\b/.test(sourceOf(fn));
}
