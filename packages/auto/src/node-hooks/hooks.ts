import Module from 'node:module';
import { isMainThread, MessageChannel, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { attempt, notice, reportFault, shared } from '@callsight/core/internal';
import { type Patterns, Selection } from '../transform/selection.ts';
import { defaultCacheDir, RewriteCache } from './cache.ts';
import { instrumentLoaded, type LoadContext, type Report } from './load.ts';
import type { LoaderData } from './loader.ts';
import { patchModuleCompile } from './module-compile.ts';
import { beforeLookUp, noteRewritten } from './rewritten-files.ts';
import { whyUnmatched } from './unmatched.ts';

export { inlineMap, mapLink } from '../transform/source-maps.ts';
export { rewrittenFile } from './rewritten-files.ts';

export interface HookOptions extends Patterns {
  /** Where rewritten files are remembered, or `false` for nowhere. Default: `node_modules/.cache/callsight`. */
  readonly cacheDir?: string | false | undefined;
}

/** The process that the hooks are for. */
export interface HookedApp {
  readonly script: string | undefined;
  /** A thread or a child loads only a part of the app, and leaves it to the app to speak of patterns. */
  readonly isPart: boolean;
}

/** A server never exits, so a pattern that has matched nothing is reported after this long. */
const REPORT_AFTER_MS = 10_000;

function wantsMaps(): boolean {
  const debugged = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].some((flag) => flag.includes('--inspect'));
  return process.sourceMapsEnabled || debugged || Boolean(process.env.NODE_V8_COVERAGE);
}

/** Returns a function that takes in the reports that are still on their way. */
function hookOnThread(patterns: Patterns, context: LoadContext, serial: number): () => void {
  const { port1, port2 } = new MessageChannel();
  const data: LoaderData = { patterns, cacheDir: context.cache?.folder, wantsMaps: wantsMaps(), port: port2 };
  // The query gives each set of patterns its own instance of the module.
  Module.register(`./auto-loader.mjs?${serial}`, { parentURL: import.meta.url, data, transferList: [port2] });
  port1.on('message', context.report).unref();
  return () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) context.report(next.message);
  };
}

function install({ cacheDir: given, ...patterns }: HookOptions, serial: number, app: HookedApp): void {
  // This loads the parser, which must not happen inside a hook.
  const selection = new Selection(patterns);
  const unmatched = new Set(selection.patterns);
  const cacheDir = given ?? defaultCacheDir(patterns.root);
  const context: LoadContext = {
    selection,
    cache: cacheDir ? new RewriteCache(cacheDir) : undefined,
    wantsMap: wantsMaps,
    report: ({ file, patterns: matched, problem, shifts }: Report): void => {
      for (const pattern of matched) unmatched.delete(pattern);
      if (shifts) noteRewritten(file, shifts);
      if (problem) notice(problem.code, problem.message, problem.message);
    },
  };
  let lastLoaded: unknown;
  let catchUp: (() => void) | undefined;
  if (typeof Module.registerHooks === 'function') {
    Module.registerHooks({
      load(url, given, nextLoad) {
        const loaded = instrumentLoaded(context, url, nextLoad(url, given));
        lastLoaded = loaded.source;
        return loaded;
      },
    });
  } else {
    catchUp = hookOnThread(patterns, context, serial);
    beforeLookUp(catchUp);
  }
  patchModuleCompile(context, (code) => code === lastLoaded);

  const reportUnmatched = (isExit: boolean): void => {
    catchUp?.();
    for (const pattern of isMainThread && !app.isPart ? unmatched : []) {
      // Where files may not be looked at, nothing is known.
      const why = attempt(() => whyUnmatched({ selection, root: patterns.root, script: app.script }, pattern, isExit));
      if (why)
        notice(
          'pattern-unmatched',
          `the include pattern "${pattern}" has matched no file that Node loaded. ${why}`,
          pattern,
        );
    }
  };
  setTimeout(reportUnmatched, REPORT_AFTER_MS, false).unref();
  process.once('exit', () => reportUnmatched(true));
}

/**
 * Instruments the matching files that Node loads from now on. A second call with the same patterns does nothing. It
 * never throws: where it cannot work, it says why on stderr and the app runs unobserved.
 *
 * @example
 * installHooks({ include: ['src/services/**'], exclude: [], root: process.cwd() });
 */
export function installHooks(
  { include, exclude, root, cacheDir }: HookOptions,
  app: HookedApp = { script: process.argv[1], isPart: false },
): void {
  // `--require` also runs on Node's own thread for hooks, which loads none of the app and cannot register more.
  if (!isMainThread && !parentPort) return;
  const installed = shared('patternHooks', () => new Set<string>());
  const key = JSON.stringify([include, exclude, root]);
  if (include.length === 0 || installed.has(key)) return;
  installed.add(key);
  if (typeof Module.registerHooks !== 'function' && typeof Module.register !== 'function') {
    notice(
      'no-module-hooks',
      `include patterns need the module hooks of Node 20.19 or later, which this runtime (${process.version}) lacks. ` +
        'Upgrade it, or build with the plugin in callsight/auto',
    );
    return;
  }
  try {
    install({ include: [...include], exclude: [...exclude], root, cacheDir }, installed.size, app);
  } catch (error) {
    if (process.permission)
      notice(
        'hooks-denied',
        "include patterns do not work, because Node's permission model denies what they need. Give it --allow-addons for the parser, --allow-worker, and --allow-fs-read for node_modules",
      );
    else reportFault('instrumenting files by pattern, which needs Node 20.19 or later and callsight unbundled,', error);
  }
}
