// Follows one request through the handlers that a Hono router has matched.
import { createSlot } from '@callsight/core/internal';
import { guarded } from '../../http/hooks.ts';
import { joinRoute, knownRouting, type Routing } from '../../http/server/routing.ts';
import { followOutcome } from '../hooks/outcome.ts';

interface HonoContext {
  readonly env?: { readonly incoming?: unknown } | undefined;
  readonly error?: unknown;
  readonly finalized: boolean;
}

type Handler = ((context: HonoContext, next: () => unknown) => unknown) & { readonly __COMPOSED_HANDLER?: Handler };

/** What Hono's own routes are to a router, which takes any value. */
export type Entry = readonly [readonly [Handler, { readonly method: string; readonly path: string }], unknown];

/** By request, the innermost app that has it. */
const dispatches = createSlot<Dispatch>();

export function isEntry(entry: unknown): entry is Entry {
  const pair: unknown = Array.isArray(entry) ? entry[0] : undefined;
  return Array.isArray(pair) && typeof pair[0] === 'function' && pair[1]?.handler === pair[0];
}

/** Hono has no other mark for middleware than that it matches many paths and takes `next`. */
function isMiddleware([[handler, { path }]]: Entry): boolean {
  let own = handler;
  while (own.__COMPOSED_HANDLER) own = own.__COMPOSED_HANDLER;
  return path.endsWith('*') && own.length >= 2;
}

const reportError = guarded((routing: Routing, { error }: HonoContext, failure?: { readonly error: unknown }): void => {
  // A sub-app with an error handler of its own has caught the error already.
  if (failure !== undefined || error !== undefined) routing.fail(failure ? failure.error : error);
});

export class Dispatch {
  readonly #routing: Routing;
  readonly #method: string;
  readonly #path: string;
  readonly #entries: readonly Entry[];
  #mount: string | undefined;
  /** Whether this is the server's request, and not one that a handler has made. Only the first handler can tell. */
  #isOwn: boolean | undefined;
  #current = '';

  constructor(routing: Routing, method: string, path: string, entries: readonly Entry[]) {
    this.#routing = routing;
    this.#method = method;
    this.#path = path;
    this.#entries = entries;
  }

  /** The entries, with handlers that report. */
  entries(): Entry[] {
    return this.#entries.map(([[handler, route], parameters], index) => [
      [(context, next): unknown => this.#run(index, handler, context, next), route],
      parameters,
    ]);
  }

  #run(index: number, handler: Handler, context: HonoContext, next: () => unknown): unknown {
    if (!Dispatch.#enter(this, index, context)) return handler(context, next);
    const routing = this.#routing;
    const passOn = (): unknown => {
      if (!context.finalized) routing.enterMiddleware();
      return next();
    };
    return followOutcome(
      () => handler(context, passOn),
      (failure) => reportError(routing, context, failure),
    );
  }

  static readonly #enter = guarded((dispatch: Dispatch, index: number, context: HonoContext): boolean => {
    dispatch.#isOwn ??= dispatch.#claim(context);
    if (dispatch.#isOwn && !context.finalized) dispatch.#report(index);
    return dispatch.#isOwn;
  });

  #report(index: number): void {
    const [[, { method, path }]] = this.#entries[index] as Entry;
    this.#current = path;
    // Middleware that answers, as a cache or a guard does, answers for the route that it comes before.
    const route = this.#entries.find((entry, at) => at >= index && !isMiddleware(entry))?.[0][1].path;
    const isCatchAll = route?.endsWith('*') && route.length < path.length;
    if (route !== undefined && !isCatchAll) this.#routing.enterRoute(joinRoute(this.#mount, route));
    else this.#routing.enterMiddleware(method === 'ALL' && path === '/*' ? undefined : joinRoute(this.#mount, path));
  }

  #claim({ env }: HonoContext): boolean {
    const routing = this.#routing;
    const outer = dispatches.get(routing);
    this.#mount = outer === undefined ? routing.mount : outer.#mountFor(this);
    const isOwn = outer === undefined ? this.#isServersRequest(env?.incoming) : this.#mount !== undefined;
    if (isOwn) dispatches.set(routing, this);
    return isOwn;
  }

  #isServersRequest(incoming: unknown): boolean {
    const routing = this.#routing;
    if (typeof incoming === 'object' && incoming !== null && knownRouting(incoming) === routing) return true;
    // Other adapters pass only a copy of the request.
    const path = routing.response?.req?.url?.split('?', 1)[0];
    return path === undefined || path === this.#path || path === encodeURI(this.#path);
  }

  /** The mount paths of `inner`, if a wildcard route has handed this very request to it, as `mount()` does. */
  #mountFor(inner: Dispatch): string | undefined {
    if (inner.#method !== this.#method || !this.#current.endsWith('*')) return undefined;
    if (inner.#path === this.#path) return this.#mount;
    const prefix = this.#current.replace(/\/?\*$/, '');
    const rest = this.#path.split('/').slice(prefix.split('/').length);
    return inner.#path === `/${rest.join('/')}` ? joinRoute(this.#mount, prefix) : undefined;
  }
}
