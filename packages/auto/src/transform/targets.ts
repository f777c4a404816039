import type { TraceMap } from '@jridgewell/trace-mapping';
import { findFunctions, type Warn } from './find-functions.ts';
import { libraries } from './libraries.ts';
import type { Found } from './names.ts';
import type { FunctionToRewrite } from './site-table.ts';
import { type OnRead, readInput, sourcePath } from './source-maps.ts';
import { type FunctionNode, isFunction, Lines, type Parsed, parse, SOURCE_FILE, walk } from './syntax.ts';

/** The functions to observe in a file as its author wrote it. */
export function ownTargets(parsed: Parsed, file: string, warn?: Warn): FunctionToRewrite[] {
  const lines = new Lines(parsed.code);
  return findFunctions(parsed, file, warn).map(({ node, name, at, root }) => ({
    node,
    name,
    root,
    file,
    line: lines.at(at).line,
  }));
}

interface Original {
  readonly lines: Lines;
  /** Its functions that have not been met in the compiled code yet. */
  readonly waiting: Set<Found>;
}

function firstStatement({ body }: FunctionNode): number | undefined {
  return body.type === 'BlockStatement' ? body.body[0]?.start : body.start;
}

function readOriginal(map: TraceMap, source: string, warn?: Warn, onRead?: OnRead): Original | undefined {
  const file = sourcePath(source) ?? source;
  if (!SOURCE_FILE.test(file)) return undefined;
  try {
    const code = libraries().trace.sourceContentFor(map, source) ?? readInput(new URL(source), onRead);
    const found = findFunctions(parse(code, file), file, warn).map((it) => {
      // A coarse map points at the start of the line.
      let { head } = it;
      while (code[head - 1] === ' ' || code[head - 1] === '\t') head--;
      return { ...it, head };
    });
    return { lines: new Lines(code), waiting: new Set(found) };
  } catch {
    return undefined;
  }
}

/**
 * The functions to observe in compiled code. A compiler drops comments, renames, moves methods out of their class and
 * adds helpers, so the choice is made in the original and followed through the map. Where the original is not to be
 * had, the compiled code decides.
 */
export function mappedTargets(
  parsed: Parsed,
  file: string,
  map: TraceMap,
  warn?: Warn,
  onRead?: OnRead,
): FunctionToRewrite[] {
  const { originalPositionFor } = libraries().trace;
  const lines = new Lines(parsed.code);
  const originals = new Map<string, Original | undefined>();
  const compiled = new Map(findFunctions(parsed, file).map((found) => [found.node, found]));
  const targets: FunctionToRewrite[] = [];
  walk(parsed.program, (node) => {
    if (!isFunction(node)) return true;
    const fallback = compiled.get(node);
    // Compilers differ in which tokens they map. Of a private method that it lowers, tsc maps only the inside.
    const first = firstStatement(node);
    for (const offset of [node.start, node.id?.start ?? fallback?.at, node.params[0]?.start, first]) {
      if (offset === undefined) continue;
      const { source, line, column } = originalPositionFor(map, lines.at(offset));
      if (source === null) continue;
      if (!originals.has(source)) originals.set(source, readOriginal(map, source, warn, onRead));
      const original = originals.get(source);
      const path = sourcePath(source) ?? source;
      if (!original) {
        if (fallback) targets.push({ node, name: fallback.name, root: fallback.root, file: path, line });
        break;
      }
      const at = original.lines.offsetOf(line, column);
      for (const found of original.waiting) {
        const isIt =
          offset === first ? at === firstStatement(found.node) : found.head <= at && at < found.node.body.start;
        if (!isIt) continue;
        original.waiting.delete(found);
        targets.push({ node, name: found.name, root: found.root, file: path, line: original.lines.at(found.at).line });
        return true;
      }
    }
    return true;
  });
  return targets;
}
