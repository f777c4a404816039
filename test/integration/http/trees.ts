// Random trees of routers, and for each framework a program that builds them. Each handler knows its own route.
import * as fc from 'fast-check';

export type Item =
  | { kind: 'route'; path: string; action: string; listed: boolean }
  | { kind: 'middleware'; path: string; asRoute: boolean }
  | { kind: 'mount'; path: string; isApp: boolean; items: Item[] };

const path = (least: number) =>
  fc
    .array(fc.constantFrom('/a', '/b', '/:p'), { minLength: least, maxLength: 2 })
    .map((parts) => parts.join('') || '/');
const ACTIONS = ['answer', 'answer', 'later', 'pass', 'throw', 'missing', 'inner', 'answerAndPass'];

function items(depth: number): fc.Arbitrary<Item[]> {
  const route = fc.record({
    kind: fc.constant('route'),
    path: path(0),
    action: fc.constantFrom(...ACTIONS),
    listed: fc.boolean(),
  });
  const middleware = fc.record({ kind: fc.constant('middleware'), path: path(0), asRoute: fc.boolean() });
  const mounts = depth === 0 ? [] : [mount(depth - 1), mount(depth - 1)];
  return fc.array(fc.oneof(route, route, middleware, ...mounts), { minLength: 1, maxLength: 5 }) as fc.Arbitrary<
    Item[]
  >;
}

function mount(depth: number) {
  return fc.record({ kind: fc.constant('mount'), path: path(0), isApp: fc.boolean(), items: items(depth) });
}

/** With each parameter under a name of its own, and the paths to ask for: those of its routes, and some near them. */
export async function trees(seed: number, count: number): Promise<{ items: Item[]; paths: string[] }[]> {
  return (await fc.sample(items(3), { seed, numRuns: count })).map((tree) => {
    let names = 0;
    const paths = new Set(['/', '/nowhere']);
    const named = (list: Item[], above: string): Item[] =>
      list.map((item) => {
        const own = item.path.replaceAll(':p', () => `:p${names++}`);
        const full = `${above}${own}`.replace(/\/$/, '');
        for (const value of ['7', 'a']) paths.add(full.replace(/:p\d+/g, value) || '/');
        if (item.kind === 'route')
          paths.add(`/fr${full.replace(/:p\d+/g, '7') || '/'}`).add(`${full.replace(/:p\d+/g, '7')}/z`);
        return item.kind === 'mount' ? { ...item, path: own, items: named(item.items, full) } : { ...item, path: own };
      });
    return { items: named(tree, ''), paths: [...paths].slice(0, 40) };
  });
}

/** Each program defines `serve(items)`, which gives a listener for `node:http`. A path under /fr is rewritten. */
const COMMON = `
  import { once } from 'node:events';
  import { readFileSync } from 'node:fs';
  import { Agent, createServer, get } from 'node:http';
  const known = {};
  const note = (id, route) => { if (id !== undefined) known[id] ??= route; };
  const join = (above, path) => (above + path).replace(/(.)\\/$/, '$1');
  const under = (above, path) => (above + path).replace(/\\/$/, '');
  const rewrite = (url) => url.replace(/^\\/fr(?=\\/)/, '');
  const tick = () => new Promise((resolve) => setImmediate(resolve));
  let id = 0;
  for (const { items, paths } of JSON.parse(readFileSync('trees.json', 'utf8'))) {
    const server = createServer(await serve(items)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const agent = new Agent({ keepAlive: true });
    for (const path of paths) {
      const [response] = await once(get({ host: '127.0.0.1', port: server.address().port, path: path + '?id=' + id++, agent }), 'response');
      await once(response.resume(), 'end');
    }
    agent.destroy();
    await once(server.close(), 'close');
  }
  console.log(JSON.stringify(Array.from({ length: id }, (_, at) => known[at] ?? null)));`;

