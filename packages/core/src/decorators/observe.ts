import { checkOptions } from '../calls/options.ts';
import { type Placement, SiteRecord, sitesOf } from '../calls/site.ts';
import { isRecord, optionError } from '../diagnostics/checks.ts';
import { isClass, isObject } from '../runtime/inspect.ts';
import { locationOf, type SourceLocation } from '../runtime/source-location.ts';
import type { AnyClass, AnyFunction, Decorator, ObserveOptions } from '../runtime/types.ts';
import { observedWrapper } from '../wrappers/observed.ts';
import { applyInAnyForm, isDecoratorCall } from './forms.ts';
import { type Treatment, wrapClass, wrapObject } from './members.ts';

/** `F` as the `await` option leaves it: a thenable result becomes a promise. */
type Awaiting<F extends AnyFunction> =
  ReturnType<F> extends Promise<unknown>
    ? Promise<Awaited<ReturnType<F>>> extends ReturnType<F>
      ? F
      : Promised<F>
    : ReturnType<F> extends PromiseLike<unknown>
      ? Promised<F>
      : F;

type Promised<F extends AnyFunction> = (
  this: ThisParameterType<F>,
  ...args: Parameters<F>
) => Promise<Awaited<ReturnType<F>>>;

type OptionsFor<F> = ObserveOptions<F extends AnyFunction ? Parameters<F> : Parameters<AnyFunction>>;

/** The forms of {@link observe}. */
export interface Observe extends Decorator {
  // With `AnyFunction` alone as the bound, a generic function would lose its type parameters inside another call.
  <F extends AnyFunction | AnyClass>(
    target: F,
    options: OptionsFor<F> & { await: true },
  ): F extends AnyFunction ? Awaiting<F> : F;
  <F extends AnyFunction | AnyClass>(target: F, options: OptionsFor<F> | undefined): F;
  (options?: ObserveOptions & { call?: never }): Decorator;
}

function observeOne(fn: AnyFunction, options: ObserveOptions, placement: Placement, inGroup: boolean): AnyFunction {
  const sites = sitesOf(fn);
  const known = inGroup ? sites.find((site) => site.observed) : sites[0];
  if (!known?.observed) return observedWrapper(new SiteRecord(fn, true, options, placement));
  const declared = known.declared ?? known.options;
  const merged = inGroup ? { ...options, ...declared } : { ...declared, ...options };
  const owner = placement.owner ?? known.placement.owner;
  const { ownerGiven } = placement.owner === undefined ? known.placement : placement;
  if (known !== sites[0]) {
    // Observed beneath a policy. That wrapper cannot be made again, so it takes on the options of its class.
    Object.assign(known.placement, { owner, ownerGiven });
    known.update(merged);
    return fn;
  }
  const member = placement.member ?? known.placement.member;
  const whenOwnerKnown = placement.whenOwnerKnown ?? known.placement.whenOwnerKnown;
  return observedWrapper(
    new SiteRecord(known.inner, true, merged, {
      location: known.placement.location,
      owner,
      ownerGiven,
      member,
      whenOwnerKnown,
    }),
    fn,
  );
}

function treatmentFor(given: unknown): Treatment {
  const options = checkOptions(given);
  const { name, accessors, ...forMembers } = options;
  return {
    label: 'observe',
    prefix: name,
    accessors,
    wrap: (fn, placement, inGroup) =>
      inGroup
        ? observeOne(fn, forMembers, { ...placement, ownerGiven: name !== undefined }, true)
        : observeOne(fn, options, placement, false),
  };
}

/**
 * Makes the calls of a function visible, and leaves its behaviour as it was. Use it as `observe(fn, options?)`,
 * `observe(options)(fn)`, `@observe` or `@observe(options)`, on a function, a class or any member of one.
 *
 * @example
 * const price = observe(function price(sku: string) {
 *   return prices.get(sku);
 * });
 *
 * class Checkout {
 *   \@observe({ sample: 1 })
 *   async pay(order: Order) {}
 * }
 */
export const observe: Observe = function observe(...args: unknown[]): unknown {
  const [first, second] = args;
  const location = locationOf(observe);
  if (isDecoratorCall(args)) return applyInAnyForm(treatmentFor(undefined), args, location);
  if (typeof first === 'function') return applyInAnyForm(treatmentFor(second), [first], location);
  if (isRecord(first) && typeof second === 'function')
    throw new TypeError('callsight: observe() takes the function first, and then its options: observe(fn, options)');
  if (args.length > 1 || (args.length === 1 && !isRecord(first))) {
    throw optionError('the first argument of observe()', first, 'a function, a class, or an object of options');
  }
  const treatment = treatmentFor(first);
  let uses = 0;
  return function decorate(...target: unknown[]): unknown {
    const applied = locationOf(decorate);
    uses++;
    // `@observe({…})` is evaluated on its own line, while a compiler may apply it anywhere in the class. But one set
    // of options may also be kept in a variable and used all over the app.
    const written = (): SourceLocation => (uses === 1 && location().file === applied().file ? location() : applied());
    return applyInAnyForm(treatment, target, isDecoratorCall(target) ? written : applied);
  };
} as Observe;

/**
 * Observes every method of an object or instance, in place, and returns it. For one that cannot be changed, such as
 * a module namespace, it returns a wrapped copy. The `name` option is the prefix.
 *
 * @example
 * const users = observeAll(await import('./users.js'), { name: 'users' });
 */
export function observeAll<T extends object>(object: T, options?: ObserveOptions): T {
  if (!isObject(object)) throw optionError('the first argument of observeAll()', object, 'an object');
  const treatment = treatmentFor(options);
  const location = locationOf(observeAll);
  if (typeof object !== 'function' || !isClass(object)) return wrapObject(treatment, object, location) as T;
  wrapClass(treatment, object as AnyFunction, location);
  return object;
}
