import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { attempt } from '@callsight/core/internal';

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly optionalDependencies?: object;
  readonly peerDependencies?: object;
}

interface PnpApi {
  resolveToUnqualified(request: string, issuer: string): string | null;
}

/** The package.json in `folder`. One that is missing or broken lists nothing. */
export function manifestOf(folder: string): Manifest {
  try {
    return { ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\ufeff/, '')) };
  } catch {
    return {};
  }
}

/** Node's permission model throws for a path that may not be read. */
function exists(path: string): boolean {
  return attempt(() => existsSync(path)) === true;
}

function findUp(folder: string, relative: string): string | undefined {
  const candidate = join(folder, relative);
  if (exists(join(candidate, 'package.json'))) return candidate;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), relative);
}

/** The folders of installed packages that code in `folder` can see, nearest first. */
function moduleFolders(folder: string): string[] {
  const own = join(folder, 'node_modules');
  const above = dirname(folder) === folder ? [] : moduleFolders(dirname(folder));
  return exists(own) ? [own, ...above] : above;
}

/** A `require` that resolves as a file in `folder` would. Bundlers leave it alone. */
export function requireFrom(folder: string): NodeJS.Require {
  return Reflect.apply(createRequire, undefined, [join(folder, 'package.json')]);
}

/** The folder of the package `name`, as code in `from` would find it. */
export function findPackage(name: string, from: string): string | undefined {
  try {
    if (process.versions.pnp)
      return (requireFrom(from)('pnpapi') as PnpApi).resolveToUnqualified(name, join(from, '/')) ?? undefined;
    const found = findUp(from, join('node_modules', name));
    return found && realpathSync(found);
  } catch {
    // Yarn throws for a package that was not declared.
    return undefined;
  }
}

/** The folder of the nearest package.json above the main script, unless that is an installed tool, or else above `cwd`. */
export function appFolder(cwd: string, script?: string): string {
  const isOwn = script !== undefined && isAbsolute(script) && !/[\\/]node_modules[\\/]/.test(script);
  return (isOwn ? findUp(dirname(script), '.') : undefined) ?? findUp(cwd, '.') ?? cwd;
}

const MAX_PACKAGES = 20_000;
/** How a package.json names a package of the same repository. */
const LOCAL = /^(?:workspace|link|portal|file):/;
const ALIAS = /^npm:(@?[^@]+)/;

/** The packages that an app has. */
export class AppPackages {
  readonly folder: string;
  /** The names in its package.json. */
  readonly listed: readonly string[];
  readonly #specs: Readonly<Record<string, unknown>>;
  /** By name, the folder of a package that depends on it: among the near ones, and among all. */
  #near: Map<string, string> | undefined;
  #all: Map<string, string> | undefined;
  readonly #moduleFolders: readonly string[];
  /** Where pnpm puts a link to every package. */
  readonly #stores: readonly string[];

  constructor(folder: string) {
    const { dependencies, optionalDependencies, devDependencies } = manifestOf(folder);
    this.folder = folder;
    this.#specs = { ...dependencies, ...optionalDependencies, ...devDependencies };
    this.listed = Object.keys(this.#specs);
    this.#moduleFolders = moduleFolders(folder);
    this.#stores = this.#moduleFolders.map((modules) => join(modules, '.pnpm/node_modules')).filter(exists);
  }

  /** `name`, and the aliases under which the app installs it, such as `express4` for `"express4": "npm:express@4"`. */
  namesOf(name: string): string[] {
    const isAlias = (listed: string): boolean =>
      listed !== name && ALIAS.exec(String(this.#specs[listed]))?.[1] === name;
    return [name, ...this.listed.filter(isAlias)];
  }

  /** The folder of a package that the app can load, or that one of its packages can: pnpm and Yarn hide those from it. */
  find(name: string): string | undefined {
    // Most names are of libraries that the app lacks, and every start looks for them all.
    const isIn = (folders: readonly string[]): boolean => folders.some((one) => exists(join(one, name)));
    const own = process.versions.pnp || isIn(this.#moduleFolders) ? findPackage(name, this.folder) : undefined;
    if (own !== undefined) return own;
    this.#near ??= this.#readDependents(false);
    let dependent = this.#near.get(name);
    // Reading every package.json is slow, so it is done only for what is in pnpm's store.
    if (dependent === undefined && isIn(this.#stores)) {
      this.#all ??= this.#readDependents(true);
      dependent = this.#all.get(name);
    }
    return dependent && findPackage(name, dependent);
  }

  /** Goes through the packages of the app's own repository at any depth, and through installed ones only if `isDeep`. */
  #readDependents(isDeep: boolean): Map<string, string> {
    const dependents = new Map<string, string>();
    const seen = new Set([this.folder]);
    const toFollow: [string, Readonly<Record<string, unknown>>][] = [[this.folder, this.#specs]];
    for (const [from, specs] of toFollow) {
      for (const [name, spec] of Object.entries(specs)) {
        const folder = findPackage(name, from);
        if (folder === undefined || seen.has(folder) || seen.size >= MAX_PACKAGES) continue;
        seen.add(folder);
        const { dependencies, optionalDependencies } = manifestOf(folder);
        const needs = { ...dependencies, ...optionalDependencies };
        for (const need of Object.keys(needs)) if (!dependents.has(need)) dependents.set(need, folder);
        const isLocal = LOCAL.test(String(spec)) || !(process.versions.pnp || /[\\/]node_modules[\\/]/.test(folder));
        if (isDeep || isLocal) toFollow.push([folder, needs]);
      }
    }
    return dependents;
  }
}
