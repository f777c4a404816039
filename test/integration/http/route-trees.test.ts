import { expect, test } from 'vitest';
import { metricTotal } from '../../support/otlp.ts';
import { run } from './run.ts';
import { PROGRAMS, trees } from './trees.ts';

test.each([
  ['express', 'express-4'],
  ['express', 'express-5.1'],
  ['express', 'express'],
  ['fastify', 'fastify'],
  ['koa', 'koa'],
  ['hono', 'hono-4'],
  ['hono', 'hono'],
  ['nest on express', 'express'],
  ['nest on fastify', 'fastify'],
])('in random trees of %s (%s), a request has the route of the handler that answered it', async (name, version) => {
  const seed = Number(process.env.SEED ?? 23);
  const got = await run(PROGRAMS[name] as string, {
    files: { 'trees.json': JSON.stringify(await trees(seed, name.startsWith('nest') ? 16 : 40)) },
    versions: version.includes('-') ? { [name]: version } : {},
    env: { CALLSIGHT_LOG_LEVEL: 'silent' },
  });
  expect(got.stderr).toBe('');
  const known: (string | null)[] = got.result();
  expect(new Set(known).size).toBeGreaterThan(20);
  expect(known).toContain(null);
  expect(got.servers).toHaveLength(known.length);
  const wrong = got.servers.flatMap(({ name: shown, attributes }) => {
    const route = known[Number(String(attributes['url.query']).slice(3))] ?? undefined;
    const isRight = attributes['http.route'] === route && shown === (route ? `GET ${route}` : 'GET');
    return isRight ? [] : [`${attributes['url.path']} is "${shown}", and was answered by ${route}`];
  });
  expect(wrong).toEqual([]);
  for (const route of new Set(known.filter(Boolean))) {
    const count = known.filter((one) => one === route).length;
    expect(metricTotal(got, 'http.server.request.duration', { 'http.route': route })).toBe(count);
  }
  const failed = got.servers.filter(({ attributes }) => attributes['http.response.status_code'] === 500);
  expect([...new Set(failed.map(({ status }) => status.message))]).toEqual(['planned']);
});
