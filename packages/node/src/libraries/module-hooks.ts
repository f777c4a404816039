// Turns the hooks of a library into an OpenTelemetry instrumentation, if it has any that need to see a module load.
import { types } from 'node:util';
import type { Instrumentation, InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import { type AppPackages, requireFrom } from '../host/app-packages.ts';
import { loadInstrumentationBase } from '../support/lazy.ts';
import type { Library, Patch } from './hooks/library.ts';
import { safely } from './hooks/patching.ts';

const patchOf = new WeakMap<InstrumentationModuleDefinition, Patch>();

const requireFile = safely((exports: unknown, app: AppPackages, name: string, file: string): void => {
  const folder = types.isModuleNamespaceObject(exports) ? app.find(name) : undefined;
  if (folder !== undefined) requireFrom(folder)(`./${file}`);
});

function instrumentationOf({ name, packages }: Library, patches: readonly Patch[], app: AppPackages): Instrumentation {
  const { InstrumentationBase, InstrumentationNodeModuleDefinition, InstrumentationNodeModuleFile } =
    loadInstrumentationBase();
  class Patches extends InstrumentationBase {
    protected init(): InstrumentationModuleDefinition[] {
      const isOn = (): boolean => this.isEnabled();
      return patches.flatMap((patch) => {
        const apply = (exports: unknown): unknown => safely(patch.apply)(exports as never, isOn) ?? exports;
        const versions = [patch.versions ?? packages[patch.package] ?? '*'];
        return app.namesOf(patch.package).map((alias) => {
          const { file: path, isRequiredEsm } = patch;
          if (path === undefined) return new InstrumentationNodeModuleDefinition(alias, versions, apply);
          const file = new InstrumentationNodeModuleFile(`${alias}/${path}`, versions, apply, () => {});
          const reach = (exports: unknown): unknown => requireFile(exports, app, alias, path) ?? exports;
          const onMain = isRequiredEsm ? reach : undefined;
          const module = new InstrumentationNodeModuleDefinition(alias, versions, onMain, undefined, [file]);
          patchOf.set(module, patch);
          return module;
        });
      });
    }
  }
  return new Patches(`callsight-${name}`, '1', {});
}

export function hookModules(library: Library, app: AppPackages): Instrumentation | undefined {
  return library.official?.() ?? (library.patches && instrumentationOf(library, library.patches, app));
}

/** The hook for imports slows the start, and takes a thread on Node 20. So our own patches ask for it only if need be. */
export function mayBeImported(module: InstrumentationModuleDefinition, app: AppPackages): boolean {
  const patch = patchOf.get(module);
  return patch === undefined || (!patch.isRequired && app.find(module.name) !== undefined);
}

/** The modules that an instrumentation patches. */
export function modulesOf(instrumentation: Instrumentation): InstrumentationModuleDefinition[] {
  return (
    (instrumentation as { getModuleDefinitions?(): InstrumentationModuleDefinition[] }).getModuleDefinitions?.() ?? []
  );
}
