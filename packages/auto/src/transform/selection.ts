import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FilePatterns, type Patterns, packagePath } from './file-patterns.ts';
import { libraries } from './libraries.ts';
import { SOURCE_FILE } from './syntax.ts';

export type { Patterns };

/** Observing what delivers the spans would make more spans to deliver, without end. */
const OURS = /^node_modules\/(?:callsight|@callsight|@opentelemetry)\//;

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

/** Decides which files are instrumented. */
export class Selection extends FilePatterns {
  readonly #own = ownFolder();

  constructor(patterns: Patterns) {
    super(patterns, libraries().picomatch);
  }

  /** The patterns that take in `file`: none if it is to be left alone. */
  match(file: string): string[] {
    if (!isAbsolute(file) || !SOURCE_FILE.test(file) || (this.#own && file.startsWith(this.#own))) return [];
    const path = this.relative(file);
    return OURS.test(packagePath(path) ?? '') ? [] : this.matchRelative(path);
  }
}
