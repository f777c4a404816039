// Packs and installs callsight as a user would get it. This needs the npm registry, so it is for e2e tests.
import { execFile, execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll } from 'vitest';
import { ROOT } from './child.ts';
import { cleanEnv } from './environment.ts';

export const PNPM = 'pnpm@10.34.9';
const USER_PATH = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));

/** The first `node` on the PATH outside node_modules. `process.execPath` is the workspace's own Node 24. */
export const MACHINE_NODE: string =
  USER_PATH.map((folder) => join(folder, 'node')).find(existsSync) ?? process.execPath;

export const NODES: [name: string, command: string][] = [
  ['Node 24', process.execPath],
  ["the machine's Node", MACHINE_NODE],
];

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder outside the checkout, removed when the test file ends. */
function emptyFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'callsight-installed-'));
  folders.push(folder);
  return folder;
}

/** Runs a command with the machine's Node and npm, and without what `npm run` adds to the environment. */
export function runTool(command: string, args: string[], cwd: string): Promise<string> {
  const inherited = Object.entries(cleanEnv()).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|command|execpath|node_execpath|config_local_prefix)|GIT_(DIR|INDEX|WORK))/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: USER_PATH.join(delimiter) };
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

function checkoutFiles(): string[] {
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
  return String(listed)
    .split('\0')
    .filter((file) => file && existsSync(join(ROOT, file)));
}

/** A copy of the working tree. Packing builds, and a build first empties the dist folder that other tests are using. */
function copyCheckout(): string {
  const copy = emptyFolder();
  for (const file of checkoutFiles()) cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

function buildableCopy(): string {
  const copy = copyCheckout();
  for (const folder of ['.', ...readdirSync(join(copy, 'packages')).map((name) => join('packages', name))]) {
    const modules = join(ROOT, folder, 'node_modules');
    if (existsSync(modules)) symlinkSync(modules, join(copy, folder, 'node_modules'));
  }
  return copy;
}

async function tarballFrom(command: string, args: string[], cwd: string): Promise<string> {
  const destination = emptyFolder();
  await runTool(command, [...args, 'pack', '--pack-destination', destination], cwd);
  return join(destination, readdirSync(destination)[0] as string);
}

/** The last tarball is kept under a digest of all that goes into it, so that test files need not each build one. */
async function packOnce(): Promise<string> {
  const hash = createHash('sha256');
  for (const file of checkoutFiles()
    .filter((one) => !one.startsWith('test/'))
    .sort())
    hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  const cache = join(ROOT, 'node_modules/.cache/callsight-pack');
  const kept = join(cache, hash.digest('hex'));
  if (!existsSync(kept)) {
    const tarball = await tarballFrom('npm', [], buildableCopy());
    rmSync(cache, { recursive: true, force: true });
    cpSync(tarball, join(`${kept}.partial`, basename(tarball)));
    renameSync(`${kept}.partial`, kept);
  }
  const copy = emptyFolder();
  cpSync(kept, copy, { recursive: true });
  return join(copy, readdirSync(copy)[0] as string);
}

let packed: Promise<string> | undefined;

/** Runs `npm pack` on the all-in-one, and returns the path of the tarball. */
export function pack(): Promise<string> {
  packed ??= packOnce();
  return packed;
}

/** The tarball of each single package, by the name of its folder. Only pnpm fills in `workspace:` and `catalog:`. */
export async function packSingles(): Promise<Record<string, string>> {
  const packages = join(buildableCopy(), 'packages');
  const tarballs: Record<string, string> = {};
  for (const name of readdirSync(packages)) {
    tarballs[name] = await tarballFrom('npx', ['--yes', PNPM], join(packages, name));
  }
  return tarballs;
}

/** A `git+file://` address of a repository that holds the working tree, changes not yet committed included. */
export async function gitAddress(): Promise<string> {
  const copy = copyCheckout();
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  await runTool('git', ['init', '--quiet'], copy);
  await runTool('git', ['add', '--all'], copy);
  await runTool('git', [...identity, 'commit', '--quiet', '--no-verify', '--message', 'Working tree'], copy);
  return `git+${pathToFileURL(copy)}`;
}

/** A new folder with these files and a package.json, and nothing installed. */
export function appWith(files: Record<string, string> = {}): string {
  const folder = emptyFolder();
  for (const [name, content] of Object.entries({ 'package.json': '{ "private": true }', ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/**
 * Runs `npm install` of `specs` in a new folder with these files, and returns the folder.
 *
 * @example
 * const app = await install([await pack()], { 'main.mjs': source });
 */
export async function install(specs: string[], files: Record<string, string> = {}): Promise<string> {
  const folder = appWith(files);
  await runTool('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...specs], folder);
  return folder;
}
