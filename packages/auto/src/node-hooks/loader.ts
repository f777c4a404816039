// The hooks for a Node without `module.registerHooks`. They run on a thread of their own.
import type { InitializeHook, LoadHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { type Patterns, Selection } from '../transform/selection.ts';
import { RewriteCache } from './cache.ts';
import { instrumentLoaded, type LoadContext } from './load.ts';

export interface LoaderData {
  readonly patterns: Patterns;
  readonly cacheDir: string | undefined;
  readonly wantsMaps: boolean;
  /** Takes the reports. */
  readonly port: MessagePort;
}

let context: LoadContext;

export const initialize: InitializeHook<LoaderData> = ({ patterns, cacheDir, wantsMaps, port }) => {
  context = {
    selection: new Selection(patterns),
    cache: cacheDir === undefined ? undefined : new RewriteCache(cacheDir),
    // A TypeScript loader that is registered later turns maps on, and this thread would not learn of it.
    wantsMap: (file) => wantsMaps || /\.[cm]?tsx?$/.test(file),
    report: (report) => port.postMessage(report),
  };
};

export const load: LoadHook = async (url, given, nextLoad) =>
  instrumentLoaded(context, url, await nextLoad(url, given));
