import { expect, test } from 'vitest';
import { metricTotal } from '../../support/otlp.ts';
import { HELPERS, run } from './run.ts';

/** Each app calls `work` with the last part of the path, and may have an error handler of its own. */
const APPS: Record<string, string> = {
  express: `import express from 'express';
    const listener = express().set('env', 'test').get('/do/:what', (request, response) => work(request.params.what));
    if (own) listener.use((error, request, response, next) => response.sendStatus(error.status ?? 503));`,
  fastify: `import Fastify from 'fastify';
    const app = Fastify().get('/do/:what', (request) => work(request.params.what));
    if (own) app.setErrorHandler((error, request, reply) => reply.code(error.status ?? 503).send(''));
    const listener = (await app.ready()).routing;`,
  koa: `import Router from '@koa/router'; import Koa from 'koa';
    const app = Object.assign(new Koa(), { silent: true });
    if (own) app.use((context, next) => next().catch((error) => { context.status = error.status ?? 503; }));
    const listener = app.use(new Router().get('/do/:what', (context) => work(context.params.what)).routes()).callback();`,
  hono: `import { getRequestListener } from '@hono/node-server'; import { Hono } from 'hono';
    console.error = () => {};
    const app = new Hono().get('/do/:what', (context) => work(context.req.param('what')));
    if (own) app.onError((error, context) => context.text('', error.status ?? 503));
    const listener = getRequestListener(app.fetch);`,
  ...Object.fromEntries(
    ['Express', 'Fastify'].map((adapter) => [
      `nest on ${adapter}`,
      `import 'reflect-metadata'; import { Controller, ForbiddenException, Get, Module, Param } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';
      import { ${adapter}Adapter as Adapter } from '@nestjs/platform-${adapter.toLowerCase()}';
      class Routes { handle(what) { if (what === 'refuse') throw new ForbiddenException(); return work(what); } } class App {}
      Param('what')(Routes.prototype, 'handle', 0); Get('/do/:what')(Routes.prototype, 'handle', Object.getOwnPropertyDescriptor(Routes.prototype, 'handle'));
      Controller()(Routes); Module({ controllers: [Routes] })(App);
      const app = await NestFactory.create(App, new Adapter(), { logger: false });
      if (own) app.useGlobalFilters({ catch: (error, host) => host.switchToHttp().getResponse().status(error.status ?? 503).send('') });
      const instance = (await app.init()).getHttpAdapter().getInstance();
      await instance.ready?.();
      const listener = instance.routing ?? instance;`,
    ]),
  ),
};

const WORK = `import { observe } from 'callsight';
  function fail() { throw new RangeError('no stock, password=hunter2'); }
  const observed = observe(fail, { name: 'observed' });
  function work(what) {
    if (what === 'refuse') throw Object.assign(new Error('not yours'), { status: 403, statusCode: 403, getResponse: () => new Response('', { status: 403 }) });
    return what === 'reject' ? sleep(1).then(fail) : what === 'observed' ? observed() : fail();
  }`;

const cases = Object.keys(APPS).flatMap((name) => [[name, 'its own'] as const, [name, "the app's"] as const]);

test.each(cases)('%s, with %s error handler: a 5xx has its error, and one line', async (name, handler) => {
  const own = handler === "the app's";
  const got = await run(
    `${HELPERS} ${WORK} const own = ${own}; ${APPS[name]}
    const url = await listen(listener);
    for (const what of ['throw', 'reject', 'observed', 'refuse']) await ask(url + '/do/' + what);`,
    { env: { CALLSIGHT_SAMPLING: '0' } },
  );
  expect(got.stderr).toBe('');
  const failed = got.servers.filter(({ status }) => status.code === 2);
  const message = 'no stock, password=[redacted]';
  const span = {
    name: 'GET /do/:what',
    status: { message },
    attributes: { 'error.type': 'RangeError', 'http.response.status_code': own ? 503 : 500 },
    events: [
      {
        name: 'exception',
        attributes: {
          'exception.type': 'RangeError',
          'exception.message': message,
          'exception.stacktrace': expect.stringMatching(/at fail .*main\.mjs/),
        },
      },
    ],
  };
  expect(failed).toMatchObject([span, span, span]);
  const lines = got.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map(({ msg, err, trace_id, level }) => [msg, err.message, trace_id, level])).toEqual(
    ['GET /do/:what failed', 'GET /do/:what failed', 'observed failed'].map((msg, at) => [
      msg,
      message,
      failed[at]?.traceId,
      50,
    ]),
  );
  expect(got.logs.map(({ spanId }) => spanId).slice(0, 2)).toEqual(failed.slice(0, 2).map(({ spanId }) => spanId));
  expect(got.logs).toHaveLength(3);
  expect(metricTotal(got, 'http.server.request.duration', { 'error.type': 'RangeError' })).toBe(3);
  expect(metricTotal(got, 'http.server.request.duration', { 'http.response.status_code': 403 })).toBe(1);
});

