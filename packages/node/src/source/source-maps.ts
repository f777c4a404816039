// Follows places in compiled code to their originals. It reads maps for itself, because turning on Node's support would
// change the app's own stacks and slow every one of them.
import { isAbsolute } from 'node:path';
import { rewrittenFile } from '@callsight/auto/hooks';
import { timeOrigin } from '@callsight/core/internal';
import { isInstalled } from './files.ts';
import { formatFrame, type Place, parseFrame } from './frames.ts';
import { type MapFile, openMapOf } from './map-file.ts';
import { remembering } from './remember.ts';

const MAX_FILES = 5000;
const MAX_HELD_BYTES = 64 << 20;
const MAX_REMEMBERED_FRAMES = 2000;
/** Of one stack. No more than this fit in what is exported. */
const MAX_LINES = 300;
/** A bundle may be made from compiled files, whose own maps the bundler has not followed. */
const MAX_STEPS = 3;
const COMPILED = /\.[cm]?js$/;

export class SourceMaps {
  /** `undefined` for a file that has none. */
  readonly #maps = new Map<string, MapFile | undefined>();
  #heldBytes = 0;
  readonly #mapLine = remembering(MAX_REMEMBERED_FRAMES, (text) => {
    const frame = parseFrame(text);
    const original = frame && this.original(frame);
    return frame && original ? formatFrame(frame, original) : text;
  });

  /** `stack`, with each frame that has a source map at its original place. */
  mapStack(stack: string): string {
    const lines = stack.split('\n', MAX_LINES);
    const mapped = lines.map((line) => (line.startsWith('    at ') ? this.#mapLine(line) : line));
    if (mapped.every((line, index) => line === lines[index])) return stack;
    return mapped.join('\n') + stack.slice(lines.join('\n').length);
  }

  /** Where a place was written, if a map says so. A column of 0 stands for one that is not known. */
  original(place: Place): Place | undefined {
    let found: Place | undefined;
    for (let step = 0; step < MAX_STEPS; step++) {
      const from = found ?? place;
      const next = this.#step(from);
      if (next === undefined) break;
      // Of a file that was compiled in place, only a position that nobody else has mapped can be taken for a compiled one.
      if (next.file === from.file) return found ?? (process.sourceMapsEnabled || !from.column ? undefined : next);
      found = next;
    }
    return found;
  }

  #step({ file, line, column }: Place): Place | undefined {
    if (!COMPILED.test(file) || !isAbsolute(file)) return undefined;
    const rewritten = rewrittenFile(file);
    // The maps of libraries are many and large. They are worth reading where a pattern's spans go by them.
    if (rewritten === undefined && isInstalled(file)) return undefined;
    const map = this.#mapOf(file, rewritten?.loadedAt ?? timeOrigin);
    return map?.find(line, rewritten?.columnBefore(line, column || 1) ?? (column || 1));
  }

  #mapOf(file: string, loadedAt: number): MapFile | undefined {
    if (this.#maps.has(file)) return this.#maps.get(file);
    const map = openMapOf(file, loadedAt);
    const size = map?.size ?? 0;
    if (this.#maps.size >= MAX_FILES || this.#heldBytes + size > MAX_HELD_BYTES) {
      this.#maps.clear();
      this.#heldBytes = 0;
    }
    this.#maps.set(file, map);
    this.#heldBytes += size;
    return map;
  }
}
