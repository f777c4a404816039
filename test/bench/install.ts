import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { here } from './stage.ts';

/** Installs the packages of a folder of the benchmark that is not part of the workspace, unless they are there. */
export function installOnce(folder: string): void {
  if (existsSync(here(`${folder}/node_modules`))) return;
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: here(folder),
    stdio: ['ignore', 2, 2],
  });
}
