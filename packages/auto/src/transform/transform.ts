import { INLINE_GLOBAL, INLINE_GLOBAL_1 } from '@callsight/core/internal';
import type { TraceMap } from '@jridgewell/trace-mapping';
import type { Warn } from './find-functions.ts';
import { type Insertion, insert, Wraps } from './insertions.ts';
import { rewrite, saysStrict } from './rewrite.ts';
import { SiteTable } from './site-table.ts';
import type { OnRead } from './source-maps.ts';
import { parse } from './syntax.ts';
import { mappedTargets, ownTargets } from './targets.ts';

export interface TransformOptions {
  /** How `code` was compiled from the original source, if it was. */
  readonly map?: TraceMap | undefined;
  /** What spans give as the path of a file. Default: the path itself. */
  readonly showPath?: ((file: string) => string) | undefined;
  /** Hears of each comment that marks nothing. */
  readonly warn?: Warn | undefined;
  readonly onRead?: OnRead | undefined;
}

export interface Transformed {
  readonly code: string;
  /** The names of the observed functions. */
  readonly names: readonly string[];
  readonly insertions: readonly Insertion[];
}

/** Observes the functions of one file. Gives nothing if there is nothing to do, and throws if it does not parse. */
export function transform(code: string, file: string, options: TransformOptions = {}): Transformed | undefined {
  // Already instrumented, as when a bundle that the plugin built runs under the hooks.
  if (code.includes(`${INLINE_GLOBAL}(`) || code.includes(`${INLINE_GLOBAL_1}(`)) return undefined;
  const { showPath = (path: string): string => path } = options;
  const parsed = parse(code, file);
  const { program } = parsed;
  const targets = options.map
    ? mappedTargets(parsed, file, options.map, options.warn, options.onRead)
    : ownTargets(parsed, file, options.warn);
  const strict = program.sourceType === 'module' || saysStrict(program.body);
  const [wraps, table] = [new Wraps(), new SiteTable(code, showPath(file))];
  for (const target of targets.sort((a, b) => a.node.start - b.node.start))
    rewrite(wraps, table, code, { ...target, file: showPath(target.file) }, strict);
  const { names } = table;
  if (names.length === 0) return undefined;
  const end = program.body.at(-1)?.end ?? 0;
  wraps.add(end, end, table.declarations(), '');
  const insertions = wraps.insertions();
  return { code: insert(code, insertions), names, insertions };
}

/** The notice for a file that could not be transformed. */
export function untransformed(file: string, error: unknown): string {
  return `${file} runs unobserved, because it could not be instrumented: ${error instanceof Error ? error.message : String(error)}`;
}
