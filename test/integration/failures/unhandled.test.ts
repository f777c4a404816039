import { renameSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { REGISTER } from '../auto/run-app.ts';

const BOOKS = `
  import { setTimeout as sleep } from 'node:timers/promises';
  export class HttpError extends Error {
    constructor(status) { super('status ' + status); this.status = this.statusCode = status; }
  }
  export async function load(status) { await sleep(1); throw new HttpError(status); }
  export async function show(status) { return { book: await load(status) }; }`;

const LISTENING = `console.log('port', server.address().port)`;
const SERVERS = {
  express: `
    import express from 'express';
    const app = express().set('env', 'test');
    app.get('/books/:status', async (request, response) => response.json(await show(Number(request.params.status))));
    const server = app.listen(0, '127.0.0.1', () => ${LISTENING});`,
  fastify: `
    import Fastify from 'fastify';
    const app = Fastify().get('/books/:status', async (request) => show(Number(request.params.status)));
    await app.listen({ port: 0, host: '127.0.0.1' });
    const { server } = app;
    ${LISTENING};`,
  // The handler catches every error, so none escapes and no framework hears of it.
  'node:http': `
    import { createServer } from 'node:http';
    async function handle(request, response) {
      const status = Number(request.url.split('/')[2]);
      if (request.url.endsWith('/leave')) {
        console.log('waiting');
        await new Promise((resolve) => response.on('close', () => setTimeout(resolve, 5)));
      }
      try { await show(status); } catch (error) { response.writeHead(error.status).end(); }
    }
    const server = createServer(handle).listen(0, '127.0.0.1', () => ${LISTENING});`,
};

async function serve(server: keyof typeof SERVERS, settings: string) {
  const collector = await startCollector();
  const config = (text) => `include: [src]\nsampling: { default: 0 }\n${text}\n`;
  const cwd = project({
    'src/books.mjs': BOOKS,
    'src/main.mjs': `import { show } from './books.mjs';${SERVERS[server]}`,
    'callsight.yaml': config(settings),
  });
  const app = launch([...REGISTER, 'src/main.mjs'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url } });
  const url = `http://127.0.0.1:${(await app.printed(/port (\d+)/))[1]}/books`;
  const lines = () => app.output.stdout.match(/^\{.*/gm)?.map((line) => JSON.parse(line)) ?? [];
  return {
    app,
    url,
    lines,
    async request(status: number, times = 1) {
      for (let count = 0; count < times; count++) {
        const response = await fetch(`${url}/${status}`);
        await response.text();
        expect(response.status).toBe(status);
      }
    },
    edit(text: string) {
      writeFileSync(join(cwd, 'next.yaml'), config(text));
      renameSync(join(cwd, 'next.yaml'), join(cwd, 'callsight.yaml'));
    },
    async stop() {
      app.process.kill('SIGTERM');
      const { stderr } = await app.exited;
      const statuses = collector.spans.flatMap(({ attributes }) => attributes['http.response.status_code'] ?? []);
      return { collector, stderr, statuses };
    },
  };
}

describe("errors: 'unhandled'", () => {
  test.each(Object.keys(SERVERS))('keeps one of a thousand 404s, and the 500 among them, under %s', async (server) => {
    const shop = await serve(server as never, "errors: unhandled\nfunctions: [{ match: '*', args: on-error }]");
    await Promise.all(Array.from({ length: 10 }, () => shop.request(404, 50)));
    await shop.request(500);
    await Promise.all(Array.from({ length: 10 }, () => shop.request(404, 50)));
    const { collector, statuses, stderr } = await shop.stop();

    expect(stderr).toBe('');
    expect(statuses).toEqual([404, 500]);
    expect(shop.lines()).toMatchObject([
      { msg: 'books.load failed', err: { message: 'status 404' }, 'callsight.args.status': 404 },
      { msg: 'books.load failed', err: { message: 'status 500' }, trace_flags: '01', 'callsight.args.status': 500 },
    ]);
    const { trace_id, span_id } = shop.lines()[1];
    const spans = collector.spans.filter(({ traceId }) => traceId === trace_id);
    expect(outline(spans).slice(-2)).toEqual(['    books.show', '      books.load']);
    expect(spans.find(({ spanId }) => spanId === span_id)).toMatchObject({
      name: 'books.load',
      attributes: { 'callsight.kept': 'error' },
      events: [{ name: 'exception' }],
    });
    expect(collector.logs.map(({ traceId }) => traceId)).toEqual(shop.lines().map((line) => line.trace_id));
    const failed = { 'code.function.name': 'books.load', 'error.type': 'HttpError' };
    expect(metricTotal(collector, 'callsight.call.duration', failed)).toBe(1001);
  });

  test('takes no failure for handled whose client has left without an answer', async () => {
    const shop = await serve('node:http', 'errors: unhandled');
    await shop.request(404);
    const request = get(`${shop.url}/503/leave`).on('error', () => {});
    await shop.app.printed(/waiting/);
    request.destroy();
    await shop.app.printed(/status 503/);
    const { collector } = await shop.stop();
    expect(collector.spans.filter(({ name }) => name === 'books.load')).toHaveLength(2);
  });

  async function runJobs(source: string) {
    const collector = await startCollector();
    const { stdout, code } = await launchScript(
      `import { observe } from 'callsight';
      import { start } from 'callsight/node';
      import { fallback } from 'callsight/policies';
      start({ serviceName: 'jobs', errors: 'unhandled', sampling: { default: 0 } });
      const step = observe(async function step(text) { throw new Error(text); }, { args: 'on-error' });
      const tolerant = observe(async function tolerant() { await step('first').catch(() => {}); });
      await tolerant();
      ${source}`,
      collector.url,
    ).exited;
    const lines = stdout.match(/^\{.*/gm)!.map((line) => JSON.parse(line));
    const logged = lines.map(({ function: name, err }) => `${name} ${err.message}`);
    expect(logged.shift()).toBe('step first');
    return { logged, lines, code, spans: collector.spans.filter(({ traceId }) => traceId !== lines[0].trace_id) };
  }

  test('logs where it began the failure of a job that fails, and nothing for one that recovers', async () => {
    const { logged, lines, spans } = await runJobs(`
      await tolerant();
      await observe(fallback(() => 0)(async () => step('swallowed')), { name: 'guarded' })();
      await observe(async function job() {
        await step('cause').catch(() => { throw new Error('wrapped'); });
      })().catch(() => {});`);
    expect(logged).toEqual(['step cause', 'job wrapped']);
    expect(lines[1]['callsight.args.text']).toBe('cause');
    expect(outline(spans)).toEqual(['job', '  step']);
  });

  test('takes a message, a root and work that outlives its caller for jobs of their own', async () => {
    const { logged } = await runJobs(`
      const consume = observe(function consume() { return step('message'); }, { spanKind: 'consumer' });
      const task = observe(function task() { return step('root'); }, { root: true });
      await observe(async function loop() {
        await Promise.allSettled([consume(), task(), step('handled')]);
        setTimeout(() => step('late').catch(() => {}), 5);
      })();`);
    expect(logged.sort()).toEqual(['step late', 'step message', 'step root']);
  });

  test('logs the latest 20 failures of a job, and always the one that ends it', async () => {
    const { logged } = await runJobs(`
      await observe(async function job() {
        const early = await step('early').catch((error) => error);
        for (let count = 0; count < 30; count++) await step(String(count)).catch(() => {});
        throw early;
      })().catch(() => {});`);
    expect(logged).toEqual([...Array.from({ length: 20 }, (_, index) => `step ${index + 10}`), 'job early']);
  });

  test('logs and rescues a rejection that nothing handles', async () => {
    const { logged, code, spans } = await runJobs(`
      await observe(async function job() { step('ignored'); await new Promise((resolve) => setTimeout(resolve, 5000)); })();`);
    expect([logged, code, outline(spans)]).toEqual([['step ignored'], 1, ['job', '  step']]);
  });

  test('keeps a handled failure again after a minute, and each type by itself', async () => {
    const collector = await startCollector();
    const { stdout } = await launch(['--import', './clock.mjs', 'main.mjs'], {
      env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url },
      cwd: project({
        'clock.mjs': `
          const get = () => performance.now() + (globalThis.skipped ?? 0);
          Object.defineProperty(performance.nodeTiming, 'duration', { get });`,
        'main.mjs': `
          import { observe } from 'callsight';
          import { start } from 'callsight/node';
          start({ serviceName: 'jobs', errors: 'unhandled', sampling: { default: 0 } });
          const step = observe(function step(error) { throw error; });
          const job = observe(function job(error) { try { step(error); } catch {} });
          for (const [seconds, Type] of [[0, Error], [1, Error], [2, TypeError], [40, Error], [61, Error], [62, Error]]) {
            globalThis.skipped = seconds * 1000;
            job(new Type(seconds));
          }`,
      }),
    }).exited;
    expect(stdout.match(/(?<="message":")\d+/g)).toEqual(['0', '2', '61']);
  });
});

test('errors and expectedErrors are reloaded from the file', async () => {
  const shop = await serve('express', 'errors: all');
  const isLogged = async (status: number) => {
    const before = shop.lines().length;
    await shop.request(status);
    // The line of a 500 comes after that of any earlier request.
    await shop.request(500);
    await vi.waitUntil(() => shop.lines().length > before && shop.lines().at(-1).err.message === 'status 500');
    return shop.lines().length === before + 2;
  };
  const becomes = (status, logged) => vi.waitFor(async () => expect(await isLogged(status)).toBe(logged), 20_000);
  await becomes(404, true);
  shop.edit('errors: all\nexpectedErrors: [404]');
  await becomes(404, false);
  expect(await isLogged(409)).toBe(true);
  shop.edit('errors: all\nexpectedErrors: [4xx]');
  await becomes(409, false);
  shop.edit('errors: all');
  await becomes(409, true);
  shop.edit('errors: unhandled');
  await becomes(409, false);
  expect((await shop.stop()).stderr).not.toContain('restart');
});

test.each([
  ['by default, when most rescues are of handled failures', '', 404, 1],
  ['not when they are of real ones', '', 500, 0],
  ['not when errors: all was chosen', 'errors: all', 404, 0],
])('one notice names the setting %s', async (_, settings, status, notices) => {
  const shop = await serve('express', settings);
  await shop.request(status, 80);
  expect((await shop.stop()).stderr.split('set errors: unhandled').length - 1).toBe(notices);
});
