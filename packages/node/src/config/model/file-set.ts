import { isAbsolute } from 'node:path';
import { FilePatterns } from '@callsight/auto/patterns';
import type { FileSet } from '@callsight/otel/internal';
import { loadPicomatch } from '../../support/lazy.ts';

/** The `file` of a rule or an entry. Two that were written alike are deeply equal. */
export class Files implements FileSet {
  readonly patterns: readonly string[];
  readonly root: string;
  readonly #matcher: FilePatterns;

  constructor(patterns: readonly string[], root: string) {
    this.patterns = patterns;
    this.root = root;
    this.#matcher = new FilePatterns({ include: patterns, exclude: [], root }, loadPicomatch());
  }

  /** A bundle gives a file by its path from the root of the build, which stands for the root here. */
  has(file: string): boolean {
    const path = isAbsolute(file) ? this.#matcher.relative(file) : file.replace(/^(?:\.\/)+/, '');
    return this.#matcher.matchRelative(path).length > 0;
  }
}
