import { expect, test } from 'vitest';
import { project, ROOT } from '../support/child.ts';
import { brokenLinks } from './markdown.ts';

test('links in the docs lead somewhere', () => {
  expect(brokenLinks(ROOT)).toEqual([]);
});

test('a missing file, heading or image is found', () => {
  const root = project({
    'README.md':
      '[a](docs/a.md#start-and-stop) [b](docs/b.md) [c](docs/a.md#code) <img src="x.png"> [w](https://example.com)',
    'docs/a.md':
      '# `start()` and stop\n\n[up](../README.md) [here](#gone) `[no](link)`\n\n```sh\n# code\n[no](link)\n```\n',
  });
  expect(brokenLinks(root)).toEqual([
    'README.md links to docs/b.md',
    'README.md links to docs/a.md#code',
    'README.md links to x.png',
    'docs/a.md links to #gone',
  ]);
});
