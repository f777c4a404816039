// Whether an instrumentation takes the version of its library that the app has. If not, it patches nothing, in silence.
import { isBuiltin } from 'node:module';
import { isAbsolute } from 'node:path';
import { describeError } from '@callsight/core/internal';
import type { InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import { loadSatisfies } from '../support/lazy.ts';
import { type AppPackages, findPackage, manifestOf } from './app-packages.ts';
import { type Library, modulesOf, type Switchable } from './library.ts';

/** A package that an instrumentation is for. */
export interface Patched {
  readonly name: string;
  readonly version: string;
  /** The versions that the instrumentation takes, if this one is not among them. */
  readonly needs: string | undefined;
}

function rangesOf({ supportedVersions, patch, files }: InstrumentationModuleDefinition): string[] {
  return [
    ...(patch || files.length === 0 ? supportedVersions : []),
    ...files.flatMap((file) => file.supportedVersions),
  ];
}

/** The app's packages that `instrumentation` is for, or nothing if it is for Node itself or for a single file. */
export function patchedBy(instrumentation: Switchable, app: AppPackages, library?: Library): Patched[] | undefined {
  const modules = modulesOf(instrumentation);
  const own = Object.entries(library?.versions ?? {});
  if (own.length === 0 && (modules.length === 0 || modules.some(({ name }) => isBuiltin(name) || isAbsolute(name))))
    return undefined;
  const names = new Set([...modules.map(({ name }) => name), ...own.map(([name]) => name)]);
  // Where the catalog names the packages, the others are helpers such as pg-pool.
  const main = library?.packages?.filter((name) => names.has(name)) ?? [];
  const wanted = main.length > 0 ? main : [...names];
  const folders = wanted.map((name) => app.find(name));
  return wanted.flatMap((name, index): Patched[] => {
    // One may be a dependency of another, as @redis/client is of redis.
    const folder = folders[index] ?? folders.map((other) => other && findPackage(name, other)).find(Boolean);
    const version = folder && manifestOf(folder).version;
    if (!version) return [];
    const named = modules.filter((module) => module.name === name);
    const ranges = [
      ...new Set([...named.flatMap(rangesOf), ...own.flatMap(([key, range]) => (key === name ? range : []))]),
    ];
    const includePrerelease = named.length === 0 || named.some((module) => module.includePrerelease);
    const fits = ranges.some((range) => loadSatisfies()(version, range, { includePrerelease }));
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
