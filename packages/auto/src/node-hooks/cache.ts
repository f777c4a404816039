// Keeps what the transform has made of each file, so that a second start need not parse it. An entry has only the text
// to insert, and none of the source. It counts only if its digest is that of the file, of this build, and of itself.
import { hash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from '@callsight/core/internal';
import type { Insertion } from '../transform/insertions.ts';

/** A digest of the source, which the build fills in. */
declare const BUILD_ID: string | undefined;
const BUILD = typeof BUILD_ID === 'string' ? BUILD_ID : randomUUID();

/** What became of one file. */
export interface Rewrite {
  readonly insertions: readonly Insertion[];
  readonly warnings: readonly string[];
  /** The other files that were read for it, or looked for: its source map and its originals. */
  readonly inputs: readonly string[];
}

/** `node_modules/.cache/callsight` at or above `root`, as other tools have it. */
export function defaultCacheDir(root: string): string | undefined {
  const packages = join(root, 'node_modules');
  if (attempt(() => existsSync(packages))) return join(packages, '.cache', 'callsight');
  return dirname(root) === root ? undefined : defaultCacheDir(dirname(root));
}

/** Source maps are large, and give no more than names and lines, so they are not read again. */
function versionOf(file: string): string {
  const stats = attempt(() => statSync(file, { throwIfNoEntry: false }));
  return stats === undefined ? '' : `${stats.size} ${stats.mtimeMs}`;
}

function digestOf(file: string, code: string, json: string, { inputs }: Rewrite): string {
  return hash('sha1', [BUILD, file, hash('sha1', code), ...inputs.map(versionOf), json].join('\0'));
}

/** There is one entry for each path, so edits and upgrades do not make it grow. No method throws. */
export class RewriteCache {
  /** Why it cannot be written, once that has been tried. */
  problem: string | undefined;
  readonly folder: string;
  #exists = false;

  constructor(folder: string) {
    this.folder = folder;
  }

  #pathOf(file: string): string {
    return join(this.folder, hash('sha1', file));
  }

  read(file: string, code: string): Rewrite | undefined {
    return attempt(() => {
      const text = readFileSync(this.#pathOf(file), 'utf8');
      const json = text.slice(text.indexOf('\n') + 1);
      const rewrite: Rewrite = JSON.parse(json);
      return text.startsWith(`${digestOf(file, code, json, rewrite)}\n`) ? rewrite : undefined;
    });
  }

  write(file: string, code: string, rewrite: Rewrite): void {
    if (this.problem !== undefined) return;
    const path = this.#pathOf(file);
    // Other processes may be reading the entry.
    const draft = `${path}.${randomUUID()}`;
    try {
      if (!this.#exists) mkdirSync(this.folder, { recursive: true });
      this.#exists = true;
      const json = JSON.stringify(rewrite);
      writeFileSync(draft, `${digestOf(file, code, json, rewrite)}\n${json}`);
      renameSync(draft, path);
    } catch (error) {
      this.problem = (error as NodeJS.ErrnoException).code ?? String(error);
      attempt(() => rmSync(draft, { force: true }));
    }
  }
}
