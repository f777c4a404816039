// Tells an app that runs from a bundle, in which `include` finds none of its files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '@callsight/core/internal';
import { type App, type Entry, isBuilt, isInside, scriptOf } from './app-entry.ts';
import { frameworkOf, NEXT } from './app-framework.ts';
import { fieldsOf, readFields } from './project-files.ts';
import type { Command } from './start-script.ts';

const BUNDLER = /^(?:webpack|rspack|rollup|rolldown|vite|tsup|tsdown|ncc|parcel)$/;
/** What webpack writes in a bundle, and the comment with which esbuild and Rolldown begin each file of one. */
const BUNDLE_MARK = /\b__webpack_(?:require|modules)__\b/;
const FILE_COMMENT = /^\/\/(?: |#region )[\w@./-]+\.[cm]?[jt]sx?$/gm;

function bundles({ program, args }: Command): boolean {
  if (program === 'esbuild') return args.includes('--bundle');
  return BUNDLER.test(program) && !args.some((word) => /^--(?:no-bundle|unbundle|preserveModules)$/.test(word));
}

function nestBundler(app: App, commands: readonly Command[]): string | undefined {
  const { webpack, builder } = fieldsOf(readFields(join(app.folder, 'nest-cli.json')).compilerOptions);
  const flags = commands.flatMap(({ program, args }) => (program === 'nest' ? args : []));
  const named = [webpack === true && 'webpack', builder, fieldsOf(builder).type, ...flags];
  return ['webpack', 'rspack'].find((name) => named.includes(name) || named.includes(`--${name}`));
}

/** What has bundled the entry, or will. */
export function bundlerOf(app: App, entry: Entry | undefined): string | undefined {
  if (entry === undefined) return frameworkOf(app);
  if (isInside(join(app.folder, '.next'), entry.file)) return NEXT;
  if (!isBuilt(app, entry.file)) return undefined;
  const commands = ['build', 'prestart', 'start'].flatMap((name) => scriptOf(app, name));
  const ofNest = nestBundler(app, commands);
  // Beside a compiler that writes the server, a bundler is for the browser's code.
  const isCompiled = commands.some(
    ({ program, args }) =>
      /^(?:swc|babel|nest)$/.test(program) ||
      (program === 'tsc' &&
        !args.some((word) => /^--(?:noEmit|emitDeclarationOnly)$/.test(word)) &&
        (!app.compiler?.noEmit || args.some((word) => /^(?:-p|--project)$/.test(word)))),
  );
  const named = ofNest ?? (isCompiled ? undefined : (frameworkOf(app) ?? commands.find(bundles)?.program));
  if (named !== undefined) return named;
  const text = attempt(() => readFileSync(entry.file, 'utf8')) ?? '';
  return BUNDLE_MARK.test(text) || (text.match(FILE_COMMENT)?.length ?? 0) > 1 ? 'a bundler' : undefined;
}
