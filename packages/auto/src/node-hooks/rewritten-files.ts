// A rewrite moves columns, and a compiled file's source map is for the columns as they were. This remembers how far they
// moved, for the files that have such a map and were not given a new one.
import { shared, wallClock } from '@callsight/core/internal';
import type { Insertion } from '../transform/insertions.ts';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/** Three numbers for each insertion, in order: its line and its column in the file, both from 1, and its length. */
export type Shifts = Uint32Array;

export interface RewrittenFile {
  /** In milliseconds since the epoch. */
  readonly loadedAt: number;
  /** The column in the file of one in the code that runs. */
  columnBefore(line: number, column: number): number;
}

const { files, catchUps } = shared('rewrittenFiles', () => ({
  files: new Map<string, RewrittenFile>(),
  catchUps: [] as (() => void)[],
}));

export function shiftsOf(code: string, insertions: readonly Insertion[]): Shifts {
  const shifts = new Uint32Array(insertions.length * 3);
  const breaks = code.matchAll(LINE_BREAK);
  let next = breaks.next().value;
  let [line, start] = [1, 0];
  for (const [index, [offset, text]] of insertions.entries()) {
    for (; next !== undefined && next.index < offset; next = breaks.next().value) {
      line++;
      start = next.index + next[0].length;
    }
    shifts.set([line, offset - start + 1, text.length], index * 3);
  }
  return shifts;
}

function columnBefore(shifts: Shifts, line: number, column: number): number {
  let before = column;
  for (let index = 0; index < shifts.length; index += 3) {
    if (shifts[index] !== line) continue;
    const at = shifts[index + 1] as number;
    if (before < at) break;
    before = Math.max(at, before - (shifts[index + 2] as number));
  }
  return before;
}

export function noteRewritten(file: string, shifts: Shifts): void {
  files.set(file, { loadedAt: wallClock(), columnBefore: (line, column) => columnBefore(shifts, line, column) });
}

/** For hooks on another thread. A file may fail before their word of it has come, so `catchUp` is to fetch that. */
export function beforeLookUp(catchUp: () => void): void {
  catchUps.push(catchUp);
}

/** Nothing unless the hooks have rewritten `file`, and it has a source map. */
export function rewrittenFile(file: string): RewrittenFile | undefined {
  for (const catchUp of catchUps) catchUp();
  return files.get(file);
}
