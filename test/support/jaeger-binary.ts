import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const MODULE = fileURLToPath(new URL('jaeger-tool', import.meta.url));

/** The path of real Jaeger, which is built with Go the first time and then kept in the user's cache folder. */
export async function jaegerBinary(): Promise<string> {
  const hash = createHash('sha256');
  for (const name of ['go.mod', 'go.sum']) hash.update(readFileSync(join(MODULE, name)));
  const key = `${process.platform}-${process.arch}-${hash.digest('hex').slice(0, 16)}`;
  const binary = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'callsight', `jaeger-${key}`);
  if (existsSync(binary)) return binary;
  mkdirSync(dirname(binary), { recursive: true });
  // Another run may be building too, and neither must find half a file.
  const partial = `${binary}.${process.pid}`;
  try {
    const args = ['build', '-buildvcs=false', '-o', partial, 'github.com/jaegertracing/jaeger/cmd/jaeger'];
    await promisify(execFile)('go', args, { cwd: MODULE });
    renameSync(partial, binary);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error('These tests build Jaeger, and need Go 1.24 or later on the PATH', { cause: error });
  } finally {
    rmSync(partial, { force: true });
  }
  return binary;
}
