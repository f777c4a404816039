import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project, ROOT } from '../support/child.ts';
import { circles, crossings } from './boundaries.ts';
import { read } from './files.ts';

test('no package imports across a boundary', () => {
  expect(crossings(ROOT)).toEqual([]);
});

test('each kind of crossing is found', () => {
  const root = project({
    'packages/core/package.json': '{}',
    'packages/core/src/a.ts': "import 'node:fs'; import './b.ts';",
    'packages/otel/package.json': '{ "dependencies": { "@callsight/core": "*", "@opentelemetry/sdk-node": "*" } }',
    'packages/otel/src/a.ts': `
      import '@callsight/core/internal';
      import type { A } from '../../core/src/a.ts';
      import 'yaml';
      export * from '@callsight/pino';
      import('@opentelemetry/sdk-node');`,
  });
  expect(crossings(root).map((finding) => finding.split(', but ')[1])).toEqual([
    'core imports nothing',
    'it is in another package',
    'its package.json does not list it',
    'otel may not depend on it',
    'otel may not depend on it',
  ]);
});

test('an import against the order of folders is found, of a type too', () => {
  const root = project({
    'packages/core/package.json': '{}',
    'packages/core/src/calls/a.ts': "import '../runtime/a.ts'; import './b.ts'; import '../index.ts';",
    'packages/core/src/misc/a.ts': "import '../runtime/a.ts';",
    'packages/core/src/runtime/a.ts': "import type { A } from '../calls/a.ts';",
  });
  expect(crossings(root).map((finding) => finding.split(', but ')[1])).toEqual([
    'calls may not depend on the top folder',
    'the order of folders leaves one of them out',
    'runtime may not depend on calls',
  ]);
});

test("an import of retention's insides is found", () => {
  const root = project({
    'packages/otel/package.json': '{}',
    'packages/otel/src/sdk/a.ts': "import '../retention/retention.ts'; import '../retention/ring/ring.ts';",
    'packages/otel/src/retention/a.ts': "import './ring/ring.ts';",
  });
  expect(crossings(root)).toEqual([
    expect.stringMatching(/sdk\/a.ts imports .*ring.ts, but retention is entered only/),
  ]);
});

test('no files import each other in a circle', () => {
  expect(circles(ROOT)).toEqual([]);
});

test('a circle is found, through types and re-exports too', () => {
  const root = project({
    'packages/pino/package.json': '{}',
    'packages/pino/src/a.ts': "import type { B } from './b.ts'; import './d.ts';",
    'packages/pino/src/b.ts': "export type { C as B } from './c.ts'; import './d.ts';",
    'packages/pino/src/c.ts': "export type C = import('./a.ts').A;",
    'packages/pino/src/d.ts': '',
  });
  expect(circles(root).map((circle) => circle.replaceAll('packages/pino/src/', ''))).toEqual([
    'a.ts > b.ts > c.ts > a.ts',
  ]);
});

/** The libraries that come with an entry, as an ES module and as CommonJS. */
async function librariesOf(entry: string): Promise<string[]> {
  const source = String.raw`
    import { createRequire, registerHooks } from 'node:module';
    const libraries = new Set();
    registerHooks({
      load(url, context, next) {
        const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(url)?.[1];
        if (name) libraries.add(name);
        return next(url, context);
      },
    });
    createRequire(import.meta.url)('${entry}');
    await import('${entry}');
    console.log(JSON.stringify([...libraries]));`;
  return JSON.parse((await launch(['main.mjs'], { cwd: project({ 'main.mjs': source }) }).exited).stdout);
}

test('callsight loads neither the SDK nor pino, nor any library but the API', async () => {
  expect((await librariesOf('callsight')).filter((name) => name !== '@opentelemetry/api')).toEqual([]);
  expect(await librariesOf('pino')).toContain('pino');
});

test('the linter refuses an import cycle', async () => {
  const cwd = project({
    'biome.json': JSON.stringify({ ...JSON.parse(read(ROOT, 'biome.json')), vcs: { enabled: false } }),
    'src/a.ts': "import { b } from './b.ts';\n\nexport const a = () => b;\n",
    'src/b.ts': "import { a } from './a.ts';\n\nexport const b = () => a;\n",
  });
  const { code, stderr } = await launch(['lint', 'src'], { cwd, command: join(ROOT, 'node_modules/.bin/biome') })
    .exited;
  expect([code, stderr]).toEqual([1, expect.stringContaining('noImportCycles')]);
});
