// `match`, `file` and `until`, which sampling rules and the entries of `functions` share.
import { type PlacedRule, parseFiles, parseUntil } from '@callsight/otel/internal';
import { at } from '../file/readers.ts';
import { Files } from '../model/file-set.ts';
import type { Source, WrittenRule } from '../model/source.ts';
import { names, single } from './kinds.ts';
import type { Row, Schema } from './table.ts';

const patterns = names('src/billing');
const PATTERN: Schema = { type: 'string', minLength: 1 };

export const FILE_ROW: Row<readonly string[]> = {
  kind: {
    fromCode: parseFiles,
    fromFile: (where, value) => at(value.line, () => parseFiles(where, patterns.fromFile(where, value))),
    schema: { anyOf: [PATTERN, { type: 'array', minItems: 1, items: PATTERN }] },
  },
  about: 'Only functions in these files. They are patterns as in include, relative to this file.',
};

type Until = NonNullable<WrittenRule['until']>;

export const UNTIL_ROW: Row<Until> = {
  kind: single(parseUntil, {
    example: '2027-01-05T12:00Z',
    schema: {
      type: 'string',
      pattern: '^\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)? ?(Z|[+-]\\d\\d(:?\\d\\d)?)$',
    },
  }),
  about: 'After this time it is passed over. The time needs a zone, as in 2027-01-05T12:00Z.',
};

export const UNTIL_HINT: Readonly<Record<string, readonly string[]>> = {
  'Did you mean "until"?': ['expires', 'expiresAt', 'expiry', 'end', 'ends', 'ttl', 'for', 'duration'],
};

/** What follows from where a rule or an entry was written. `noun` is what messages call it. */
export function placeOf(
  noun: string,
  { match, file, until, line }: Pick<WrittenRule, 'match' | 'file' | 'until' | 'line'>,
  { origin, root }: Source,
  cwd: string,
): Pick<PlacedRule, 'match' | 'file' | 'until' | 'place' | 'source'> {
  const place = origin.kind === 'file' ? `${origin.name}:${line}` : origin.name;
  const source = `${noun} "${match}"${file ? ` for ${file.join(', ')}` : ''} in ${place}`;
  return { match, ...(file && { file: new Files(file, root ?? cwd) }), ...(until && { until }), place, source };
}
