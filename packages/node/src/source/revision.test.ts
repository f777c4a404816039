import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { redactData, setRedaction } from '@callsight/core/internal';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { project } from '../../../../test/support/child.ts';
import { checkOut, commit, git } from '../../../../test/support/git.ts';
import { hasLinks, withRevision } from './revision.ts';

const [COMMIT, REPOSITORY] = ['vcs.ref.head.revision', 'vcs.repository.url.full'];
const SHA = '0123456789abcdef0123456789abcdef01234567';
const SHOP = 'https://github.com/acme/shop';
const OTHER = 'https://github.com/acme/other';
const SSH = 'git@github.com:acme/shop.git';

function found(folder: string, env: NodeJS.ProcessEnv = {}, given: Record<string, string> = {}): unknown[] {
  const attributes = withRevision(given, env, () => folder);
  return [attributes[COMMIT], attributes[REPOSITORY]];
}

describe('a checkout', () => {
  test('on a branch, packed, ahead of what is packed, and detached', () => {
    const root = project({ 'apps/api/main.js': '' });
    const first = checkOut(root, SSH);
    git(root, 'branch', 'a/refs/heads/main');
    const second = commit(root);
    expect(found(join(root, 'apps/api'))).toEqual([second, SHOP]);
    git(root, 'pack-refs', '--all');
    expect(found(root)).toEqual([second, SHOP]);
    const third = commit(root);
    expect(found(root)).toEqual([third, SHOP]);
    git(root, 'symbolic-ref', 'refs/heads/alias', 'refs/heads/main');
    git(root, 'symbolic-ref', 'HEAD', 'refs/heads/alias');
    expect(found(root)).toEqual([third, SHOP]);
    git(root, 'checkout', first);
    expect(found(root)).toEqual([first, SHOP]);
  });

  test('with SHA-256', () => {
    const root = project();
    const head = checkOut(root, SSH, '--object-format=sha256');
    expect(found(root)).toEqual([head, SHOP]);
  });

  test('a worktree has its own commit, and a submodule its own repository too', () => {
    const [root, library, outside] = [project(), project(), project()];
    const head = checkOut(root, SSH);
    git(root, 'worktree', 'add', '-b', 'fix/rounding', join(outside, 'tree'));
    const ahead = commit(join(outside, 'tree'));
    expect(found(join(outside, 'tree'))).toEqual([ahead, SHOP]);
    const pinned = checkOut(library);
    git(root, 'submodule', 'add', library, 'vendor/library');
    expect(found(join(root, 'vendor/library'))).toEqual([pinned, undefined]);
    git(join(root, 'vendor/library'), 'remote', 'set-url', 'origin', OTHER);
    expect(found(join(root, 'vendor/library'))).toEqual([pinned, OTHER]);
    expect(found(join(root, 'vendor'))).toEqual([head, SHOP]);
  });

  test('the remote is origin, or else the only one', () => {
    const root = project();
    checkOut(root);
    git(root, 'remote', 'add', 'upstream', OTHER);
    expect(found(root)[1]).toBe(OTHER);
    git(root, 'remote', 'add', 'fork', SSH);
    expect(found(root)[1]).toBeUndefined();
    git(root, 'remote', 'add', 'origin', 'https://ann:a;b"c\\d@github.com/acme/shop.git');
    git(root, 'remote', 'set-url', '--add', 'origin', OTHER);
    expect(found(root)[1]).toBe(SHOP);
  });

  test.each([
    [`[REMOTE "origin"]\r\n\t# url = ${OTHER}\r\n\tpushurl = ${OTHER}\r\n\tURL="${SSH}" ; ours\r\n`, SHOP],
    ['[remote "origin"] url = git@github.com:\\\nacme/shop\n', SHOP],
    [`[remote "origin"]\n[submodule "x"]\nurl = ${OTHER}\n`, undefined],
    ['[remote "origin"]\nurl = https://ann:12/hunter#2@github.com/acme/shop\n', undefined],
  ])('a config that was written by hand: %j', (text, url) => {
    const root = project();
    checkOut(root);
    appendFileSync(join(root, '.git/config'), text);
    expect(found(root)[1]).toBe(url);
  });

  test.each<[string, (folder: string) => void]>([
    ['a branch with no commit', (folder) => git(folder, 'symbolic-ref', 'HEAD', 'refs/heads/mai')],
    [
      'reftable, whose HEAD is a placeholder',
      (folder) => {
        writeFileSync(join(folder, 'HEAD'), 'ref: refs/heads/.invalid\n');
        writeFileSync(join(folder, 'refs/heads/.invalid'), SHA);
      },
    ],
    ['a loose ref that cannot be read', (folder) => mkdirSync(join(folder, 'refs/heads/main'))],
    ['a circle of refs', (folder) => writeFileSync(join(folder, 'refs/heads/main'), 'ref: refs/heads/main')],
    ['a huge HEAD', (folder) => writeFileSync(join(folder, 'HEAD'), SHA + '\n'.repeat(1e5))],
    [
      'a HEAD that is a pipe',
      (folder) => {
        rmSync(join(folder, 'HEAD'));
        execFileSync('mkfifo', [join(folder, 'HEAD')]);
      },
    ],
  ])('no commit comes of %s', (_name, spoil) => {
    const root = project();
    checkOut(root, SSH);
    git(root, 'pack-refs', '--all');
    spoil(join(root, '.git'));
    expect(found(root)).toEqual([undefined, SHOP]);
  });

  test('one that is broken is not taken for the checkout around it', () => {
    const root = project({ 'inner/.git': 'gitdir: /nowhere' });
    checkOut(root, SSH);
    expect(found(join(root, 'inner'))).toEqual([undefined, undefined]);
  });
});

