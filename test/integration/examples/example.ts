import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { type Child, launch, ROOT } from '../../support/child.ts';
import { type Collector, startCollector } from '../../support/collector.ts';
import { outline, type Span } from '../../support/otlp.ts';

export const folderOf = (example: string): string => join(ROOT, 'examples', example);

/** Runs the compiler on a folder's tsconfig.json, and expects it to find nothing wrong. */
async function compile(cwd: string): Promise<void> {
  const { code, stdout } = await launch(['-p', '.'], { cwd, command: join(ROOT, 'node_modules/.bin/tsc') }).exited;
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
}

/** All that the NestJS example prints where NestJS 12 is installed, which its official instrumentation does not take. */
export const ON_NEST_12: unknown = expect.stringMatching(/^callsight: @nestjs\/core 12[\d.]+ is not instrumented.*\n$/);

export interface Running {
  child: Child;
  collector: Collector;
}

/** Type-checks an example and runs the `node` command of its start script, with a collector of its own. */
export async function startExample(
  example: string,
  env: Record<string, string> = {},
  cwd = folderOf(example),
): Promise<Running> {
  const { scripts } = JSON.parse(readFileSync(join(folderOf(example), 'package.json'), 'utf8'));
  await compile(cwd);
  const collector = await startCollector();
  const args = scripts.start.replace(/^(tsc && )?node /, '').split(' ');
  const child = launch(args, { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, PORT: '0', ...env } });
  return { child, collector };
}

export interface Server extends Running {
  request(path: string, init?: RequestInit): Promise<{ status: number; text: string; headers: Headers }>;
  /** Stops the server as a deployment would, and gives the spans of each request, in order. */
  stop(expectedStderr?: unknown): Promise<Span[][]>;
}

export async function startServer(...settings: Parameters<typeof startExample>): Promise<Server> {
  const { child, collector } = await startExample(...settings);
  const [, url] = await child.printed(/Listening on (http:\/\/127\.0\.0\.1:\d+)\n/);
  return {
    child,
    collector,
    async request(path, init) {
      const response = await fetch(url + path, init);
      return { status: response.status, text: await response.text(), headers: response.headers };
    },
    async stop(expectedStderr = '') {
      child.process.kill('SIGTERM');
      const { signal, stderr } = await child.exited;
      expect({ signal, stderr }).toEqual({ signal: 'SIGTERM', stderr: expectedStderr });
      return tracesOf(collector.spans);
    },
  };
}

export function tracesOf(spans: Span[]): Span[][] {
  const sorted = spans.toSorted((a, b) => Number(a.start - b.start));
  return [...Map.groupBy(sorted, (span) => span.traceId).values()];
}

export const treeOf = (trace: Span[] = []): string => outline(trace).join('\n');
export const serverSpans = (trace: Span[]): string[] =>
  trace.filter((span) => span.kind === 2).map((span) => span.name);
export const named = (trace: Span[] = [], name: string): Span | undefined => trace.find((span) => span.name === name);