const EXPRESS = `
  import express from 'express';
  import { ServerResponse, IncomingMessage } from 'node:http';
  function fill(router, items, above) {
    for (const item of items) {
      const pass = (request, response, next) => next();
      if (item.kind === 'mount') router.use(item.path, fill(item.isApp ? express() : express.Router(), item.items, under(above, item.path)));
      else if (item.kind === 'middleware') item.asRoute ? router.all(express.application.del ? '*' : '/{*all}', pass) : router.use(item.path, pass);
      else
        router.get(item.listed ? ['/never', item.path] : item.path, pass, (request, response, next) => {
          if (item.action === 'pass' || response.writableEnded) return next();
          note(request.query.id, join(above, item.path));
          if (item.action === 'throw') throw new Error('planned');
          if (item.action === 'later') return void tick().then(() => response.end());
          if (item.action === 'inner') {
            const inner = Object.assign(new IncomingMessage(), { method: 'GET', url: '/x' });
            return void express().get('/:other', () => response.end())(inner, new ServerResponse(inner));
          }
          response.status(item.action === 'missing' ? 404 : 200).end();
          if (item.action === 'answerAndPass') next();
        });
    }
    return router;
  }
  function serve(items) {
    const app = express().use((request, response, next) => { request.url = rewrite(request.url); next(); });
    return fill(app, items, '')
      .use((request, response) => response.writableEnded || response.status(404).end())
      .use((error, request, response, next) => response.status(500).end());
  }`;

const FASTIFY = `
  import Fastify from 'fastify';
  function fill(app, items, above) {
    for (const item of items) {
      if (item.kind === 'mount') app.register(async (child) => fill(child, item.items, under(above, item.path)), { prefix: under('', item.path) });
      else if (item.kind === 'middleware') app.addHook('onRequest', tick);
      else {
        const route = join(above, item.path);
        const shape = route.replace(/:p\\d+/g, ':');
        if (app.taken.has(shape)) continue;
        app.taken.add(shape);
        app.get(item.path, { prefixTrailingSlash: 'no-slash' }, async (request, reply) => {
          note(request.query.id, route);
          if (item.action === 'throw') throw new Error('planned');
          if (item.action === 'later') await tick();
          if (item.action === 'inner') await app.inject('/inner/7');
          return reply.code(item.action === 'missing' ? 404 : 200).send('');
        });
      }
    }
  }
  async function serve(items) {
    const app = Fastify({ rewriteUrl: (request) => rewrite(request.url) }).decorate('taken', new Set());
    fill(app.get('/inner/:other', async () => ''), items, '');
    await app.ready();
    return app.routing;
  }`;

const KOA = `
  import Router from '@koa/router';
  import Koa from 'koa';
  import mount from 'koa-mount';
  const pass = (context, next) => next();
  function fill(router, items, above) {
    for (const item of items) {
      if (item.kind === 'mount') router.use(under('', item.path), fill(new Router(), item.items, under(above, item.path)).routes());
      else if (item.kind === 'middleware') item.asRoute ? router.all('/{*all}', pass) : router.use(under('', item.path), pass);
      else router.get(item.listed ? ['/never', item.path] : item.path, pass, async (context, next) => {
        if (item.action === 'pass') return next();
        note(context.query.id, join(above, item.path));
        if (item.action === 'throw') throw new Error('planned');
        if (item.action === 'later') await tick();
        if (item.action !== 'missing') context.body = '';
      });
    }
    return router;
  }
  function fillApp(app, items, above) {
    // koa-mount takes no parameters.
    for (const item of items)
      app.use(item.isApp && !item.path.includes(':')
        ? mount(item.path, fillApp(new Koa(), item.items, under(above, item.path)))
        : fill(new Router(), [item], above).routes());
    return app;
  }
  function serve(items) {
    const app = new Koa().use((context, next) => { context.path = rewrite(context.path); return next(); });
    app.silent = true;
    return fillApp(app, items, '').callback();
  }`;

