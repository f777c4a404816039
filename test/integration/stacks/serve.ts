import { expect } from 'vitest';
import { type LaunchOptions, launch } from '../../support/child.ts';
import { type Collector, startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';

export const REGISTER: string[] = ['--import', 'callsight/register'];
export const ROUTE = '/shops/:shop/books/:id';

export type Run = Collector & { stdout: string; stderr: string; code: number | null };

/** Runs a program to its end. If `paths` are given, it is a server, which is asked for each and then stopped. */
export async function run(args: string[], options: LaunchOptions, paths?: string[]): Promise<Run> {
  const collector = await startCollector();
  const child = launch(args, { ...options, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, ...options.env } });
  if (paths) {
    const [url] = await child.printed(/http:\/\/127\.0\.0\.1:\d+(?=\s)/);
    for (const path of paths) await (await fetch(url + path, { headers: { connection: 'close' } })).text();
    // The answer can be here before the server has heard that it went out.
    await new Promise((resolve) => setTimeout(resolve, 200));
    child.process.kill('SIGTERM');
  }
  return Object.assign(collector, await child.exited);
}

/** One of the `FRAMEWORKS` gives one span a request, under its route. Returns what it wrote to stderr. */
export async function expectRoutes(args: string[], options: LaunchOptions): Promise<string> {
  const got = await run(args, options, ['/shops/7/books/1', '/shops/8/books/bad', '/nowhere/42']);
  const spans = got.spans.toSorted((a, b) => Number(a.start - b.start));
  expect(
    spans.map(({ kind, attributes }) => [kind, attributes['http.response.status_code']]),
    got.stderr,
  ).toEqual([
    [2, 200],
    [2, 500],
    [2, 404],
  ]);
  expect(spans.map(({ name }) => name)).toEqual([
    `GET ${ROUTE}`,
    `GET ${ROUTE}`,
    expect.not.stringContaining('nowhere'),
  ]);
  expect(metricTotal(got, 'http.server.request.duration', { 'http.route': ROUTE })).toBe(2);
  return got.stderr;
}
