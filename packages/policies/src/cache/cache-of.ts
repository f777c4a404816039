import type { Site } from '@callsight/core';
import { type AnyFunction, findProperty, optionError, shared, sitesOf } from '@callsight/core/internal';
import type { CacheStore, Shelf } from './cache-store.ts';

export const stores: WeakMap<Site, CacheStore> = shared('caches', () => new WeakMap());

/** How a cache has done. Clearing it leaves `hits` and `misses` as they are. */
export interface CacheStats {
  /** Calls that did not run the function, those that shared a running call included. */
  readonly hits: number;
  /** Calls that ran it. */
  readonly misses: number;
  /** Entries held now, running calls included. */
  readonly size: number;
}

/** Looks into a cache and empties it. A call that is running when its entry goes is not stored when it ends. */
export interface CacheControl<Args extends readonly unknown[] = unknown[]> {
  stats(): CacheStats;
  /** Forgets the result for these arguments, and tells whether there was one. */
  delete(...args: Args): boolean;
  /** Forgets every result. */
  clear(): void;
}

function sum<T>(items: readonly T[], count: (item: T) => number): number {
  return items.reduce((total, item) => total + count(item), 0);
}

/**
 * The cache of a function under {@link cache}, wherever in its stack that is. Given a function or method, it covers
 * every receiver. Given an object and the name of a method or getter, it covers that object alone.
 *
 * @example
 * cacheOf(price).clear();
 * cacheOf(catalog, 'find').delete('sku-1');
 */
export function cacheOf<F extends AnyFunction>(fn: F): CacheControl<Parameters<F>>;
export function cacheOf<T extends object, Key extends keyof T>(
  object: T,
  member: Key,
): CacheControl<T[Key] extends AnyFunction ? Parameters<T[Key]> : []>;
export function cacheOf(target: object, member?: PropertyKey): CacheControl {
  const receiver = member === undefined ? undefined : target;
  const property = member !== undefined && Object(target) === target ? findProperty(target, member) : undefined;
  const fn: unknown = member === undefined ? target : (property?.get ?? property?.value);
  const layers = typeof fn === 'function' ? sitesOf(fn) : [];
  const found = (): CacheStore[] => layers.flatMap((site) => stores.get(site) ?? []);
  // Under standard decorators a policy is set up with the first instance. Until then its cache is simply empty.
  const early = layers.some(({ observed, placement }) => !observed && placement.whenOwnerKnown && !placement.owner);
  if (found().length === 0 && !early) {
    throw member === undefined
      ? optionError('the argument of cacheOf()', target, 'one that cache() has wrapped')
      : optionError('the member given to cacheOf()', member, 'the name of a method or getter that cache() has wrapped');
  }
  const shelves = (): Shelf[] => found().flatMap((store) => store.shelves(receiver));
  return {
    stats(): CacheStats {
      const counters: Pick<Shelf, 'hits' | 'misses'>[] = receiver ? shelves() : found();
      for (const { entries } of shelves()) entries.purgeStale();
      return {
        hits: sum(counters, ({ hits }) => hits),
        misses: sum(counters, ({ misses }) => misses),
        size: sum(shelves(), ({ entries }) => entries.size),
      };
    },
    delete(...args: unknown[]): boolean {
      let deleted = false;
      for (const store of found()) {
        const key = store.keyOf(receiver, args);
        for (const { entries } of store.shelves(receiver)) deleted = entries.delete(key) || deleted;
      }
      return deleted;
    },
    clear(): void {
      for (const { entries } of shelves()) entries.clear();
    },
  };
}
