import { checkMinified } from '../diagnostics/minified-names.ts';
import { containRejection, reportFault } from '../diagnostics/notice.ts';
import { isDeclaredPlain } from '../runtime/host.ts';
import { isNative, nameOf, sourceOf } from '../runtime/inspect.ts';
import { type Binding, readSignature } from '../runtime/signature.ts';
import type { SourceLocation } from '../runtime/source-location.ts';
import { type Registration, state } from '../runtime/state.ts';
import type { AnyClass, AnyFunction, Attributes, ObserveOptions, Observer, Site } from '../runtime/types.ts';
import { type Counter, settleCounts } from './counter.ts';

/** Stands for the parameters of a function whose text names none, as a bound function's does not. */
export const UNNAMED = 'arguments';

/** More than the frames in which too little stack is left. Past it, the observer itself is taken to be at fault. */
const MAX_OVERFLOWS = 10_000;

/** It is a `SyntaxError` when a regular expression is compiled there. */
export function isOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|stack overflow/i.test(error.message);
}

/** What is known about a function when it is wrapped. */
export interface Placement {
  /** The name of the class or object that it belongs to. */
  owner?: string | undefined;
  /** Whether `owner` comes from the `name` option and not from the code. */
  ownerGiven?: boolean | undefined;
  /** Its name there. */
  member?: string | undefined;
  location: () => SourceLocation;
  /** Its list of parameters as text, if its source cannot be asked. */
  signature?: string | undefined;
  /** Set under standard decorators, which learn the class only later. Runs `learn` when they do. */
  whenOwnerKnown?: ((learn: (owner: string | undefined) => void) => void) | undefined;
}

/** Fills in what the options of a site say about one call. */
export interface Describer {
  readonly attributes: Attributes;
  readonly labels: Attributes;
  /** Whether anything depends on the arguments. */
  readonly dynamic: boolean;
  readonly parameters: readonly string[];
  readonly handlesSecrets: boolean;
  readonly redaction: unknown;
}

const KINDS: Readonly<Record<string, Site['kind']>> = {
  AsyncFunction: 'async',
  GeneratorFunction: 'generator',
  AsyncGeneratorFunction: 'async-generator',
};

function kindOf(fn: AnyFunction): Site['kind'] {
  const kind = KINDS[Object.getPrototypeOf(fn)?.[Symbol.toStringTag]];
  // `util.deprecate` and many memoizers give a plain wrapper the prototype of what it wraps. A bound function or a
  // proxy has no declaration of its own, so there the prototype is all there is to go by.
  return kind === undefined || (isDeclaredPlain(fn) && !isNative(fn)) ? 'sync' : kind;
}

export class SiteRecord implements Site {
  readonly kind: Site['kind'];
  /** The function that the wrapper calls, which may be another wrapper. */
  readonly inner: AnyFunction;
  /** True for `observe`, false for a decorator from `createDecorator`. */
  readonly observed: boolean;
  readonly placement: Placement;
  /** The options in the code. A site that an older version made has only `options`. */
  declared: ObserveOptions;
  /** The options in force: those of the code, under any that have been set while the app runs. */
  options: ObserveOptions;
  /** The `callback` option, where every call can read it at the same offset. */
  takesCallback: boolean;
  /** Likewise for `args: 'on-error'`. */
  holdsArguments: boolean;
  /** Under that option, the time by which the captures so far will have been earned, for each kind of error. */
  capturesEarnedAt: Map<string, number> | undefined = undefined;
  describer: Describer | undefined = undefined;
  /** Only on a site whose calls may be only counted. */
  counter: Counter | undefined = undefined;
  epoch = -1;
  observers: readonly Observer[] = [];
  private bound: Map<Registration, Observer | undefined> | undefined = undefined;
  /** How often the stack has run out while its observers were made. */
  private overflows = 0;
  private declaredBindings: readonly Binding[] | undefined = undefined;
  private override: ObserveOptions | undefined = undefined;

  constructor(inner: AnyFunction, observed: boolean, options: ObserveOptions, placement: Placement) {
    this.kind = kindOf(inner);
    this.inner = inner;
    this.observed = observed;
    this.options = this.declared = options;
    this.takesCallback = options.callback === true;
    this.holdsArguments = options.args === 'on-error';
    if (this.holdsArguments) state.capturesInCode = true;
    this.placement = { ...placement };
    placement.whenOwnerKnown?.((owner) => {
      this.placement.owner ??= owner;
      this.update(this.declared);
    });
  }

  get name(): string {
    if (this.options.name !== undefined) return this.options.name;
    const { owner, member } = this.placement;
    if (member !== undefined) return owner ? `${owner}.${member}` : member;
    const own = this.ownName();
    if (own) return own;
    const { file, line } = this;
    return file === undefined ? 'anonymous' : `${file.slice(file.search(/[^\\/]*$/))}:${line}`;
  }