test.each<[NodeJS.ProcessEnv, string | undefined]>([
  [{ GITHUB_SHA: SHA, GITHUB_SERVER_URL: 'https://github.com', GITHUB_REPOSITORY: 'acme/shop' }, SHOP],
  [{ CI_COMMIT_SHA: SHA, CI_PROJECT_URL: SHOP }, SHOP],
  [{ BITBUCKET_COMMIT: SHA, BITBUCKET_GIT_HTTP_ORIGIN: 'http://bitbucket.org/a/b' }, 'https://bitbucket.org/a/b'],
  [{ CIRCLE_SHA1: SHA, CIRCLE_REPOSITORY_URL: SSH }, SHOP],
  [{ JENKINS_URL: 'http://ci', GIT_COMMIT: SHA, GIT_URL: SSH }, SHOP],
  [{ TF_BUILD: 'True', BUILD_SOURCEVERSION: SHA, BUILD_REPOSITORY_URI: SHOP }, SHOP],
  [{ BUILDKITE_COMMIT: SHA, BUILDKITE_REPO: SSH }, SHOP],
  [{ DRONE_COMMIT_SHA: SHA, DRONE_GIT_HTTP_URL: `${SHOP}.git` }, SHOP],
  [{ NETLIFY: 'true', COMMIT_REF: SHA, REPOSITORY_URL: 'https://x:hunter2@github.com/acme/shop' }, SHOP],
  [{ RAILWAY_GIT_COMMIT_SHA: SHA, RAILWAY_GIT_REPO_OWNER: 'acme', RAILWAY_GIT_REPO_NAME: 'shop' }, SHOP],
  [
    {
      VERCEL_GIT_COMMIT_SHA: SHA,
      VERCEL_GIT_PROVIDER: 'gitlab',
      VERCEL_GIT_REPO_OWNER: 'a',
      VERCEL_GIT_REPO_SLUG: 'b',
    },
    'https://gitlab.com/a/b',
  ],
  [{ RENDER_GIT_COMMIT: SHA, RENDER_GIT_REPO_SLUG: 'acme/shop' }, undefined],
  [{ HEROKU_BUILD_COMMIT: SHA }, undefined],
  [{ HEROKU_BUILD_COMMIT: '', HEROKU_SLUG_COMMIT: SHA }, undefined],
  [{ KOYEB_GIT_SHA: SHA }, undefined],
])('the variables %j', (env, url) => {
  expect(found(project(), env)).toEqual([SHA, url]);
});

test('a commit and a repository are put together only if they are of the same code', () => {
  const root = project();
  const head = checkOut(root, SSH);
  const inCi = { CI_COMMIT_SHA: SHA, CI_PROJECT_URL: OTHER };
  expect(found(root, inCi)).toEqual([SHA, OTHER]);
  expect(found(root, inCi, { [COMMIT]: 'v2', [REPOSITORY]: SSH })).toEqual(['v2', SHOP]);
  expect(found(root, inCi, { [REPOSITORY]: SSH })).toEqual([head, SHOP]);
  expect(found(root, inCi, { [COMMIT]: head.slice(0, 7) })).toEqual([head.slice(0, 7), SHOP]);
  expect(found(root, {}, { [REPOSITORY]: OTHER })).toEqual([undefined, OTHER]);
  expect(found(root, {}, { [COMMIT]: SHA })).toEqual([SHA, undefined]);
  expect(found(root, { RENDER_GIT_COMMIT: SHA })).toEqual([SHA, undefined]);
  expect(found(root, { RENDER_GIT_COMMIT: head })).toEqual([head, SHOP]);
  expect(found(root, { HEROKU_BUILD_COMMIT: SHA }, { [REPOSITORY]: OTHER })).toEqual([SHA, OTHER]);
  expect(found(root, { BUILDKITE_COMMIT: 'HEAD', BUILDKITE_REPO: OTHER, GIT_COMMIT: SHA })).toEqual([head, SHOP]);
});

test('the parts for a link come only with both, and not of an address that is redacted', () => {
  const given = { [COMMIT]: SHA, [REPOSITORY]: 'https://git.example.com/acme/web/shop' };
  expect(withRevision(given)).toEqual({
    ...given,
    'callsight.link.host': 'git.example.com',
    'callsight.link.1': 'acme',
    'callsight.link.2': 'web',
    'callsight.link.3': 'shop',
    'callsight.link.4': '.',
  });
  expect(hasLinks(withRevision({ [REPOSITORY]: SHOP }, {}, project))).toBe(false);
  setRedaction([/acme\/web/]);
  onTestFinished(() => setRedaction([]));
  expect(JSON.stringify(withRevision(given))).not.toContain('acme');
});

test('no commit is taken for a secret', async () => {
  const digit = fc.constantFrom(...'0123456789abcdef');
  const ids = [40, 64].map((length) => fc.string({ unit: digit, minLength: length, maxLength: length }));
  await fc.assert(
    fc.property(fc.oneof(...ids), (id) => redactData({ [COMMIT]: id })[COMMIT] === id),
    { seed: 1, numRuns: 1000, examples: [['4'.repeat(40)]] },
  );
});
