import { dirname } from 'node:path';
import { withLocation } from '../file/read.ts';
import { parseSyntax } from '../file/syntax.ts';
import { decode, readBytes } from '../file/text.ts';
import type { ConfigFile } from '../model/source.ts';
import { SETTINGS } from './setting-table.ts';

/**
 * Reads and checks a config file. An error gives the file as `name`, the line, the cause and the likely fix.
 * `previous` is given back, to spare the app a parse, when the file's contents are still the same.
 */
export function readConfigFile(path: string, name: string, previous?: ConfigFile): ConfigFile {
  const bytes = withLocation(name, () => readBytes(path));
  return previous && bytes.equals(previous.bytes) ? previous : parseConfigFile(path, name, bytes);
}

export function parseConfigFile(path: string, name: string, bytes: Buffer): ConfigFile {
  const values = withLocation(name, () => SETTINGS.fromFile('', parseSyntax(decode(bytes, path))));
  return { path, name, bytes, source: { origin: { kind: 'file', name }, values, root: dirname(path) } };
}
