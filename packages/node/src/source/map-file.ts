// Finds and opens the source map of a compiled file on the disk.
import { posix } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inlineMap, mapLink } from '@callsight/auto/hooks';
import { isRecord } from '@callsight/core/internal';
import { orNothing, readPart, readWhole, statOf } from './files.ts';
import type { Place } from './frames.ts';
import { Mappings } from './mappings.ts';

/** Reading a map holds up the app, once. */
const MAX_MAP_BYTES = 64 << 20;
/** A file without a map costs one read of this much. */
const TAIL_BYTES = 4096;
/** A tail that begins like this is inside an inline map, whose comment begins further up. */
const ENCODED = /^[\w+/=%.-]{1024}/;

/** A plain map is one of these, and an index map has several. */
interface Section {
  readonly line: number;
  readonly column: number;
  readonly sources: readonly unknown[];
  readonly sourceRoot: string;
  readonly mappings: Mappings;
}

/** A path, or an address of another kind, such as `webpack://`. Either is spelt as the spans of patterns spell it. */
function resolveSource(source: string, sourceRoot: string, base: URL): string | undefined {
  const whole = sourceRoot === '' || URL.canParse(source) ? source : `${sourceRoot.replace(/\/$/, '')}/${source}`;
  const [, origin, path = ''] = /^((?!file:)[\w+.-]+:\/\/[^/]*)(\/.*)/.exec(whole) ?? [];
  return origin ? origin + posix.normalize(path) : orNothing(() => fileURLToPath(new URL(whole, base)));
}

/** What is kept of a source map: not the text of its sources, nor its names. */
export class MapFile {
  /** About how many bytes it takes. */
  readonly size: number = 0;
  readonly #sections: Section[] = [];
  readonly #base: URL;

  /** Throws if `json` is not a source map. Relative sources start from `base`. */
  constructor(json: string, base: URL) {
    this.#base = base;
    const whole = JSON.parse(json);
    for (const { offset, map } of whole.sections ?? [{ offset: { line: 0, column: 0 }, map: whole }]) {
      const { sources, sourceRoot, mappings } = map;
      if (!isRecord(offset) || !Array.isArray(sources) || typeof mappings !== 'string') continue;
      this.size += mappings.length + sources.join('').length;
      this.#sections.push({
        line: Number(offset.line),
        column: Number(offset.column),
        sources,
        sourceRoot: typeof sourceRoot === 'string' ? sourceRoot : '',
        mappings: new Mappings(mappings),
      });
    }
  }

  /** Where a position of the compiled file was written. Both count from 1, as in a stack. */
  find(line: number, column: number): Place | undefined {
    const section = this.#sections.findLast((it) => it.line < line - 1 || (it.line === line - 1 && it.column < column));
    if (section === undefined) return undefined;
    const within = line - 1 - section.line;
    const found = section.mappings.find(within, column - 1 - (within === 0 ? section.column : 0));
    const source = found && section.sources[found.source];
    const file = typeof source === 'string' ? resolveSource(source, section.sourceRoot, this.#base) : undefined;
    return found && file ? { file, line: found.line + 1, column: found.column + 1 } : undefined;
  }
}

function linkIn(file: string): string | undefined {
  const tail = readPart(file, TAIL_BYTES, 'last') ?? '';
  return mapLink(ENCODED.test(tail) ? (readWhole(file, MAX_MAP_BYTES) ?? '') : tail);
}

/** An archive from another time zone may date a file in the future, but cannot set the time of its last change. */
function isReplaced(file: string, since: number): boolean {
  const { mtimeMs = 0, ctimeMs = 0 } = statOf(file) ?? {};
  return Math.min(mtimeMs, ctimeMs) > since;
}

/**
 * The map that `file` links to. A broken one counts as none. So does that of a file which has been replaced since
 * `loadedAt`, as by the next deploy, because it describes code that is not running.
 */
export function openMapOf(file: string, loadedAt: number): MapFile | undefined {
  return orNothing(() => {
    const link = linkIn(file);
    if (link === undefined || isReplaced(file, loadedAt)) return undefined;
    if (link.startsWith('data:')) return new MapFile(inlineMap(link), pathToFileURL(file));
    const url = new URL(link, pathToFileURL(file));
    const json = readWhole(fileURLToPath(url), MAX_MAP_BYTES);
    return json === undefined ? undefined : new MapFile(json, url);
  });
}
