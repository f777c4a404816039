// What a pattern of files means, for `include` and `exclude`, and for `file` in a rule. It does not load the parser.
import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';

/** Which files to instrument. */
export interface Patterns {
  /** Patterns of the files to instrument, relative to `root`. */
  readonly include: readonly string[];
  /** Patterns of the files to leave out. */
  readonly exclude: readonly string[];
  /** An absolute path. */
  readonly root: string;
}

/** What is needed of picomatch, which each caller loads in its own way. */
export interface Globs {
  (patterns: string[], options: { dot: boolean }): (path: string) => boolean;
  scan(pattern: string): { base: string };
}

const PACKAGES = /^(?:.*\/)?(?=node_modules\/)/;

/** From the last `node_modules/` on, which is the same wherever a package manager has put the package. */
export function packagePath(path: string): string | undefined {
  return PACKAGES.test(path) ? path.replace(PACKAGES, '') : undefined;
}

function real(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

interface Matcher {
  readonly pattern: string;
  readonly namesPackage: boolean;
  /** The part of its path before any wildcard. */
  readonly base: string;
  readonly test: (path: string) => boolean;
}

/** Matches paths against patterns. */
export class FilePatterns {
  readonly #root: string;
  readonly #include: Matcher[];
  readonly #exclude: Matcher[];

  constructor({ include, exclude, root }: Patterns, picomatch: Globs) {
    // Node and the bundlers name a file by its real path.
    this.#root = real(resolve(root));
    const matcher = (pattern: string): Matcher => {
      const given = isAbsolute(pattern) ? this.#fromRoot(pattern, root) : pattern;
      const glob = (sep === '\\' ? given.replaceAll('\\', '/') : given).replace(/^(?:\.\/)+|\/+$/g, '');
      const inPackage = packagePath(`${glob}/`)?.slice(0, -1);
      const own = inPackage ?? (glob === '' || glob === '.' ? '**' : glob);
      // A folder stands for all that is in it.
      const test = picomatch([own, `${own}/**`], { dot: true });
      return { pattern, namesPackage: inPackage !== undefined, base: picomatch.scan(own).base, test };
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

  /** The patterns that take in `path`, which is from the root and has forward slashes. */
  matchRelative(path: string): string[] {
    const inPackage = packagePath(path);
    if (this.#exclude.some(({ test }) => test(path) || (inPackage !== undefined && test(inPackage)))) return [];
    return this.#include
      .filter(({ namesPackage, test }) => namesPackage === (inPackage !== undefined) && test(inPackage ?? path))
      .map(({ pattern }) => pattern);
  }
}
