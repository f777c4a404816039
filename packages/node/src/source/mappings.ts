// Looks up positions in the `mappings` of a source map. Node's `SourceMap` keeps an array for every segment, which for a
// bundle is hundreds of megabytes. This keeps the text, and a checkpoint from which to decode every so many segments.

const SEGMENTS_PER_CHECKPOINT = 256;
const [COMMA, SEMICOLON] = [44, 59];
const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = Int8Array.from({ length: 128 }, (_, code) => BASE64.indexOf(String.fromCharCode(code)));

/** A position in the original. All three count from 0. */
export interface Mapping {
  readonly source: number;
  readonly line: number;
  readonly column: number;
}

/** A segment, and where the next one begins. Each is written as its difference from the one before. */
interface Cursor {
  at: number;
  line: number;
  column: number;
  /** False for generated code that has no original. */
  isMapped: boolean;
  source: number;
  originalLine: number;
  originalColumn: number;
}

const START: Readonly<Cursor> = {
  at: 0,
  line: 0,
  column: 0,
  isMapped: false,
  source: 0,
  originalLine: 0,
  originalColumn: 0,
};

function hasField(text: string, { at }: Cursor): boolean {
  return at < text.length && text.charCodeAt(at) !== COMMA && text.charCodeAt(at) !== SEMICOLON;
}

/** One base64 VLQ: five bits to a digit, lowest first, with the sign in the lowest bit. */
function readField(text: string, cursor: Cursor): number {
  let value = 0;
  for (let shift = 0, digit = 32; digit & 32; shift += 5) {
    digit = DIGITS[text.charCodeAt(cursor.at++)] ?? -1;
    if (digit < 0) throw new SyntaxError('the mappings of a source map are broken');
    value |= (digit & 31) << shift;
  }
  return value & 1 ? -(value >>> 1) : value >>> 1;
}

/** Moves to the next segment, if there is one. */
function advance(text: string, cursor: Cursor): boolean {
  while (!hasField(text, cursor)) {
    if (cursor.at >= text.length) return false;
    if (text.charCodeAt(cursor.at++) !== SEMICOLON) continue;
    cursor.line++;
    cursor.column = 0;
  }
  cursor.column += readField(text, cursor);
  cursor.isMapped = hasField(text, cursor);
  if (!cursor.isMapped) return true;
  cursor.source += readField(text, cursor);
  cursor.originalLine += readField(text, cursor);
  cursor.originalColumn += readField(text, cursor);
  // The name, which is not needed.
  if (hasField(text, cursor)) readField(text, cursor);
  return true;
}

function mappingAt({ isMapped, source, originalLine, originalColumn }: Cursor): Mapping | undefined {
  return isMapped ? { source, line: originalLine, column: originalColumn } : undefined;
}

export class Mappings {
  readonly #text: string;
  readonly #checkpoints: Cursor[] = [];

  /** Throws if `text` is broken. */
  constructor(text: string) {
    this.#text = text;
    const cursor = { ...START };
    for (let count = 1; advance(text, cursor); count++)
      if (count % SEGMENTS_PER_CHECKPOINT === 0) this.#checkpoints.push({ ...cursor });
  }

  /** The segment that covers a position, or the first of its line if that begins later. Both count from 0. */
  find(line: number, column: number): Mapping | undefined {
    const isReached = (at: Cursor): boolean => at.line < line || (at.line === line && at.column <= column);
    const cursor = { ...(this.#checkpoints.findLast(isReached) ?? START) };
    let isOnLine = cursor.at > 0 && cursor.line === line;
    let found = isOnLine ? mappingAt(cursor) : undefined;
    while (advance(this.#text, cursor) && cursor.line <= line) {
      if (cursor.line < line) continue;
      if (isOnLine && cursor.column > column) break;
      found = mappingAt(cursor);
      isOnLine = true;
    }
    return found;
  }
}