  private ownName(): string {
    return nameOf(this.inner).replace(/^(?:bound )+/, '');
  }

  /** A minifier renames functions and classes, but not their members. */
  private checkName(): void {
    const { owner, ownerGiven, member, location } = this.placement;
    if (this.options.name !== undefined || ownerGiven || (member !== undefined && !owner)) return;
    checkMinified(this, owner ?? this.ownName(), unwrap(this.inner), location);
  }

  /** The variables that its parameters declare. */
  get bindings(): readonly Binding[] {
    if (this.declaredBindings !== undefined) return this.declaredBindings;
    const fn = unwrap(this.inner);
    const source = this.placement.signature ?? sourceOf(fn);
    const bindings = readSignature(source);
    const isUnnamed = bindings.length === 0 && (source.includes('arguments') || isNative(fn));
    this.declaredBindings = isUnnamed ? readSignature(`(...${UNNAMED})`) : bindings;
    return this.declaredBindings;
  }

  get file(): string | undefined {
    return this.placement.location().file;
  }

  get line(): number | undefined {
    return this.placement.location().line;
  }

  /** Takes new options, and forgets all that was worked out from the old ones and the old name. */
  update(options: ObserveOptions): void {
    this.declared = options;
    if (options.args === 'on-error') state.capturesInCode = true;
    this.options = this.override === undefined ? options : { ...options, ...this.override };
    this.takesCallback = this.options.callback === true;
    this.holdsArguments = this.options.args === 'on-error';
    this.describer = undefined;
    this.bound = undefined;
    this.epoch = -1;
    this.counter?.allow(0);
  }

  /** Asks each registration that is on for its observer of this site, once. */
  bind(): void {
    const override = this.observed ? state.overrideFor?.(this) : undefined;
    if (override !== this.override) {
      this.override = override;
      this.update(this.declared);
    }
    if (this.options.detail === 'off') {
      this.observers = [];
      this.epoch = state.epoch;
      return;
    }
    const known = this.bound;
    if (known === undefined) this.checkName();
    const bound = new Map<Registration, Observer | undefined>();
    const observers: Observer[] = [];
    let isComplete = true;
    for (const registration of state.registrations) {
      if (!registration.on && !known?.has(registration)) continue;
      let observer = known?.get(registration);
      try {
        if (!known?.has(registration)) observer = registration.forSite(this) ?? undefined;
        if (containRejection('an observer', observer)) observer = undefined;
      } catch (error) {
        // A first call where the stack has run out must not leave the function unobserved for good.
        if (isOverflow(error) && ++this.overflows <= MAX_OVERFLOWS) {
          isComplete = false;
          continue;
        }
        reportFault('an observer', error);
      }
      bound.set(registration, observer);
      if (observer && registration.on) observers.push(observer);
    }
    this.bound = bound;
    this.observers = observers;
    if (isComplete) this.epoch = state.epoch;
  }
}

/** What tells a site from others of its name. A field or a closure that is wrapped again has the same. */
export function siteId({ name, file }: Pick<Site, 'name' | 'file'>): string {
  return file === undefined ? name : `${name}\0${file}`;
}

/**
 * Changes the options of sites while the app runs, from each one's next call. `overrideFor` is asked again whenever
 * this is called or the observers change, and a site keeps its observers while the answer is the same object.
 * `mayCapture` says that some answer has `args: 'on-error'`.
 */
export function overrideSites(
  overrideFor: ((site: Site) => Omit<ObserveOptions, 'name'> | undefined) | undefined,
  mayCapture: boolean = false,
): void {
  state.capturesByOverride = mayCapture;
  state.overrideFor = overrideFor;
  state.epoch++;
  settleCounts();
}

/** The site of a wrapper. */
export function siteOf(wrapper: object): SiteRecord | undefined {
  return state.sites.get(wrapper) as SiteRecord | undefined;
}

/** The sites of the wrappers that `fn` is made of, outermost first. */
export function sitesOf(fn: object): SiteRecord[] {
  const sites: SiteRecord[] = [];
  for (let site = siteOf(fn); site; site = siteOf(site.inner)) sites.push(site);
  return sites;
}

/**
 * The original function under every wrapper from `observe`, a policy or `createDecorator`. Any other function comes
 * back as it is.
 *
 * @example
 * unwrap(observe(price)) === price; // true
 */
export function unwrap<F extends AnyFunction | AnyClass>(fn: F): F {
  return (sitesOf(fn).at(-1)?.inner ?? fn) as F;
}
