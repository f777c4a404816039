import type { LoadFnOutput } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type NoticeCode, now } from '@callsight/core/internal';
import { insert, mapInsertions } from '../transform/insertions.ts';
import type { Selection } from '../transform/selection.ts';
import { compose, linkedMap, mapComment, mapLink } from '../transform/source-maps.ts';
import { transform, untransformed } from '../transform/transform.ts';
import type { Rewrite, RewriteCache } from './cache.ts';
import { type Shifts, shiftsOf } from './rewritten-files.ts';

/** What became of a file that the patterns took in. Plain data, because it may cross from the thread of the hooks. */
export interface Report {
  readonly file: string;
  readonly patterns: readonly string[];
  readonly problem?: { readonly code: NoticeCode; readonly message: string };
  /** How its columns have moved, if its source map no longer fits them. */
  readonly shifts?: Shifts;
}

export interface LoadContext {
  readonly selection: Selection;
  readonly cache: RewriteCache | undefined;
  /** Lines never move, so a map matters only to what reads columns, and making one is much of the cost. */
  wantsMap(file: string): boolean;
  report(report: Report): void;
}

const SCRIPT = /^(?:module|commonjs)(?:-typescript)?$/;

/** A cache that cannot be written is worth a notice once rewriting has taken this long. */
const NOTICE_AFTER_MS = 500;
let spentMs = 0;

function rewriteFile({ cache, report }: LoadContext, file: string, code: string): Rewrite {
  const known = cache?.read(file, code);
  if (known !== undefined) return known;
  const began = now();
  const [warnings, inputs]: [string[], string[]] = [[], []];
  const onRead = (path: string): void => void inputs.push(path);
  const map = linkedMap(code, file, onRead);
  const { insertions = [] } = transform(code, file, { map, onRead, warn: (text) => warnings.push(text) }) ?? {};
  const rewrite = { insertions, warnings, inputs };
  cache?.write(file, code, rewrite);
  const wasQuick = spentMs < NOTICE_AFTER_MS;
  spentMs += cache?.problem === undefined ? 0 : now() - began;
  if (wasQuick && spentMs >= NOTICE_AFTER_MS) {
    const message = `the cache of rewritten files in ${cache?.folder} cannot be written (${cache?.problem}), so each start rewrites them again. Set cacheDir to another folder, or to false`;
    report({ file, patterns: [], problem: { code: 'cache-unwritable', message } });
  }
  return rewrite;
}

/** The code that Node should run in place of what `read` gives, if any. It never throws. */
export function instrumentFile(context: LoadContext, file: string, read: () => string): string | undefined {
  const patterns = context.selection.match(file);
  if (patterns.length === 0) return undefined;
  try {
    const code = read();
    const { insertions, warnings } = rewriteFile(context, file, code);
    for (const message of warnings) context.report({ file, patterns, problem: { code: 'root-comment', message } });
    const wantsMap = context.wantsMap(file);
    const isShifted = !wantsMap && mapLink(code) !== undefined;
    context.report({ file, patterns, ...(isShifted && { shifts: shiftsOf(code, insertions) }) });
    if (insertions.length === 0) return undefined;
    const rewritten = insert(code, insertions);
    if (!wantsMap) return rewritten;
    const [map, earlier] = [mapInsertions(code, insertions, pathToFileURL(file).href), linkedMap(code, file)];
    return rewritten + mapComment(earlier ? compose(map, earlier) : map);
  } catch (error) {
    context.report({ file, patterns, problem: { code: 'file-not-instrumented', message: untransformed(file, error) } });
    return undefined;
  }
}

/** What a `load` hook returns, given what the next one did. */
export function instrumentLoaded(context: LoadContext, url: string, loaded: LoadFnOutput): LoadFnOutput {
  const { source, format } = loaded;
  // `require` leaves the format open for a file outside a package with a type.
  if (source == null || !url.startsWith('file:') || (format != null && !SCRIPT.test(format))) return loaded;
  const read = (): string => (typeof source === 'string' ? source : new TextDecoder().decode(source as Uint8Array));
  const code = instrumentFile(context, fileURLToPath(url), read);
  return code === undefined ? loaded : { ...loaded, source: code };
}
