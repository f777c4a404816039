// `match` and `file`, by which a sampling rule or an entry of `functions` selects.
import { optionError } from '@callsight/core/internal';

/** As for a value in the config file. The matcher would throw for a far longer one, once it is too late to refuse it. */
const MAX_PATTERN_LENGTH = 8192;

/** Checks `match`, which is `*` if it is left out and `isOptional`. */
export function parseMatch(option: string, value: unknown, isOptional: boolean): string {
  if (value === undefined && isOptional) return '*';
  if (typeof value === 'string' && value !== '') return value;
  throw optionError(option, value, 'a name or a pattern, such as "Checkout.*"');
}

/** Checks `file`: one pattern or a list. */
export function parseFiles(option: string, value: unknown): string[] {
  const given: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
  const patterns = given.map((one) => (typeof one === 'string' ? one.trim() : ''));
  if (patterns.length === 0 || patterns.includes(''))
    throw optionError(option, value, 'a pattern of files, such as "src/billing", or a list of one or more');
  if (patterns.some(({ length }) => length > MAX_PATTERN_LENGTH))
    throw optionError(option, value, `patterns of at most ${MAX_PATTERN_LENGTH} characters each`);
  if (patterns.every((pattern) => /^!(?!\()/.test(pattern)))
    throw optionError(
      option,
      value,
      'a list with a pattern that takes files in, since a ! only leaves some of those out',
    );
  return patterns;
}

/** Whether `match` is for every name alike. */
export function matchesAll(match: string): boolean {
  return !/[^*]/.test(match);
}
