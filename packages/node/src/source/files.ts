// Bounded reads of files that may be missing, forbidden, huge or not files at all.
import { closeSync, constants, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRecord } from '@callsight/core/internal';
import { isOwnFile } from '@callsight/otel/internal';

const MAX_MANIFEST_BYTES = 1 << 20;

/** Like `attempt`, but a stack that has run out still throws, or "nothing" would be remembered as the answer. */
export function orNothing<T>(probe: () => T): T | undefined {
  try {
    return probe();
  } catch (error) {
    if (error instanceof RangeError && error.message.includes('call stack')) throw error;
    return undefined;
  }
}

export function statOf(path: string): Stats | undefined {
  return orNothing(() => statSync(path, { throwIfNoEntry: false }));
}

/** Up to `limit` bytes from one end of a regular file, as text. */
export function readPart(path: string, limit: number, end: 'first' | 'last' = 'first'): string | undefined {
  return orNothing(() => {
    // Opening a named pipe would otherwise wait for a writer.
    const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) return undefined;
      const bytes = Buffer.allocUnsafe(Math.min(stats.size, limit));
      const position = end === 'first' ? 0 : stats.size - bytes.length;
      return bytes.toString('utf8', 0, readSync(descriptor, bytes, 0, bytes.length, position));
    } finally {
      closeSync(descriptor);
    }
  });
}

/** The text of a regular file, unless it has more than `limit` bytes. */
export function readWhole(path: string, limit: number): string | undefined {
  const size = statOf(path)?.size;
  return size === undefined || size > limit ? undefined : readPart(path, limit)?.replace(/^\ufeff/, '');
}

/** The `package.json` of a folder. */
export function manifestIn(folder: string): Record<string, unknown> | undefined {
  const text = readWhole(join(folder, 'package.json'), MAX_MANIFEST_BYTES);
  const manifest: unknown = text && orNothing(() => JSON.parse(text));
  return isRecord(manifest) ? manifest : undefined;
}

/** `folder` and each one above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** Whether a path is that of a dependency. */
export function isInstalled(path: string): boolean {
  return !isOwnFile(path);
}
