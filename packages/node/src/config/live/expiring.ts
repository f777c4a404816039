import type { PlacedRule } from '@callsight/otel/internal';
import { inForce } from '../model/until.ts';

type Item = Pick<PlacedRule, 'until' | 'source'>;

/** The lists that have something yet to expire, each with the first of its deadlines. */
const waiting = new Map<{ expired(): void }, NonNullable<Item['until']>>();

/** Keeps a list of rules or entries in force, less each one whose `until` has passed. */
export class Expiring<T extends Item> {
  readonly isReporting: () => boolean;
  #items: readonly T[] = [];
  #apply: (inForce: T[]) => void = () => {};
  #unwatch: (() => void)[] = [];

  /** Without `isReporting` it writes no notices. */
  constructor(isReporting: boolean) {
    this.isReporting = (): boolean => isReporting;
  }

  /** Calls `apply` with those of `items` that are in force: now, and whenever one expires, until the next `load`. */
  load(items: readonly T[], apply: (inForce: T[]) => void): void {
    this.stop();
    const left = inForce(items);
    this.#items = left;
    this.#apply = apply;
    for (const { until, source } of left) {
      if (until === undefined) continue;
      if (until.time < (waiting.get(this)?.time ?? Infinity)) waiting.set(this, until);
      this.#unwatch.push(until.watch(source, this));
    }
    apply(left);
  }

  expired(): void {
    this.load(this.#items, this.#apply);
  }

  stop(): void {
    for (const unwatch of this.#unwatch.splice(0)) unwatch();
    waiting.delete(this);
  }
}

/** Ends what has expired, for a thread in which no timer has been able to run. */
export function catchUpWithExpiry(): void {
  for (const [list, first] of waiting) if (first.hasPassed()) list.expired();
}
