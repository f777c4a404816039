import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../../support/child.ts';
import { metricTotal } from '../../support/otlp.ts';
import { folderOf, named, ON_NEST_12, serverSpans, startServer, treeOf } from './example.ts';

const put = (body: object) => ({
  method: 'PUT',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const outcomes = (collector, policy: string, outcome: string) =>
  metricTotal(collector, 'callsight.policy.outcomes', {
    'callsight.policy': policy,
    'callsight.policy.outcome': outcome,
  });

/** A config file that traces no request but for these rules. */
const rulesOnly = (rules: object[]) => ({
  CALLSIGHT_CONFIG: join(
    project({ 'callsight.json': JSON.stringify({ sampling: { default: { ratio: 0 }, rules } }) }),
    'callsight.json',
  ),
});

test('Express: routes name the server spans, and an observed error handler still gets errors', async () => {
  const server = await startServer('express');
  await server.request('/books/1');
  await server.request('/books/1');
  const refused = await server.request('/books/1', put({ title: 'Emma', year: 'old' }));
  expect([refused.status, JSON.parse(refused.text).issues[0].path]).toEqual([400, ['year']]);
  await server.request('/books/1', put({ title: 'Emma', year: 1815 }));
  expect((await server.request('/books/1')).text).toContain('Emma');

  const traces = await server.stop();
  expect(traces.flatMap(serverSpans)).toEqual(
    ['GET', 'GET', 'PUT', 'PUT', 'GET'].map((method) => `${method} /books/:id`),
  );
  expect(treeOf(traces[0])).toMatchInlineSnapshot(`
    "GET /books/:id
      Library.find"
  `);
  const hits = traces.map((trace) => named(trace, 'Library.find')?.attributes['callsight.cache.hit']);
  expect(hits).toEqual([false, true, undefined, undefined, false]);
  expect(named(traces[2], 'Library.save')).toMatchObject({ events: [{ name: 'callsight.validate.refused' }] });
  expect(named(traces[2], 'explain')).toBeDefined();
});

test('Fastify: routes name the server spans, with retries and timeouts inside', async () => {
  const server = await startServer('fastify');
  expect((await server.request('/forecast/oslo')).text).toBe('{"forecast":"sunny"}');
  expect((await server.request('/forecast/atlantis')).status).toBe(504);
  expect((await server.request('/health')).text).toBe('{"ok":true}');

  const traces = await server.stop();
  expect(traces.flatMap(serverSpans)).toEqual(['GET /forecast/:city', 'GET /forecast/:city', 'GET /health']);
  expect(treeOf(traces[0])).toMatchInlineSnapshot(`
    "GET /forecast/:city
      request
        handler - fastify -> @fastify/otel
          Weather.forecast"
  `);
  expect(named(traces[1], 'Weather.forecast')?.events.map((event) => event.name)).toEqual([
    'callsight.timeout',
    'callsight.retry',
    'callsight.timeout',
    'exception',
  ]);
  expect(named(traces[2], 'health')?.attributes['callsight.thenable']).toBe(true);
  expect(outcomes(server.collector, 'retry', 'retried')).toBe(2);
});

test('Hono: each request has one server span, named by route, in the trace of its caller', async () => {
  const server = await startServer('hono');
  const invite = (team: string, headers = {}) =>
    server.request(`/teams/${team}/invitations`, { method: 'POST', headers });
  const [traceId, parentSpanId] = ['5'.repeat(32), '7'.repeat(16)];
  const answers = [
    await invite('red', { traceparent: `00-${traceId}-${parentSpanId}-01` }),
    await invite('red'),
    await invite('red'),
    await invite('blue'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([201, 201, 429, 201]);
  expect(Number(answers[2]?.headers.get('retry-after'))).toBeGreaterThan(3000);

  const traces = await server.stop();
  expect(traces.map(treeOf)).toEqual(Array(4).fill('POST /teams/:team/invitations\n  Invitations.send'));
  expect(traces[0]?.[0]).toMatchObject({ traceId, parentSpanId, kind: 2 });
  expect(named(traces[2], 'Invitations.send')).toMatchObject({ events: [{ name: 'callsight.rate_limit.refused' }] });
  expect(
    metricTotal(server.collector, 'http.server.request.duration', { 'http.route': '/teams/:team/invitations' }),
  ).toBe(4);
  expect(metricTotal(server.collector, 'http.server.request.duration')).toBe(4);
});

/** The example's own sources, in a folder that has NestJS 12 where the example has 11. */
function onNest12(): string {
  const names = readdirSync(folderOf('nestjs')).filter((name) => /\.(ts|json)$/.test(name));
  return project(Object.fromEntries(names.map((name) => [name, readFileSync(join(folderOf('nestjs'), name))])));
}

test.each([11, 12])('NestJS %i: guards, pipes and routes work with observe above them and below', async (version) => {
  const server = await startServer('nestjs', {}, version === 12 ? onNest12() : undefined);
  const admin = { headers: { 'x-role': 'admin' } };
  for (const section of ['sales', 'costs']) {
    expect((await server.request(`/reports/2020/${section}`, admin)).text).toBe(`{"year":2020,"section":"${section}"}`);
    expect((await server.request(`/reports/2020/${section}`)).status).toBe(403);
    expect((await server.request(`/reports/soon/${section}`, admin)).status).toBe(400);
  }

  const traces = await server.stop(version === 12 ? ON_NEST_12 : '');
  const requests = traces.filter((trace) => serverSpans(trace).length > 0);
  for (const [index, section] of ['sales', 'costs'].entries()) {
    const three = requests.slice(3 * index, 3 * index + 3);
    expect(three.flatMap(serverSpans)).toEqual(Array(3).fill(`GET /reports/:year/${section}`));
    const ours = three.map((trace) => trace.flatMap((span) => span.attributes['code.function.name'] ?? []));
    const guard = 'RoleGuard.canActivate';
    expect(ours).toEqual([[guard, `ReportsController.${section}`, 'Reports.build'], [guard], [guard]]);
    expect(three.map((trace) => treeOf(trace).match(/^\S/gm)?.length)).toEqual([1, 1, 1]);
  }
  const fromNest = traces.flat().some((span) => span.scope === '@opentelemetry/instrumentation-nestjs-core');
  expect(fromNest).toBe(version === 11);
});

test.each([
  ['express', 'GET', '/books/1', '/books/2', 'GET /books/:id'],
  ['fastify', 'GET', '/health', '/forecast/oslo', 'GET /health'],
  ['hono', 'POST', '/teams/red/invitations', '/teams/blue/invitations', 'POST /teams/:team/invitations'],
])('%s: a rule picks requests by their path', async (example, method, kept, dropped, name) => {
  const server = await startServer(example, rulesOnly([{ match: `${method} ${kept}`, ratio: 1 }]));
  await server.request(`${kept}?page=1`, { method });
  await server.request(dropped, { method });
  expect((await server.stop()).map(serverSpans)).toEqual([[name]]);
});

test('a rescued trace has the spans of the framework, under the name of its route', async () => {
  const server = await startServer('fastify', rulesOnly([]));
  await server.request('/forecast/oslo');
  await server.request('/forecast/atlantis');
  const traces = await server.stop();
  expect(traces.map(treeOf)).toEqual([
    expect.stringMatching(/^GET \/forecast\/:city\n {2}request\n.*\n {6}Weather.forecast$/),
  ]);
});
