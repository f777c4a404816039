import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FinishedSpan } from '@callsight/otel/internal';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { project } from '../../../../test/support/child.ts';
import { failingLineMarker } from './failing-line.ts';
import { Mappings } from './mappings.ts';
import { SourceMaps } from './source-maps.ts';

/** Its first line comes from the third, and its second has no original. */
const MAP = { version: 3, sources: ['../src/a.ts'], names: [], mappings: 'AAEI;A' };
const linked = (link: string): string => `run();\nhelp();\n//# ${'sourceMappingURL'}=${link}\n`;
const withMap = (map: object): Record<string, string> => ({
  'dist/a.js': linked('a.js.map'),
  'dist/a.js.map': JSON.stringify(map),
});

/** Files that were there when this process began. */
function built(files: Record<string, string>): string {
  const root = project(files);
  for (const name of Object.keys(files)) utimesSync(join(root, name), 1, 1);
  return root;
}

test.each([false, true])('every position is found as Node finds it (minified: %s)', (minify) => {
  const source = ['mappings', 'git-folder'].map((name) =>
    readFileSync(join(import.meta.dirname, `${name}.ts`), 'utf8'),
  );
  const { code, map } = transformSync(source.join('\n'), { loader: 'ts', minify, sourcemap: true });
  const [ours, nodes] = [new Mappings(JSON.parse(map).mappings), new SourceMap(JSON.parse(map))];
  let compared = 0;
  for (const [line, text] of code.split('\n').entries()) {
    for (let column = 0; column < text.length; column++) {
      const { generatedLine, originalLine, originalColumn } = nodes.findEntry(line, column) as SourceMapping;
      if (generatedLine !== line) continue;
      expect(ours.find(line, column)).toEqual({ source: 0, line: originalLine, column: originalColumn });
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(2000);
});

test('each form of frame is mapped, and all else is left as it is', () => {
  const base = built({ 'my (app)/dist/a.js': linked('a.js.map'), 'my (app)/dist/a.js.map': JSON.stringify(MAP) });
  const [file, source] = [join(base, 'my (app)/dist/a.js'), join(base, 'my (app)/src/a.ts')];
  const stack = (...places: string[]): string =>
    [
      `Error: see ${file}:1:1`,
      `    at Shop.pay [as buy] (${places[0]})`,
      `    at ${places[0]}`,
      `    at async ${places[1]}`,
      `    at async Promise.all (index 0)`,
      `    at help (${file}:2:1)`,
      `    at eval (eval at run (${file}:1:1), <anonymous>:1:1)`,
      '    at node:internal/main:1:1',
    ].join('\n');
  const maps = new SourceMaps();
  const mapped = maps.mapStack(stack(`${file}:1:3`, `${pathToFileURL(file)}?v=2:1:1`));
  expect(mapped).toBe(stack(`${source}:3:5`, `${source}:3:5`));
  expect(maps.mapStack(mapped)).toBe(mapped);
  rmSync(`${file}.map`);
  expect(maps.original({ file, line: 1, column: 2 })).toEqual({ file: source, line: 3, column: 5 });
});

const LONG = { ...MAP, sourcesContent: ['x'.repeat(20_000)] };

test.each([
  ['inline', { 'dist/a.js': linked(`data:application/json;base64,${btoa(JSON.stringify(LONG))}`) }, 'src/a.ts'],
  ['followed by a comment', { ...withMap(MAP), 'dist/a.js': `${linked('a.js.map')}//# debugId=1\n` }, 'src/a.ts'],
  ['with a source root', withMap({ ...MAP, sourceRoot: '../lib', sources: ['a.ts'] }), 'lib/a.ts'],
  ['of sections', withMap({ version: 3, sections: [{ offset: { line: 0, column: 0 }, map: MAP }] }), 'src/a.ts'],
  ['of webpack', withMap({ ...MAP, sources: ['webpack://shop/./src/a.ts'] }), 'webpack://shop/src/a.ts'],
  ['of a file compiled in place', withMap({ ...MAP, sources: ['a.js'] }), 'dist/a.js'],
  [
    'that leads to another',
    {
      ...withMap({ ...MAP, sources: ['../lib/b.js'], mappings: 'AAAA' }),
      'lib/b.js': linked('b.js.map'),
      'lib/b.js.map': JSON.stringify(MAP),
    },
    'src/a.ts',
  ],
])('a map %s', (_name, files, source) => {
  const root = built(files);
  const mapped = new SourceMaps().mapStack(`    at ${root}/dist/a.js:1:1`);
  expect(mapped.replace(`${root}/`, '')).toBe(`    at ${source}:3:5`);
});

test.each<[string, Record<string, string>, ((file: string) => void)?]>([
  ['is missing', { 'dist/a.js': linked('a.js.map') }],
  ['is a pipe', { 'dist/a.js': linked('a.js.map') }, (file) => execFileSync('mkfifo', [`${file}.map`])],
  ['is on a server', { 'dist/a.js': linked('http://127.0.0.1/a.js.map') }],
  ['is not JSON', { ...withMap(MAP), 'dist/a.js.map': '{' }],
  ['is not a map', withMap({ sections: [null] })],
  ['has broken mappings', withMap({ ...MAP, mappings: 'AAEI,g' })],
  ['lacks the source', withMap({ ...MAP, sources: [null] })],
  ['is of a later build', withMap(MAP), (file) => utimesSync(file, new Date(), new Date())],
])('a frame stays if its map %s', (_name, files, spoil) => {
  const file = join(built(files), 'dist/a.js');
  spoil?.(file);
  expect(new SourceMaps().mapStack(`Error\n    at ${file}:1:1`)).toBe(`Error\n    at ${file}:1:1`);
});

test("the failing line is the last exception's first own frame, and is worked out once for a stack", () => {
  const asked: string[] = [];
  const mark = failingLineMarker((file) => {
    asked.push(file);
    return file.startsWith('/app/') ? file.slice(5) : undefined;
  });
  const shared = Object.freeze({ a: 1 });
  const marked = (message: string, frames: string): unknown => {
    const attributes = { 'exception.message': message, 'exception.stacktrace': `Error: ${message}${frames}` };
    const earlier = { name: 'exception', attributes: { 'exception.stacktrace': 'Error\n    at /app/earlier.js:1:1' } };
    const span = {
      attributes: shared,
      events: [earlier, { name: 'exception', attributes }],
    } as unknown as FinishedSpan;
    mark(span);
    return span.attributes;
  };
  const frames =
    '\n    at query (/lib/pg.js:1:1)\nCaused by: Error\n    at pay (/app/pay.js:7:3)\n    at /app/main.js:1:1';
  for (const message of ['order 1', 'order 2', 'it said\n    at /app/quoted.js:1:1'])
    expect(marked(message, frames)).toEqual({ a: 1, 'callsight.error.file': 'pay.js', 'callsight.error.line': 7 });
  expect(asked).toEqual(['/lib/pg.js', '/app/pay.js']);
  expect(marked('none', '\n    at /lib/pg.js:1:1')).toBe(shared);
});
