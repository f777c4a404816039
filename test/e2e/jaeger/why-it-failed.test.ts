// Two Express services with no tracing code, at 1%, as a person on call would use them.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, it, onTestFinished, vi } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startJaeger } from '../../support/jaeger.ts';
import type { Span } from '../../support/otlp.ts';
import { startRedis } from '../../support/servers.ts';

const WAIT = { timeout: 60_000, interval: 200 };
const PASSWORD = 'correct-horse-battery';

const server = (routes: string) => `
  import express from 'express';
  import { pino } from 'pino';
  const logger = pino();
  const app = express().set('env', 'test').use(express.json());
  ${routes}
  const server = app.listen(0, '127.0.0.1', () => console.log('port', server.address().port));`;

const FILES = {
  'src/shop.mjs': server(`
    async function quote(cents, { currency, login }) {
      const body = JSON.stringify({ currency, ...login });
      const response = await fetch(process.env.RATES, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
      const text = await response.text();
      if (!response.ok) throw new Error('the rates service has failed');
      return cents * Number(text);
    }
    async function checkOut({ id, currency }, user, password) {
      logger.info({ order: id, password }, 'checking out');
      return await quote(250, { currency, login: { user, password } });
    }
    app.post('/orders', async (request, response) => {
      const { order, user, password } = request.body;
      response.json(await checkOut(order, user, password));
    });`),
  'src/rates.mjs': server(`
    async function rateOf(code, proof) {
      logger.warn('the table of rates is a day old');
      await new Promise((resolve) => setTimeout(resolve, 1));
      return { EUR: { rate: 1 } }[code].rate;
    }
    app.post('/', async (request, response) => response.json(await rateOf(request.body.currency, request.body.password)));`),
};

it("finds a failure's input and log lines in both services, for as long as capture is on", async () => {
  const [redis, jaeger] = await Promise.all([startRedis(), startJaeger()]);
  const config = `include: [src]\nerrors: unhandled\nsampling: { default: 1%, share: "${redis.url}" }\n`;
  const cwd = project({ ...FILES, 'callsight.yaml': config });
  async function run(name: string, more = {}) {
    const env = { ...jaeger.env(), OTEL_SERVICE_NAME: name, ...more };
    const child = launch(['--import', 'callsight/register', `src/${name}.mjs`], { cwd, env });
    return { ...child, url: `http://127.0.0.1:${(await child.printed(/port (\d+)/))[1]}` };
  }
  const rates = await run('rates');
  const shop = await run('shop', { RATES: rates.url });
  const client = new Redis(redis.url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  await vi.waitFor(async () => expect(await client.pubsub('NUMSUB', 'callsight')).toEqual(['callsight', 2]), WAIT);

  const failures = (child) => child.output.stdout.match(/^\{"level":50.*/gm)?.map((line) => JSON.parse(line)) ?? [];
  /** Makes an order fail, and gives its line in each service and its whole trace. */
  async function fail() {
    const before = failures(shop).length;
    const body = JSON.stringify({ order: { id: 'A-17', currency: 'CHF' }, user: 'ann', password: PASSWORD });
    const headers = { 'content-type': 'application/json' };
    expect((await fetch(`${shop.url}/orders`, { method: 'POST', headers, body })).status).toBe(500);
    return vi.waitFor(async () => {
      const lines = [failures(shop)[before], failures(rates)[before]];
      const spans = await jaeger.trace(lines[0].trace_id);
      expect([lines[1].trace_id, spans.filter(({ kind }) => kind === 2).length]).toEqual([lines[0].trace_id, 2]);
      const span = (name: string) => spans.find((one) => one.name === name) as Span;
      expect(['shop.checkOut', 'shop.quote', 'rates.rateOf'].map(span)).not.toContain(undefined);
      return { lines, spans, span };
    }, WAIT);
  }
  expect(JSON.stringify((await fail()).lines)).not.toContain('CHF');

  const until = Date.now() + 20_000;
  const look = `functions:\n  - { file: src, args: on-error, until: "${new Date(until).toISOString()}" }\nlogEvents: info\n`;
  writeFileSync(join(cwd, 'next.yaml'), config + look);
  renameSync(join(cwd, 'next.yaml'), join(cwd, 'callsight.yaml'));
  const { lines, spans, span } = await vi.waitFor(async () => {
    const failure = await fail();
    expect(failure.lines).toMatchObject([{ 'callsight.args.currency': 'CHF' }, { 'callsight.args.code': 'CHF' }]);
    return failure;
  }, WAIT);

  expect(span('shop.checkOut').attributes).toMatchObject({
    'callsight.args.id': 'A-17',
    'callsight.args.currency': 'CHF',
    'callsight.args.user': 'ann',
    'callsight.args.password': '[redacted]',
  });
  expect(span('shop.quote').attributes['callsight.args.login']).toBe('{"user":"ann","password":"[redacted]"}');
  expect(span('rates.rateOf').attributes).toMatchObject({
    'callsight.args.code': 'CHF',
    'callsight.args.proof': '[redacted]',
  });
  expect(spans.flatMap(({ attributes }) => attributes['callsight.args.request'] ?? []).sort()).toEqual([
    '[IncomingMessage: POST /]',
    '[IncomingMessage: POST /orders]',
  ]);
  expect(span('shop.checkOut').events).toMatchObject([{ name: 'checking out', attributes: { order: 'A-17' } }]);
  expect(span('rates.rateOf').events.map(({ name }) => name)).toContain('the table of rates is a day old');
  const everything = [
    await jaeger.traces('shop'),
    failures(shop),
    failures(rates),
    shop.output.stderr,
    rates.output.stderr,
  ];
  expect(lines).toHaveLength(2);
  expect(JSON.stringify(everything, (_, value) => (typeof value === 'bigint' ? '' : value))).not.toContain(PASSWORD);

  await vi.waitUntil(() => Date.now() > until + 1000, WAIT);
  const later = await fail();
  expect(JSON.stringify([later.lines, later.spans.map(({ attributes }) => attributes)])).not.toContain(
    'callsight.args',
  );
});
