// Runs one program against a library, as an ES module and as CommonJS, on the packed package.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { REGISTER, type Run, run } from '../../integration/stacks/serve.ts';
import { MACHINE_NODE } from '../../support/installed.ts';
import type { Span } from '../../support/otlp.ts';

export interface Form {
  readonly extension: 'mjs' | 'cjs';
  readonly command: string;
}

const USUAL: Form = { extension: 'mjs', command: process.execPath };

/** For `test.each`. */
export const FORMS: [name: string, form: Form][] = [
  ['an ES module on Node 24', USUAL],
  ['CommonJS on Node 24', { extension: 'cjs', command: process.execPath }],
  ["an ES module on the machine's Node", { extension: 'mjs', command: MACHINE_NODE }],
  ["CommonJS on the machine's Node", { extension: 'cjs', command: MACHINE_NODE }],
];

export interface Program {
  /** By module, the names to take from it, or one name for its default export. */
  readonly imports: Readonly<Record<string, string>>;
  /** It may use `await`, `observe` and `sleep`. */
  readonly body: string;
}

export interface RunOptions {
  readonly form?: Form;
  readonly env?: Record<string, string>;
  /** The text of the config file. */
  readonly config?: string;
  /** Default: those that preload callsight. */
  readonly flags?: string[];
}

export function sourceOf({ imports, body }: Program, extension: Form['extension']): string {
  const head = Object.entries({ callsight: '{ observe }', ...imports }).map(([module, names]) =>
    extension === 'mjs' ? `import ${names} from '${module}';` : `const ${names} = require('${module}');`,
  );
  const sleep = 'const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));';
  return [...head, sleep, `(async () => {${body}\n})();`].join('\n');
}

/** Runs a program to its end in the app at `cwd`, which must succeed. */
export async function runProgram(cwd: string, program: Program, options: RunOptions = {}): Promise<Run> {
  const { form = USUAL, env, config = '', flags = REGISTER } = options;
  writeFileSync(join(cwd, `main.${form.extension}`), sourceOf(program, form.extension));
  writeFileSync(join(cwd, 'callsight.yaml'), config);
  const got = await run([...flags, `main.${form.extension}`], { cwd, command: form.command, env: env ?? {} });
  expect(got.code, got.stderr).toBe(0);
  return got;
}

/** What the program has printed, without callsight's log lines. */
export function printed({ stdout }: Run): string[] {
  return stdout.split('\n').filter((line) => line !== '' && !line.startsWith('{"level"'));
}

/** Runs a program without callsight and with it. It must print the same, and callsight must have nothing to say. */
export async function runUnchanged(cwd: string, program: Program, options: RunOptions = {}): Promise<Run> {
  const bare = await runProgram(cwd, program, { ...options, flags: [] });
  const got = await runProgram(cwd, program, options);
  expect(printed(bare)).not.toEqual([]);
  const [ours, theirs] = [got, bare].map((one) => [printed(one), one.stderr.replaceAll(/\(node:\d+\)/g, '')]);
  expect(ours).toEqual(theirs);
  return got;
}

/** Tests plant `CANARY` in all that must not be recorded. */
export function expectNoCanary({ spans, points, logs }: Run): void {
  const text = JSON.stringify([spans, points, logs], (_, value) => (typeof value === 'bigint' ? 0 : value));
  expect(text.match(/.{0,80}CANARY.{0,20}/g)).toBeNull();
}

export function named({ spans }: Run, name: string): Span[] {
  return spans.filter((span) => span.name === name).sort((a, b) => Number(a.start - b.start));
}

/** The status code and the expected error of each span of this name. */
export function outcomesOf(run: Run, name: string): unknown[][] {
  return named(run, name).map(({ status, attributes }) => [status.code ?? 0, attributes['callsight.expected_error']]);
}

/** The spans of the trace that has the first span of this name. */
export function traceWith(got: Run, name: string): Span[] {
  return got.spans.filter(({ traceId }) => traceId === named(got, name)[0]?.traceId);
}
