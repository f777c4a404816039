import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { warn } from '@callsight/core/internal';
import type { TraceMap } from '@jridgewell/trace-mapping';
import type { UnpluginBuildContext, UnpluginContextMeta, UnpluginOptions } from 'unplugin';
import { mapInsertions } from '../transform/insertions.ts';
import { Selection } from '../transform/selection.ts';
import { compose, linkedMap, openMap } from '../transform/source-maps.ts';
import { transform, untransformed } from '../transform/transform.ts';
import type { PluginSettings } from './plugin-options.ts';

type Context = UnpluginBuildContext & { getCombinedSourcemap?(): unknown };

function fileOf(id: string): string {
  return id.replace(/\?.*$/s, '');
}

function isOnDisk(code: string, file: string): boolean {
  try {
    return readFileSync(file, 'utf8') === code;
  } catch {
    return false;
  }
}

/** The map of what the bundler's earlier steps did to the file, if they did anything. */
function earlierSteps(context: Context, code: string, file: string): TraceMap | undefined {
  if (isOnDisk(code, file)) return undefined;
  const native = context.getNativeBuildContext?.();
  const map = native?.framework === 'webpack' ? native.inputSourceMap : context.getCombinedSourcemap?.();
  return map ? openMap(map, pathToFileURL(file)) : undefined;
}

/** The plugin, in the form from which unplugin makes one for each bundler. */
export function createPlugin(settings: PluginSettings, { framework }: UnpluginContextMeta): UnpluginOptions {
  const { enforce, ...patterns } = settings;
  const selection = new Selection(patterns);
  const unmatched = new Set(selection.patterns);
  const failed = new Set<string>();
  const warned = new Set<string>();
  const warnOnce = (message: string): void => {
    if (!warned.has(message)) warn('root-comment', message);
    warned.add(message);
  };
  const showPath = (path: string): string => (isAbsolute(path) ? selection.relative(path) : path);
  const matches = (id: string): boolean => {
    const matched = selection.match(fileOf(id));
    for (const pattern of matched) unmatched.delete(pattern);
    return matched.length > 0;
  };
  const reportUnmatched = (): void => {
    for (const pattern of unmatched)
      warn(
        'pattern-unmatched',
        `the include pattern "${pattern}" matched no file of the build. It is relative to ${patterns.root}`,
      );
    unmatched.clear();
  };
  return {
    name: 'callsight',
    enforce,
    transformInclude: matches,
    transform(code, id) {
      const file = fileOf(id);
      try {
        const linked = linkedMap(code, file);
        const result = transform(code, file, {
          map: earlierSteps(this, code, file) ?? linked,
          showPath,
          warn: warnOnce,
        });
        if (!result) return undefined;
        const map = mapInsertions(code, result.insertions, file);
        // The others chain the maps themselves. esbuild reads only the last comment, which is about to be ours.
        return { code: result.code, map: framework === 'esbuild' && linked ? compose(map, linked) : map };
      } catch (error) {
        if (!failed.has(file)) warn('file-not-instrumented', untransformed(showPath(file), error));
        failed.add(file);
        return undefined;
      }
    },
    // webpack runs no loader for a module that it has cached, so its own list tells what the build holds.
    ...(framework !== 'webpack' && { buildEnd: reportUnmatched }),
    webpack(compiler) {
      compiler.hooks.afterCompile.tap('callsight', ({ modules, compiler: current }) => {
        for (const module of modules) matches(module.nameForCondition() ?? '');
        if (!current.isChild()) reportUnmatched();
      });
    },
  };
}
