import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Manifest {
  name: string;
  version: string;
  engines?: Record<string, string>;
  exports?: Record<string, string | Record<'import' | 'require', { types: string; default: string }>>;
  scripts?: Record<string, string>;
  bin?: Record<string, string>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function read(...path: string[]): string {
  return readFileSync(join(...path), 'utf8');
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(read(folder, 'package.json'));
}

/** Paths from `root`, sorted. */
export function find(root: string, ...patterns: string[]): string[] {
  return globSync(patterns, { cwd: root }).sort();
}

/** The names of the folders under packages/. */
export function packagesIn(root: string): string[] {
  return find(join(root, 'packages'), '*').filter((name) => existsSync(join(root, 'packages', name, 'package.json')));
}

/** The pages that users read. */
export function pagesIn(root: string): string[] {
  return find(root, '*.md', 'docs/**/*.md', 'packages/*/README.md', 'examples/*/README.md');
}
