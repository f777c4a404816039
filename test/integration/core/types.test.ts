import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';

const fixture = (name: string) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');

async function typeCheck(files: Record<string, string>, experimentalDecorators: boolean) {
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
    experimentalDecorators,
  };
  const cwd = project({
    ...files,
    'package.json': '{"type":"module"}',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  const { code, stdout } = await launch(['-p', '.'], { cwd, command: join(ROOT, 'node_modules/.bin/tsc') }).exited;
  return { passed: code === 0, stdout };
}

test.each([false, true])('wrappers keep their types, with experimentalDecorators %s', async (legacy) => {
  const files = {
    'types.mts': fixture('types.ts'),
    'types.cts': fixture('types.ts'),
    'report.ts': fixture('report.ts'),
    'members.ts': fixture('members.ts'),
    ...(!legacy && { 'standard.ts': fixture('standard.ts') }),
  };
  expect(await typeCheck(files, legacy)).toEqual({ passed: true, stdout: '' });
});

test('a type that is not kept fails the check', async () => {
  const { passed, stdout } = await typeCheck(
    { 'types.ts': `${fixture('types.ts')}\nsame(observe(first as any))<typeof first>(true);` },
    false,
  );
  expect([passed, stdout.match(/error TS/g)?.length]).toEqual([false, 1]);
});
