// Type-checks and runs the code blocks of the manual.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { launch, project, ROOT } from '../support/child.ts';
import { startCollector } from '../support/collector.ts';
import { pagesIn, read } from './files.ts';
import { type Block, blocksOf } from './markdown.ts';

export interface Example extends Block {
  /** Its own folder, which also has the named blocks that come before it on the page. */
  folder: string;
  file: string;
  earlier: Record<string, string>;
}

export interface Build {
  /** What is wrong with an example: its type errors, else how its run failed. Empty when all is well. */
  problems(example: Example): Promise<string>;
  remove(): void;
}

const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2024', 'esnext.disposable'],
  module: 'nodenext',
  moduleDetection: 'force',
  types: ['node'],
  checkJs: true,
  skipLibCheck: true,
  rewriteRelativeImportExtensions: true,
  rootDir: 'src',
  outDir: 'out',
};
/** Plain JavaScript has no annotations, so an implicit `any` is no fault there. */
const IMPLICIT_ANY_IN_JS = /\.[cm]?js\(\d+,\d+\): error TS70\d\d/;
const ENDPOINT = /(\b(?:endpoint|url): *)(['"])\w+:\/\/.*?(\/v1\/\w+)?\2/g;

export function examplesIn(root: string): Example[] {
  return pagesIn(root).flatMap((page) => {
    const named: Record<string, string> = {};
    return blocksOf(root, page)
      .filter(({ language }) => /^(?:ts|js|typescript|javascript)$/.test(language))
      .map((block) => {
        const name = /^\/\/ (\w[\w./-]*\.[cm]?[jt]s)$/m.exec(block.code.split('\n', 1)[0] ?? '')?.[1];
        const plain = /\brequire\(/.test(block.code) && !/^import /m.test(block.code) ? 'cjs' : 'js';
        const file = name ?? `example.${block.language.startsWith('t') ? 'ts' : plain}`;
        const example = { ...block, file, folder: `${page.replace(/\W/g, '-')}-${block.line}`, earlier: { ...named } };
        if (name) named[name] = block.code;
        return example;
      });
  });
}

function write(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function run(cwd: string, example: Example): Promise<string> {
  const collector = await startCollector({
    // The mock reads only JSON. Other encodings are accepted unread.
    fault: (request, response) => !request.headers['content-type']?.includes('json') && Boolean(response.end()),
  });
  for (const name of readdirSync(cwd, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /\.[cm]?js$/.test(file),
  )) {
    write(join(cwd, name), read(cwd, name).replace(ENDPOINT, `$1'${collector.url}$3'`));
  }
  const file = example.file.replace(/ts$/, 'js');
  const isTest = /from ['"]vitest['"]/.test(example.code);
  if (isTest) write(join(cwd, 'only.config.mjs'), `export default { test: { include: ['${file}'] } };`);
  const vitest = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--config', 'only.config.mjs'];
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    EXAMPLE_COLLECTOR_PORT: String(collector.port),
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'own-ports.cjs'))}`,
  };
  const { code, signal, stdout, stderr } = await launch(isTest ? vitest : [file], { cwd, env }).exited;
  const passed = code === 0 && !stderr.includes('The example may not connect');
  return passed ? '' : `It ended with ${signal ?? code}:\n${stderr}${stdout}`;
}

/** Compiles all the examples in one run of the compiler. They can import what the root and test/package.json list. */
export function build(examples: Example[]): Build {
  const outer = mkdtempSync(join(tmpdir(), 'callsight-docs-'));
  const root = join(outer, 'examples');
  write(join(root, 'package.json'), '{ "name": "example", "type": "module" }');
  write(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['src'] }));
  symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'));
  symlinkSync(join(ROOT, 'test/node_modules'), join(root, 'node_modules'));
  for (const { folder, file, code, earlier } of examples) {
    for (const [name, content] of Object.entries({ ...earlier, [file]: code }))
      write(join(root, 'src', folder, name), content);
  }
  const { stdout, error } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), ['--pretty', 'false'], {
    cwd: root,
    encoding: 'utf8',
  });
  if (error) throw error;
  const errors = stdout.split(/\n(?! )/).filter((line) => line && !IMPLICIT_ANY_IN_JS.test(line));
  // A syntax error anywhere stops the compiler from checking types, so no example can be said to pass.
  const general = errors.filter((line) => !line.startsWith('src/') || /error TS1[01]\d\d:/.test(line));
  return {
    async problems(example) {
      const own = errors.filter((line) => line.startsWith(`src/${example.folder}/${example.file}(`));
      return [...new Set([...own, ...general])].join('\n') || run(join(root, 'out', example.folder), example);
    },
    remove: () => rmSync(outer, { recursive: true, force: true }),
  };
}

/** The blocks that show a whole configuration file. */
export function configurationsIn(root: string): Block[] {
  return pagesIn(root)
    .flatMap((page) => blocksOf(root, page))
    .filter(({ language, code }) => /^ya?ml$/.test(language) && /^# callsight\.yaml\b/.test(code));
}

/** What `callsight check` has against a configuration file. Empty when it passes. */
export async function configurationProblems(code: string): Promise<string> {
  const command = join(ROOT, 'dist/cli.mjs');
  const outcome = await launch([command, 'check'], { cwd: project({ 'callsight.yaml': code }) }).exited;
  return outcome.code === 0 ? '' : `It ended with ${outcome.code}:\n${outcome.stderr}`;
}
