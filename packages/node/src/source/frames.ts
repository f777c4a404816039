// The frames in the text of a stack, as V8 writes them.
import { fileURLToPath } from 'node:url';
import { orNothing } from './files.ts';

const MAX_FRAME_LENGTH = 2048;
/** A path may have brackets and spaces in it, so only a frame that ends in a bracket has a name. */
const NAMED = /^(\s+at .*? \()(.+):(\d+):(\d+)(\))$/;
const UNNAMED = /^(\s+at (?:async )?)(.+):(\d+):(\d+)()$/;

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Frame extends Place {
  /** The text around the place. */
  readonly before: string;
  readonly after: string;
}

/** Nothing for a line that is not a frame, or is one of native or evaluated code. */
export function parseFrame(text: string): Frame | undefined {
  if (text.length > MAX_FRAME_LENGTH) return undefined;
  const [, before = '', where, line, column, after = ''] = (text.endsWith(')') ? NAMED : UNNAMED).exec(text) ?? [];
  if (where === undefined || where.startsWith('eval at ')) return undefined;
  const file = where.startsWith('file://') ? orNothing(() => fileURLToPath(where)) : where;
  // Windows would connect to the server in such a path, and the text of a stack may come from anyone.
  if (file === undefined || /^[\\/]{2}/.test(file)) return undefined;
  return { before, file, line: Number(line), column: Number(column), after };
}

export function formatFrame({ before, after }: Frame, { file, line, column }: Place): string {
  return `${before}${file}:${line}:${column}${after}`;
}
