import type { Instrumentation } from '@opentelemetry/instrumentation';
import { type AppPackages, requireFrom } from '../host/app-packages.ts';
import { CATALOG } from './catalog.ts';
import { type Library, PREFIX } from './hooks/library.ts';

/** A library that the app has or may have, and what is to become of it. */
export interface Planned {
  readonly library: Library;
  /** Of its package. Absent for one of Node's own, and for one that is not found but may be inside a bundle. */
  readonly folder: string | undefined;
  readonly state: 'on' | 'disabled' | 'replaced';
}

/** `pg` for `@opentelemetry/instrumentation-pg`. */
export function shortName(name: string): string {
  const lower = name.toLowerCase();
  if (lower === '@fastify/otel') return 'fastify';
  return lower.startsWith(PREFIX) ? lower.slice(PREFIX.length) : lower;
}

/** An instrumentation that the app has installed, with its default settings. */
function listedLibrary(name: string, app: AppPackages): Library {
  return {
    name: shortName(name),
    packages: { [name]: '*' },
    omits: 'what its own settings say',
    official(): Instrumentation {
      const found = Object.values<{ prototype?: object }>(requireFrom(app.folder)(name)).find(
        (value) => value?.prototype !== undefined && 'setTracerProvider' in value.prototype,
      );
      if (found === undefined) throw new Error(`${name} exports no instrumentation`);
      return new (found as new () => Instrumentation)();
    },
  };
}

function folderOf({ packages, official, isInApp }: Library, app: AppPackages): string | undefined {
  if (isInApp?.(app) === false) return undefined;
  const names = Object.keys(packages).flatMap((name) => (official ? name : app.namesOf(name)));
  for (const name of names) {
    const folder = app.find(name);
    if (folder !== undefined) return folder;
  }
  return undefined;
}

/** The libraries to instrument. `given` has the names of the instrumentations that the app passes itself. */
export function planLibraries(app: AppPackages, disabled: readonly string[], given: readonly string[] = []): Planned[] {
  const installed = app.listed.filter((name) => name.startsWith(PREFIX) && app.find(name) !== undefined);
  const ours = CATALOG.filter(({ replacedBy = [] }) => !replacedBy.some((name) => installed.includes(name)));
  const theirs = installed.filter((name) => !ours.some((library) => library.name === shortName(name)));
  return [...ours, ...theirs.map((name) => listedLibrary(name, app))].flatMap((library): Planned[] => {
    const folder = folderOf(library, app);
    if (folder === undefined && !library.attach && !library.measure) return [];
    const known = [library.name, ...(library.replacedBy ?? []).map(shortName)];
    const isIn = (names: readonly string[]): boolean => names.some((name) => known.includes(shortName(name)));
    return [{ library, folder, state: isIn(given) ? 'replaced' : isIn(disabled) ? 'disabled' : 'on' }];
  });
}