test('the error that counts is the first real one that was not dealt with', async () => {
  const got = await run(
    `${HELPERS} import express from 'express'; import { trace } from '@opentelemetry/api';
    class Expected extends Error {}
    const app = express().set('env', 'test'), throwing = (value) => () => { throw value; };
    app.get('/wrapped', throwing(new RangeError('first')), (error, request, response, next) => next(new Error('second')));
    app.get('/broken-handler', throwing({ status: 404 }), (error, request, response, next) => next(new TypeError('bug')));
    app.get('/recovered', throwing(new Error('old')), (error, request, response, next) => next());
    app.get('/recovered', (request, response) => response.sendStatus(502));
    app.use('/went-on', throwing(new RangeError('kept')), (error, request, response, next) => { response.status(500); next(); }, (request, response) => response.end());
    app.get('/guest', throwing(new Error('expired')), (error, request, response, next) => next(), throwing(new TypeError('real')));
    app.get('/text', throwing('just text')).get('/expected', throwing(new Expected()));
    app.get('/late', (request, response, next) => response.write('some', () => next(new RangeError('late'))));
    app.get('/recorded', throwing(new RangeError('once')), (error, request, response, next) => { trace.getActiveSpan().recordException(error); next(error); });
    app.get('/after', (request, response) => { response.end(); response.status(500); throw new Error('after'); });
    const url = await listen(app);
    for (const path of ['wrapped', 'broken-handler', 'recovered', 'went-on', 'guest', 'text', 'expected', 'late', 'recorded', 'after']) await ask(url + '/' + path);
    await sleep(50);`,
    { env: { CALLSIGHT_EXPECTED_ERRORS: 'Expected' } },
  );
  expect(
    got.servers.map(({ name, attributes, status, events }) => [
      name,
      attributes['error.type'],
      status.message,
      events.length,
    ]),
  ).toEqual([
    ['GET /wrapped', 'RangeError', 'first', 1],
    ['GET /broken-handler', 'TypeError', 'bug', 1],
    ['GET /recovered', '502', undefined, 0],
    ['GET /went-on', 'RangeError', 'kept', 1],
    ['GET /guest', 'TypeError', 'real', 1],
    ['GET /text', '_OTHER', 'just text', 1],
    ['GET /expected', '500', undefined, 0],
    ['GET /late', 'RangeError', 'late', 1],
    ['GET /recorded', 'RangeError', 'once', 1],
    ['GET /after', undefined, undefined, 0],
  ]);
  expect(got.logs.map(({ body }) => body)).toEqual(
    ['wrapped', 'broken-handler', 'went-on', 'guest', 'text', 'late', 'recorded'].map((path) => `GET /${path} failed`),
  );
});

const KOA_IMPORTS = {
  import: `import Router from '@koa/router'; import Koa from 'koa'; import mount from 'koa-mount';`,
  require: `const [Router, Koa, mount] = ['@koa/router', 'koa', 'koa-mount'].map(process.getBuiltinModule('module').createRequire(import.meta.url));`,
};

test.each(Object.entries(KOA_IMPORTS))('Koa, by %s: middleware that catches is error handling', async (_, imports) => {
  const got = await run(
    `${HELPERS} ${imports}
    const catching = async (context, next) => { try { await next(); } catch (error) { context.status = error.status ?? 500; } };
    const failing = (path) => (context, next) => { if (context.path === path) throw new RangeError(path); return next(); };
    const router = new Router().use(catching).get('/route', failing('/route')).get('/refused', (context) => context.throw(403));
    const middleware = [catching, failing('/plain'), router.routes(), mount('/sub', new Koa().use(catching).use(failing('/mounted')))];
    const app = middleware.reduce((app, one) => app.use(one), new Koa());
    const url = await listen(app.callback());
    console.log(app.middleware.every((one, at) => one === middleware[at]));
    app.use(failing('/added-late'));
    for (const path of ['/plain', '/route', '/sub/mounted', '/added-late', '/refused']) await ask(url + path);`,
  );
  expect(got.stderr).toBe('');
  expect(got.stdout).toMatch(/^true\n/);
  const failed = ['/plain', '/route', '/mounted', '/added-late'];
  expect(got.servers.map(({ status }) => status.message)).toEqual([...failed, undefined]);
  expect(got.logs.map(({ attributes }) => attributes['exception.message'])).toEqual(failed);
});

test('with the opt-in for exceptions as logs, the error is in the line alone', async () => {
  const got = await run(
    `${HELPERS} ${WORK} const own = true; ${APPS.express} await ask(await listen(listener) + '/do/throw');`,
    {
      env: { OTEL_SEMCONV_EXCEPTION_SIGNAL_OPT_IN: 'logs' },
    },
  );
  expect(got.servers).toMatchObject([{ attributes: { 'error.type': 'RangeError' }, events: [] }]);
  expect(got.logs).toMatchObject([{ attributes: { 'exception.type': 'RangeError', 'http.route': '/do/:what' } }]);
});

