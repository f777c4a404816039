// Why a pattern has taken in no file so far. That alone is no fault: the app may be slow to start, load the files on
// demand or in another process, or this may be a tool that only got the preload from `NODE_OPTIONS`.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import Module from 'node:module';
import { dirname, join, sep } from 'node:path';
import type { Selection } from '../transform/selection.ts';

/** The search gives up, and blames nothing, after so many files and folders. */
const MAX_ENTRIES = 20_000;
const MAX_FILES = 200;

export interface Search {
  readonly selection: Selection;
  readonly root: string;
  /** The app's main script. */
  readonly script: string | undefined;
}

/** Where the files of a pattern would be. A package may be installed in any folder above, or in pnpm's store. */
function startsOf(root: string, base: string): string[] {
  if (!base.startsWith('node_modules')) return [join(root, base)];
  const here = [join(root, base), join(root, 'node_modules/.pnpm', base)];
  return dirname(root) === root ? here : [...here, ...startsOf(dirname(root), base)];
}

/** Some of the files on the disk that the pattern takes in, or nothing if that cannot be known. */
function filesOf({ selection, root }: Search, pattern: string): string[] | undefined {
  const base = selection.baseOf(pattern);
  if (process.versions.pnp && base.startsWith('node_modules')) return undefined;
  const paths = startsOf(root, base)
    .filter((start) => existsSync(start))
    .map((start) => realpathSync(start));
  const files: string[] = [];
  for (const path of paths) {
    if (paths.length > MAX_ENTRIES || files.length >= MAX_FILES) return files.length > 0 ? files : undefined;
    if (selection.match(path).includes(pattern)) files.push(path);
    else if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      for (const name of readdirSync(path))
        if (name !== 'node_modules' && name !== '.git') paths.push(join(path, name));
    }
  }
  return files;
}

/** The folder that the app runs from, if that has compiled copies of `files`, as `dist` has of `src`. */
function compiledFolder({ selection, root, script }: Search, files: readonly string[]): string | undefined {
  const [folder = '', ...below] = script === undefined ? [] : selection.relative(script).split('/');
  if (below.length === 0 || folder === '..' || folder === 'node_modules') return undefined;
  const hasCopy = (file: string): boolean => {
    const parts = selection
      .relative(file)
      .replace(/\.[^./]+$/, '')
      .split('/');
    if (parts[0] === folder) return false;
    const stems = [join(root, folder, ...parts), join(root, folder, ...parts.slice(1))];
    return stems.some((stem) => ['.js', '.mjs', '.cjs'].some((extension) => existsSync(stem + extension)));
  };
  // A bundle has no copies, but TypeScript that runs beside a script in JavaScript has been compiled somehow.
  const isBundled = /^(?:dist|build|out)$/.test(folder) && files.every((file) => /\.[cm]?tsx?$/.test(file));
  return isBundled || files.some(hasCopy) ? folder : undefined;
}

function isPreloaded(): boolean {
  return /(?:^|\s)(?:--import|--require|-r)[\s=]/.test(
    `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS ?? ''}`,
  );
}

/** What is wrong with a pattern that has taken in no file, if anything is known to be. */
export function whyUnmatched(search: Search, pattern: string, isExit: boolean): string | undefined {
  const { root, script } = search;
  // A build tool ends soon, and may run before the files are there.
  if (isExit && script?.includes(`${sep}node_modules${sep}`) && !pattern.includes('node_modules')) return undefined;
  const files = filesOf(search, pattern);
  if (files === undefined) return undefined;
  if (files.length === 0) return `It is relative to ${root}, and matches no source file there`;
  const folder = compiledFolder(search, files);
  if (folder !== undefined) return `The app runs from ${folder}, so name the compiled files there`;
  const { cache } = Reflect.apply(Module.createRequire, Module, [join(root, 'package.json')]);
  if (isPreloaded() && !files.some((file) => file in cache)) return undefined;
  return 'It applies only to files that are loaded after callsight starts, which "node --import callsight/register" ensures';
}