const HONO = `
  import { getRequestListener } from '@hono/node-server';
  import { Hono } from 'hono';
  import { Hono as Quick } from 'hono/quick';
  import { RegExpRouter } from 'hono/router/reg-exp-router';
  import { Hono as Tiny } from 'hono/tiny';
  let made = 0;
  function fill(app, items, above) {
    const pass = async (context, next) => { await next(); };
    for (const item of items) {
      if (item.kind === 'mount') {
        const child = new Hono();
        if (item.isApp) child.onError((error, context) => context.text('', 500));
        app.route(item.path, fill(child, item.items, under(above, item.path)));
      } else if (item.kind === 'middleware') app[item.asRoute ? 'get' : 'use'](under('', item.path) + '/*', pass);
      else app.on('GET', item.listed ? ['/never', item.path] : [item.path], async (context, next) => {
        if (item.action === 'pass' || context.finalized) return next();
        note(context.req.query('id'), join(above, item.path));
        if (item.action === 'throw') throw new Error('planned');
        if (item.action === 'later') await tick();
        if (item.action === 'inner') return new Hono({ router: new RegExpRouter() }).get('/:other', (inner) => inner.text('')).request('/x', {}, context.env);
        if (item.action !== 'answerAndPass') return context.text('', item.action === 'missing' ? 404 : 200);
        context.res = context.text('');
        await next();
      });
    }
    return app;
  }
  function serve(items) {
    const app = new [Hono, Quick, Tiny][made++ % 3]({ getPath: (request) => rewrite(new URL(request.url).pathname) });
    return getRequestListener(fill(app.onError((error, context) => context.text('', 500)), items, '').fetch);
  }`;

const nest = (adapter: string) => `
  import 'reflect-metadata';
  import { Controller, Get, Module, NotFoundException, Query } from '@nestjs/common';
  import { NestFactory, RouterModule } from '@nestjs/core';
  import { ${adapter}Adapter as Adapter } from '@nestjs/platform-${adapter.toLowerCase()}';
  let made = 0;
  function toModule(items, above, all) {
    class Routes {}
    const children = [];
    for (const [index, item] of items.entries()) {
      if (item.kind === 'mount') children.push({ path: item.path, ...toModule(item.items, under(above, item.path), all) });
      const route = join(above, item.path);
      const shape = route.replace(/:p\\d+/g, ':');
      if (item.kind !== 'route' || all.taken.has(shape)) continue;
      all.taken.add(shape);
      Routes.prototype['handle' + index] = async (id) => {
        note(id, route);
        if (item.action === 'throw') throw new Error('planned');
        if (item.action === 'missing') throw new NotFoundException();
        if (item.action === 'later') await tick();
      };
      Query('id')(Routes.prototype, 'handle' + index, 0);
      Get(item.path)(Routes.prototype, 'handle' + index, Object.getOwnPropertyDescriptor(Routes.prototype, 'handle' + index));
    }
    Controller()(Routes);
    class Part {
      configure(consumer) {
        if (items.some(({ asRoute }) => asRoute)) consumer.apply((request, response, next) => next()).forRoutes('{*all}');
      }
    }
    Module({ controllers: [Routes] })(Part);
    all.modules.push(Part);
    return { module: Part, children };
  }
  async function serve(items) {
    const all = { modules: [], taken: new Set() };
    const prefix = made++ % 2 ? '/a' : '';
    const root = toModule(items, prefix, all);
    class App {}
    Module({ imports: [...all.modules, RouterModule.register([{ path: '', ...root }])] })(App);
    const app = await NestFactory.create(App, new Adapter(), { logger: false });
    await app.setGlobalPrefix(prefix).init();
    const instance = app.getHttpAdapter().getInstance();
    await instance.ready?.();
    return instance.routing ?? instance;
  }`;

export const PROGRAMS: Record<string, string> = {
  express: EXPRESS + COMMON,
  fastify: FASTIFY + COMMON,
  koa: KOA + COMMON,
  hono: HONO + COMMON,
  'nest on express': nest('Express') + COMMON,
  'nest on fastify': nest('Fastify') + COMMON,
};
