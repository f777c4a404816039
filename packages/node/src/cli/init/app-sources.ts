// Finds the files and folders that hold an app's own code, given the file that Node runs.
import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { attempt } from '@callsight/core/internal';
import { findPackage, manifestOf } from '../../host/app-packages.ts';
import { type App, appIn, compiledName, fromManifest, isBuilt, isInside, isTypeScript, outDirOf } from './app-entry.ts';
import { frameworkOf } from './app-framework.ts';
import { fieldsOf, isFile, isTestOrTool, namesIn, sourceAt, TEST, TOOL_CONFIG } from './project-files.ts';

export const TEST_PATTERNS: readonly string[] = ['**/*.{test,spec}.*', '**/{test,tests,__tests__,__mocks__}'];

/** Folders that frameworks load by name, and that aliases lead to, so that no relative import shows them. */
const USUAL_FOLDERS = [
  'src',
  'lib',
  'app',
  'api',
  'routes',
  'controllers',
  'services',
  'models',
  'middleware',
  'plugins',
];
const RELATIVE_IMPORT = /\b(?:from|import|require|fork|Worker|URL)\s*\(?\s*['"`](\.\.?(?:\/[^'"`\n]*)?)['"`]/g;
const MAX_FILES = 5000;

function real(path: string): string {
  // Node knows a file by its real path. That of one that is not built yet has the real path of its folder.
  return attempt(() => realpathSync(path)) ?? join(real(dirname(path)), basename(path));
}

function isOwn(path: string): boolean {
  return !path.split(sep).includes('node_modules');
}

/** `entry`, and the files that it reaches by relative imports, or starts as threads or children. */
function reachedFrom(entry: string): string[] {
  const files = new Set([entry]);
  for (const file of files) {
    if (files.size > MAX_FILES) break;
    const text = attempt(() => readFileSync(file, 'utf8')) ?? '';
    for (const [, specifier = ''] of text.matchAll(RELATIVE_IMPORT)) {
      const path = resolve(dirname(file), specifier);
      // A file that a build has yet to write still shows its folder.
      const found = sourceAt(path) ?? (/^[./]*(?:dist|build)\//.test(specifier) ? `${path}.js` : '');
      if (/\.[cm]?[jt]sx?$/.test(found) && isOwn(specifier.replaceAll('/', sep))) files.add(found);
    }
  }
  return [...files];
}

/** The file or folder at the top of the package that has `file`. A build may copy a package.json into its folder. */
function topOf(app: App, file: string): string {
  if (!isInside(app.folder, file)) return isInside(dirname(file), app.folder) ? file : dirname(file);
  const outDir = app.compiler?.outDir;
  if (outDir !== undefined && outDir !== app.folder && isInside(outDir, file)) return outDir;
  let top = file;
  for (; dirname(top) !== app.folder; top = dirname(top))
    if (manifestOf(dirname(top)).name !== undefined && !isBuilt(app, top)) break;
  return top;
}

function hasSource(folder: string, wanted: RegExp, depth = 0): boolean {
  return namesIn(folder).some((name) => {
    if (TEST.test(name) || name === 'node_modules') return false;
    return wanted.test(name) || (depth < 4 && hasSource(join(folder, name), wanted, depth + 1));
  });
}

function usualFolders({ folder }: App, withTypeScript: boolean): string[] {
  const wanted = withTypeScript ? /\.[cm]?[jt]s$/ : /\.[cm]?js$/;
  return USUAL_FOLDERS.map((name) => join(folder, name)).filter((path) => hasSource(path, wanted));
}

/** The files and folders of the app that starts at `entry`, or of one that a program of its framework starts. */
export function sourcesOf(app: App, entry: string | undefined): string[] {
  if (entry === undefined) {
    const outDir = outDirOf(app);
    return (outDir === undefined ? usualFolders(app, true) : [outDir]).map(real);
  }
  const source = sourceAt(entry) ?? entry;
  const reached = reachedFrom(source).map((file) => (source === entry ? file : compiledName(file)));
  const files = reached.filter((file) => {
    return file === entry || (isInside(app.folder, file) && !isTestOrTool(relative(app.folder, file)));
  });
  const isAtTop = /^(?:bin)?$/.test(relative(app.folder, dirname(entry)));
  const runsSource = !files.some((file) => isBuilt(app, file)) && frameworkOf(app) === undefined;
  const usual = isAtTop && runsSource ? usualFolders(app, isTypeScript(source)) : [];
  // Patterns take in no file without an extension, such as bin/www.
  const tops = files.filter((file) => /\.[cm]?[jt]sx?$/.test(file)).map((file) => topOf(app, file));
  return [...new Set([...tops, ...usual].map(real))];
}

/** The sources of the packages of the same repository that the app depends on, itself or through one of those. */
export function linkedSources(app: App): string[] {
  const packages = new Map([[app.folder, app]]);
  for (const { folder: from, manifest } of packages.values()) {
    for (const name of Object.keys(fieldsOf(manifest.dependencies))) {
      const folder = /^(?:callsight$|@callsight\/|@opentelemetry\/)/.test(name) ? undefined : findPackage(name, from);
      if (folder === undefined || !isOwn(folder) || packages.has(folder)) continue;
      packages.set(folder, appIn(folder));
    }
  }
  return [...packages.values()].slice(1).flatMap((linked) => {
    const entry = fromManifest(linked, ['exports', 'main'])?.file ?? sourceAt(join(linked.folder, 'index'));
    return entry === undefined ? [] : sourcesOf(linked, entry);
  });
}

/** The configuration of build tools at the top of `folder`. */
export function toolConfigsIn(folder: string): string[] {
  return namesIn(folder)
    .filter((name) => TOOL_CONFIG.test(name))
    .map((name) => join(folder, name))
    .filter(isFile);
}
