import { finished } from 'node:stream';
import { isCancellation } from '../../http/endings.ts';
import { guarded, listen } from '../../http/hooks.ts';
import { joinRoute, type Response, routingOf } from '../../http/server/routing.ts';
import type { Library } from '../hooks/library.ts';

interface Request {
  readonly raw: object;
  readonly routeOptions?: { readonly url?: string };
}

interface Reply {
  readonly raw: Response;
}

interface Fastify {
  addHook(name: 'onRequest', hook: (request: Request, reply: Reply, done: () => void) => void): void;
  addHook(
    name: 'onError' | 'onSend',
    hook: (request: Request, reply: Reply, value: unknown, done: () => void) => void,
  ): void;
}

const onRequest = guarded((request: Request, reply: Reply): void => {
  const routing = routingOf(request.raw, reply.raw);
  if (routing?.response !== undefined) routing.wrapper = request;
  const path = routing && request.routeOptions?.url;
  if (path !== undefined) routing?.enterRoute(joinRoute(routing.mount, path));
  else routing?.enterMiddleware();
});

const onError = guarded((request: Request, error: unknown) => routingOf(request.raw)?.fail(error));

/** A web stream is not piped, so the response does not tell of it. */
const onSend = guarded((request: Request, payload: unknown): void => {
  if (typeof payload !== 'object' || payload === null || payload instanceof Uint8Array) return;
  const body = Object.prototype.toString.call(payload) === '[object Response]' ? Reflect.get(payload, 'body') : payload;
  const routing = body instanceof ReadableStream ? routingOf(request.raw) : undefined;
  if (routing === undefined) return;
  finished(
    body,
    guarded((error?: unknown) => error && !isCancellation(error) && routing.failBody(error)),
  );
});

function onInstance({ fastify }: { fastify: Fastify }): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    onRequest(request, reply);
    done();
  });
  fastify.addHook('onError', (request, _reply, error, done) => {
    onError(request, error);
    done();
  });
  fastify.addHook('onSend', (request, _reply, payload, done) => {
    onSend(request, payload);
    done();
  });
}

export const fastify: Library = {
  name: 'fastify',
  packages: { fastify: '>=4.10' },
  omits: 'the values of parameters',
  attach: () => listen('fastify.initialization', onInstance),
};
