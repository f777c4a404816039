import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TraceMap } from '@jridgewell/trace-mapping';
import { libraries } from './libraries.ts';

/** A source map, as bundlers and Node take it. */
export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

const COMMENT = /^\/[/*][#@] sourceMappingURL=([^\s'"`*]+)\s*(?:\*\/)?\s*(?:\/\/.*\s*)*$/;

/** Hears of each other file on which a rewrite depends, even if it is not there. */
export type OnRead = (file: string) => void;

export function readInput(url: URL, onRead: OnRead | undefined): string {
  onRead?.(fileURLToPath(url));
  return readFileSync(url, 'utf8');
}

/** Reads a map whose relative sources start from `url`. A map that is broken counts as none, as it does for Node. */
export function openMap(map: unknown, url: URL): TraceMap | undefined {
  try {
    const { AnyMap, decodedMappings } = libraries().trace;
    const opened = new AnyMap(map as string, url.href);
    return decodedMappings(opened).length > 0 ? opened : undefined;
  } catch {
    return undefined;
  }
}

/** The address of the map in the last comment of a compiled file. */
export function mapLink(code: string): string | undefined {
  const at = code.lastIndexOf(' sourceMappingURL=');
  return at < 3 ? undefined : COMMENT.exec(code.slice(at - 3))?.[1];
}

/** The text in a `data:` address. */
export function inlineMap(link: string): string {
  const data = link.slice(link.indexOf(',') + 1);
  return link.includes(';base64,') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}

/** The map that the last comment of a compiled file holds, or names on the disk. */
export function linkedMap(code: string, file: string, onRead?: OnRead): TraceMap | undefined {
  const link = mapLink(code);
  if (link === undefined) return undefined;
  try {
    const base = pathToFileURL(file);
    if (!link.startsWith('data:')) return openMap(readInput(new URL(link, base), onRead), new URL(link, base));
    return openMap(inlineMap(link), base);
  } catch {
    return undefined;
  }
}

/** The path of a map's source, unless it has an address of another kind, such as `webpack://`. */
export function sourcePath(source: string): string | undefined {
  try {
    return fileURLToPath(source);
  } catch {
    return undefined;
  }
}

/** One map through both steps: `earlier` made the code that `later` changed. */
export function compose(later: SourceMap, earlier: TraceMap): SourceMap {
  const { remapping, trace } = libraries();
  const first = { ...trace.decodedMap(earlier), sources: earlier.resolvedSources, sourceRoot: '' };
  return remapping([later, first] as Parameters<typeof remapping>[0], () => null) as SourceMap;
}

/** A comment that holds `map`. Of several in a file, the last counts. */
export function mapComment(map: SourceMap): string {
  // In two parts, or tools would take this very line for such a comment.
  return `\n//# ${'sourceMappingURL'}=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;
}
