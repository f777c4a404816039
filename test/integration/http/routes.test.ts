import { expect, test } from 'vitest';
import { ROOT } from '../../support/child.ts';
import { metricTotal } from '../../support/otlp.ts';
import { HELPERS, run } from './run.ts';

/** Runs a program that defines `listener`, asks for each `METHOD /path`, and expects the name that is given with it. */
async function expectNames(program: string, names: Record<string, string>, options = {}) {
  const got = await run(
    `${HELPERS} ${program}
    const url = await listen(listener);
    for (const request of ${JSON.stringify(Object.keys(names))}) await ask(url + request.split(' ')[1], { method: request.split(' ')[0] });`,
    options,
  );
  expect(got.stderr).toBe('');
  expect(Object.fromEntries(Object.keys(names).map((key, at) => [key, got.servers[at]?.name]))).toEqual(names);
  return got;
}

const EXPRESS = `import express from 'express';
  const listener = express(), ok = (request, response) => response.end(), pass = (request, response, next) => next();`;

test.each(['express-4', 'express'])('%s: lists, patterns, parameters and middleware that answers', async (version) => {
  await expectNames(
    `${EXPRESS}
    listener.use(['/v1', '/v2/:tenant'], express.Router().get(['/one/:id', '/two'], ok).get('/', ok));
    listener.get(/^\\/files\\/\\d+$/g, ok);
    listener.use('/static/', ok).use('/gone', (request, response) => response.sendStatus(404));
    listener.param('user', (request, response, next, user) => (user === 'nobody' ? response.sendStatus(404) : next(user === 'bad' ? { status: 400 } : undefined)));
    listener.get('/users/:user', ok);
    listener.get('/skipped/:id', (request, response, next) => next('route')).get('/skipped/last', ok);
    listener.use('/left', express.Router().get('/:id', (request, response, next) => next('router'))).get('/left/out', ok);
    listener.use('/old', express.Router().get('/page', (request, response) => { request.url = '/users/7'; listener.handle(request, response); }));
    const restore = (request, response, next) => { request.url = request.originalUrl; next(); };
    listener.use('/whole', express.Router().use(restore).get('/whole/:id', ok).use('/whole/in', express.Router().get('/:id', ok)));
    listener.get('/data/:id', (request, response, next) => { response.locals.data = 1; next(); });
    listener.get('/body/:id', (request, response, next) => next({ name: 'sent by the last handler' }));
    listener.use((request, response, next) => (response.locals.data || request.path === '/page' ? response.end() : next()));
    listener.use((error, request, response, next) => response.status(error.status ?? 200).end());`,
    {
      'GET /v1/one/7': 'GET /v1/one/:id',
      'GET /v2/acme/two': 'GET /v2/:tenant/two',
      'HEAD /v2/acme/': 'HEAD /v2/:tenant',
      'GET /files/7': 'GET /^\\/files\\/\\d+$/g',
      'GET /static/a/b.css': 'GET /static',
      'GET /gone/x': 'GET',
      'GET /users/7': 'GET /users/:user',
      'GET /users/nobody': 'GET /users/:user',
      'GET /users/bad': 'GET /users/:user',
      'POST /users/7': 'POST',
      'GET /skipped/last': 'GET /skipped/last',
      'GET /skipped/other': 'GET',
      'GET /left/out': 'GET /left/out',
      'GET /old/page': 'GET /users/:user',
      'GET /whole/7': 'GET /whole/:id',
      'GET /whole/in/7': 'GET /whole/in/:id',
      'GET /data/7': 'GET /data/:id',
      'GET /body/7': 'GET /body/:id',
      'GET /page': 'GET',
    },
    { versions: { express: version } },
  );
});

