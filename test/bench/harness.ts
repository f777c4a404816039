import { type ChildProcess, fork } from 'node:child_process';
import { cleanEnv } from '../support/environment.ts';

/** Starts one of the benchmark's scripts. Its stdout, where log lines go, is thrown away. */
export function spawnScript(
  script: string,
  args: string[] = [],
  env: Record<string, string> = {},
  execArgv: string[] = [],
): ChildProcess {
  return fork(new URL(script, import.meta.url), args, {
    execArgv,
    env: { ...cleanEnv(), ...env },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
}

/** The next message of a child. Its stderr shows only if it ends without one. */
export function messageFrom<T>(child: ChildProcess): Promise<T> {
  let stderr = '';
  child.stderr?.on('data', (text) => {
    stderr += text;
  });
  return new Promise((resolve, reject) => {
    child
      .once('message', resolve)
      .once('close', (code) => reject(new Error(`${child.spawnargs.join(' ')} ended with ${code}\n${stderr}`)));
  });
}

/** Runs a script to its end, and returns its one message. */
export async function resultOf<T>(...args: Parameters<typeof spawnScript>): Promise<T> {
  const child = spawnScript(...args);
  const closed = new Promise((resolve) => child.once('close', resolve));
  const result = await messageFrom<T>(child);
  await closed;
  return result;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2;
}

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const line = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |`;
  console.log([`\n${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}
