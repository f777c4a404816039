import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { type AppLocation, appLocation } from '../host/app-location.ts';
import { isInstalled, orNothing, statOf } from './files.ts';

/** The real folder of the main script, as stacks show it. If that script is an installed tool, the working directory. */
export function appFolder({ cwd, script }: AppLocation = appLocation()): string {
  const real = (path: string): string | undefined => orNothing(() => realpathSync(path));
  if (script === undefined || isInstalled(script)) return real(cwd) ?? cwd;
  // Node is also given a folder, or a script without its extension.
  const path = real(script);
  if (path === undefined) return real(dirname(script)) ?? dirname(script);
  if (isInstalled(path)) return real(cwd) ?? cwd;
  return statOf(path)?.isDirectory() ? path : dirname(path);
}