test('Koa: a guard, a mounted folder, a handler that answers and goes on, and a router that we do not know', async () => {
  await expectNames(
    `import Router from '@koa/router'; import Koa from 'koa'; import mount from 'koa-mount';
    const ok = (context) => { context.body = ''; };
    const admin = new Router({ prefix: '/admin' }).use((context) => context.throw(401)).get('/users/:id', ok);
    const first = new Router().get('/books/new', (context, next) => { ok(context); return next(); }).get('/both/new', ok);
    const second = new Router().get('/books/:id', (context, next) => next()).get('/both/:id', ok);
    const own = (context, next) => { if (context.path !== '/own/7') return next(); context._matchedRoute = '/own/:id'; ok(context); };
    const listener = new Koa().use(own).use(admin.routes()).use(first.routes()).use(second.routes()).use(mount('/static', ok)).callback();`,
    {
      'GET /admin/users/7': 'GET /admin/users/:id',
      'GET /books/new': 'GET /books/new',
      'GET /books/7': 'GET',
      'HEAD /both/7': 'HEAD /both/:id',
      'GET /static/a.css': 'GET /static',
      'GET /own/7': 'GET /own/:id',
    },
  );
});

test.each(['hono-4', 'hono'])('%s: a guard, a mounted app, a folder and a router of its own', async (version) => {
  await expectNames(
    `import { getRequestListener } from '@hono/node-server'; import { Hono } from 'hono'; import { RegExpRouter } from 'hono/router/reg-exp-router';
    const ok = (context) => context.text(''), inner = new Hono({ router: new RegExpRouter() }).get('/users/:id', ok).get('/whole/x/:id', ok);
    const app = new Hono().use('/admin/*', (context, next) => context.text('', 401)).get('/admin/users/:id', ok);
    app.all('/t/:tenant/*', (context) => inner.request(context.req.path.replace(/^\\/t\\/\\w+/, '')));
    app.all('/whole/*', (context) => inner.fetch(context.req.raw)).get('/page/*', () => inner.request('/users/7'));
    app.use('/static/*', (context, next) => ok(context)).get('*', ok);
    const listener = getRequestListener(app.fetch);`,
    {
      'GET /admin/users/7': 'GET /admin/users/:id',
      'GET /t/acme/users/7': 'GET /t/:tenant/users/:id',
      'HEAD /whole/x/7': 'HEAD /whole/x/:id',
      'GET /page/a': 'GET /page/*',
      'GET /static/a.css': 'GET /static/*',
      'GET /else': 'GET /*',
      'POST /else': 'POST',
    },
    { versions: { hono: version } },
  );
});

test('a framework that is mounted in another has its mount path, and one that a handler only asks has no say', async () => {
  await expectNames(
    `${EXPRESS} import { getRequestListener } from '@hono/node-server'; import { Hono } from 'hono';
    import Router from '@koa/router'; import Koa from 'koa'; import Fastify from 'fastify';
    const fastify = await Fastify().get('/f/:id', async () => '').ready(), hono = new Hono().get('/h/:id', (context) => context.text(''));
    listener.use('/koa', new Koa().use(new Router().get('/k/:id', (context) => { context.body = ''; }).routes()).callback());
    listener.use('/fastify', (request, response) => fastify.routing(request, response)).use('/hono', getRequestListener(hono.fetch));
    listener.get('/asks', async (request, response) => { await fastify.inject('/f/7'); await hono.request('/h/7'); response.end(); });`,
    {
      'GET /koa/k/7': 'GET /koa/k/:id',
      'GET /fastify/f/7': 'GET /fastify/f/:id',
      'GET /fastify/none': 'GET',
      'GET /hono/h/7': 'GET /hono/h/:id',
      'GET /asks': 'GET /asks',
    },
  );
});

