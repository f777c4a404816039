// Passes a text to the threads and child processes that the app starts from now on.
import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';
import { shared } from '@callsight/core/internal';
import { sharesPreload } from './preload-flags.ts';

const VARIABLE = 'CALLSIGHT_INHERITED';

/** What this thread was given, read before any copy of callsight in it has handed down something else. */
export const handedDown: string | undefined = shared('handedDown', () => ({
  text: (isMainThread ? undefined : (getEnvironmentData(VARIABLE) as string | undefined)) ?? process.env[VARIABLE],
})).text;

interface SpawnOptions {
  readonly args?: string[];
  readonly envPairs?: string[];
}

/** `fork()` with an `env` of its own passes on the preload and not our variable. Node has no public hook before a spawn. */
function onChild(message: unknown): void {
  const child = (message as { process: ChildProcess & { spawn?(options: SpawnOptions): unknown } }).process;
  const { spawn } = child;
  if (typeof spawn !== 'function') return;
  child.spawn = (options): unknown => {
    delete child.spawn;
    const { args = [], envPairs } = options;
    const text = process.env[VARIABLE];
    if (text && sharesPreload(args) && !envPairs?.some((pair) => pair.startsWith(`${VARIABLE}=`)))
      envPairs?.push(`${VARIABLE}=${text}`);
    return spawn.call(child, options);
  };
}

/** Without texts, it puts back what this thread was given. A variable must be short, or no child could be started. */
export function handDown(texts?: { toThreads: string; toChildren: string }): void {
  setEnvironmentData(VARIABLE, (texts?.toThreads ?? handedDown) as string);
  const variable = texts?.toChildren ?? (isMainThread ? handedDown : process.env[VARIABLE]);
  if (variable === undefined) delete process.env[VARIABLE];
  else process.env[VARIABLE] = variable;
  unsubscribe('child_process', onChild);
  if (texts) subscribe('child_process', onChild);
}
