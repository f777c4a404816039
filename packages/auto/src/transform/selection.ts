import { readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { libraries } from './libraries.ts';
import { SOURCE_FILE } from './syntax.ts';

/** Which files to instrument. */
export interface Patterns {
  /** Patterns of the files to instrument, relative to `root`. */
  readonly include: readonly string[];
  /** Patterns of the files to leave out. */
  readonly exclude: readonly string[];
  /** An absolute path. */
  readonly root: string;
}

const PACKAGES = /^(?:.*\/)?(?=node_modules\/)/;
/** Observing what delivers the spans would make more spans to deliver, without end. */
const OURS = /^node_modules\/(?:callsight|@callsight|@opentelemetry)\//;

/** From the last `node_modules/` on, which is the same wherever a package manager has put the package. */
function packagePath(path: string): string | undefined {
  return PACKAGES.test(path) ? path.replace(PACKAGES, '') : undefined;
}

function real(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** The folder of callsight's own code, which is outside `node_modules` when the package is linked. */
function ownFolder(): string | undefined {
  try {
    const folder = dirname(fileURLToPath(import.meta.url));
    const { name } = JSON.parse(readFileSync(join(folder, '../package.json'), 'utf8'));
    return name === 'callsight' || name === '@callsight/auto' ? folder + sep : undefined;
  } catch {
    return undefined;
  }
}

interface Matcher {
  readonly pattern: string;
  readonly namesPackage: boolean;
  /** The part of its path before any wildcard. */
  readonly base: string;
  readonly test: (path: string) => boolean;
}

/** Decides which files the patterns take in. */
export class Selection {
  readonly #root: string;
  readonly #include: Matcher[];
  readonly #exclude: Matcher[];
  readonly #own = ownFolder();

  constructor({ include, exclude, root }: Patterns) {
    // Node and the bundlers name a file by its real path.
    this.#root = real(resolve(root));
    const matcher = (pattern: string): Matcher => {
      const given = isAbsolute(pattern) ? this.#fromRoot(pattern, root) : pattern;
      const glob = (sep === '\\' ? given.replaceAll('\\', '/') : given).replace(/^(?:\.\/)+|\/+$/g, '');
      const inPackage = packagePath(`${glob}/`)?.slice(0, -1);
      const own = inPackage ?? (glob === '' || glob === '.' ? '**' : glob);
      // A folder stands for all that is in it.
      const test = libraries().picomatch([own, `${own}/**`], { dot: true });
      return { pattern, namesPackage: inPackage !== undefined, base: libraries().picomatch.scan(own).base, test };
    };
    const negated = include.filter((pattern) => /^!(?!\()/.test(pattern));
    this.#include = include.filter((pattern) => !negated.includes(pattern)).map(matcher);
    this.#exclude = [...exclude, ...negated.map((pattern) => pattern.slice(1))].map(matcher);
  }

  #fromRoot(path: string, root: string): string {
    return path.startsWith(root + sep) ? relative(root, path) : this.relative(path);
  }

  /** The patterns that take files in. */
  get patterns(): string[] {
    return this.#include.map(({ pattern }) => pattern);
  }

  /** The file or folder, from the root or from the last `node_modules` on, that has all the files of a pattern. */
  baseOf(pattern: string): string {
    return this.#include.find((matcher) => matcher.pattern === pattern)?.base ?? '';
  }

  /** The path of `file` from the root, with forward slashes. */
  relative(file: string): string {
    return relative(this.#root, file).replaceAll(sep, '/');
  }

  /** The patterns that take in `file`: none if it is to be left alone. */
  match(file: string): string[] {
    if (!isAbsolute(file) || !SOURCE_FILE.test(file) || (this.#own && file.startsWith(this.#own))) return [];
    const path = this.relative(file);
    const inPackage = packagePath(path);
    if (inPackage !== undefined && OURS.test(inPackage)) return [];
    if (this.#exclude.some(({ test }) => test(path) || (inPackage !== undefined && test(inPackage)))) return [];
    return this.#include
      .filter(({ namesPackage, test }) => namesPackage === (inPackage !== undefined) && test(inPackage ?? path))
      .map(({ pattern }) => pattern);
  }
}
