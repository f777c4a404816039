// From a file as a span or a stack names it, to its path in the app's repository.
import { basename, dirname, isAbsolute, join, posix, relative, sep } from 'node:path';
import { isRecord } from '@callsight/core/internal';
import { foldersUpFrom, isInstalled, manifestIn, statOf } from './files.ts';
import { checkoutAbove, isCheckout } from './git-folder.ts';

/** Leaves out `node:fs`, `[eval]` and a bundler's own runtime. */
const SOURCE_FILE = /^(?!node:).*\.[a-z]+$/i;

interface Layout {
  /** A folder on this disk, and its path in the repository. */
  readonly root: string;
  readonly prefix: string;
  /** The folder of the app's package, and its name. */
  readonly home: string;
  readonly name: string | undefined;
}

function isWorkspace(folder: string): boolean {
  return manifestIn(folder)?.workspaces !== undefined || statOf(join(folder, 'pnpm-workspace.yaml')) !== undefined;
}

/** An image seldom has `.git`. Its workspace or package is then taken for the repository, unless the package says more. */
function layoutAround(folder: string, cwd: string): Layout {
  const folders = foldersUpFrom(folder);
  const named = folders.find((each) => typeof manifestIn(each)?.name === 'string');
  const home = named ?? folders.find(manifestIn) ?? (folders.includes(cwd) ? cwd : folder);
  const { name, repository } = manifestIn(home) ?? {};
  const app = { home, name: typeof name === 'string' ? name : undefined };
  const root = checkoutAbove(folder) ?? folders.find(isWorkspace);
  if (root !== undefined) return { ...app, root, prefix: '' };
  const directory = isRecord(repository) ? repository.directory : undefined;
  return { ...app, root: home, prefix: typeof directory === 'string' ? directory : '' };
}

/** A copy of callsight that is linked, and so is not under `node_modules`. */
function isCallsight(file: string): boolean {
  const folder = dirname(file);
  return basename(folder) === 'dist' && /^(?:callsight$|@callsight\/)/.test(String(manifestIn(dirname(folder))?.name));
}

function ofAbsolute({ root, prefix }: Layout, file: string): string | undefined {
  const inside = relative(root, file);
  if (isAbsolute(inside) || isInstalled(inside)) return undefined;
  const path = posix.join(prefix, inside.replaceAll(sep, '/'));
  if (path.startsWith('../') || isCallsight(file)) return undefined;
  // A submodule's files are in another repository.
  const between = foldersUpFrom(dirname(file)).filter((folder) => folder.length > root.length);
  return between.some(isCheckout) ? undefined : path;
}

/** A bundler names files from the folder in which it ran: that of the app's package, or the top of the repository. */
function ofRelative(layout: Layout, file: string): string | undefined {
  const { root, prefix, home } = layout;
  const homePath = posix.join(prefix, relative(root, home).replaceAll(sep, '/'), '/');
  if (prefix !== '' && file.startsWith(homePath)) return isInstalled(file) ? undefined : file;
  const isFromTop = file.startsWith(homePath) || (!statOf(join(home, file)) && statOf(join(root, file)));
  return ofAbsolute(layout, join(isFromTop ? root : home, file));
}

/** webpack puts the name of the package first, and Node drops the `@` of its scope. */
function withoutNamespace(source: string, name = ''): string {
  const path = source.replace(/^webpack:\/\/@?/, '');
  const namespace = `${name.replace(/^@/, '')}/`;
  return path.slice(path.startsWith(namespace) ? namespace.length : path.indexOf('/') + 1);
}

/** Gives the path of a file in the repository of the app in `folder`, or nothing if it is not the app's own code. */
export function repositoryPaths(folder: string, cwd: string): (file: string) => string | undefined {
  let layout: Layout | undefined;
  return (file) => {
    if (!SOURCE_FILE.test(file)) return undefined;
    layout ??= layoutAround(folder, cwd);
    if (isAbsolute(file)) return ofAbsolute(layout, file);
    if (file.startsWith('webpack://')) return ofRelative(layout, withoutNamespace(file, layout.name));
    return file.includes(':') ? undefined : ofRelative(layout, file);
  };
}
