// What `init` reads of an app. None of the app's code is run.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt, isRecord } from '@callsight/core/internal';
import { decode, readBytes } from '../../config/file/text.ts';
import { requireFrom } from '../../host/app-packages.ts';
import { loadYaml } from '../../support/lazy.ts';

export type Fields = Readonly<Record<string, unknown>>;

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.tsx', '.jsx'];
const MAX_EXTENDS = 10;

export const TEST: RegExp = /\.(?:test|spec)\.|^(?:tests?|spec|e2e|__tests__|__mocks__)$/;
export const TOOL_CONFIG: RegExp =
  /^(?:(?:vite|vitest|jest|webpack|rspack|rollup|rolldown|esbuild|tsup|tsdown|babel|eslint|prettier|postcss|tailwind|playwright|cypress|next|nuxt|svelte|astro|drizzle|prisma|ecosystem)(?:\.[\w-]+)?\.config|webpack\.\w+|gulpfile|gruntfile|knexfile|\.\w+rc)\.[cm]?[jt]s$/i;

export function isTestOrTool(path: string): boolean {
  return path.split(/[\\/]/).some((part) => TEST.test(part) || TOOL_CONFIG.test(part));
}

export function fieldsOf(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/** The strings in a value that is a string or a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((one) => typeof one === 'string');
}

export function isFile(path: string): boolean {
  return attempt(() => statSync(path).isFile()) === true;
}

export function namesIn(folder: string): string[] {
  return attempt(() => readdirSync(folder).sort()) ?? [];
}

/** A file of YAML, or of JSON with comments. One that is missing or broken has no fields. */
export function readFields(path: string): Fields {
  return fieldsOf(
    attempt(() => loadYaml().parse(decode(readBytes(path), path), { uniqueKeys: false, logLevel: 'error' })),
  );
}

export function dependsOn({ dependencies, devDependencies }: Fields, name: string): boolean {
  return name in fieldsOf(dependencies) || name in fieldsOf(devDependencies);
}

/** The file that Node or a TypeScript loader finds for `path`. */
export function sourceAt(path: string): string | undefined {
  const endings = ['', ...EXTENSIONS, ...EXTENSIONS.map((extension) => `/index${extension}`)];
  const asTypeScript = path.replace(/\.([cm]?)js$/, '.$1ts');
  return [...endings.map((ending) => resolve(path + ending)), asTypeScript].find(isFile);
}

/** Where the compiler reads and writes, as absolute paths. */
export interface Compiler {
  readonly outDir?: string;
  readonly rootDir?: string;
  readonly noEmit?: boolean;
}

function readCompiler(path: string, app: string, depth: number): Compiler {
  const { extends: bases, compilerOptions } = readFields(path);
  const { outDir, rootDir, noEmit, emitDeclarationOnly } = fieldsOf(compilerOptions);
  const from = dirname(path);
  const inherited = (depth < MAX_EXTENDS ? stringsOf(bases) : []).map((base) => {
    const file = [base, `${base}/tsconfig.json`]
      .map((name) => attempt(() => requireFrom(from).resolve(name)))
      .find((found) => found?.endsWith('.json'));
    return file === undefined ? {} : readCompiler(file, app, depth + 1);
  });
  const folder = (written: string): string =>
    resolve(
      from,
      written.replace(/^\$\{configDir\}/, () => app),
    );
  return Object.assign(
    {},
    ...inherited,
    typeof outDir === 'string' && { outDir: folder(outDir) },
    typeof rootDir === 'string' && { rootDir: folder(rootDir) },
    (noEmit ?? emitDeclarationOnly) !== undefined && { noEmit: Boolean(noEmit || emitDeclarationOnly) },
  );
}

export function compilerOf(app: string): Compiler | undefined {
  const path = ['tsconfig.build.json', 'tsconfig.json'].map((name) => join(app, name)).find(isFile);
  return path === undefined ? undefined : readCompiler(path, app, 0);
}

/** The folders of the packages of a workspace, if `root` is one. Any part of a pattern with a `*` stands for each name. */
export function membersOf(root: string, { workspaces }: Fields): string[] {
  const listed = [workspaces, fieldsOf(workspaces).packages, readFields(join(root, 'pnpm-workspace.yaml')).packages];
  const step = (folders: string[], part: string): string[] =>
    folders.flatMap((folder) => (part.includes('*') ? namesIn(folder) : [part]).map((name) => join(folder, name)));
  const folders = listed.flatMap(stringsOf).flatMap((pattern) => pattern.split('/').reduce(step, [root]));
  return [...new Set(folders)].filter((folder) => folder !== root && isFile(join(folder, 'package.json')));
}
