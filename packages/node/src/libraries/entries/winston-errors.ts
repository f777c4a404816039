// winston and nest-winston spread an error over the line, with the properties in which clients keep requests and rows.
// A record leaves those out, as it does for pino's error.
import { types } from 'node:util';
import { isRecord } from '@callsight/core/internal';
import type { Fields } from '@callsight/pino/internal';

/** A key of the line, or one of its fields and a key in that. */
export type Path = readonly [key: string] | readonly [field: string, key: string];

const SPLAT = Symbol.for('splat');
const KEPT = ['name', 'message', 'stack', 'code', 'level'];
const NONE: readonly Path[] = [];

/** It runs no getter. */
export function dataOf(info: object, key: string | symbol): unknown {
  return Object.getOwnPropertyDescriptor(info, key)?.value;
}

function isError(value: unknown): value is Error {
  return typeof value === 'object' && !types.isProxy(value) && (types.isNativeError(value) || value instanceof Error);
}

function otherKeys(error: Error): string[] {
  return Object.keys(error).filter((key) => !KEPT.includes(key));
}

/** For an error that is the line itself. It has the logger's own fields too, if it was logged before. */
export function pathsInLoggedError(info: unknown, defaultMeta: unknown): readonly Path[] {
  if (!isError(info)) return NONE;
  return otherKeys(info).flatMap((key): Path[] => (isRecord(defaultMeta) && key in defaultMeta ? [] : [[key]]));
}

/** For the errors among the arguments and the fields of a line that is yet to be formatted. */
export function pathsInFields(info: object): readonly Path[] {
  const paths: Path[] = [];
  const addSpread = (error: Error): void => {
    for (const key of otherKeys(error))
      if (Object.hasOwn(info, key) && Object.is(dataOf(info, key), dataOf(error, key))) paths.push([key]);
  };
  const splat = dataOf(info, SPLAT);
  if (Array.isArray(splat) && isError(splat[0])) addSpread(splat[0]);
  for (const field of Object.keys(info)) {
    const error = dataOf(info, field);
    if (!isError(error)) continue;
    addSpread(error);
    for (const key of otherKeys(error)) paths.push([field, key]);
    // `format.errors()` spreads this one later.
    if (field === 'message') for (const key of otherKeys(error)) paths.push([key]);
  }
  return paths;
}

/** Also one level down, where `format.metadata()` moves the fields. */
export function omitFromFields(fields: Fields, paths: readonly Path[]): void {
  if (paths.length === 0) return;
  for (const holder of [fields, ...Object.values(fields).filter(isRecord)])
    for (const [first, second] of paths) {
      const record = second === undefined ? holder : holder[first];
      if (isRecord(record) && Object.hasOwn(record, second ?? first)) record[second ?? first] = undefined;
    }
}

/** Cuts text that could not be taken apart at the first of those keys that it prints. `message`, at `start`, stays. */
export function omitFromText(text: string, paths: readonly Path[], message = '', start = 0): string {
  if (paths.length === 0) return text;
  const keys = new Set(paths.map((path) => path.at(-1)));
  for (const { 1: key, index } of text.matchAll(/(?<![\w$])([\w$]+)\\?['"]? ?[:=]/g)) {
    if (!keys.has(key)) continue;
    if (index < start) return `${text.slice(0, index)}… ${message}`;
    if (index >= start + message.length) return `${text.slice(0, index)}…`;
  }
  return text;
}
