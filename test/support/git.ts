import { execFileSync } from 'node:child_process';

/** Runs real git in `folder`, apart from the settings and the repository of whoever runs the tests. */
export function git(folder: string, ...args: string[]): string {
  const settings = ['user.name=Ann', 'user.email=ann@example.com', 'protocol.file.allow=always'];
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };
  const all = [...settings.flatMap((setting) => ['-c', setting]), ...args];
  return execFileSync('git', all, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Adds a commit to the checkout in `folder`, and gives its id. */
export function commit(folder: string): string {
  git(folder, 'commit', '--allow-empty', '--message', folder);
  return git(folder, 'rev-parse', 'HEAD');
}

/** Makes `folder` a checkout with one commit, and gives the id of that. */
export function checkOut(folder: string, origin?: string, ...flags: string[]): string {
  git(folder, 'init', '--initial-branch=main', ...flags);
  if (origin !== undefined) git(folder, 'remote', 'add', 'origin', origin);
  return commit(folder);
}
