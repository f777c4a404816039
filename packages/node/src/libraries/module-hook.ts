import type { InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import { guarded } from '../http/hooks.ts';
import { type Response, type Routing, routingOf } from '../http/server/routing.ts';
import { loadInstrumentationBase } from '../support/lazy.ts';
import type { AppPackages } from './app-packages.ts';
import type { Switchable } from './library.ts';

/** Gives the routing of a request, or nothing while the instrumentation is off. It never throws. */
export type FindRouting = (request: object, response?: Response) => Routing | undefined;

/** A module of a framework, and what to do with its exports. */
export interface ModuleHook<Exports = never> {
  readonly name: string;
  readonly versions: string;
  /** A file of the package other than its main one. */
  readonly file?: string;
  /** What it returns, if anything, takes the place of the exports. */
  patch(exports: Exports, find: FindRouting): unknown;
}

const seen = new WeakSet<object>();

/** Whether `holder` has yet to be patched. One may be reached twice, by `require` and by `import`. */
export function isFirstSight(holder: object): boolean {
  return !seen.has(holder) && Boolean(seen.add(holder));
}

/** Patches modules as they load. The patches stay for good, because an app may have several copies of a module. */
export function hookModules(name: string, app: AppPackages, given: readonly ModuleHook[]): Switchable {
  const hooks = given.flatMap((hook) => app.namesOf(hook.name).map((alias) => ({ ...hook, name: alias })));
  const { InstrumentationBase, InstrumentationNodeModuleDefinition, InstrumentationNodeModuleFile } =
    loadInstrumentationBase();
  class Hooks extends InstrumentationBase {
    protected init(): InstrumentationModuleDefinition[] {
      const find = guarded<Parameters<FindRouting>, Routing | undefined>((request, response) =>
        this.isEnabled() ? routingOf(request, response) : undefined,
      );
      return hooks.map((hook) => {
        const patch = (exports: unknown): unknown => guarded(hook.patch)(exports as never, find) ?? exports;
        const versions = [hook.versions];
        if (hook.file === undefined) return new InstrumentationNodeModuleDefinition(hook.name, versions, patch);
        const file = new InstrumentationNodeModuleFile(`${hook.name}/${hook.file}`, versions, patch, () => {});
        return new InstrumentationNodeModuleDefinition(hook.name, versions, undefined, undefined, [file]);
      });
    }
  }
  return new Hooks(`callsight-${name}`, '1', {});
}
