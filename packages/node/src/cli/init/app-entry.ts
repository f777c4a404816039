// Finds the file that Node runs to start an app.
import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { manifestOf } from '../../host/app-packages.ts';
import { frameworkOf } from './app-framework.ts';
import {
  type Compiler,
  compilerOf,
  dependsOn,
  type Fields,
  fieldsOf,
  isFile,
  isTestOrTool,
  readFields,
  sourceAt,
} from './project-files.ts';
import { type Command, commandsOf, entryOf } from './start-script.ts';

/** A package, as `init` has read it. */
export interface App {
  readonly folder: string;
  readonly manifest: Fields;
  readonly compiler: Compiler | undefined;
}

export interface Entry {
  /** An absolute path. A file that the build writes may not be there yet. */
  readonly file: string;
  /** What says so, such as `"main" in package.json`. */
  readonly reason: string;
  /** The script that runs it, if one does. */
  readonly script?: string;
}

const BUILD_FOLDER = /^(?:dist|build|out|\.output)$/;
const USUAL_ENTRIES = ['server', 'main', 'index', 'app'].flatMap((name) => [name, `src/${name}`]);

export function appIn(folder: string): App {
  return { folder, manifest: { ...manifestOf(folder) }, compiler: compilerOf(folder) };
}

export function compiledName(file: string): string {
  return file.replace(/\.([cm]?)tsx?$/, '.$1js');
}

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder + sep);
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

/** Whether a build writes this file. */
export function isBuilt({ folder, compiler }: App, file: string): boolean {
  if (isTypeScript(file)) return false;
  const outDir = compiler?.outDir;
  if (outDir !== undefined && outDir !== folder && isInside(outDir, file)) return true;
  return relative(folder, file)
    .split(sep)
    .slice(0, -1)
    .some((part) => BUILD_FOLDER.test(part));
}

export function scriptOf({ manifest }: App, name: string): Command[] {
  return commandsOf(fieldsOf(manifest.scripts), name);
}

/** The file at `path`, or the one that a build will write there. */
function fileAt(app: App, path: string): string | undefined {
  const found = sourceAt(path);
  // With no `outDir`, the compiler writes each file beside its source.
  if (found !== undefined) return /\.[cm]?js$/.test(path) ? path : found;
  if (/\.[cm]?js$/.test(path)) return isBuilt(app, path) || (hasBuild(app) && !isAtTop(app, path)) ? path : undefined;
  return [`${path}.js`, join(path, 'index.js')].find((file) => isBuilt(app, file));
}

function hasBuild(app: App): boolean {
  return scriptOf(app, 'build').length > 0;
}

function isAtTop({ folder }: App, path: string): boolean {
  return !relative(folder, path).includes(sep);
}

function nestEntry({ folder, compiler }: App): string {
  const { entryFile, sourceRoot } = readFields(join(folder, 'nest-cli.json'));
  const name = `${typeof entryFile === 'string' ? entryFile : 'main'}.js`;
  const outDir = compiler?.outDir ?? join(folder, 'dist');
  const nested = join(outDir, typeof sourceRoot === 'string' ? sourceRoot : 'src', name);
  return isFile(nested) ? nested : join(outDir, name);
}

function fileOf(app: App, command: Command): string | undefined {
  if (command.program === 'nest' && command.args[0] === 'start') return nestEntry(app);
  const written = entryOf(command);
  if (written === undefined) return undefined;
  const path = resolve(app.folder, written);
  return path === app.folder ? (fromManifest(app, ['main'])?.file ?? sourceAt(join(path, 'index'))) : fileAt(app, path);
}

/** The entry of the script `name`. What comes before its last program prepares for that, as a migration does. */
export function fromScript(app: App, name: string): Entry | undefined {
  const command = scriptOf(app, name).at(-1);
  const file = command && fileOf(app, command);
  return file === undefined ? undefined : { file, reason: `the "${name}" script`, script: name };
}

/** The paths in `exports` or `bin`, without those that Node does not load. */
function pathsIn(value: unknown): string[] {
  if (typeof value === 'string') return /\.d\.[cm]?ts$|\.json$|\*/.test(value) ? [] : [value];
  if (Array.isArray(value)) return value.flatMap(pathsIn);
  return Object.entries(fieldsOf(value)).flatMap(([key, inner]) =>
    /^(?:types|browser|source|development)$/.test(key) ? [] : pathsIn(inner),
  );
}

/** The entry that package.json names under one of `keys`. `npm init` writes any file as `main`, or one that is missing. */
export function fromManifest(app: App, keys: readonly string[]): Entry | undefined {
  for (const key of keys) {
    for (const path of pathsIn(app.manifest[key]).filter((one) => !isTestOrTool(one))) {
      const file = fileAt(app, resolve(app.folder, path));
      if (file !== undefined) return { file, reason: `"${key}" in package.json` };
    }
  }
  return undefined;
}

/** The installed package that can run TypeScript as it is. */
export function loaderOf({ manifest }: App): string | undefined {
  return ['tsx', 'ts-node'].find((name) => dependsOn(manifest, name));
}

/** Where the compiler writes, unless the app is run from its source. */
export function outDirOf(app: App): string | undefined {
  const { outDir, noEmit } = app.compiler ?? {};
  if (outDir === undefined || outDir === app.folder || noEmit) return undefined;
  return existsSync(outDir) || hasBuild(app) || loaderOf(app) === undefined ? outDir : undefined;
}

function fromUsualNames(app: App): Entry | undefined {
  const file = USUAL_ENTRIES.map((name) => sourceAt(join(app.folder, name))).find((found) => found !== undefined);
  if (file === undefined) return undefined;
  const outDir = isTypeScript(file) ? outDirOf(app) : undefined;
  if (outDir === undefined) return { file, reason: 'its name' };
  const source = join(app.folder, 'src');
  const roots = [app.compiler?.rootDir ?? source, app.folder].filter((root) => isInside(root, file));
  const copies = roots.map((root) => compiledName(join(outDir, relative(root, file))));
  return { file: copies.find(isFile) ?? copies[0] ?? file, reason: '"outDir" in tsconfig.json' };
}

/** What runs in production counts for more than what runs in development. */
export function findEntry(app: App): Entry | undefined {
  const started = fromScript(app, 'start') ?? fromScript(app, 'start:prod');
  // Such a framework has a command of its own, and a file with one of the usual names is a page.
  if (started !== undefined || frameworkOf(app) !== undefined) return started;
  // Beside a command, `main` is a library that starts nothing.
  const listed = fromManifest(app, ['bin', 'main', 'exports']);
  const guess = fromScript(app, 'serve') ?? listed ?? fromScript(app, 'dev') ?? fromUsualNames(app);
  // A start script that names no file, as `strapi start` does, is still the way to start the app.
  return guess && scriptOf(app, 'start').length > 0 ? { script: 'start', ...guess } : guess;
}