test.each(['aliases', 'versions'])(
  'a framework that is installed under another name has routes (%s)',
  async (layout) => {
    const dependencies = { 'old-express': 'npm:express@4', 'old-hono': 'npm:hono@^4.0.0', 'my-koa': 'npm:koa' };
    await expectNames(
      `${EXPRESS} import oldExpress from 'old-express'; import { Hono } from 'old-hono'; import Koa from 'my-koa';
    import { getRequestListener } from '@hono/node-server'; import mount from 'koa-mount';
    listener.use('/express', oldExpress.Router().get('/:id', ok));
    listener.use('/hono', getRequestListener(new Hono().get('/:id', (context) => context.text('')).fetch));
    listener.use('/koa', new Koa().use(mount('/in', (context) => { context.body = ''; })).callback());`,
      { 'GET /express/7': 'GET /express/:id', 'GET /hono/7': 'GET /hono/:id', 'GET /koa/in/7': 'GET /koa/in' },
      {
        files: { 'package.json': JSON.stringify({ dependencies }) },
        [layout]: { 'old-express': 'express-4', 'old-hono': 'hono-4', 'my-koa': 'koa' },
      },
    );
  },
);

test('a route that the app sets wins, whenever it is set, and the app can read the one that was found', async () => {
  const got = await expectNames(
    `${EXPRESS} import { context, trace } from '@opentelemetry/api';
    import { createRequire } from 'node:module'; import { observe } from 'callsight';
    const { getRPCMetadata } = createRequire(${JSON.stringify(`${ROOT}/`)})('@opentelemetry/core');
    const metadata = () => context.active().getValue(Symbol.for('OpenTelemetry SDK Context Key RPC_METADATA'));
    listener.use('/early', (request, response, next) => { metadata().route = '/set/early'; next(); }).get('/early/:id', ok);
    listener.get('/attribute/:id', (request, response) => { trace.getActiveSpan().setAttribute('http.route', '/set/attribute'); response.end(); });
    listener.get('/observed/:id', observe((request, response) => { getRPCMetadata(context.active()).route = '/set/inside'; response.end(); }, { name: 'handler' }));
    listener.get('/reads/:id', (request, response) => { metadata().route += '/read'; response.end(); });`,
    {
      'GET /early/7': 'GET /set/early',
      'GET /attribute/7': 'GET /set/attribute',
      'GET /observed/7': 'GET /set/inside',
      'GET /reads/7': 'GET /reads/:id/read',
    },
  );
  for (const { name, attributes } of got.servers) {
    expect(`GET ${attributes['http.route']}`).toBe(name);
    expect(metricTotal(got, 'http.server.request.duration', { 'http.route': attributes['http.route'] })).toBe(1);
  }
});

test("the routes reach the server spans of the app's own HttpInstrumentation", async () => {
  const telemetry = `import { HttpInstrumentation } from '@opentelemetry/instrumentation-http'; import { start } from 'callsight/node';
    start({ instrumentations: [new HttpInstrumentation()] });`;
  await expectNames(
    `${EXPRESS} listener.use('/api', express.Router().get('/authors', ok)).use('/api', express.Router().get('/books/:id', ok));`,
    { 'GET /api/books/7': 'GET /api/books/:id', 'GET /api/none': 'GET' },
    { files: { 'telemetry.mjs': telemetry }, flags: ['--import', './telemetry.mjs'] },
  );
});

test('a rule that is copied from the name of a span selects its requests', async () => {
  const rules = [
    'GET /api/books/:id',
    'GET /api/files/*path',
    'GET /api/shelves{/:id}',
    'HTTP /api/dav',
    'MKCOL /api/new',
  ];
  const got = await run(
    `${HELPERS} ${EXPRESS}
    listener.use('/api', express.Router().get('/authors', ok));
    listener.use('/api', express.Router().get('/books/:id', ok).get('/files/*path', ok).get('/shelves{/:id}', ok).propfind('/dav', ok).mkcol('/new', ok));
    const url = await listen(listener);
    // A request from this process would bring the decision of its client span.
    const send = (line) => once(net.connect(new URL(url).port, '127.0.0.1').end(line + ' HTTP/1.0\\r\\n\\r\\n').resume(), 'close');
    const net = await import('node:net');
    for (const path of ['authors', 'books/7', 'files/a/b', 'shelves', 'shelves/7']) await send('GET /api/' + path);
    await send('PROPFIND /api/dav'); await send('MKCOL /api/new');`,
    {
      files: {
        'callsight.yaml': JSON.stringify({
          sampling: { default: 0, rules: rules.map((match) => ({ match, ratio: 1 })) },
        }),
      },
    },
  );
  expect(got.servers.map(({ name }) => name)).toEqual([...rules.slice(0, 3), rules[2], rules[3], 'HTTP /api/new']);
});

