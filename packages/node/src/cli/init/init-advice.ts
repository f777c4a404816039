// What `callsight init` tells a person to do next.
import { relative, sep } from 'node:path';
import { packageManagerOf } from '../../host/package-manager.ts';
import { type App, type Entry, isTypeScript, loaderOf, scriptOf } from './app-entry.ts';
import { NEXT } from './app-framework.ts';

/** A path as the app's folder sees it. */
export function pathIn({ folder }: App, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\w@./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

function runScript({ folder }: App, name: string): string {
  const manager = packageManagerOf(folder);
  return name === 'start' ? `${manager} start` : `${manager} run ${name}`;
}

/** The command that starts the app with callsight. A script is kept, since it may set flags and variables. */
export function startCommand(app: App, entry: Entry | undefined): string {
  const script = entry ? entry.script : ['start', 'dev'].find((name) => scriptOf(app, name).length > 0);
  const isModule = app.manifest.type === 'module';
  if (script !== undefined) {
    const words = scriptOf(app, script).flatMap(({ program, args }) => [program, ...args]);
    // Any `--import` makes Node load the app as an ES module, which ts-node's hook does not compile.
    const flag = !isModule && words.some((word) => /ts-node|^tsnd$|babel-node/.test(word)) ? '--require' : '--import';
    return `NODE_OPTIONS='${flag} callsight/register' ${runScript(app, script)}`;
  }
  const file = entry ? shellWord(pathIn(app, entry.file)) : 'YOUR_MAIN_FILE';
  const loader = entry && isTypeScript(entry.file) ? loaderOf(app) : undefined;
  if (loader === 'ts-node' && !isModule) return `node --require ts-node/register --require callsight/register ${file}`;
  return `node ${loader === 'tsx' ? '--import tsx ' : ''}--import callsight/register ${file}`;
}

/** What to do in place of `include`. `bundler` is one of callsight's own words, and never text of the app's. */
export function bundleAdvice(bundler: string): string[] {
  const how =
    bundler === NEXT
      ? [
          'Wrap the functions that you want to trace in observe(), each with a name. See docs/reference/frameworks.md#nextjs in callsight.',
        ]
      : [
          "To trace its functions, add the plugin from 'callsight/auto' to the build, or wrap them in observe().",
          'Keep callsight, the web framework and the database clients external. See docs/reference/auto.md#in-a-bundler in callsight.',
        ];
  return [`The app is bundled by ${bundler}, so "include" would match none of its source files.`, ...how];
}

export const START_IN_NEXT: readonly string[] = [
  'Start callsight in instrumentation.js, and then run the app as usual:',
  '  export async function register() {',
  "    if (process.env.NEXT_RUNTIME === 'nodejs') (await import('callsight/node')).start();",
  '  }',
];
