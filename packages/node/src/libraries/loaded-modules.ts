// An instrumentation patches a module when it is required. Requiring one that is loaded already costs nothing and has
// the same effect, so that is how a module is reached that was imported, or that was loaded before callsight.
import { isBuiltin, syncBuiltinESMExports } from 'node:module';
import { sep } from 'node:path';
import { notice } from '@callsight/core/internal';
import type { InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import { workingDirectory } from '../host/app-location.ts';
import { requireFrom } from '../host/app-packages.ts';
import { timersAreFaked } from '../support/timers.ts';

/** The files of the CommonJS modules that are loaded, with forward slashes, and a way to require one again. */
export function loadedModules(): { files: string[]; load(file: string): unknown } {
  const load = requireFrom(workingDirectory());
  const files = Object.keys(load.cache).filter((file) => load.cache[file]?.loaded);
  return { files: files.map((file) => file.replaceAll(sep, '/')), load };
}

function mainFile(name: string, folder: string): string | undefined {
  try {
    return requireFrom(folder).resolve(name).replaceAll(sep, '/');
  } catch {
    return undefined;
  }
}

/** Has the loaded parts of these modules patched, and gives the names of the modules that were found loaded. */
export function patchLoaded(modules: readonly InstrumentationModuleDefinition[]): string[] {
  const { files, load } = loadedModules();
  const found = new Set<string>();
  for (const { name, files: parts } of modules) {
    const marker = `/node_modules/${name}/`;
    const inside = files.filter((file) => file.includes(marker));
    for (const modulesFolder of new Set(inside.map((file) => file.slice(0, file.lastIndexOf(marker))))) {
      const main = mainFile(name, `${modulesFolder}${marker}`);
      const own = parts.map((part) => `${modulesFolder}/node_modules/${part.name.replaceAll(sep, '/')}`);
      for (const file of inside.filter((one) => one === main || own.includes(one))) {
        load(file);
        found.add(name);
      }
    }
  }
  return [...found];
}

/** Has Node's own modules among these patched, and shows the result to code that imports from them by name. */
export function patchBuiltIns(modules: readonly InstrumentationModuleDefinition[]): void {
  const names = modules.map(({ name }) => name).filter(isBuiltin);
  if (names.length === 0) return;
  names.forEach((name) => void requireFrom(workingDirectory())(name));
  // This copies every built-in module's exports, and fakes among them would stay for good.
  if (!timersAreFaked()) syncBuiltinESMExports();
  else
    notice(
      'fake-timers',
      `timers are faked, so functions that were imported by name from these modules stay untraced: ${names.join(', ')}. Start callsight before the fakes are installed`,
    );
}
