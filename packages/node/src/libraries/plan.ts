import { type AppPackages, requireFrom } from './app-packages.ts';
import { CATALOG } from './catalog.ts';
import { type Library, PREFIX, type Switchable } from './library.ts';

/** A library that the app has, and what is to become of it. */
export interface Planned {
  readonly library: Library;
  /** Of its package. Absent when it needs none. */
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
    packages: [name],
    create(): Switchable {
      const found = Object.values<{ prototype?: object }>(requireFrom(app.folder)(name)).find(
        (value) => value?.prototype !== undefined && 'setTracerProvider' in value.prototype,
      );
      if (found === undefined) throw new Error(`${name} exports no instrumentation`);
      return new (found as new () => Switchable)();
    },
  };
}

/** The libraries to instrument. `given` has the names of the instrumentations that the app passes itself. */
export function planLibraries(app: AppPackages, disabled: readonly string[], given: readonly string[] = []): Planned[] {
  const listed = app.listed
    .filter((name) => name.startsWith(PREFIX) && !CATALOG.some((library) => library.name === shortName(name)))
    .map((name) => listedLibrary(name, app));
  return [...CATALOG, ...listed].flatMap((library): Planned[] => {
    const packages = library.packages?.flatMap((name) => (library.takesAliases ? app.namesOf(name) : name));
    const folder = packages?.map((name) => app.find(name)).find(Boolean);
    if (packages !== undefined && folder === undefined) return [];
    const isIn = (names: readonly string[]): boolean => names.some((name) => shortName(name) === library.name);
    return [{ library, folder, state: isIn(given) ? 'replaced' : isIn(disabled) ? 'disabled' : 'on' }];
  });
}
