import { guarded, listen } from '../http/hooks.ts';
import { joinRoute, type Response, routingOf } from '../http/server/routing.ts';
import { type Switchable, switchable } from './library.ts';

interface Request {
  readonly raw: object;
  readonly routeOptions?: { readonly url?: string };
}

interface Reply {
  readonly raw: Response;
}

interface Fastify {
  addHook(name: 'onRequest', hook: (request: Request, reply: Reply, done: () => void) => void): void;
  addHook(name: 'onError', hook: (request: Request, reply: Reply, error: unknown, done: () => void) => void): void;
}

const onRequest = guarded((request: Request, reply: Reply): void => {
  const routing = routingOf(request.raw, reply.raw);
  const path = routing && request.routeOptions?.url;
  if (path !== undefined) routing?.enterRoute(joinRoute(routing.mount, path));
  else routing?.enterMiddleware();
});

const onError = guarded((request: Request, error: unknown) => routingOf(request.raw)?.fail(error));

function onInstance({ fastify }: { fastify: Fastify }): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    onRequest(request, reply);
    done();
  });
  fastify.addHook('onError', (request, _reply, error, done) => {
    onError(request, error);
    done();
  });
}

/** Fastify announces each new instance, so this needs no module hook and works in a bundle too. */
export function fastifyRoutes(): Switchable {
  return switchable(() => listen('fastify.initialization', onInstance));
}
