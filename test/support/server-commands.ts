// How to start real databases on loopback. The benchmark uses this too, so it imports nothing of vitest.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, globSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export interface ServerCommand {
  url: string;
  port: number;
  command: string[];
  /** What it prints when it takes connections. */
  ready: RegExp;
  /** What ends it at once, with its children. Default: SIGKILL. */
  signal?: NodeJS.Signals;
}

export const AS_ROOT: boolean = process.getuid?.() === 0;

/** A program on the PATH, or where Debian and .ci/run put it. */
export function program(name: string): string {
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'callsight');
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
    ...globSync(['/usr/lib/postgresql/*/bin', join(cache, '*/bin')]),
  ];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (path === undefined) throw new Error(`This test needs ${name}, which .ci/run installs`);
  return path;
}

export function redisCommand(port: number, flags: string[] = [], server = 'redis'): ServerCommand {
  const command = [program(`${server}-server`), '--bind', '127.0.0.1', '--port', String(port), '--save', '', ...flags];
  return { url: `redis://127.0.0.1:${port}`, port, command, ready: /Ready to accept connections/ };
}

/** Makes an empty database in `folder`. */
export function postgresCommand(port: number, folder: string): ServerCommand {
  chmodSync(folder, 0o777);
  const data = join(folder, 'data');
  // Postgres refuses to run as root.
  const user = AS_ROOT ? [program('setpriv'), '--reuid=nobody', '--regid=nogroup', '--clear-groups'] : [];
  const [init = '', ...args] = [...user, program('initdb'), '-D', data, '-U', 'postgres', '-A', 'trust', '--no-sync'];
  execFileSync(init, args, { cwd: '/', stdio: 'pipe' });
  const command = [...user, program('postgres'), '-D', data, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F'];
  const url = `postgres://postgres@127.0.0.1:${port}/postgres`;
  return { url, port, command, ready: /ready to accept connections/, signal: 'SIGQUIT' };
}
