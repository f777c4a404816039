// The official instrumentation works a route out from the layers that it has made spans for, and errs without them.
import { createSlot } from '@callsight/core/internal';
import { guarded, wrapMethod } from '../../http/hooks.ts';
import { joinRoute, type Response, type Routing } from '../../http/server/routing.ts';
import { type FindRouting, withRouting } from '../hooks/find-routing.ts';
import type { Library } from '../hooks/library.ts';
import { isFirstSight } from '../hooks/patching.ts';
import { type Layer, matchingPath, mountPathOf, noteMountPath, type Route, type Router } from './express-paths.ts';

interface Request {
  readonly url: string;
  readonly baseUrl?: string;
  readonly originalUrl?: string;
  readonly route?: Route;
}

interface Express {
  readonly Router: (() => Router & { use(handler: () => void): unknown }) & { readonly prototype: object };
  readonly default?: Express;
}

type Method<This> = (this: This, ...args: unknown[]) => unknown;

/** By request, the innermost router that it is in. */
const visits = createSlot<Visit | undefined>();

function pathnameOf(url: string): string {
  return url.replace(/^\w+:\/\/[^/?#]*|[?#].*/gs, '') || '/';
}

/** One request in one router. */
class Visit {
  readonly #routing: Routing;
  readonly #router: Router;
  readonly #request: Request;
  readonly #outer: Visit | undefined;
  /** The mount paths around the router, and the part of the URL that they have taken. */
  readonly #mount: string | undefined;
  readonly #baseUrl: string;
  /** That of another framework, which runs Express as middleware. */
  readonly #outerRoute: string | undefined;
  #layer: Layer | undefined;
  /** `request.route` as it was last seen. Express never clears it. */
  #route: Route | undefined;

  constructor(routing: Routing, router: Router, request: Request) {
    const outer = visits.get(request);
    this.#routing = routing;
    this.#router = router;
    this.#request = request;
    this.#outer = outer;
    // A handler may rewrite the URL and send the request through the app again, which is no deeper mount.
    let same = outer !== undefined && outer.#layer?.handle !== (router as unknown) ? outer : undefined;
    while (same !== undefined && same.#router !== router) same = same.#outer;
    this.#mount = same === undefined ? routing.mount : same.#mount;
    this.#baseUrl = request.baseUrl ?? '';
    this.#outerRoute = outer === undefined ? routing.activeRoute : undefined;
    this.#route = request.route;
    visits.set(request, this);
  }

  enter(layer: Layer): void {
    const routing = this.#routing;
    routing.recover();
    // Only the layers inside a route have a method, and they leave the route as it is.
    if ('method' in layer) return;
    this.#layer = layer;
    if (layer.route !== undefined) {
      this.#enterRoute(layer.route);
      return;
    }
    this.#route = this.#request.route;
    const path = this.#mountPathOf(layer);
    const mount = this.#presentMount();
    routing.mount = path === '' ? mount : joinRoute(mount, path);
    routing.enterMiddleware(path ? routing.mount : undefined);
  }

  /** The callback of a parameter runs after its route was picked and before it is entered, and may answer. */
  enterParameter(): void {
    const { route } = this.#request;
    if (route !== undefined && route !== this.#route) this.#enterRoute(route);
  }

  fail(error: unknown): void {
    this.#routing.fail(error);
  }

  leave(error: unknown): void {
    const routing = this.#routing;
    const outer = this.#outer;
    visits.set(this.#request, outer);
    if (outer !== undefined) outer.#route = this.#route;
    routing.mount = outer === undefined ? this.#mount : outer.#mount;
    if (error) routing.fail(error);
    else if (this.#outerRoute !== undefined) routing.enterRoute(this.#outerRoute);
    else routing.enterMiddleware();
  }

  #enterRoute(route: Route): void {
    const { path } = route;
    const one = Array.isArray(path) ? matchingPath(route, path, pathnameOf(this.#request.url), this.#router) : path;
    this.#route = route;
    this.#routing.mount = this.#presentMount();
    this.#routing.enterRoute(joinRoute(this.#routing.mount, one?.toString()));
  }

  /** Middleware may put the whole URL back with `url = originalUrl`, and the paths after it are then whole ones. */
  #presentMount(): string | undefined {
    const { baseUrl = '', url, originalUrl } = this.#request;
    const taken = this.#baseUrl;
    const isWhole = taken !== '' && originalUrl?.startsWith(taken) && baseUrl.slice(taken.length) + url === originalUrl;
    return isWhole ? '' : this.#mount;
  }

  /** Without its last slash, so it is empty for middleware that has no path. */
  #mountPathOf(layer: Layer): string | undefined {
    let path = mountPathOf(layer);
    if (path === '/') return '';
    if (Array.isArray(path)) {
      // Express has moved the part that matched from `url` to `baseUrl`.
      const { baseUrl = '', url } = this.#request;
      path = matchingPath(layer, path, baseUrl.slice(this.#baseUrl.length) + pathnameOf(url), this.#router);
    }
    return typeof path === 'string' ? path.replace(/\/+$/, '') : path?.toString();
  }
}

const begin = guarded((routing: Routing, router: Router, request: Request) => new Visit(routing, router, request));
const leave = guarded((visit: Visit, error: unknown) => visit.leave(error));
const onError = guarded((request: Request, error: unknown) => visits.get(request)?.fail(error));
const onParameter = guarded((request: Request) => visits.get(request)?.enterParameter());
const onLayer = guarded((request: Request, layer: Layer) => visits.get(request)?.enter(layer));

function handling(original: Method<Router>, find: FindRouting): Method<Router> {
  return function handle(...args): unknown {
    const [request, response, done] = args as [Request, Response, unknown];
    const routing = typeof done === 'function' ? find(request, response) : undefined;
    const visit = routing && begin(routing, this, request);
    if (visit === undefined) return original.apply(this, args);
    return original.call(this, request, response, function (this: unknown, ...given: unknown[]): unknown {
      leave(visit, given[0]);
      return Reflect.apply(done as Method<unknown>, this, given);
    });
  };
}

function using(original: Method<Router>): Method<Router> {
  return function use(...args): unknown {
    const before = this.stack.length;
    const result = original.apply(this, args);
    noteMountPath(this.stack.slice(before), args);
    return result;
  };
}

function addingParameter(original: Method<Router>): Method<Router & { params?: Record<string, unknown[]> }> {
  return function param(...args): unknown {
    const result = original.apply(this, args);
    const callbacks = typeof args[0] === 'string' ? this.params?.[args[0].replace(/^:/, '')] : undefined;
    const callback = callbacks?.at(-1);
    if (typeof callback !== 'function') return result;
    callbacks?.splice(-1, 1, function (this: unknown, ...given: unknown[]): unknown {
      onParameter(given[0] as Request);
      return Reflect.apply(callback, this, given);
    });
    return result;
  };
}

function before(original: Method<Layer>, step: (layer: Layer, args: unknown[]) => void): Method<Layer> {
  return function (...args): unknown {
    step(this, args);
    return original.apply(this, args);
  };
}

function patch(exports: Express, find: FindRouting): void {
  const { Router } = exports.default ?? exports;
  // Express 4 has the methods on the function itself, and names those of a layer with underscores.
  const routers = 'handle' in Router ? Router : Router.prototype;
  if (!isFirstSight(routers)) return;
  const sample = Router();
  sample.use(() => {});
  const layers: object = Object.getPrototypeOf(sample.stack[0]);
  const [onRequest, onFailure] =
    'handleRequest' in layers ? ['handleRequest', 'handleError'] : ['handle_request', 'handle_error'];
  wrapMethod<Method<Router>>(routers, 'handle', (original) => handling(original, find));
  wrapMethod(routers, 'use', using);
  wrapMethod(routers, 'param', addingParameter);
  wrapMethod<Method<Layer>>(layers, onRequest as string, (original) =>
    before(original, (layer, [request]) => onLayer(request as Request, layer)),
  );
  wrapMethod<Method<Layer>>(layers, onFailure as string, (original) =>
    before(original, (_, [error, request]) => onError(request as Request, error)),
  );
}

export const express: Library = {
  name: 'express',
  packages: { express: '>=4 <6' },
  omits: 'the values of parameters',
  patches: [{ package: 'express', apply: withRouting(patch) }],
};
