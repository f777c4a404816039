// Whether an instrumentation takes the version of its library that the app has. If not, it patches nothing, in silence.
import { isBuiltin } from 'node:module';
import { isAbsolute } from 'node:path';
import { describeError } from '@callsight/core/internal';
import type { Instrumentation, InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import { type AppPackages, findPackage, manifestOf } from '../host/app-packages.ts';
import { loadSatisfies } from '../support/lazy.ts';
import { CATALOG } from './catalog.ts';
import type { Library } from './hooks/library.ts';
import { modulesOf } from './module-hooks.ts';

/** A package that an instrumentation is for. */
export interface Patched {
  readonly name: string;
  readonly version: string;
  /** The versions that the instrumentation takes, if this one is not among them. */
  readonly needs: string | undefined;
}

interface Taken {
  readonly name: string;
  readonly ranges: readonly string[];
  readonly includePrerelease: boolean;
}

function rangesOf({ supportedVersions, patch, files }: InstrumentationModuleDefinition): string[] {
  return [
    ...(patch || files.length === 0 ? supportedVersions : []),
    ...files.flatMap((file) => file.supportedVersions),
  ];
}

/** Nothing if it is for Node itself or for a single file. */
function takenByModules(modules: readonly InstrumentationModuleDefinition[]): Taken[] | undefined {
  if (modules.length === 0 || modules.some(({ name }) => isBuiltin(name) || isAbsolute(name))) return undefined;
  return [...new Set(modules.map(({ name }) => name))].map((name) => {
    const named = modules.filter((module) => module.name === name);
    const includePrerelease = named.some((module) => module.includePrerelease);
    return { name, ranges: [...new Set(named.flatMap(rangesOf))], includePrerelease };
  });
}

function takenByEntry({ packages, attach }: Library): Taken[] {
  return Object.entries(packages).map(([name, range]) => ({ name, ranges: [range], includePrerelease: !!attach }));
}

/** The app's packages that are concerned. An entry of the catalog names them, and any other goes by what it patches. */
export function patchedBy(
  instrumentation: Instrumentation | undefined,
  app: AppPackages,
  library?: Library,
): Patched[] | undefined {
  const taken =
    library && CATALOG.includes(library)
      ? takenByEntry(library)
      : instrumentation && takenByModules(modulesOf(instrumentation));
  const folders = taken?.map(({ name }) => app.find(name)) ?? [];
  return taken?.flatMap(({ name, ranges, includePrerelease }, index): Patched[] => {
    // One may be a dependency of another, as @redis/client is of redis.
    const folder = folders[index] ?? folders.map((other) => other && findPackage(name, other)).find(Boolean);
    const version = folder && manifestOf(folder).version;
    if (!version) return [];
    const fits = ranges.some((range) => range === '*' || loadSatisfies()(version, range, { includePrerelease }));
    return [{ name, version, needs: fits ? undefined : ranges.join(' or ') }];
  });
}

/** Why none of `packages` is instrumented, if none is. */
export function whyUnsupported(packages: readonly Patched[] = []): string | undefined {
  // The last is the one that newer releases of a library have.
  const last = packages.at(-1);
  if (last === undefined || packages.some(({ needs }) => needs === undefined)) return undefined;
  return `${last.name} ${last.version} is not instrumented, because its instrumentation takes only versions ${last.needs}`;
}

export function whyNotLoaded({ name }: Library, error: unknown): string {
  return `${name} is not instrumented, because its instrumentation failed to load: ${describeError(error).message.split('\n', 1)[0]}`;
}
