import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { project } from '../../support/child.ts';
import { NODES, REGISTER, runApp } from './run-app.ts';

const APP = {
  'src/main.mjs': "import lib from './lib.cjs'; function main() { console.log(lib.find()) } main();",
  'src/lib.cjs': "exports.find = function () { return 'CANARY' }\n// callsight-root\n",
};
const PLACES = ['lib.find src/lib.cjs:1', 'main.main src/main.mjs:1'];

describe.each(NODES)('the cache of rewritten files on $version', ({ command }) => {
  const start = (cwd, cacheDir = 'cache') =>
    runApp(cwd, [...REGISTER, 'src/main.mjs'], { CALLSIGHT_INCLUDE: 'src', CALLSIGHT_CACHE_DIR: cacheDir }, command);
  const entries = (cwd) => readdirSync(join(cwd, 'cache')).map((name) => join(cwd, 'cache', name));

  test('serves a second start, repeats its notices, and has none of the source', async () => {
    const cwd = project(APP);
    const first = await start(cwd);
    const written = entries(cwd).map((path) => statSync(path).ino);
    const second = await start(cwd);
    expect(entries(cwd).map((path) => statSync(path).ino)).toEqual(written);
    expect([written.length, first.places, second.places]).toEqual([2, PLACES, PLACES]);
    expect(second.stderr).toMatch(/callsight-root at \S+ does nothing/);
    expect(entries(cwd).filter((path) => readFileSync(path, 'utf8').includes('CANARY'))).toEqual([]);
  });

  test('follows a change to a file, even one of the same length, and does not grow', async () => {
    const cwd = project(APP);
    await start(cwd);
    writeFileSync(join(cwd, 'src/main.mjs'), APP['src/main.mjs'].replaceAll('main()', 'work()'));
    const { places } = await start(cwd);
    expect([places[1], entries(cwd).length]).toEqual(['main.work src/main.mjs:1', 2]);
  });

  test('follows a change to a source map', async () => {
    const map = (name) =>
      JSON.stringify({ version: 3, sources: [`${name}.js`], sourcesContent: ['function f() {}'], mappings: 'AAAA' });
    const cwd = project({ 'src/main.mjs': 'function f() {} f();\n//# sourceMappingURL=m.map', 'src/m.map': map('a') });
    expect((await start(cwd)).places).toEqual(['a.f src/a.js:1']);
    writeFileSync(join(cwd, 'src/m.map'), map('other'));
    expect((await start(cwd)).places).toEqual(['other.f src/other.js:1']);
  });

  test.each([
    ['emptied', () => ''],
    ['cut short', (text) => text.slice(0, -40)],
    ['changed within', (text) => text.replace(/\[\[\d+/, '[[3')],
    ['replaced by other JSON', () => 'x\nnull'],
  ])('does no harm when its entries are %s, and mends them', async (_how, spoil) => {
    const cwd = project(APP);
    await start(cwd);
    const good = entries(cwd).map((path) => readFileSync(path, 'utf8'));
    for (const path of entries(cwd)) writeFileSync(path, spoil(readFileSync(path, 'utf8')));
    expect(await start(cwd)).toMatchObject({ code: 0, stdout: 'CANARY\n', places: PLACES });
    expect(entries(cwd).map((path) => readFileSync(path, 'utf8'))).toEqual(good);
  });

  test.each(['src/main.mjs/cache', 'false'])('does no harm, and leaves nothing, with the folder %s', async (folder) => {
    const cwd = project(APP);
    const before = readdirSync(cwd);
    expect(await start(cwd, folder)).toMatchObject({ code: 0, stdout: 'CANARY\n', places: PLACES });
    expect(readdirSync(cwd)).toEqual(before);
  });
});
