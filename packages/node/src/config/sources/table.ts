// What a table of settings is made of. The tables themselves are setting-table.ts and sampling-table.ts.
import { checkKeys } from '@callsight/core/internal';
import { fields, type Hints, optional, type Reader } from '../file/readers.ts';
import type { Environment, Some } from '../model/source.ts';
import { variable } from '../model/variables.ts';

export type Schema = Readonly<Record<string, unknown>>;

/** A kind of value, as each origin writes it. Every reader gives the checked value, or throws with `where` in the message. */
export interface Kind<T> {
  readonly fromCode: (where: string, value: unknown) => T;
  readonly fromFile: Reader<T>;
  readonly fromVariable?: (name: string, text: string) => T;
  /** Its usual spelling in the file, as JSON Schema. */
  readonly schema: Schema;
  /** The rows inside it, if it is a group. */
  readonly rows?: Rows;
}

/** One setting. It is an option and a key of the file, unless it says otherwise or its kind cannot be written there. */
export interface Row<T> {
  readonly kind: Partial<Kind<T>>;
  /** For editors, through the JSON Schema. */
  readonly about: string;
  readonly variable?: string;
  readonly option?: false;
  readonly file?: false;
  /** Whether its key with nothing after it is given to the kind, and does not leave it unset. */
  readonly readsEmpty?: true;
  readonly default?: T;
  /** Combines the values of all sources that set it, first source first. Without it, the first wins. */
  merge?(values: readonly T[]): T;
}

/** A row for each field of `T`, so that the compiler finds one that is missing. */
export type Table<T> = { readonly [K in keyof T]-?: Row<Exclude<T[K], undefined>> };

type Rows = Readonly<Record<string, Row<unknown>>>;

/** A kind that is a map of settings. */
export interface Group<T> extends Kind<Some<T>> {
  readonly rows: Rows;
}

export interface GroupOptions {
  readonly hints?: Hints;
  /** Whether a key with nothing after it is a mistake, and not a way to leave it unset. */
  readonly needsValues?: boolean;
}

export function group<T>(table: Table<T>, { hints, needsValues = false }: GroupOptions = {}): Group<T> {
  const rows = table as Rows;
  const options = new Map<string, Kind<unknown>['fromCode']>();
  const readers: Record<string, Reader<unknown>> = {};
  const properties: Record<string, Schema> = {};
  for (const [key, { kind, about, option, file, readsEmpty, default: fallback }] of Object.entries(rows)) {
    if (kind.fromCode && option !== false) options.set(key, kind.fromCode);
    if (!kind.fromFile || file === false) continue;
    readers[key] = needsValues || readsEmpty ? kind.fromFile : optional(kind.fromFile);
    properties[key] = { description: about, ...kind.schema, ...(fallback !== undefined && { default: fallback }) };
  }
  return {
    rows,
    fromCode(where, value): Some<T> {
      checkKeys(where || 'the argument of start()', value, [...options.keys()]);
      const given = [...options].filter(([key]) => value[key] !== undefined);
      const checked = given.map(([key, check]) => [key, check(where ? `${where}.${key}` : key, value[key])]);
      return Object.fromEntries(checked);
    },
    fromFile: fields(readers, hints) as Reader<Some<T>>,
    schema: { type: 'object', additionalProperties: false, properties },
  };
}

/** Each row that has a variable, however deep, with a function that reads it into the group's shape. */
export function variablesOf<T>({
  rows,
}: Pick<Group<T>, 'rows'>): { name: string; read(env: Environment, name: string): Some<T> | undefined }[] {
  return Object.entries(rows).flatMap(([key, { kind, variable: own }]) => {
    const found: { name: string; read(env: Environment, name: string): unknown }[] = [];
    if (own) {
      const { fromVariable } = kind;
      if (!fromVariable) throw new Error(`callsight: the kind of ${key} cannot be read from ${own}`);
      found.push({
        name: own,
        read(env, name): unknown {
          const text = variable(env, name);
          return text === undefined ? undefined : fromVariable(name, text);
        },
      });
    }
    if (kind.rows) found.push(...variablesOf({ rows: kind.rows }));
    return found.map(({ name, read }) => ({
      name,
      read(env: Environment, spelt: string): Some<T> | undefined {
        const value = read(env, spelt);
        return value === undefined ? undefined : ({ [key]: value } as Some<T>);
      },
    }));
  });
}

/** Merges the values of several sources, first source first, and fills in the defaults. */
export function mergeRows<T>({ rows }: Group<T>, all: readonly (Some<T> | undefined)[]): T {
  const merged = Object.entries(rows).map(([key, row]) => {
    const given = all.map((values) => values?.[key as keyof T]).filter((value) => value !== undefined);
    return [key, given.length === 0 ? row.default : row.merge ? row.merge(given) : given[0]];
  });
  return Object.fromEntries(merged);
}

/** A `merge` for lists that no source can take away from. */
export function addUp<T>(lists: readonly (readonly T[])[]): T[] {
  return lists.flat();
}
