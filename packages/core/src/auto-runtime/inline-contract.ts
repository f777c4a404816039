// What code rewritten by callsight/auto and this folder agree on: the names here, and the methods of `InlineSite` and
// `InlineCall`. Bundles outlive the version that built them, so any change to these, but for an optional last parameter
// or field, takes a new number in the global's name.
import type { Site } from '../runtime/types.ts';

/** The global through which rewritten code finds the runtime, since it may be unable to import callsight. */
export const INLINE_GLOBAL = '__callsight2';

/** That of the first format, which format-1.ts still serves. */
export const INLINE_GLOBAL_1 = '__callsight1';

/** Starts the id of each rewritten function. As a string literal in its body, the id survives a minifier. */
export const INLINE_ID_PREFIX = 'callsight#';

/** The bits of a row's `flags`. */
export const INLINE_FLAGS = {
  /** Each call begins a trace. */
  root: 1,
  /** It is never only counted, as when its text shows that it adds to its span. */
  alwaysTimed: 2,
} as const;

/**
 * One function. `file` is an index into the table's files, and `parameters` has `''` for a pattern. If there is one,
 * `signature` is the text of all parameters, with each pattern in the shape in which its value is handed over.
 */
export type InlineRow = readonly [
  id: string,
  name: string,
  file: number,
  line: number,
  kind: Site['kind'],
  parameters: readonly string[],
  flags: number,
  signature?: string,
];

/** The functions of one module. It has this as JSON, which costs nothing until one of them runs. */
export interface InlineTable {
  readonly files: readonly string[];
  readonly rows: readonly InlineRow[];
}
