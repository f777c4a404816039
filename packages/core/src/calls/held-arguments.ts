// Under `args: 'on-error'` a call holds its arguments while it runs, and reads them only if it fails.
import { isProxy } from '../runtime/host.ts';
import { findProperty, isObject } from '../runtime/inspect.ts';
import type { Binding, Step } from '../runtime/signature.ts';
import { unsliced } from '../runtime/unsliced.ts';

/** In place of the arguments of a call, where they are not known. */
export const NO_ARGUMENTS: readonly never[] = [];

/** A promise that never settles is a call that never ends. Past either limit, the oldest holds its objects weakly. */
const STRONG_SECONDS = 10;
const MAX_STRONG = 10_000;
/** More than is ever shown of a text or a list, or read to redact it. */
const MAX_TEXT = 4096;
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
function readBindings(bindings: readonly Binding[], args: ArrayLike<unknown>): unknown[] {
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

/** Gives a way to get `value` back that does not keep an object alive. */
function weakly(value: unknown): () => unknown {
  if (!isObject(value)) return held(typeof value === 'string' ? unsliced(value.slice(0, MAX_TEXT)) : value);
  return typeof WeakRef === 'function' ? referred(new WeakRef(value)) : held('[collected]');
}

// Closures of one function share its variables, so each of these is made in a function of its own.
const held = (value: unknown) => (): unknown => value;
const referred = (reference: WeakRef<object>) => (): unknown => reference.deref() ?? '[collected]';
const listed = (items: (() => unknown)[]) => (): unknown => items.map((item) => item());

/** The ends of the list of those that hold strongly. */
let oldest: HeldArguments | undefined;
let newest: HeldArguments | undefined;
let strong = 0;

export class HeldArguments {
  declare readonly bindings: readonly Binding[];
  declare private args: ArrayLike<unknown> | undefined;
  declare private weak: (() => unknown)[] | undefined;
  /** The second in which it joined the list, or -1 while it is not in there. A fraction would be an allocation. */
  declare private since: number;
  declare private older: HeldArguments | undefined;
  declare private newer: HeldArguments | undefined;

  constructor(bindings: readonly Binding[], args: ArrayLike<unknown>) {
    this.bindings = bindings;
    this.args = args;
    this.weak = undefined;
    this.since = -1;
    this.older = undefined;
    this.newer = undefined;
  }

  /** Its call has started, and may from now on be referred to for ever. */
  start(time: number): void {
    const second = (time / 1000) | 0;
    while (oldest !== undefined && (strong >= MAX_STRONG || second - oldest.since > STRONG_SECONDS)) oldest.weaken();
    this.since = second;
    this.older = newest;
    if (newest === undefined) oldest = this;
    else newest.newer = this;
    newest = this;
    strong++;
  }

  read(): unknown[] {
    return this.weak?.map((value) => value()) ?? readBindings(this.bindings, this.args ?? []);
  }

  release(): void {
    const { older, newer } = this;
    this.args = undefined;
    if (this.since < 0) return;
    this.since = -1;
    this.older = this.newer = undefined;
    if (older === undefined) oldest = newer;
    else older.newer = newer;
    if (newer === undefined) newest = older;
    else newer.older = older;
    strong--;
  }

  /** A function that is still at work has its parameters itself, so they can still be shown. */
  private weaken(): void {
    const { bindings, args = [] } = this;
    this.release();
    this.weak = readBindings(bindings, args).map((value, index) => {
      const last = bindings[index]?.path.at(-1);
      // Nothing else has the list that was made for a rest parameter.
      const isRest = typeof last === 'object' && 'from' in last && Array.isArray(value);
      return isRest ? listed(value.map(weakly)) : weakly(value);
    });
  }
}
