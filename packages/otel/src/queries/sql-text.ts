import { unsliced } from '@callsight/core/internal';

// Each alternative starts on a different character and takes all that is left if it is never closed. So matching is
// linear, and a statement that was cut short in the middle of a value does not show that value.
const COMMENT = String.raw`--[^\n]*|/\*[^]*?(?:\*/|$)`;
const NUMBER = String.raw`0x[\da-f]+|\d[\d_.]*(?:e[+-]?\d+)?|\.\d+`;
const WORD = String.raw`[\p{L}_][\p{L}\d_$]*`;

/** In Postgres, comments nest. One that is deeper than this takes all that is left. */
function nestedComment(depth: number): string {
  return depth === 0 ? String.raw`/\*[^]*` : String.raw`/\*(?:${nestedComment(depth - 1)}|(?!\*/)[^])*(?:\*/|$)`;
}

type Dialect = 'postgres' | 'mysql';

/** The first group is what stays: a name or a placeholder. */
const TOKENS: Readonly<Record<Dialect, RegExp>> = {
  postgres: new RegExp(
    String.raw`e'(?:[^'\\]+|\\[^]?|'')*'?|(${WORD}|"[^"]*"|\$\d+)|'(?:[^']+|'')*'?|(\$[\p{L}\d_]*\$)[^]*?(?:\2|$)|${nestedComment(4)}|${COMMENT}|${NUMBER}`,
    'giu',
  ),
  mysql: new RegExp(
    String.raw`(${WORD}|\x60[^\x60]*\x60)|'(?:[^'\\]+|\\[^]?|'')*'?|"(?:[^"\\]+|\\[^]?|"")*"?|#[^\n]*|${COMMENT}|${NUMBER}`,
    'giu',
  ),
};

const MAX_LENGTH = 4096;
const MAX_REMEMBERED = 256;

/** Most apps send the same few statements again and again. */
const remembered: Readonly<Record<Dialect, Map<string, string>>> = { postgres: new Map(), mysql: new Map() };

/** The first 4,096 characters of a statement, with `?` in place of each literal value and comment. */
export function maskSql(text: string, dialect: Dialect): string {
  const known = remembered[dialect];
  let masked = text.length > MAX_LENGTH ? undefined : known.get(text);
  if (masked !== undefined) return masked;
  const head = unsliced(text.slice(0, MAX_LENGTH));
  masked = head.replace(TOKENS[dialect], (_token, kept: string | undefined) => kept ?? '?');
  if (known.size >= MAX_REMEMBERED) known.clear();
  if (text.length <= MAX_LENGTH) known.set(head, masked);
  return masked;
}

/** The first word of a statement that {@link maskSql} has masked, such as `select`, or `?` if it begins with none. */
export function operationOf(masked: string): string {
  return /^[\s?(;]*(\p{L}+)/u.exec(masked)?.[1] ?? '?';
}
