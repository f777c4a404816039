import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../../../../test/support/child.ts';
import { checkOut } from '../../../../test/support/git.ts';
import { appFolder } from './app-folder.ts';
import { repositoryPaths } from './repository-paths.ts';

const API = {
  'apps/api/package.json': '{ "name": "@acme/api" }',
  'apps/api/dist/package.json': '{ "type": "module" }',
};
const PATH = 'apps/api/src/pay.ts';

test.each([
  ['a checkout', { '.git/HEAD': '' }, PATH],
  ['an npm workspace', { 'package.json': '{ "workspaces": ["apps/*"] }' }, PATH],
  ['a pnpm workspace', { 'pnpm-workspace.yaml': '' }, PATH],
  [
    'a package that says where it is',
    { 'apps/api/package.json': '{ "name": "@acme/api", "repository": { "directory": "apps/api" } }' },
    PATH,
  ],
  ['a package alone', {}, 'src/pay.ts'],
])('in %s, however the file is named', (_name, files, path) => {
  const root = project({ ...API, ...files });
  const pathOf = repositoryPaths(join(root, 'apps/api/dist'), '/');
  const webpack = ['@acme/api/', 'acme/api/', 'other/./', '/./'].map((start) => `webpack://${start}src/pay.ts`);
  const names = [join(root, PATH), 'src/pay.ts', path, ...webpack];
  expect(names.map(pathOf)).toEqual(names.map(() => path));
});

test('with no package either, paths start from the working directory', () => {
  const root = project();
  expect(repositoryPaths(join(root, 'dist'), root)(join(root, 'src/pay.ts'))).toBe('src/pay.ts');
});

test("only the app's own files have a path", () => {
  const root = project({
    ...API,
    'libs/money.ts': '',
    'vendor/other/.git': 'gitdir: ../../.git/modules/other',
    'vendor/callsight/package.json': '{ "name": "callsight" }',
  });
  checkOut(root);
  const pathOf = repositoryPaths(join(root, 'apps/api'), root);
  expect(['libs/money.ts', '../../libs/money.ts'].map(pathOf)).toEqual(['libs/money.ts', 'libs/money.ts']);
  const within = ['node_modules/pg/index.js', 'vendor/other/a.js', 'vendor/callsight/dist/a.mjs', '../a.js', '[eval]'];
  const others = ['node:fs', 'evalmachine.<anonymous>', 'webpack://api/webpack/bootstrap', 'https://example.com/a.js'];
  for (const file of [...within.map((path) => join(root, path)), ...others, 'node_modules/pg/index.js'])
    expect(pathOf(file), file).toBeUndefined();
});

test("the app's folder is the real one of its script, unless that is an installed tool", () => {
  const root = project({ 'releases/2/main.js': '' });
  symlinkSync('releases/2', join(root, 'current'));
  for (const script of ['current/main.js', 'current/main', 'current'])
    expect(appFolder({ cwd: '/', script: join(root, script) })).toBe(join(root, 'releases/2'));
  expect(appFolder({ cwd: root, script: '/usr/lib/node_modules/next/cli.js' })).toBe(root);
  expect(appFolder({ cwd: root, script: undefined })).toBe(root);
});
