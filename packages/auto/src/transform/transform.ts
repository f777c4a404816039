import { INLINE_GLOBAL } from '@callsight/core/internal';
import type { TraceMap } from '@jridgewell/trace-mapping';
import type { Warn } from './find-functions.ts';
import { libraries } from './libraries.ts';
import { rewrite, saysStrict } from './rewrite.ts';
import type { SourceMap } from './source-maps.ts';
import { parse } from './syntax.ts';
import { mappedTargets, ownTargets } from './targets.ts';

export interface TransformOptions {
  /** How `code` was compiled from the original source, if it was. */
  readonly map?: TraceMap | undefined;
  /** What spans give as the path of a file. Default: the path itself. */
  readonly showPath?: ((file: string) => string) | undefined;
  /** Hears of each comment that marks nothing. */
  readonly warn?: Warn | undefined;
}

export interface Transformed {
  readonly code: string;
  /** The names of the observed functions. */
  readonly names: readonly string[];
  /** Maps the new code to the code given, which it calls `source`. */
  map(source: string): SourceMap;
}

/** Observes the functions of one file. Gives nothing if there is nothing to do, and throws if it does not parse. */
export function transform(code: string, file: string, options: TransformOptions = {}): Transformed | undefined {
  // Already instrumented, as when a bundle that the plugin built runs under the hooks.
  if (code.includes(`${INLINE_GLOBAL}(`)) return undefined;
  const parsed = parse(code, file);
  const targets = options.map
    ? mappedTargets(parsed, file, options.map, options.warn)
    : ownTargets(parsed, file, options.warn);
  const strict = parsed.program.sourceType === 'module' || saysStrict(parsed.program.body);
  const text = new (libraries().MagicString)(code);
  const names: string[] = [];
  for (const target of targets.sort((a, b) => a.node.start - b.node.start)) {
    const shown = options.showPath?.(target.file) ?? target.file;
    if (rewrite(text, { ...target, file: shown }, strict)) names.push(target.name);
  }
  if (names.length === 0) return undefined;
  return {
    code: text.toString(),
    names,
    map: (source) => ({
      version: 3,
      sources: [source],
      sourcesContent: [code],
      names: [],
      mappings: text.generateMap({ hires: 'boundary' }).mappings,
    }),
  };
}

/** The notice for a file that could not be transformed. */
export function untransformed(file: string, error: unknown): string {
  return `${file} runs unobserved, because it could not be instrumented: ${error instanceof Error ? error.message : String(error)}`;
}
