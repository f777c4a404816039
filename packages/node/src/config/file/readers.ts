import { closest, show } from '@callsight/core/internal';
import { causeOf } from '../model/values.ts';
import { type Entry, LineError, type Value } from './syntax.ts';

/** Reads one setting. `where` is its path, such as `sampling.rules[0].ratio`. */
export type Reader<T> = (where: string, value: Value) => T;

type Fields<R> = { -readonly [K in keyof R]?: R[K] extends Reader<infer T> ? T : never };

const KINDS = { empty: 'empty', text: 'a single value', list: 'a list', map: 'a map' } as const;

/** Runs a check that knows nothing of lines, and gives its error one. */
export function at<T>(line: number, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof LineError ? error : new LineError(line, causeOf(error));
  }
}

/** The error for a value of the wrong shape. It does not show the value, which may be a secret. */
export function wrongKind(where: string, value: Value, allowed: string): LineError {
  const squeezed = value.kind === 'text' && /^[\w-]+ ?[:=](?!\/\/)/.test(value.text);
  const hint = squeezed ? '. Write "key: value", with a colon and a space' : '';
  return new LineError(value.line, `${where} is ${KINDS[value.kind]}, but must be ${allowed}${hint}`);
}

/** A reader of one piece of text. `example` is a good value. */
export function scalar<T>(example: string, parse: (where: string, text: string) => T): Reader<T> {
  return (where, value) => {
    if (value.kind !== 'text') throw wrongKind(where, value, `a single value, such as ${example}`);
    if (/\$\{[\w:-]+\}/.test(value.text))
      throw new LineError(
        value.line,
        `${where} names a variable, but the file does not expand them. Write the value, or set it in the environment`,
      );
    return at(value.line, () => parse(where, value.text));
  };
}

/** Lets a setting be left empty. */
export function optional<T>(read: Reader<T>): Reader<T | undefined> {
  return (where, value) => (value.kind === 'empty' ? undefined : read(where, value));
}

/** A reader of a list. A single item needs no list around it. */
export function list<T>(read: Reader<T>): Reader<T[]> {
  return (where, value) => {
    if (value.kind === 'empty') return [];
    if (value.kind !== 'list') return [read(`${where}[0]`, value)];
    return value.items.flatMap((item, index) => (item.kind === 'empty' ? [] : [read(`${where}[${index}]`, item)]));
  };
}

/** `keep_errors`, `Keep-Errors` and `keepErrors` are one key. */
export function plainKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}

/** Refuses `{ ratio: 0,1 }`, which YAML reads as a ratio of 0 and a key `1`. */
function checkCommas(where: string, entries: readonly Entry[]): void {
  for (const [index, { key, line, value }] of entries.entries()) {
    const before = entries[index - 1];
    if (value.kind !== 'empty' || !/^\d/.test(key) || before?.value.kind !== 'text') continue;
    const whole = before.value.text;
    if (!/^\d+$/.test(whole)) continue;
    const thousands = whole !== '0' && /^\d{3}(?!\d)/.test(key) ? `${show(whole + key)} or ` : '';
    throw new LineError(
      line,
      `${where}${before.key} is ${show(`${whole},${key}`)}, but inside braces a comma ends the value. Did you mean ${thousands}${show(`${whole}.${key.replace(/(?<=^\d+?)0+(?!\d)/, '')}`)}?`,
    );
  }
}

function unknownKey(where: string, { key, line }: Entry, known: readonly string[], advice: Hints): LineError {
  // What follows a colon or an equals sign is a value, and may be a secret.
  const name = key.split(/[:=]/)[0] as string;
  const guess = closest(plainKey(name), known);
  const hint =
    name !== key
      ? 'Write "key: value", with a colon and a space.'
      : (advice.get(plainKey(name)) ?? (guess && `Did you mean "${guess}"?`));
  const shown = show(name === key ? key : `${key.slice(0, name.length + 1)}…`);
  return new LineError(
    line,
    `${where} has the unknown key ${shown}. ${hint ? `${hint} ` : ''}Allowed: ${known.join(', ')}`,
  );
}

/** Advice for keys that are wrong in a known way, by their plain spelling. */
export type Hints = ReadonlyMap<string, string>;

/** Hints from the wrong keys that each piece of advice is for. */
export function hints(keysByAdvice: Readonly<Record<string, readonly string[]>>): Hints {
  const all = Object.entries(keysByAdvice);
  return new Map(all.flatMap(([advice, keys]) => keys.map((key) => [plainKey(key), advice] as const)));
}

/** A reader of a map with known keys. Keys that start with `x-` are the user's own, as a place for anchors. */
export function fields<R extends Record<string, Reader<unknown>>>(
  readers: R,
  advice: Hints = new Map(),
): Reader<Fields<R>> {
  const known = Object.keys(readers);
  const byPlainKey = new Map(known.map((key) => [plainKey(key), key]));
  return (where, value) => {
    if (value.kind === 'empty') return {};
    const owner = where || 'the file';
    const prefix = where && `${where}.`;
    if (value.kind !== 'map') throw wrongKind(owner, value, `a map with any of ${known.join(', ')}`);
    if (value.inline) checkCommas(prefix, value.entries);
    const result: Record<string, unknown> = {};
    const lines = new Map<string, number>();
    for (const entry of value.entries.toSorted((a, b) => Number(a.merged) - Number(b.merged))) {
      if (where === '' && (entry.key === '$schema' || entry.key.startsWith('x-'))) continue;
      const key = byPlainKey.get(plainKey(entry.key));
      if (key === undefined) throw unknownKey(owner, entry, known, advice);
      if (lines.has(key)) {
        if (entry.merged) continue;
        const fix = key === 'match' ? 'Start each rule with "- "' : 'Keep one';
        throw new LineError(entry.line, `${prefix}${key} is set twice, here and on line ${lines.get(key)}. ${fix}`);
      }
      lines.set(key, entry.line);
      result[key] = (readers[key] as Reader<unknown>)(prefix + key, entry.value);
    }
    return result as Fields<R>;
  };
}
