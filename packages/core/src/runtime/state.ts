import { createStorage } from './host.ts';
import { shared } from './shared.ts';
import type { AnyFunction, Call, Carrier, ObserveOptions, Observer, Site } from './types.ts';

export interface Registration {
  readonly forSite: (site: Site) => Observer | undefined;
  readonly when: (() => boolean) | undefined;
  readonly carrier: Carrier | undefined;
  on: boolean;
}

export interface State {
  registrations: readonly Registration[];
  /** The registrations that have a `when`. */
  conditional: readonly Registration[];
  /** Whether any registration is on. */
  listening: boolean;
  /** Goes up whenever the observers change, which tells each site to look again. */
  epoch: number;
  carrier: Carrier;
  readonly ownCarrier: Carrier;
  /** True while an observer or an option's callback runs: what they call is not observed, or it could recurse. */
  busy: boolean;
  /** The site of each wrapper. */
  readonly sites: WeakMap<object, Site>;
  readonly noticed: Set<string>;
  /** Gives the options that have been set for a site while the app runs. */
  overrideFor?: ((site: Site) => ObserveOptions | undefined) | undefined;
  /**
   * Whether the code or such an override has `args: 'on-error'` anywhere. Every timed call then holds its arguments,
   * since a caller's may be what shows that a value is a secret.
   */
  capturesInCode?: boolean;
  capturesByOverride?: boolean;
  /** Gives what the request of a context has brought, which is searched for secrets too. */
  sentWithRequest?: (context: unknown) => unknown[];
  redaction: { keys: readonly string[]; patterns: readonly RegExp[]; verdicts: Map<string, boolean> };
}

function createState(): State {
  const storage = createStorage<Call>();
  const carrier: Carrier<Call | undefined> = {
    storage,
    active: (): Call | undefined => storage.getStore(),
    callOf: (context): Call | undefined => context,
    extend: (_outer, call): Call => call,
    run: (context, fn: AnyFunction, receiver, args): unknown =>
      storage.run(context as Call, () => Reflect.apply(fn, receiver, args)),
  };
  return {
    registrations: [],
    conditional: [],
    listening: false,
    epoch: 0,
    carrier,
    ownCarrier: carrier,
    busy: false,
    sites: new WeakMap(),
    noticed: new Set(),
    redaction: { keys: [], patterns: [], verdicts: new Map() },
  };
}

export const state: State = shared('core', createState);