/** Sends each path under these rules, from outside any trace, to an app whose routes do not look like their paths. */
function runWithRules(sampling: object, paths: string[]) {
  return run(
    `${HELPERS} ${EXPRESS} import { connect } from 'node:net'; import { observe } from 'callsight';
    const work = observe(function work() {});
    listener.use((request, response, next) => { request.url = request.url.replace(/^\\/(fr|de)\\//, '/'); next(); });
    listener.get(['/pricing', '/img/:id.png', '/files/*name', /^\\/n\\d+$/, '/other'], (request, response) => response.end(work())).use('/static', ok);
    const { port } = new URL(await listen(listener));
    for (const path of ${JSON.stringify(paths)}) await once(connect(port, '127.0.0.1').end('GET ' + path + ' HTTP/1.0\\r\\n\\r\\n').resume(), 'close');`,
    { files: { 'callsight.yaml': JSON.stringify({ sampling }) } },
  );
}

test('a rule that spells out a route keeps the requests whose paths do not fit it, unless an earlier rule has them', async () => {
  const names = ['GET /pricing', '* /img/:id.png', 'GET /files/*name', 'GET /^\\/n\\d+$/', 'GET /static'];
  const rules = [
    { match: 'GET /de/*', ratio: 0 },
    { match: 'GET /other', when: { 'url.query': 'keep' }, ratio: 1 },
    { match: 'POST /other', ratio: 1 },
    ...names.map((match) => ({ match, ratio: 1 })),
    { match: 'GET /fr/*', ratio: 0 },
  ];
  const kept = [
    '/fr/pricing',
    '/PRICING',
    '/pricing/',
    '/img/7.png',
    '/files/a/b',
    '/n7',
    '/static/a.css',
    '/fr/other',
  ];
  const got = await runWithRules({ default: 0, rules }, ['/de/pricing', ...kept, '/other/', '/fr/other?keep']);
  expect(got.stderr).toMatch(/^callsight: rule "POST \/other" .* has matched nothing.*\n$/);
  expect(got.servers.map(({ attributes }) => attributes['url.path'])).toEqual(kept);
  expect(got.servers.at(-1)?.attributes).toMatchObject({ 'url.query': 'keep', 'callsight.kept': 'rule' });
  const parents = got.spans.filter(({ name }) => name === 'work').map(({ parentSpanId }) => parentSpanId);
  expect(parents).toEqual(got.servers.filter(({ name }) => name !== 'GET /static').map(({ spanId }) => spanId));
});

test('a notice says that such a rule comes too late to mute a request', async () => {
  const rules = ['GET /static', 'GET /pricing'].map((match) => ({ match, ratio: 0 }));
  const got = await runWithRules({ rules }, ['/pricing', '/static/a.css', '/static/b.css']);
  expect(got.servers.map(({ name }) => name)).toEqual(['GET /static', 'GET /static']);
  expect(got.stderr).toMatch(/^callsight: the rule "GET \/static" fits some requests by their route[^\n]*\n$/);
});

test('a request that is still running when the process ends has its route', async () => {
  const got = await run(
    `${HELPERS} ${EXPRESS} listener.get('/books/:id', () => process.exit()); await ask(await listen(listener) + '/books/7');`,
  );
  expect(got.servers).toMatchObject([{ name: 'GET /books/:id', attributes: { 'callsight.unfinished': true } }]);
});
