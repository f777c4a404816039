import { closeSync, existsSync, lstatSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '@callsight/core/internal';
import { FILE_NAMES } from '../../config/file/read.ts';
import { causeOf } from '../../config/model/values.ts';
import { variable } from '../../config/model/variables.ts';
import { complain, print } from '../../support/output.ts';
import { bundlerOf } from './app-bundler.ts';
import { type App, appIn, type Entry, findEntry, fromScript, isBuilt } from './app-entry.ts';
import { frameworkOf, NEXT } from './app-framework.ts';
import { linkedSources, sourcesOf, TEST_PATTERNS, toolConfigsIn } from './app-sources.ts';
import { bundleAdvice, pathIn, START_IN_NEXT, startCommand } from './init-advice.ts';
import { configText, patternFor } from './init-file.ts';
import { fieldsOf, isFile, membersOf, stringsOf } from './project-files.ts';

const NAME = 'callsight.yaml';
const MOST_LISTED = 10;

const UNWRITABLE: Readonly<Record<string, string>> = {
  EACCES: 'this user may not write there',
  EPERM: 'this user may not write there',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

const NOT_FOUND = ['To trace your own functions, name the folder that Node runs:', 'include: [src]'];

function alreadyThere(name: string): Error {
  return new Error(`${name} is here already, and init never overwrites a file. To see its rules, run: callsight check`);
}

function checkNoConfig(folder: string): void {
  for (const name of FILE_NAMES) {
    const path = join(folder, name);
    if (attempt(() => lstatSync(path)) === undefined) continue;
    if (existsSync(path)) throw alreadyThere(name);
    throw new Error(`${name} is a symbolic link to a file that is not there. Restore that file, or remove the link`);
  }
}

function create(folder: string, text: string): void {
  const path = join(folder, NAME);
  let descriptor: number | undefined;
  try {
    // This fails for a file that has appeared since, and follows no symbolic link.
    descriptor = openSync(path, 'wx');
    writeFileSync(descriptor, text);
  } catch (error) {
    // Half a file would be read as if it were whole.
    if (descriptor !== undefined) rmSync(path, { force: true });
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') throw alreadyThere(NAME);
    throw new Error(`${NAME} cannot be written in ${folder}: ${UNWRITABLE[code] ?? causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Throws where there is no app, since callsight reads its file from the folder in which the app runs. */
function checkIsApp(app: App, entry: Entry | undefined): void {
  const { folder, manifest } = app;
  const path = join(folder, 'package.json');
  if (isFile(path)) {
    try {
      JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''));
    } catch {
      throw new Error('package.json cannot be read as JSON. Correct it, and run init again');
    }
  }
  if (entry !== undefined || frameworkOf(app) !== undefined) return;
  if (!isFile(path))
    throw new Error(`there is no package.json or main file in ${folder}. Run init in the app's folder`);
  const members = membersOf(folder, manifest);
  if (members.length === 0) return;
  const started = members.filter((member) => 'start' in fieldsOf(appIn(member).manifest.scripts));
  const names = (started.length > 0 ? started : members).map((member) => pathIn(app, member));
  const listed = `${names.slice(0, MOST_LISTED).join(', ')}${names.length > MOST_LISTED ? ' and more' : ''}`;
  throw new Error(
    `this is the root of a workspace, and each app reads the file in its own folder. Run init there: ${listed}`,
  );
}

/** What a person should know about the `include` that was written. */
function remarks(app: App, entry: Entry | undefined, sources: readonly string[]): string[] {
  const list = (paths: readonly string[]): string => paths.map((path) => pathIn(app, path)).join(', ');
  const missing = sources.filter((path) => !existsSync(path));
  const dev = entry && isBuilt(app, entry.file) ? fromScript(app, 'dev') : undefined;
  const ofDev = dev ? sourcesOf(app, dev.file).filter((path) => !sources.includes(path)) : [];
  const framework = frameworkOf(app);
  return [
    `The functions in ${list(sources)} will be traced.`,
    ...(missing.length > 0 ? [`The build has yet to write ${list(missing)}.`] : []),
    ...(ofDev.length > 0
      ? [`The "dev" script runs other files. To trace it, set CALLSIGHT_INCLUDE to ${list(ofDev)}.`]
      : []),
    ...(framework
      ? [`"include" cannot reach the code that ${framework} bundles. Wrap those functions in observe().`]
      : []),
  ];
}

/** `callsight init`: writes a config file for the app in `folder`. Throws if it cannot, and then writes nothing. */
export function init(folder: string): boolean {
  checkNoConfig(folder);
  const app = appIn(folder);
  const entry = findEntry(app);
  checkIsApp(app, entry);
  const bundler = bundlerOf(app, entry);
  const own = bundler === undefined ? sourcesOf(app, entry?.file) : [];
  const sources = own.length > 0 ? [...new Set([...own, ...linkedSources(app)])] : [];
  const pattern = (path: string): string => patternFor(pathIn(app, path));
  const { name } = app.manifest;
  create(
    folder,
    configText({
      serviceName: typeof name === 'string' ? name : undefined,
      include: sources.map(pattern),
      exclude: [...TEST_PATTERNS, ...sources.flatMap(toolConfigsIn).map(pattern)],
      withoutInclude: bundler === undefined ? NOT_FOUND : bundleAdvice(bundler),
      hasSchema: isFile(join(folder, 'node_modules/callsight/dist/schema.json')),
    }),
  );
  const withoutSources =
    bundler === undefined
      ? ['There is no "include", because no source files were found. Add the folder that Node runs.']
      : bundleAdvice(bundler);
  print([
    `Wrote ${NAME}.`,
    ...(entry ? [`The main file is ${pathIn(app, entry.file)}, going by ${entry.reason}.`] : []),
    ...(sources.length > 0 ? remarks(app, entry, sources) : withoutSources),
    '',
    'Check that a collector can be reached:',
    '  npx callsight doctor',
    ...(bundler === NEXT ? START_IN_NEXT : ['Start the app with callsight:', `  ${startCommand(app, entry)}`]),
  ]);
  const [script = ''] = stringsOf(fieldsOf(app.manifest.scripts)[entry?.script ?? 'start']);
  const isSet = (one: string): boolean => variable(process.env, one) !== undefined || script.includes(`${one}=`);
  for (const overriding of ['CALLSIGHT_CONFIG', 'CALLSIGHT_INCLUDE'].filter(isSet))
    complain(`warning: ${overriding} is set, and comes before this file`);
  return true;
}
