// A service with no tracing code, whose requests make thousands of calls.
import { describe, expect, test } from 'vitest';
import { project } from '../../support/child.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { NODES, REGISTER, runApp } from './run-app.ts';

const APP = {
  'src/server.mjs': `
    import { createServer } from 'node:http';
    function round(cents) { if (cents < 0) throw new RangeError('negative'); return cents * 2; }
    async function price(cents) { return round(await cents); }
    function quote(cents) { return price(cents); }
    function* rows(count) { for (let row = 0; row < count; row++) yield row; }
    function createShop() {
      return { async total(last) { let sum = 0; for (const row of rows(300)) sum += await quote(row); return sum + await quote(last); } };
    }
    const shop = createShop();
    export const server = createServer(async (request, response) => {
      response.end(String(await shop.total(Number(request.url.slice(1))).catch((error) => error.message)));
    });`,
  'main.mjs': `
    import { start } from 'callsight/node';
    import { server } from './src/server.mjs';
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const get = async (path) => (await fetch('http://127.0.0.1:' + server.address().port + path)).text();
    for (let round = 0; round < 10; round++) await Promise.all([get('/1'), get('/2'), get('/3')]);
    const demoted = start().stats().demoted.map(({ name }) => name).sort();
    console.error(JSON.stringify({ demoted, answer: await get('/-1') }));
    server.close();`,
};
const [REQUESTS, CALLS] = [31, 301];

describe.each(NODES)('on $version', ({ command }) => {
  const run = async (sampling) => {
    const env = { CALLSIGHT_INCLUDE: 'src', CALLSIGHT_SAMPLING: sampling };
    const { stdout, stderr, collector } = await runApp(project(APP), [...REGISTER, 'main.mjs'], env, command);
    return { stdout, collector, ...JSON.parse(stderr) };
  };

  test('concurrent traces stay short, and each accounts for exactly its own calls', async () => {
    const { collector, answer } = await run('1');
    const traces = [...Map.groupBy(collector.spans, ({ traceId }) => traceId).values()].filter(
      ({ length }) => length > 1,
    );
    const calls = traces.map((spans) =>
      spans.reduce(
        (sum, { attributes: a }) => sum + (a['aggregation.span_count'] ?? 1) + (a['callsight.folded.count'] ?? 0),
        0,
      ),
    );
    // The client, the server, the handler, `total` and `rows`, and three calls for each price.
    expect([answer, calls]).toEqual(['negative', Array(REQUESTS).fill(5 + 3 * CALLS)]);
    expect(Math.max(...traces.map(({ length }) => length))).toBeLessThanOrEqual(50);
  });

  test('every call is in the metrics, and the failure of a counted one is a span, a line and an error', async () => {
    const { collector, stdout, demoted } = await run('0');
    expect(demoted).toContain('server.round');
    for (const name of ['server.round', 'server.price', 'server.quote']) {
      const attributes = { 'code.function.name': name };
      expect(metricTotal(collector, 'callsight.call.duration', attributes)).toBe(REQUESTS * CALLS);
      expect(metricTotal(collector, 'callsight.call.errors', attributes)).toBe(1);
    }
    const failed = collector.spans.filter(({ attributes }) => attributes['error.type'] === 'RangeError');
    expect(failed.map(({ name }) => name).sort()).toEqual([
      'createShop.total',
      'server.price',
      'server.quote',
      'server.round',
    ]);
    expect(outline(collector.spans).slice(0, 3)).toEqual(['GET', '  server.createServer()', '    createShop.total']);
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).msg),
    ).toEqual(['server.round failed']);
  });
});

test('a counted call that waits gets a span, and is counted once', async () => {
  const cwd = project({
    'src/main.mjs': `async function* rows() { for (let row = 0; row < 20_000; row++) yield row; }
      async function lookup(row) { if (row === 15_000 || row === 19_000) await new Promise((done) => setTimeout(done, 300)); }
      async function report() { for await (const row of rows()) await lookup(row); }
      await report();`,
  });
  const { collector } = await runApp(cwd, [...REGISTER, 'src/main.mjs'], { CALLSIGHT_INCLUDE: 'src' });
  const slow = collector.spans.filter(
    ({ name, start, end, attributes }) =>
      name === 'main.lookup' && !attributes['aggregation.is_summary'] && end - start > 100e6,
  );
  expect(slow).toHaveLength(2);
  expect(metricTotal(collector, 'callsight.call.duration', { 'code.function.name': 'main.lookup' })).toBe(20_000);
});

test('the spans of a trace that is still running arrive within seconds', async () => {
  const cwd = project({
    'src/main.mjs': `function step() {}
      async function main() { step(); await new Promise((done) => setTimeout(done, 4000)); process.kill(process.pid, 'SIGKILL'); }
      main();`,
  });
  const env = { CALLSIGHT_INCLUDE: 'src' };
  const { places } = await runApp(cwd, [...REGISTER, 'src/main.mjs'], env);
  expect(places).toEqual(['main.step src/main.mjs:1']);
});
