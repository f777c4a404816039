// The measured programs run from a temporary folder, as JavaScript. There callsight finds none of the tests' libraries,
// and no process pays in time or memory for Node's type stripping.
import {
  existsSync,
  globSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';

export const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

let folder: string | undefined;

function stage(): string {
  const made = mkdtempSync(join(tmpdir(), 'callsight-bench-'));
  process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  writeFileSync(join(made, 'package.json'), '{ "name": "bench", "type": "module" }');
  for (const file of globSync(['app/**/*.ts', 'peers/*.ts'], { cwd: here('.') })) {
    const { code } = transformSync(readFileSync(here(file), 'utf8'), { loader: 'ts' });
    mkdirSync(dirname(join(made, file)), { recursive: true });
    writeFileSync(join(made, file.replace(/ts$/, 'js')), code.replace(/\.ts(?=["`])/g, '.js'));
  }
  mkdirSync(join(made, 'node_modules/@opentelemetry'), { recursive: true });
  symlinkSync(here('../..'), join(made, 'node_modules/callsight'));
  symlinkSync(resolve(process.env.BENCH_BASE ?? here('../..')), join(made, 'node_modules/callsight-base'));
  // What only the hand-written contender needs is among the tests' own dependencies.
  for (const folder of ['../../node_modules', '../node_modules']) {
    for (const name of globSync(['@opentelemetry/*', 'pino'], { cwd: here(folder) })) {
      const link = join(made, 'node_modules', name);
      if (!existsSync(link)) symlinkSync(here(`${folder}/${name}`), link);
    }
  }
  symlinkSync(here('peers/node_modules'), join(made, 'peers/node_modules'));
  return made;
}

/** A path in the temporary folder. */
export function staged(path: string): string {
  folder ??= stage();
  return join(folder, path);
}
