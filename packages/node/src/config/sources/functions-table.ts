// Every field of an entry of `functions`. Core's calls/options.ts checks the values; a row adds how text spells them.
import { checkOptions, optionError, RULE_FIELDS } from '@callsight/core/internal';
import { parseMatch } from '@callsight/otel/internal';
import { hints, list, scalar, wrongKind } from '../file/readers.ts';
import { LineError } from '../file/syntax.ts';
import type { FunctionOptions } from '../model/options.ts';
import type { PlacedEntry } from '../model/settings.ts';
import type { Some, Source, WrittenEntry } from '../model/source.ts';
import { causeOf, isOn } from '../model/values.ts';
import { type Spelling, single } from './kinds.ts';
import { FILE_ROW, placeOf, UNTIL_HINT, UNTIL_ROW } from './selector.ts';
import { group, type Kind, type Table } from './table.ts';

type Value<K extends keyof FunctionOptions> = Exclude<FunctionOptions[K], undefined>;
type Fields = FunctionOptions & Pick<WrittenEntry, 'match' | 'file' | 'until'>;

function option<K extends keyof FunctionOptions>(key: K, spelling: Spelling): Required<Omit<Kind<Value<K>>, 'rows'>> {
  return single((where, value) => {
    try {
      return checkOptions({ [key]: value })[key] as Value<K>;
    } catch (error) {
      // Core knows the option only by its key.
      throw new TypeError(`callsight: ${where}${causeOf(error).slice(key.length)}`);
    }
  }, spelling);
}

/** One of some words. `off` is what `false`, `no` and their like stand for, if anything. */
function word(allowed: readonly [string, ...(string | false)[]], off?: string | false): Spelling {
  return {
    example: allowed[0],
    schema: { enum: allowed },
    fromText: (_, text) => (off !== undefined && isOn(text) === false ? off : text.toLowerCase()),
  };
}

const SWITCH: Spelling = { example: 'true', schema: { type: 'boolean' }, fromText: (_, text) => isOn(text) ?? text };

const allArguments = option('args', {
  example: 'true or on-error',
  fromText: (_, text) => (/^on[ _-]?error$/i.test(text) ? 'on-error' : (isOn(text) ?? text)),
});
const argumentName = scalar('id', (_, text) => text);

const args: Kind<Value<'args'>> = {
  fromCode(where, value) {
    const checked = allArguments.fromCode(where, value);
    return Array.isArray(checked) ? Array.from(checked, (name) => name ?? null) : checked;
  },
  fromFile(where, value) {
    if (value.kind !== 'list') return allArguments.fromFile(where, value);
    // The position of a name counts, so an empty item stays.
    return value.items.map((item, index) => (item.kind === 'empty' ? null : argumentName(`${where}[${index}]`, item)));
  },
  schema: { anyOf: [{ type: ['boolean', 'array'], items: { type: ['string', 'null'] } }, { const: 'on-error' }] },
};

const OPTIONS: Table<FunctionOptions> = {
  detail: {
    kind: option('detail', word(['full', 'auto', 'off'], 'off')),
    about:
      'full times every call, auto may fold short calls or only count them, and off leaves the function unobserved.',
  },
  args: {
    kind: args,
    about:
      'Capture the arguments: true for all, on-error for a call that fails, by parameter name, or names by position, with null to skip one.',
  },
  result: { kind: option('result', SWITCH), about: 'Capture the result.' },
  log: {
    kind: option('log', word(['info', 'trace', 'debug', 'warn', 'error', 'fatal', false], false)),
    about: 'The level of the line for a successful call, or false for no lines at all.',
  },
  spanKind: {
    kind: option('spanKind', word(['client', 'internal', 'server', 'producer', 'consumer'])),
    about: 'The role of its spans in a trace.',
  },
  root: { kind: option('root', SWITCH), about: 'Each call begins a trace.' },
  callback: {
    kind: option('callback', SWITCH),
    about: 'The call ends when its last argument, a Node-style callback, is first called.',
  },
  follow: {
    kind: option('follow', SWITCH),
    about: 'The call ends when the stream, async iterable or Observable that it returns ends.',
  },
};

const fields = group<Fields>(
  {
    match: {
      kind: single((where, value) => parseMatch(where, value, false), { example: "'Checkout.*'" }),
      about: 'A whole name, in which * stands for any run of characters.',
    },
    file: FILE_ROW,
    until: UNTIL_ROW,
    ...OPTIONS,
  },
  {
    needsValues: true,
    hints: hints({
      'Did you mean "match"?': ['name', 'pattern', 'function'],
      'Did you mean "file"?': ['files', 'path', 'folder', 'include'],
      'Did you mean "args"?': ['arguments'],
      ...UNTIL_HINT,
      'It belongs in one of the "rules" under "sampling".': ['sample', 'when', ...RULE_FIELDS],
    }),
  },
);

function entryOf({ match, file, until, ...options }: Some<Fields>): WrittenEntry | undefined {
  if (match === undefined && file === undefined) return undefined;
  return { match: match ?? '*', ...(file && { file }), ...(until && { until }), options };
}

const UNSELECTIVE = `has no "match" or "file". Name the functions it is for, as in match: 'Checkout.*'`;

export const functions: Kind<readonly WrittenEntry[]> = {
  fromCode(where, value) {
    if (!Array.isArray(value)) throw optionError(where, value, "a list, such as [{ match: 'Checkout.*', args: true }]");
    return Array.from(value, (given: unknown, index) => {
      const entry = entryOf(fields.fromCode(`${where}[${index}]`, given));
      if (entry === undefined) throw new TypeError(`callsight: ${where}[${index}] ${UNSELECTIVE}`);
      return entry;
    });
  },
  fromFile: list((where, value) => {
    if (value.kind !== 'map') throw wrongKind(where, value, "an entry, such as { match: 'Checkout.*', args: true }");
    const entry = entryOf(fields.fromFile(where, value));
    if (entry !== undefined) return { ...entry, line: value.line };
    throw new LineError(value.line, `${where} ${UNSELECTIVE}, or remove its "- " if it continues the entry above`);
  }),
  schema: {
    type: ['array', 'null'],
    items: { anyOf: [{ required: ['match'] }, { required: ['file'] }], ...fields.schema },
  },
};

/** Joins the entries of all sources. A later entry wins, so those of the first source come last. */
export function mergeFunctions(sources: readonly Source[], cwd: string): PlacedEntry[] {
  return sources.toReversed().flatMap((source) =>
    (source.values.functions ?? []).map((entry) => ({
      ...placeOf('functions entry', entry, source, cwd),
      options: entry.options,
    })),
  );
}
