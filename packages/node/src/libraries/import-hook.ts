import Module from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { notice, reportFault, shared } from '@callsight/core/internal';
import type { InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import type * as ImportInTheMiddle from 'import-in-the-middle';
import { findPackage, requireFrom } from '../host/app-packages.ts';
import { patchLoaded } from './loaded-modules.ts';

const PACKAGE = 'import-in-the-middle';

const hooked = shared('importHook', () => new Set<string>());

/** The loader is a file of its own, so it has to be the installed package and not a bundled copy. */
function findLoader(appFolder: string): string | undefined {
  const here = import.meta.url?.startsWith('file:') ? dirname(fileURLToPath(import.meta.url)) : appFolder;
  return findPackage(PACKAGE, here) ?? findPackage(PACKAGE, findPackage('callsight', appFolder) ?? appFolder);
}

/** By the names that an app imports, and by the addresses of the files inside that an instrumentation patches. */
function patternsOf({ name, files }: InstrumentationModuleDefinition): (string | RegExp)[] {
  // A file of the app's own, such as the handler of a Lambda function.
  if (isAbsolute(name)) return [pathToFileURL(name).href];
  const escaped = files.map((file) => file.name.replaceAll('\\', '/').replace(/[^\w/@-]/g, '\\$&'));
  return [name, ...escaped.map((path) => new RegExp(`/node_modules/${path}$`))];
}

function registerLoader(folder: string, include: (string | RegExp)[]): void {
  const load = requireFrom(folder);
  if (load('./supports-sync-hooks.mjs').supportsSyncHooks()) {
    // Its own `register()` works once in a process, and another tool may have used that.
    const url = pathToFileURL(join(folder, 'register-hooks.mjs')).href;
    const hook = load('./create-hook.mjs').createHook({ url });
    hook.applyOptions({ include });
    Module.registerHooks({ resolve: hook.resolveSync, load: hook.loadSync });
  } else {
    Module.register(`${pathToFileURL(join(folder, 'hook.mjs'))}?callsight=${hooked.size}`, { data: { include } });
  }
}

/** Lets instrumentations see these modules when they are imported. All other modules load as before. */
export function hookImports(modules: readonly InstrumentationModuleDefinition[], appFolder: string): void {
  const fresh = modules.filter(({ name }) => !Module.isBuiltin(name) && !hooked.has(name));
  if (fresh.length === 0) return;
  const names = [...new Set(fresh.map(({ name }) => name))];
  for (const name of names) hooked.add(name);
  // Bun and Deno cannot run the loader, and a Node that has `process.getBuiltinModule` has these hooks too.
  if (process.versions.bun || process.versions.deno) {
    notice(
      'no-import-hook',
      `this runtime cannot hook imports, so these libraries give no spans if they are imported: ${names.join(', ')}`,
    );
    return;
  }
  const folder = findLoader(appFolder);
  if (folder === undefined) {
    notice(
      'bundled',
      `a library that is imported, or bundled, gives no spans because callsight is bundled and not installed. Leave callsight and the library out of the bundle. This concerns ${names.join(', ')}`,
    );
    return;
  }
  try {
    registerLoader(folder, fresh.flatMap(patternsOf));
    const { Hook } = requireFrom(folder)('./index.js') as typeof ImportInTheMiddle;
    // An instrumentation with a copy of its own of the loader does not hear of the import, but does hear of a `require`.
    new Hook(names, (_exports, name) => void patchLoaded(fresh.filter((module) => module.name === name)));
  } catch (error) {
    reportFault('hooking the imports of instrumented libraries', error);
  }
}
