import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { blocksOf } from '../../checks/markdown.ts';
import { launch, ROOT } from '../../support/child.ts';
import { appWith, MACHINE_NODE, pack, runTool } from '../../support/installed.ts';
import { startJaeger } from '../../support/jaeger.ts';
import type { Span } from '../../support/otlp.ts';
import { freePort } from '../../support/ports.ts';

const WAIT = { timeout: 60_000, interval: 200 };

/** The names of a trace's spans, with children indented. */
function treeOf(spans: Span[], parent?: Span, indent = ''): string {
  return spans
    .filter((span) => (span.parentSpanId || undefined) === parent?.spanId)
    .map((span) => `${indent}${span.name}\n${treeOf(spans, span, `${indent}  `)}`)
    .join('');
}

test('the steps lead from an Express app to a failure in Jaeger, and to a rule that works', async () => {
  const [tarball, port] = [await pack(), await freePort()];
  const folder = appWith();
  rmSync(join(folder, 'package.json'));
  const blocks = blocksOf(ROOT, 'docs/getting-started.md');
  const next = (language: string) => {
    const block = blocks.shift();
    expect(block?.language, `the block at line ${block?.line}`).toBe(language);
    return String(block?.code).replaceAll('3000', String(port)).replace('/path/to/callsight.tgz', tarball);
  };
  const save = (language: string) => {
    const code = next(language);
    const path = join(folder, String(/^(?:\/\/|#) (\S+)\n/.exec(code)?.[1]));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
  };
  const run = (commands: string, env: Record<string, string> = {}) => {
    const variables = Object.entries({ ...env, npm_config_audit: 'false', npm_config_prefer_offline: 'true' });
    return runTool('env', [...variables.map((pair) => pair.join('=')), 'bash', '-ec', commands], folder);
  };

  // 1. Take an app
  await run(next('sh'));
  save('mjs');
  save('mjs');

  // 2. Start Jaeger
  expect(next('sh')).toMatch(/^docker run .*jaeger:2\.12\.0\n$/);
  const jaeger = await startJaeger();
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: jaeger.url };

  // 3. Install callsight
  const printed = await run(next('sh'));
  const config = next('yaml');
  expect(readFileSync(join(folder, 'callsight.yaml'), 'utf8')).toBe(config);
  expect(await run(next('sh'), env)).toMatch(/does not take metrics/);

  // 4. Run the app
  const [command, ...args] = next('sh').trim().split(' ');
  expect(command).toBe('node');
  expect(printed).toContain(`  node ${args.join(' ')}`);
  const app = launch(args, { command: MACHINE_NODE, cwd: folder, env });
  await app.printed(/listening/);
  const failures = () => app.output.stdout.match(/^\{.*\}$/gm)?.map((line) => JSON.parse(line)) ?? [];
  /** Runs commands of which one fails, and gives its log line and its trace. */
  const failureOf = async (commands: string) => {
    const earlier = failures().length;
    await run(commands);
    const line = await vi.waitUntil(() => failures()[earlier], WAIT);
    const spans = await vi.waitFor(async () => {
      const found = await jaeger.trace(line.trace_id);
      expect(treeOf(found)).not.toBe('');
      return found;
    }, WAIT);
    return { line, spans };
  };

  // 5. Find a failure
  const twoRequests = next('sh');
  const first = await failureOf(twoRequests);
  expect(first.line).toMatchObject({ ...JSON.parse(next('json')), trace_id: expect.any(String) });
  const tree = next('text');
  expect(treeOf(first.spans)).toBe(tree);
  expect(first.spans.find(({ name }) => name === 'books.describe')?.events).toMatchObject([
    { attributes: { 'exception.type': 'TypeError', 'exception.stacktrace': expect.stringContaining('books.mjs') } },
  ]);
  const tagged = await jaeger.search({ service: 'bookshop', tags: { 'error.type': 'TypeError' } });
  expect(tagged.map(([{ traceId }]) => traceId)).toEqual([first.line.trace_id]);

  // 6. See the input that failed
  const capture = next('yaml');
  const commented = capture.replace(/^(?=.)/gm, '# ');
  expect(config).toContain(commented);
  writeFileSync(join(folder, 'callsight.yaml'), config.replace(commented, capture));
  const [order, input] = [next('sh'), JSON.parse(next('json'))];
  await vi.waitFor(async () => {
    const { line, spans } = await failureOf(order);
    expect(line).toMatchObject(input);
    expect(spans.find(({ name }) => name === 'books.describe')?.attributes).toMatchObject(input);
  }, WAIT);

  // 7. Add a sampling rule
  writeFileSync(join(folder, 'callsight.yaml'), config.slice(0, config.indexOf('sampling:')) + next('yaml'));
  expect(await run(next('sh'))).toContain('books.order matches rule "books.order"');
  // A reload prints nothing. Only an unsampled trace can be rescued, so a rescue shows that the rules are in force.
  const isRescued = (spans: Span[]) => spans.some(({ attributes }) => attributes['callsight.kept'] === 'error');
  await vi.waitUntil(async () => isRescued((await failureOf(twoRequests)).spans), WAIT);
  const before = new Set((await jaeger.traces('bookshop')).map(({ traceId }) => traceId));
  const last = await failureOf(next('sh'));
  expect(treeOf(last.spans)).toBe(tree);
  app.process.kill('SIGTERM');
  await app.exited;
  const added = (await jaeger.traces('bookshop')).filter(({ traceId }) => !before.has(traceId));
  const count = (name: string) => added.filter((span) => span.name === name).length;
  expect(count('GET /books/:id')).toBeLessThan(15);
  expect(count('GET /health')).toBe(0);
  expect([count('POST /books/:id/orders'), count('books.order')]).toEqual([1, 1]);

  expect(blocks, 'blocks of the page that the test did not follow').toEqual([]);
});
