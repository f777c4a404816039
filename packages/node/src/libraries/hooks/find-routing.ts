import { guarded } from '../../http/hooks.ts';
import { type Response, type Routing, routingOf } from '../../http/server/routing.ts';
import type { IsOn, Patch } from './library.ts';

/** Gives the routing of a request, or nothing while the instrumentation is off. It never throws. */
export type FindRouting = (request: object, response?: Response) => Routing | undefined;

/** The `apply` of a patch to a web framework. */
export function withRouting<Exports>(patch: (exports: Exports, find: FindRouting) => unknown): Patch<Exports>['apply'] {
  return (exports: Exports, isOn: IsOn) =>
    patch(
      exports,
      guarded((request: object, response?: Response) => (isOn() ? routingOf(request, response) : undefined)),
    );
}
