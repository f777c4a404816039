// Where the app is. A host that starts it through a script of its own may not have moved there yet.
import { dirname, isAbsolute, join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { isUnderPm2 } from './pm2.ts';

export interface AppLocation {
  readonly cwd: string;
  /** The absolute path of the main script. */
  readonly script: string | undefined;
}

/** The working directory, or for one that has been deleted, the best guess. */
export function workingDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return dirname(process.argv[1] ?? process.execPath);
  }
}

export function appLocation(): AppLocation {
  const { pm_cwd, pm_exec_path, LAMBDA_TASK_ROOT, _HANDLER } = process.env;
  const cwd = workingDirectory();
  if (isUnderPm2()) return { cwd: pm_cwd || cwd, script: pm_exec_path };
  if (isMainThread && LAMBDA_TASK_ROOT && _HANDLER && isAbsolute(LAMBDA_TASK_ROOT))
    return { cwd, script: join(LAMBDA_TASK_ROOT, _HANDLER) };
  const script = process.argv[1];
  return { cwd, script: script && isAbsolute(script) ? script : undefined };
}
