import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

const LOCKFILES = { pnpm: 'pnpm-lock.yaml', yarn: 'yarn.lock', npm: 'package-lock.json' } as const;

export type PackageManager = keyof typeof LOCKFILES;

/** By the nearest lockfile, which in a workspace is above the app's folder. */
export function packageManagerOf(folder: string): PackageManager {
  const all = Object.keys(LOCKFILES) as PackageManager[];
  const found = all.find((manager) => existsSync(join(folder, LOCKFILES[manager])));
  return found ?? (dirname(folder) === folder ? 'npm' : packageManagerOf(dirname(folder)));
}
