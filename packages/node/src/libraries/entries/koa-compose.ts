// Most Koa apps handle errors in middleware that catches what `next()` rejects with, and Koa itself never sees those.
// Apps, routers and mounts all chain their middleware with koa-compose, so the errors are seen there.
import { guarded } from '../../http/hooks.ts';
import type { Response, Routing } from '../../http/server/routing.ts';
import type { FindRouting } from '../hooks/find-routing.ts';
import { followOutcome } from '../hooks/outcome.ts';

/** Other libraries use koa-compose too, with any value for a context. */
type Context = { readonly req?: object; readonly res?: Response; readonly app?: unknown } | null | undefined;
type Middleware = (context: Context, next: unknown) => unknown;
type Compose = (list: unknown) => Middleware;

const routingIn = guarded((context: Context, find: FindRouting): Routing | undefined =>
  context?.app && typeof context.req === 'object' && context.req !== null ? find(context.req, context.res) : undefined,
);
const report = guarded((routing: Routing, error: unknown) => routing.fail(error));

function reporting(middleware: Middleware, find: FindRouting): Middleware {
  return (context, next) => {
    const routing = routingIn(context, find);
    if (routing === undefined) return middleware(context, next);
    return followOutcome(
      () => middleware(context, next),
      (failure) => failure && report(routing, failure.error),
    );
  };
}

/** Gives what takes the place of the module's one export. */
export function patchCompose(exports: Compose | { readonly default: Compose }, find: FindRouting): Compose {
  const compose = typeof exports === 'function' ? exports : exports.default;
  // A view and not a copy, since an app may add middleware to the list after it has begun to listen.
  const view: ProxyHandler<unknown[]> = {
    get(list, key): unknown {
      const value: unknown = Reflect.get(list, key);
      return typeof value === 'function' && Object.hasOwn(list, key) ? reporting(value as Middleware, find) : value;
    },
  };
  return new Proxy(compose, { apply: (_, __, [list]) => compose(Array.isArray(list) ? new Proxy(list, view) : list) });
}
