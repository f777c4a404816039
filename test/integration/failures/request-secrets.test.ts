import { expect, test } from 'vitest';
import { project } from '../../support/child.ts';
import { REGISTER, runApp } from '../auto/run-app.ts';

const SERVERS = {
  express: `
    import express from 'express';
    const app = express().set('env', 'test').use(express.json());
    app.post('/', (request) => check(request.body, request.query, request.headers, request, pool));
    const server = app.listen(0, '127.0.0.1');`,
  fastify: `
    import Fastify from 'fastify';
    const app = Fastify().post('/', (request) => check(request.body, request.query, request.headers, request, pool));
    await app.listen({ port: 0, host: '127.0.0.1' });
    const { server } = app;`,
  koa: `
    import Koa from 'koa';
    import { json } from 'node:stream/consumers';
    const app = new Koa().on('error', () => {}).use(async (context) => {
      context.request.body = await json(context.req);
      check(context.request.body, context.query, context.headers, context, pool);
    });
    const server = app.listen(0, '127.0.0.1');`,
};

test.each(Object.entries(SERVERS))(
  'what is secret in a request to %s stays hidden in a lone helper',
  async (_, server) => {
    const cwd = project({
      'callsight.yaml': 'include: [auth.mjs]\nfunctions: [{ match: auth.compare, args: on-error }]',
      'auth.mjs': 'export function compare(a, b, c, d, e, who, from, db) { throw new Error("no match for " + a); }',
      'main.mjs': `
      import { once } from 'node:events';
      import pg from 'pg';
      import { compare } from './auth.mjs';
      const pool = new pg.Pool({ password: 'LEAK-pool' });
      const check = (body, query, headers, ...rest) =>
        compare(body.password, query.token, headers['x-api-key'], headers.authorization.slice(7), headers.cookie.slice(2), body.user, ...rest);
      ${server}
      if (!server.listening) await once(server, 'listening');
      const headers = { 'content-type': 'application/json', 'x-api-key': 'LEAK-3', authorization: 'Bearer LEAK-four', cookie: 's=LEAK-five' };
      const body = JSON.stringify({ user: 'ann', password: 'LEAK-1' });
      await (await fetch('http://127.0.0.1:' + server.address().port + '/?token=LEAK-2', { method: 'POST', headers, body })).text();
      server.close().closeAllConnections();`,
    });
    const { collector, stdout } = await runApp(cwd, [...REGISTER, 'main.mjs']);
    expect(collector.spans.find(({ name }) => name === 'auth.compare')?.attributes).toMatchObject({
      'callsight.args.a': '[redacted]',
      'callsight.args.who': 'ann',
      'callsight.args.from': expect.stringMatching(/^\[\w+: POST \/]$/),
      'callsight.args.db': '[BoundPool]',
    });
    const exported = [...collector.spans, ...collector.logs];
    expect(JSON.stringify(exported, (_, value) => (typeof value === 'bigint' ? '' : value)) + stdout).not.toContain(
      'LEAK',
    );
  },
);
