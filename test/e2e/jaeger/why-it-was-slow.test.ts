// The example with four planted causes, on the packed package, searched as docs/slow-requests.md says.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';
import { install, pack } from '../../support/installed.ts';
import { startJaeger } from '../../support/jaeger.ts';
import type { Span } from '../../support/otlp.ts';
import { startPostgres } from '../../support/servers.ts';

const WAIT = { timeout: 60_000, interval: 500 };
const EXAMPLE = join(ROOT, 'examples/slow');

const msOf = ({ start, end }: Span) => Number(end - start) / 1e6;
/** A query has no spans beneath it. */
const ownMs = (span: Span) => span.timing.self_ms ?? msOf(span);
const heaviest = (spans: Span[]) => spans.toSorted((a, b) => ownMs(b) - ownMs(a))[0];
const topOf = (spans: Span[]) => spans.find(({ parentSpanId }) => parentSpanId === undefined);

it('gives each of four causes a trace that a search by tag finds, and that names it', async () => {
  const { dependencies } = JSON.parse(readFileSync(join(EXAMPLE, 'package.json'), 'utf8'));
  const specs = [await pack(), `express@${dependencies.express}`, `pg@${dependencies.pg}`];
  const cwd = await install(specs, { 'package.json': '{ "type": "module" }' });
  for (const name of ['src', 'callsight.yaml', 'traffic.js'])
    cpSync(join(EXAMPLE, name), join(cwd, name), { recursive: true });
  const [postgres, jaeger] = await Promise.all([startPostgres(), startJaeger()]);
  const env = { ...jaeger.env(), DATABASE_URL: postgres.url, PORT: '0' };
  const shop = launch(['--import', 'callsight/register', 'src/server.js'], { cwd, env });
  const [, PORT] = await shop.printed(/127.0.0.1:(\d+)/);
  expect(await launch(['traffic.js'], { cwd, env: { PORT } }).exited).toMatchObject({ code: 0, stderr: '' });

  const page = readFileSync(join(ROOT, 'docs/slow-requests.md'), 'utf8');
  /** The longest trace of a route among those that the tag finds. A busy machine may make others slow too. */
  const search = (tag: string, route: string, query?: string) =>
    vi.waitFor(async () => {
      expect(page).toContain(`\`${tag}\``);
      const tags = Object.fromEntries([tag.split('=')]);
      const traces = (await jaeger.search({ service: 'bookshop', operation: route, tags })).filter(
        (spans) => topOf(spans).attributes['url.query'] === query,
      );
      const [longest] = traces.sort((a, b) => msOf(topOf(b)) - msOf(topOf(a)));
      expect(longest).toBeDefined();
      return longest;
    }, WAIT);

  const query = heaviest(await search('callsight.kept=slow', 'GET /search', 'title=%25999'));
  expect([query.attributes['db.query.text'], ownMs(query) > 390]).toEqual([expect.stringContaining('like $1'), true]);
  expect(query.timing.blocked_ms ?? 0).toBeLessThan(200);

  // One time in a hundred it is sampled anyway, and then needs no rescue.
  const repeated = topOf(await search('callsight.repeats.count=40', 'GET /authors/:id'));
  expect(repeated.attributes['callsight.repeats.query']).toBe('select * from example_books where id = $1');

  if (repeated.attributes['callsight.kept'] !== undefined) await search('callsight.kept=repeats', 'GET /authors/:id');

  const computed = await search('callsight.kept=slow', 'GET /scores/:id', 'purchases=10000');
  expect(heaviest(computed).name).toBe('ranking.score');
  expect(heaviest(computed).timing.blocking_ms).toBeGreaterThan(0.8 * ownMs(heaviest(computed)));

  const delayed = await search('callsight.blocked_by=reports.sign', 'GET /books/:id');
  const { timing, links } = topOf(delayed);
  expect(timing.blocked_ms).toBeGreaterThan(0.7 * msOf(topOf(delayed)));
  const neighbour = await vi.waitFor(async () => {
    const spans = await jaeger.trace(links[0].traceId);
    expect(topOf(spans)?.name).toBe('POST /exports');
    return spans;
  }, WAIT);
  expect(neighbour.find(({ spanId }) => spanId === links[0].spanId).name).toBe('reports.sign');

  // The 1,000 ordinary requests are still sampled at about 1%.
  expect(new Set((await jaeger.traces('bookshop')).map(({ traceId }) => traceId)).size).toBeLessThan(100);
  expect(shop.output.stderr).not.toMatch(/callsight: (?!.*(metrics|logs))/);
});
