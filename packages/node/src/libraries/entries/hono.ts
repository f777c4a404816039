// Hono announces nothing, and version 5 is an ES module. Its routers have no side effects, so they are loaded here and
// patched on their prototypes, which reaches an app that has imported Hono already.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { reportFault } from '@callsight/core/internal';
import { type AppPackages, requireFrom } from '../../host/app-packages.ts';
import { guarded, patchMethod } from '../../http/hooks.ts';
import { activeRouting } from '../../http/server/routing.ts';
import type { Library } from '../hooks/library.ts';
import { Dispatch, isEntry } from './hono-dispatch.ts';

type Result = [entries: unknown[], stash?: unknown];
type Match = (this: Router, method: string, path: string) => Result;
type Add = (this: Router, ...args: unknown[]) => unknown;
type Router = { match: Match };

/** The default, `SmartRouter`, picks one of these. */
const ROUTERS = {
  RegExpRouter: 'reg-exp-router',
  TrieRouter: 'trie-router',
  PatternRouter: 'pattern-router',
  LinearRouter: 'linear-router',
};

const followed = guarded((result: Result, method: string, path: string): Result | undefined => {
  const [entries, stash] = result;
  const routing = entries.length > 0 && entries.every(isEntry) ? activeRouting() : undefined;
  return routing && [new Dispatch(routing, method, path, entries as never).entries(), stash];
});

/** Returns the way back. Routers that exist by then keep our `match`, which `isOn` switches off. */
function patchRouter(prototype: Router, isOn: () => boolean): () => void {
  const ours = new WeakSet<Match>();
  const reporting = (original: Match): Match => {
    function match(this: Router, method: string, path: string): Result {
      const before = this?.match;
      const result = original.call(this, method, path);
      // At its first request, `RegExpRouter` replaces its own `match`.
      if (this?.match !== before) this.match = reporting(this.match);
      return (isOn() && followed(result, method, path)) || result;
    }
    ours.add(match);
    return match;
  };
  if ('match' in prototype) return patchMethod(prototype, 'match', reporting);
  // Here each router has a `match` of its own.
  return patchMethod<Add>(
    prototype,
    'add',
    (original) =>
      function add(...args): unknown {
        if (!ours.has(this.match)) this.match = reporting(this.match);
        return original.apply(this, args);
      },
  );
}

function patchRouters(app: AppPackages): () => void {
  const undo = new Map<Router, () => void>();
  let enabled = true;
  const isOn = (): boolean => enabled;
  const take = (prototype: Router | undefined): void => {
    if (enabled && prototype !== undefined && !undo.has(prototype)) undo.set(prototype, patchRouter(prototype, isOn));
  };
  // Version 4 has a second build for CommonJS.
  const builds = app
    .namesOf('hono')
    .flatMap((name) => app.find(name) ?? [])
    .flatMap((folder) => [join(folder, 'dist'), join(folder, 'dist/cjs')]);
  for (const build of builds) {
    for (const [name, subfolder] of Object.entries(ROUTERS)) {
      const file = join(build, 'router', subfolder, 'router.js');
      if (!existsSync(file)) continue;
      take(requireFrom(build)(file)[name]?.prototype);
      // Under tsx, `require` compiles a copy of an ES module, and the app's `import` gets the original.
      import(/* webpackIgnore: true */ /* turbopackIgnore: true */ pathToFileURL(file).href).then(
        (module) => take(module[name]?.prototype),
        (error: unknown) => reportFault("loading Hono's router", error),
      );
    }
  }
  if (builds.length > 0 && undo.size === 0) throw new Error('this version keeps its routers elsewhere');
  return () => {
    enabled = false;
    for (const unpatch of undo.values()) unpatch();
  };
}

export const hono: Library = {
  name: 'hono',
  packages: { hono: '*' },
  omits: 'the values of parameters',
  attach: patchRouters,
};
