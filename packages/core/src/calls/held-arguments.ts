// Under `args: 'on-error'` a call holds its arguments while it runs, and reads them only if it fails.
import { isObject } from '../runtime/inspect.ts';
import type { Binding } from '../runtime/signature.ts';
import { unsliced } from '../runtime/unsliced.ts';
import { readBindings } from './bound-values.ts';

/** In place of the arguments of a call, where they are not known. */
export const NO_ARGUMENTS: readonly never[] = [];

/** A promise that never settles is a call that never ends. Past either limit, the oldest hold their objects weakly. */
const STRONG_SECONDS = 10;
const MAX_STRONG = 10_000;
/** More than is ever shown of a text, or read to redact it. */
const MAX_TEXT = 4096;

/** Gives a way to get `value` back that does not keep an object alive. */
function weakly(value: unknown): () => unknown {
  if (!isObject(value)) return held(typeof value === 'string' ? unsliced(value.slice(0, MAX_TEXT)) : value);
  return typeof WeakRef === 'function' ? referred(new WeakRef(value)) : held('[collected]');
}

// Closures of one function share its variables, so each of these is made in a function of its own.
const held = (value: unknown) => (): unknown => value;
const referred = (reference: WeakRef<object>) => (): unknown => reference.deref() ?? '[collected]';
const listed = (items: (() => unknown)[]) => (): unknown => items.map((item) => item());

interface HasBindings {
  readonly bindings: readonly Binding[];
}

const BATCH = 256;

/** Those that hold strongly. Most calls have ended by the time that their batch is looked at, so an end does nothing here. */
class Holders {
  readonly #batch: (HeldArguments | undefined)[] = new Array(BATCH).fill(undefined);
  #size = 0;
  /** In which the batch began. */
  #second = 0;
  /** From earlier batches, oldest first. */
  #earlier: { readonly held: HeldArguments; readonly second: number }[] = [];

  add(held: HeldArguments, time: number): void {
    const second = (time / 1000) | 0;
    if (this.#size === BATCH || second > this.#second) this.#sweep(second);
    this.#batch[this.#size++] = held;
  }

  #sweep(now: number): void {
    for (let index = 0; index < this.#size; index++) {
      const held = this.#batch[index] as HeldArguments;
      if (held.isStrong) this.#earlier.push({ held, second: this.#second });
    }
    this.#batch.fill(undefined);
    this.#size = 0;
    if (now <= this.#second && this.#earlier.length <= MAX_STRONG) return;
    this.#second = Math.max(now, this.#second);
    const running = this.#earlier.filter(({ held }) => held.isStrong);
    // Down to half, so that the walk is seldom paid for.
    const surplus = running.length > MAX_STRONG * 0.75 ? running.length - MAX_STRONG / 2 : 0;
    const isOld = ({ second }: (typeof running)[number], index: number): boolean =>
      index < surplus || now - second > STRONG_SECONDS;
    this.#earlier = running.filter((entry, index) => !isOld(entry, index));
    for (const { held } of running.filter(isOld)) held.weaken();
  }
}

const holders = new Holders();

export class HeldArguments {
  declare private readonly site: HasBindings;
  declare private args: ArrayLike<unknown> | undefined;
  declare private weak: (() => unknown)[] | undefined;

  constructor(site: HasBindings, args: ArrayLike<unknown>) {
    this.site = site;
    this.args = args;
    this.weak = undefined;
  }

  get bindings(): readonly Binding[] {
    return this.site.bindings;
  }

  get isStrong(): boolean {
    return this.args !== undefined;
  }

  /** Its call has started, and may from now on be referred to for ever. */
  start(time: number): void {
    holders.add(this, time);
  }

  read(): unknown[] {
    return this.weak?.map((value) => value()) ?? readBindings(this.bindings, this.args ?? []);
  }

  release(): void {
    this.args = this.weak = undefined;
  }

  /** A function that is still at work has its parameters itself, so they can still be shown. */
  weaken(): void {
    this.weak = this.read().map((value, index) => {
      const last = this.bindings[index]?.path.at(-1);
      // Nothing else has the list that was made for a rest parameter.
      const isRest = typeof last === 'object' && 'from' in last && Array.isArray(value);
      return isRest ? listed(value.map(weakly)) : weakly(value);
    });
    this.args = undefined;
  }
}
