// The official instrumentation reports a route only together with a span for each of its layers.
import { createSlot } from '@callsight/core/internal';
import { guarded, wrapMethod } from '../../http/hooks.ts';
import { joinRoute, type Response, type Routing } from '../../http/server/routing.ts';
import { type FindRouting, withRouting } from '../hooks/find-routing.ts';
import type { Library } from '../hooks/library.ts';
import { followOutcome } from '../hooks/outcome.ts';
import { isFirstSight } from '../hooks/patching.ts';
import { patchCompose } from './koa-compose.ts';

/** An entry of a router. Middleware has no methods. */
interface Layer {
  readonly path: string | RegExp;
  readonly methods: readonly string[];
}

interface KoaContext {
  readonly req: object;
  readonly res: Response;
  readonly method: string;
  readonly path: string;
  readonly response: { readonly _explicitStatus?: boolean };
  /** From koa-mount. It has only the innermost prefix, and is never cleared. */
  readonly mountPath?: unknown;
  /** From the routers: every layer whose path has matched, and the path of the last one that was entered. */
  readonly matched?: readonly Layer[];
  readonly _matchedRoute?: string | RegExp;
}

type Middleware = (this: unknown, context: KoaContext, next?: (...args: unknown[]) => unknown) => unknown;
type Method = (this: object, ...args: unknown[]) => unknown;
type Exports = { readonly prototype?: object; readonly default?: Exports };

/** By context, the mount paths under which it has had each path. koa-mount changes the path on its way in and out. */
const mounts = createSlot<Map<string, string | undefined>>();
const visited = createSlot<true>();

/** A body sets the status too. */
function isAnswered({ response }: KoaContext): boolean {
  return response._explicitStatus === true;
}

/** The route for the layer that the request is in. Middleware stands for the route that it comes before. */
function routeIn(context: KoaContext, from: number): string | undefined {
  const isRoute = ({ methods }: Layer): boolean => methods.includes(context.method);
  const isEntered = ({ path }: Layer): boolean => path === context._matchedRoute;
  const layers = context.matched?.slice(from) ?? [];
  const routes = layers.filter(isRoute);
  const route = routes.find(isEntered) ?? layers.slice(layers.findIndex(isEntered)).find(isRoute) ?? routes.at(-1);
  return route?.path.toString();
}

/** One request in one router. */
class Visit {
  readonly #routing: Routing;
  readonly #context: KoaContext;
  readonly #mount: string | undefined;
  readonly #from: number;
  #hasLeft = false;

  constructor(routing: Routing, context: KoaContext) {
    this.#routing = routing;
    this.#context = context;
    this.#mount = routing.mount;
    this.#from = context.matched?.length ?? 0;
    visited.set(context, true);
  }

  /** A router does not announce the layer that it enters, so this is called whenever we have control. */
  report(failure?: { readonly error: unknown }): void {
    const path = this.#hasLeft ? undefined : routeIn(this.#context, this.#from);
    if (path !== undefined) this.#routing.enterRoute(joinRoute(this.#mount, path));
    if (failure !== undefined) this.#routing.fail(failure.error);
  }

