import { expect, test } from 'vitest';
import { SCOPE } from '../../packages/otel/src/support/globals.ts';
import { project, ROOT } from '../support/child.ts';
import { manifestOf, read } from './files.ts';
import { mismatches } from './manifests.ts';

test('the root package.json is in step with the catalog and the packages', () => {
  expect(mismatches(ROOT)).toEqual([]);
});

test('spans and the changelog have the version of the package', () => {
  const newest = /^## (\d\S*)/m.exec(read(ROOT, 'CHANGELOG.md'))?.[1];
  expect([SCOPE.version, newest]).toEqual(Array(2).fill(manifestOf(ROOT).version));
});

test('each kind of mismatch is found', () => {
  const root = project({
    'pnpm-workspace.yaml': 'catalog: { stale: ^2.0.0, absent: ^1.0.0, tool: ^3.0.0 }',
    'package.json': JSON.stringify({
      version: '1.0.0',
      dependencies: { stale: '^1.0.0', spare: '^1.0.0', pinned: '1.0.0' },
      devDependencies: { tool: '^2.0.0', linked: 'workspace:*' },
    }),
    'packages/a/package.json': JSON.stringify({
      version: '0.9.0',
      dependencies: { stale: 'catalog:', absent: 'catalog:', pinned: '1.0.0', b: 'workspace:*' },
      peerDependencies: { api: '^1.0.0' },
    }),
  });
  expect(mismatches(root)).toEqual([
    'the version of a is 0.9.0, but should be 1.0.0',
    'dependencies.stale at the root is ^1.0.0, but should be ^2.0.0',
    'dependencies.absent at the root is missing, but should be ^1.0.0',
    'pinned in a is 1.0.0, but should be catalog:',
    'peerDependencies.api at the root is missing, but should be ^1.0.0',
    'dependencies.spare at the root is ^1.0.0, but should be left out',
    'devDependencies.tool at the root is ^2.0.0, but should be ^3.0.0',
    'devDependencies.linked at the root is workspace:*, but should be a range that npm can read',
  ]);
});
