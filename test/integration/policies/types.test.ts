import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';

const fixture = (name: string) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');

async function typeCheck(files: Record<string, string>, options: object) {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'nodenext',
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    skipLibCheck: true,
    noEmit: true,
    ...options,
  };
  const cwd = project({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const { code, stdout } = await launch(['-p', '.'], { cwd, command: join(ROOT, 'node_modules/.bin/tsc') }).exited;
  return { code, stdout };
}

test.each([false, true])('the types say what a policy returns, with experimentalDecorators %s', async (legacy) => {
  const files = { 'types.mts': fixture('types.ts'), 'types.cts': fixture('types.ts') };
  expect(await typeCheck(files, { experimentalDecorators: legacy })).toEqual({ code: 0, stdout: '' });
});

test('fields, private members, `using` and the matchers have types', async () => {
  const paths = { vitest: [join(ROOT, 'node_modules/vitest/dist/index.d.ts')] };
  expect(await typeCheck({ 'main.mts': fixture('standard.ts') }, { paths })).toEqual({ code: 0, stdout: '' });
});
