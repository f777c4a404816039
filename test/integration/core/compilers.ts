import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import { ROOT } from '../../support/child.ts';

export const FIXTURES: string = join(import.meta.dirname, 'fixtures');

/** Turns each of these TypeScript files in `folder` into JavaScript with a source map, beside it. */
type Compile = (folder: string, files: string[], legacy: boolean) => void;

function eachFile(transform: (source: string, file: string, legacy: boolean) => string): Compile {
  return (folder, files, legacy) => {
    for (const file of files) {
      const path = join(folder, file);
      writeFileSync(path.replace(/ts$/, 'js'), transform(readFileSync(path, 'utf8'), file, legacy));
    }
  };
}

const withSwc = (decoratorVersion: '2022-03' | '2023-11'): Compile =>
  eachFile(
    (source, filename, legacy) =>
      swc(source, {
        filename,
        sourceMaps: 'inline',
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: legacy ? { legacyDecorator: true, decoratorMetadata: true } : { decoratorVersion },
        },
      }).code,
  );

const COMPILERS: Record<string, Compile> = {
  tsc(folder, files, legacy) {
    const mode = { experimentalDecorators: legacy, emitDecoratorMetadata: legacy };
    const compilerOptions = { target: 'es2022', module: 'nodenext', inlineSourceMap: true, noCheck: true, ...mode };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), ['-p', folder], { encoding: 'utf8' });
    if (status !== 0) throw new Error(stdout);
  },
  esbuild: eachFile(
    (source, sourcefile, legacy) =>
      esbuild(source, {
        sourcefile,
        loader: 'ts',
        target: 'es2022',
        sourcemap: 'inline',
        tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
      }).code,
  ),
  swc: withSwc('2023-11'),
  'swc with the 2022 draft': withSwc('2022-03'),
};

export interface Build {
  compiler: string;
  mode: 'standard' | 'legacy';
}

export const BUILDS: Build[] = [
  ...Object.keys(COMPILERS).map((compiler): Build => ({ compiler, mode: 'standard' })),
  ...['tsc', 'esbuild', 'swc'].map((compiler): Build => ({ compiler, mode: 'legacy' })),
];

/** Compiles these fixtures into a new folder that can import the built package. */
export function compile({ compiler, mode }: Build, files: string[]): { folder: string; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), 'callsight-'));
  symlinkSync(join(ROOT, 'test/node_modules'), join(folder, 'node_modules'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const file of files) writeFileSync(join(folder, file), readFileSync(join(FIXTURES, file)));
  COMPILERS[compiler]?.(folder, files, mode === 'legacy');
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
