// NestJS has its routes from Express or Fastify, but catches what a handler throws before they can see it.
import { errorType, readProperty } from '@callsight/core/internal';
import { guarded, wrapMethod } from '../../http/hooks.ts';
import { type FindRouting, withRouting } from '../hooks/find-routing.ts';
import type { Library } from '../hooks/library.ts';
import { isFirstSight } from '../hooks/patching.ts';
import { patchRpcProxy } from './nestjs-microservices.ts';

/** Fastify's request has Node's in `raw`. */
interface Request {
  readonly raw?: object;
  readonly method?: string;
}

interface Host {
  getArgByIndex(index: 0): Request | undefined;
}

type Next = (this: unknown, exception: unknown, host: Host) => unknown;

/** Under a global prefix, Nest answers what no route has matched from a wildcard route of its own. */
function isUnmatched(exception: unknown, { method }: Request): boolean {
  return (
    errorType(exception) === 'NotFoundException' &&
    String(readProperty(exception, 'message')).startsWith(`Cannot ${method} /`)
  );
}

function patch({ ExceptionsHandler }: { ExceptionsHandler: { prototype: object } }, find: FindRouting): void {
  if (!isFirstSight(ExceptionsHandler.prototype)) return;
  const report = guarded((exception: unknown, host: Host): void => {
    const request = host.getArgByIndex(0);
    if (typeof request !== 'object' || request === null) return;
    const routing = find(request.raw ?? request);
    if (isUnmatched(exception, request)) routing?.notFound();
    else routing?.fail(exception);
  });
  wrapMethod<Next>(
    ExceptionsHandler.prototype,
    'next',
    (original) =>
      function next(exception, host): unknown {
        report(exception, host);
        return original.call(this, exception, host);
      },
  );
}

export const nestjs: Library = {
  name: 'nestjs',
  packages: { '@nestjs/core': '>=8' },
  omits: 'the arguments of handlers',
  patches: [
    {
      package: '@nestjs/core',
      file: 'exceptions/exceptions-handler.js',
      isRequiredEsm: true,
      apply: withRouting(patch),
    },
    {
      package: '@nestjs/microservices',
      versions: '>=8',
      file: 'context/rpc-proxy.js',
      isRequiredEsm: true,
      apply: patchRpcProxy,
    },
  ],
};
