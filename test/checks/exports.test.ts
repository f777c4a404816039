import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { project, ROOT } from '../support/child.ts';
import { exportList, publicExports, undocumented } from './exports.ts';

test('the public exports are those on the list; after a change that is meant, run `npm run exports:update`', async () => {
  await expect(exportList(ROOT)).toMatchFileSnapshot('public-exports.txt');
});

test('both builds export the values that their declarations promise', async () => {
  const values = publicExports(ROOT).filter((item) => !item.isType);
  for (const [entry, items] of Map.groupBy(values, (item) => item.entry)) {
    const names = items.map((item) => item.name);
    expect(Object.keys(await import(entry)).sort(), entry).toEqual(names);
    expect(Object.keys(createRequire(import.meta.url)(entry)).sort(), entry).toEqual(names);
  }
});

test('each public export has JSDoc', () => {
  expect(undocumented(ROOT)).toEqual([]);
});

test('an export that disappears, or has no JSDoc, is found', () => {
  const built = (names: string) =>
    project({
      'package.json': '{ "name": "lib", "exports": { ".": { "import": { "types": "./index.d.mts" } } } }',
      'index.d.mts': `import { a as good, b as bare, c as Shape, d as terse } from './chunk.mjs'; export { ${names} };`,
      'chunk.d.mts': `
        /** Good. @example good(); */
        declare function good(): void;
        declare const bare: number;
        // Not JSDoc.
        interface Shape {}
        /** Terse. */
        declare class terse {}
        export { good as a, bare as b, Shape as c, terse as d };`,
    });
  const whole = built('good, bare, type Shape, terse');
  expect(exportList(whole)).toBe('entry lib\nlib: type Shape\nlib: bare\nlib: good\nlib: terse\n');
  expect(exportList(built('good'))).toBe('entry lib\nlib: good\n');
  expect(undocumented(whole)).toEqual([
    'lib: Shape has no JSDoc',
    'lib: bare has no JSDoc',
    'lib: terse has no @example',
  ]);
});