  leave(): void {
    this.report();
    this.#hasLeft = true;
    if (!isAnswered(this.#context)) this.#routing.enterMiddleware();
  }
}

const report = guarded((visit: Visit, failure?: { readonly error: unknown }) => visit.report(failure));
const leave = guarded((visit: Visit) => visit.leave());
const begin = guarded((context: KoaContext, find: FindRouting): Visit | undefined => {
  const routing = find(context.req, context.res);
  // A handler that has answered may still call `next()`.
  return routing && !(routing.activeRoute && isAnswered(context)) ? new Visit(routing, context) : undefined;
});

function followed(dispatch: Middleware, find: FindRouting): Middleware {
  return new Proxy(dispatch, {
    apply(_, receiver, [context, next]: Parameters<Middleware>): unknown {
      const visit = begin(context, find);
      if (visit === undefined) return dispatch.call(receiver, context, next);
      const passOn = (...args: unknown[]): unknown => {
        leave(visit);
        return next?.(...args);
      };
      const result = followOutcome(
        () => dispatch.call(receiver, context, next && passOn),
        (failure) => report(visit, failure),
      );
      report(visit);
      return result;
    },
  });
}

function patchRouter(exports: Exports, find: FindRouting): void {
  const { prototype } = exports.default ?? exports;
  if (prototype === undefined || !isFirstSight(prototype)) return;
  // In some versions one of the two calls the other.
  for (const name of ['routes', 'middleware']) {
    wrapMethod<Method>(
      prototype,
      name,
      (original) =>
        function (...args): unknown {
          const dispatch = original.apply(this, args) as Middleware;
          if (!isFirstSight(dispatch)) return dispatch;
          const ours = followed(dispatch, find);
          isFirstSight(ours);
          return ours;
        },
    );
  }
}

const onPath = guarded((context: KoaContext, to: string, find: FindRouting): void => {
  const { mountPath: prefix, path: from } = context;
  const routing = typeof prefix === 'string' ? find(context.req, context.res) : undefined;
  if (routing === undefined) return;
  const known = mounts.get(context) ?? new Map<string, string | undefined>();
  mounts.set(context, known.set(from, routing.mount));
  if (known.has(to)) routing.mount = known.get(to);
  else if (from.startsWith(prefix as string) && to === (from.slice((prefix as string).length) || '/'))
    routing.mount = joinRoute(routing.mount, (prefix as string).replace(/\/$/, ''));
  if (routing.activeRoute === undefined && !isAnswered(context)) routing.enterMiddleware();
});

/** Koa exports the prototype of its contexts only through an app. */
const followPaths = guarded((app: { context?: object }, find: FindRouting): void => {
  const prototype: object = Object.getPrototypeOf(app.context);
  const set = isFirstSight(prototype) && Object.getOwnPropertyDescriptor(prototype, 'path')?.set;
  if (!set) return;
  Object.defineProperty(prototype, 'path', {
    set(this: KoaContext, path: string): void {
      onPath(this, path, find);
      set.call(this, path);
    },
  });
});

const onError = guarded((error: unknown, context: Partial<KoaContext> | undefined, find: FindRouting): void => {
  if (context?.req !== undefined) find(context.req, context.res)?.fail(error);
});

/** A router that we have not patched may still leave its route where the usual ones do. */
const reportOtherRouter = guarded((context: KoaContext, find: FindRouting): void => {
  const path = visited.get(context) ? undefined : context._matchedRoute;
  const routing = path === undefined ? undefined : find(context.req, context.res);
  routing?.enterRoute(joinRoute(routing.mount, String(path)));
});

const noteWrapper = guarded((context: KoaContext, find: FindRouting): void => {
  const routing = find(context.req, context.res);
  if (routing?.response !== undefined) routing.wrapper = context;
});

function patchKoa(exports: Exports, find: FindRouting): void {
  const { prototype } = exports.default ?? exports;
  if (prototype === undefined || !isFirstSight(prototype)) return;
  wrapMethod<Method>(
    prototype,
    'handleRequest',
    (original) =>
      function handleRequest(...args): unknown {
        const [context, middleware] = args as [KoaContext, Middleware];
        followPaths(this, find);
        noteWrapper(context, find);
        return original.call(this, context, (given: KoaContext) =>
          followOutcome(
            () => middleware(given),
            () => reportOtherRouter(given, find),
          ),
        );
      },
  );
  // Koa's own handler emits this, and its manual has an app's handler do the same.
  wrapMethod<Method>(
    prototype,
    'emit',
    (original) =>
      function emit(...args): unknown {
        if (args[0] === 'error') onError(args[1], args[2] as KoaContext, find);
        return original.apply(this, args);
      },
  );
}

export const koa: Library = {
  name: 'koa',
  packages: { koa: '>=2' },
  omits: 'the values of parameters',
  patches: [
    { package: 'koa', apply: withRouting(patchKoa) },
    { package: 'koa-compose', versions: '>=4', apply: withRouting(patchCompose) },
    { package: '@koa/router', apply: withRouting(patchRouter) },
    { package: 'koa-router', apply: withRouting(patchRouter) },
  ],
};
