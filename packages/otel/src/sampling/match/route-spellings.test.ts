import { expect, test } from 'vitest';
import { Pattern } from './pattern.ts';

test.each([
  ['/books{/:id}', ['/books', '/books/7'], ['/books/7/x', '/bookshop']],
  ['/:lang?', ['/', '/fr'], ['/fr/x']],
  ['/a/:x?/b/:y?', ['/a/b', '/a/1/b', '/a/b/2', '/a/1/b/2'], ['/a']],
  ['/books/:id(\\d+)/pages', ['/books/7/pages'], ['/books/7']],
  ['/books/:id{[0-9]+}', ['/books/7'], ['/books/7/x']],
  ['/files/:name{.+}', ['/files/a/b'], ['/other/a']],
  ['/files/*path', ['/files/a/b'], ['/files']],
  ['/files/{*name}', ['/files/', '/files/a/b'], ['/other']],
  ['/files{/*name}', ['/files', '/files/a/b'], ['/filesystem']],
  ['/files/*png', ['/files/a.png'], ['/files/a.txt']],
])('a rule for the route %s takes %j and not %j', (route, taken, left) => {
  const pattern = new Pattern(`GET ${route}`, true);
  expect([...taken, ...left].filter((path) => pattern.fits(`GET ${path}`))).toEqual(taken);
});
