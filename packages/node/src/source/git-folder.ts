// Reads a checkout's commit and remote from git's own files. Running git would be slow, and most images do not have it.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { foldersUpFrom, orNothing, readPart, readWhole, statOf } from './files.ts';

const MAX_LINE_BYTES = 4096;
const MAX_CONFIG_BYTES = 1 << 20;
/** The file is sorted, so branches come before the remote branches and tags that make it large. */
const MAX_PACKED_BYTES = 1 << 20;
/** As in git. */
const MAX_SYMBOLIC_REFS = 5;

const OBJECT_ID = /^(?:[\da-f]{40}|[\da-f]{64})$/;
/** No part of a name begins with a dot. That also refuses `refs/heads/.invalid`, which is HEAD under reftable. */
const SYMBOLIC_REF = /^ref:\s*(refs(?:\/[^\s./\\][^\s/\\]*)+)$/;

/** What one source says of the code that is running. Neither value has been checked. */
export interface Claim {
  readonly commit: string | undefined;
  readonly remote: string | undefined;
}

export function isCheckout(folder: string): boolean {
  return statOf(join(folder, '.git')) !== undefined;
}

/** The top of the nearest checkout at or above `folder`. */
export function checkoutAbove(folder: string): string | undefined {
  return foldersUpFrom(folder).find(isCheckout);
}

function readLine(path: string): string | undefined {
  return readWhole(path, MAX_LINE_BYTES)?.trim();
}

function readRef(common: string, name: string): string | undefined {
  const loose = join(common, name);
  // The packed value is out of date if there is a loose one, even one that cannot be read.
  if (orNothing(() => existsSync(loose)) !== false) return readLine(loose);
  const packed = readPart(join(common, 'packed-refs'), MAX_PACKED_BYTES) ?? '';
  const end = packed.indexOf(` ${name}\n`);
  return end < 0 ? undefined : packed.slice(packed.lastIndexOf('\n', end) + 1, end);
}

function headOf(own: string, common: string): string | undefined {
  let value = readLine(join(own, 'HEAD'));
  for (let depth = 0; value !== undefined && depth <= MAX_SYMBOLIC_REFS; depth++) {
    if (OBJECT_ID.test(value)) return value;
    const name = SYMBOLIC_REF.exec(value)?.[1];
    value = name && readRef(common, name);
  }
  return undefined;
}

/** A comment counts only after a space. One that began inside a password would leave its first half as the address. */
function configValue(text: string): string {
  const [value = ''] = /^(?:"(?:[^"\\]|\\.)*"|(?!\s[#;]).)*/.exec(text) ?? [];
  return value.replace(/\\(.)|"/g, '$1').trim();
}

/** The address of `origin`, or else of the only remote. */
function remoteIn(config: string): string | undefined {
  const remotes = new Map<string, string>();
  let remote: string | undefined;
  for (const line of config.replace(/\\\r?\n/g, '').split(/\r?\n/)) {
    if (line.trimStart().startsWith('[')) remote = /^\s*\[remote\s+"(.*?)"\]/i.exec(line)?.[1];
    const url = line.length > MAX_LINE_BYTES ? undefined : /^(?:\s*\[.*?\])?\s*url\s*=(.*)/i.exec(line)?.[1];
    // git fetches from the first of several.
    if (remote !== undefined && url !== undefined && !remotes.has(remote)) remotes.set(remote, configValue(url));
  }
  return remotes.get('origin') ?? (remotes.size === 1 ? [...remotes.values()][0] : undefined);
}

/** What the checkout whose top is `root` says. In a worktree or a submodule, `.git` is a file that names the folder. */
export function readCheckout(root: string): Claim {
  const entry = join(root, '.git');
  const linked = /^gitdir: (.+)$/.exec(readLine(entry) ?? '')?.[1];
  const own = linked === undefined ? entry : resolve(root, linked);
  // A worktree has its own HEAD, and shares the rest.
  const common = resolve(own, readLine(join(own, 'commondir')) ?? '.');
  return { commit: headOf(own, common), remote: remoteIn(readWhole(join(common, 'config'), MAX_CONFIG_BYTES) ?? '') };
}
