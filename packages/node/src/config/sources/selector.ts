// `match` and `file`, which sampling rules and the entries of `functions` share.
import { type FileSet, parseFiles } from '@callsight/otel/internal';
import { at } from '../file/readers.ts';
import { Files } from '../model/file-set.ts';
import type { Source, WrittenRule } from '../model/source.ts';
import { names } from './kinds.ts';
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

/** What follows from where a rule or an entry was written. `noun` is what messages call it. */
export function placeOf(
  noun: string,
  { match, file, line }: Pick<WrittenRule, 'match' | 'file' | 'line'>,
  { origin, root }: Source,
  cwd: string,
): { match: string; file?: FileSet; place: string; source: string } {
  const place = origin.kind === 'file' ? `${origin.name}:${line}` : origin.name;
  const source = `${noun} "${match}"${file ? ` for ${file.join(', ')}` : ''} in ${place}`;
  return { match, ...(file && { file: new Files(file, root ?? cwd) }), place, source };
}
