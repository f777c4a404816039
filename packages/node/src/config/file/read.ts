import { closeSync, constants, existsSync, openSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { notice, printable } from '@callsight/core/internal';
import { causeOf } from '../model/values.ts';
import { LineError, parseSyntax, type Value } from './syntax.ts';
import { decode } from './text.ts';

export const FILE_NAMES: readonly string[] = ['callsight.yaml', 'callsight.yml', 'callsight.json'];

/** Runs `read`, and puts the file or variable `name` and the line in front of its error. */
export function withLocation<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const place = error instanceof LineError ? `${name}:${error.line}:` : `${name} cannot be read:`;
    throw new TypeError(`callsight: ${printable(`${place} ${causeOf(error)}`)}`);
  }
}

/** Whether there is a file at `path`, which nobody has asked for. One that may not be read counts as none. */
function isReadable(path: string): boolean {
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    closeSync(openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)));
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // Node's permission model will not even say whether the file is there.
    if (code === 'ERR_ACCESS_DENIED') {
      notice(
        'config-unreadable',
        'no config file is read, because --allow-fs-read does not allow callsight to look for one',
      );
      return false;
    }
    const isThere = existsSync(path);
    const isDenied = code === 'EACCES' || code === 'EPERM';
    if (isThere && isDenied)
      notice('config-unreadable', `${path} is not used, because this user may not read it`, path);
    // Any other fault is named when the file is read.
    return isThere && !isDenied;
  }
}

/** The path of the config file: the one named, or else the one in `cwd`. */
export function findConfigFile(named: string | false | undefined, cwd: string): string | undefined {
  if (named !== undefined) return named === false ? undefined : resolve(cwd, named);
  const found = FILE_NAMES.filter((name) => isReadable(join(cwd, name)));
  if (found.length > 1)
    throw new TypeError(
      `callsight: ${printable(cwd)} has ${found.join(' and ')}. Keep one, or name one in CALLSIGHT_CONFIG`,
    );
  return found[0] && resolve(cwd, found[0]);
}

/** A path as messages show it: short when it is under `cwd`. */
export function displayName(path: string, cwd: string): string {
  const short = relative(cwd, path);
  return short === '' || short.startsWith('..') || isAbsolute(short) ? path : short;
}

/** Reads YAML or JSON from the text of the variable `name`. */
export function readInline<T>(name: string, text: string, read: (value: Value) => T): T {
  return withLocation(name, () => read(parseSyntax(decode(Buffer.from(text), name))));
}
