// Installs and builds the workspace when its inputs have changed, so that a fresh clone needs only Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.9';
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules' || entry.name === 'dist' || entry.name.endsWith('.test.ts')) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}

/** Runs `command` unless `stamp` says that it has already run on these very files. */
function step(stamp, files, command) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  // Progress goes to stderr: stdout belongs to the script that asked for the set-up.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`Set-up failed at: ${command}`);
    process.exit(status ?? 1);
  }
  writeFileSync(stamp, digest);
}

step('node_modules/.installed', ['pnpm-lock.yaml'], `npx --yes ${PNPM} install --frozen-lockfile`);
if (!existsSync('dist')) writeFileSync('node_modules/.built', '');
step(
  'node_modules/.built',
  ['pnpm-lock.yaml', 'tsdown.config.ts', ...filesUnder('scripts'), ...filesUnder('packages')],
  'npm run --silent build',
);