const STREAMING: Record<string, string> = {
  express: `import express from 'express';
    const listener = express().set('env', 'test').get('/do/:what', async ({ params }, response) => pipeline(await work(params.what), response));`,
  fastify: APPS.fastify as string,
  'fastify, from a web stream': (APPS.fastify as string).replace(
    '(request) => work(request.params.what)',
    'async (request) => Readable.toWeb(await work(request.params.what))',
  ),
  'fastify, from a Response': (APPS.fastify as string).replace(
    '(request) => work(request.params.what)',
    'async (request) => new Response(Readable.toWeb(await work(request.params.what)))',
  ),
  koa: (APPS.koa as string).replace('(context) => work(', 'async (context) => context.body = await work('),
  hono: (APPS.hono as string).replace(
    "(context) => work(context.req.param('what'))",
    "async (context) => new Response(Readable.toWeb(await work(context.req.param('what'))))",
  ),
};

test.each(Object.keys(STREAMING))(
  '%s: a stream that breaks fails its request, and a client that leaves does not',
  async (name) => {
    const got =
      await run(`${HELPERS} import { Readable } from 'node:stream'; import { pipeline } from 'node:stream/promises';
    const own = false;
    let leave;
    async function work(what) {
      if (what === 'gave-up') { leave(); await sleep(100); throw new RangeError('too slow'); }
      return Readable.from((async function* () {
        yield Buffer.from('some');
        await sleep(100);
        if (what === 'broken') throw new RangeError('disk failed');
        leave();
        for (;;) yield sleep(10).then(() => Buffer.from('more'));
      })());
    }
    ${STREAMING[name]}
    const url = await listen(listener);
    for (const what of ['broken', 'left', 'gave-up']) {
      const controller = new AbortController();
      leave = () => controller.abort();
      await ask(url + '/do/' + what, { signal: controller.signal });
    }
    await sleep(300);
    process.exit();`);
    expect(
      got.servers.map(({ status, attributes: a }) => [
        a['http.response.status_code'],
        status.message,
        a['callsight.disconnected'],
      ]),
    ).toEqual([
      [200, 'disk failed', undefined],
      [200, undefined, true],
      [undefined, undefined, true],
    ]);
    expect(got.logs.map(({ traceId, attributes }) => [traceId, attributes['exception.message']])).toEqual([
      [got.servers[0]?.traceId, 'disk failed'],
      [got.servers[2]?.traceId, 'too slow'],
    ]);
  },
);

test('a client that breaks off its upload is no failure', async () => {
  const got = await run(`${HELPERS} import Koa from 'koa';
    const app = Object.assign(new Koa(), { silent: true }).use((context) => { context.body = context.req; });
    for (const listener of [app.callback(), (request, response) => request.pipe(response)]) {
      const request = http.request(await listen(listener), { method: 'PUT', headers: { 'content-length': 100 } }).on('error', () => {});
      request.write('some');
      await once(request, 'response');
      request.destroy();
    }
    await sleep(200);`);
  expect(got.servers.map(({ status, attributes }) => [status.code, attributes['callsight.disconnected']])).toEqual(
    Array(2).fill([undefined, true]),
  );
  expect(got.logs).toEqual([]);
});

test.each(['http', 'http2'])(
  '%s: after the client has left, only the errors of its own connection are passed over',
  async (name) => {
    const got = await run(
      `${HELPERS} import Koa from 'koa'; import http2 from 'node:http2'; import net from 'node:net';
    const backend = new URL(await listen(net.createServer((socket) => socket.once('data', () => socket.resetAndDestroy()))));
    let leave, done;
    const app = new Koa().on('error', () => {}).use(async ({ path, req, res }) => {
      leave();
      try {
        if (path === '/upload') await req.toArray();
        await once(res, 'close');
        const socket = net.connect(backend.port, '127.0.0.1');
        socket.write('query');
        await socket.toArray();
      } finally { setTimeout(done, 20); }
    });
    const url = await listen(${name}.createServer(app.callback()));
    for (const path of ['/upload', '/backend/7']) {
      const socket = net.connect(new URL(url).port, '127.0.0.1');
      leave = () => socket.resetAndDestroy();
      if ('${name}' === 'http') socket.write('PUT ' + path + ' HTTP/1.1\\r\\nhost: a\\r\\ncontent-length: 9\\r\\n\\r\\n');
      else http2.connect(url, { createConnection: () => socket }).on('error', () => {}).request({ ':method': 'PUT', ':path': path }).on('error', () => {});
      await new Promise((resolve) => { done = resolve; });
    }
    process.exit();`,
      { env: { CALLSIGHT_SAMPLING: '0' } },
    );
    const failed = got.servers.filter(({ status }) => status.code === 2);
    expect(failed).toMatchObject([
      {
        status: { message: 'read ECONNRESET' },
        attributes: { 'url.path': '/backend/7', 'callsight.kept': 'error', 'callsight.disconnected': true },
      },
    ]);
    expect(got.logs).toMatchObject([
      { body: 'PUT failed', traceId: failed[0]?.traceId, attributes: { 'url.path': '/backend/7' } },
    ]);
  },
);
