// Each alternative starts on a different character and takes all that is left if it is never closed. So matching is
// linear, and a statement that was cut short in the middle of a value does not show that value.
const COMMENT = String.raw`--[^\n]*|/\*[^]*?(?:\*/|$)`;
const NUMBER = String.raw`0x[\da-f]+|\d[\d_.]*(?:e[+-]?\d+)?|\.\d+`;
const WORD = String.raw`[\p{L}_][\p{L}\d_$]*`;

type Dialect = 'postgres' | 'mysql';

/** The first group is what stays: a name or a placeholder. */
const TOKENS: Readonly<Record<Dialect, RegExp>> = {
  postgres: new RegExp(
    String.raw`e'(?:[^'\\]+|\\[^]?|'')*'?|(${WORD}|"[^"]*"|\$\d+)|'(?:[^']+|'')*'?|(\$[\p{L}\d_]*\$)[^]*?(?:\2|$)|${COMMENT}|${NUMBER}`,
    'giu',
  ),
  mysql: new RegExp(
    String.raw`(${WORD}|\x60[^\x60]*\x60)|'(?:[^'\\]+|\\[^]?|'')*'?|"(?:[^"\\]+|\\[^]?|"")*"?|#[^\n]*|${COMMENT}|${NUMBER}`,
    'giu',
  ),
};

const MAX_LENGTH = 4096;

/** The first 4,096 characters of a statement, with `?` in place of each literal value and comment. */
export function maskSql(text: string, dialect: Dialect): string {
  return text.slice(0, MAX_LENGTH).replace(TOKENS[dialect], (_token, kept: string | undefined) => kept ?? '?');
}

/** The first word of a statement that {@link maskSql} has masked, such as `select`, or `?` if it begins with none. */
export function operationOf(masked: string): string {
  return /^[\s?(;]*(\p{L}+)/u.exec(masked)?.[1] ?? '?';
}
