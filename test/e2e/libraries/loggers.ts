// What the tests of the app's own loggers share.
import { expect } from 'vitest';
import type { Run } from '../../integration/stacks/serve.ts';
import { named, type Program, type RunOptions, runProgram } from './harness.ts';

export const SPAN = 'const span = (name, fn) => observe(fn, { name })();';

const IN_JSON = /,"trace_id":"[\da-f]{32}"(?:,"span_id":"[\da-f]{16}")?(?:,"trace_flags":"0\d")?/g;
const IN_TEXT = / trace_id=[\da-f]{32}(?: span_id=[\da-f]{16})?(?: trace_flags=0\d)?/g;

/** Runs a program without callsight and with it. Apart from the ids it must print the same, on both streams. */
export async function runWithIds(cwd: string, program: Program, options: RunOptions = {}): Promise<Run> {
  const bare = await runProgram(cwd, program, { ...options, flags: [] });
  const got = await runProgram(cwd, program, options);
  expect(bare.stdout).not.toBe('');
  expect([got.stdout.replace(IN_JSON, '').replace(IN_TEXT, ''), got.stderr]).toEqual([bare.stdout, bare.stderr]);
  return errorsFirst(got);
}

/** Errors overtake the other records of their batch. This gives one order wherever a batch has ended. */
export function errorsFirst(got: Run): Run {
  got.logs.sort((a, b) => Number(b.severityNumber >= 17) - Number(a.severityNumber >= 17));
  return got;
}

/** For each printed line, the name of the span whose ids it has. */
export function spansOfLines({ stdout, spans }: Run): (string | undefined)[] {
  const lines = stdout.trimEnd().split('\n');
  return lines.map(
    (line) => spans.find(({ traceId, spanId }) => line.includes(traceId) && line.includes(spanId))?.name,
  );
}

/** For each record, its body and the name of its span. */
export function records({ logs, spans }: Run): [body: unknown, span: string | undefined][] {
  return logs.map(({ body, spanId }) => [body, spans.find((span) => span.spanId === spanId)?.name]);
}

export function eventsOf(got: Run, span: string): string[] | undefined {
  return named(got, span)[0]?.events.map(({ name }) => name);
}
