import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import type { Span } from '../../support/otlp.ts';

const IMPORTS = `import { observe } from 'callsight';
  import { start } from 'callsight/node';
  import { logs, trace } from '@opentelemetry/api';
  import { pino } from 'pino';
  const call = (name, body, options) => observe(body, { name, ...options })();
  const fail = () => { try { call('fail', () => { throw new Error('planned'); }); } catch {} };
`;
const NO_LOGS = { OTEL_LOGS_EXPORTER: 'none' };

/** The event of a line, whose message is a field too. */
const line = (name: unknown, fields: object) => ({ name, attributes: { ...fields, event: name } });

async function run(source: string, env: Record<string, string> = {}) {
  const collector = await startCollector();
  const { stderr, stdout, code } = await launchScript(IMPORTS + source, collector.url, env).exited;
  expect(code, stderr).toBe(0);
  const span = (name: string) => collector.spans.find((one) => one.name === name) as Span;
  return { ...collector, stderr, stdout, span, names: (name: string) => span(name).events.map((event) => event.name) };
}

test('with no instrumentations, takes the lines of pino loggers that it was not given, and leaves them as they are', async () => {
  const { names, span, stdout, stderr } = await run(`
    const { logger: ours } = start({ logEvents: 'info', instrumentations: false });
    const own = pino({ base: null, timestamp: false, redact: ['email'], messageKey: 'text' });
    const masking = pino({ hooks: { streamWrite: (line) => line.replace('4242', 'x') } });
    call('order', () => {
      ours.child({}).info('ours');
      own.child({ order: 7 }).warn({ email: 'ann@example.com', token: 't' }, 'own');
      masking.info('card 4242');
    });`);
  expect(names('order')).toEqual(['ours', 'own']);
  expect(span('order').events[1]).toEqual(
    line('own', { level: 'warn', order: 7, email: '[Redacted]', token: '[redacted]' }),
  );
  expect(stdout).toContain('{"level":40,"order":7,"email":"[Redacted]","token":"t","text":"own"}\n');
  expect(stderr).toContain('has a streamWrite hook');
});

test('loggers that it was not given are connected until the shutdown, and again after the next start', async () => {
  const { stdout, stderr, logs, names } = await run(`
    const own = pino({ base: null, timestamp: false, hooks: { streamWrite: (line) => line.replace('4242', 'x') } });
    const keys = () => Reflect.ownKeys(own).length;
    const before = keys();
    const first = start({ logEvents: 'info' });
    call('first', () => [own.info('a 4242'), own.info('b 4242')]);
    await first.shutdown();
    own.info('between');
    console.log(keys() === before);
    start();
    call('second', () => own.info('c'));`);
  const lines = stdout.trim().split('\n');
  expect([lines.filter((one) => one.includes('trace_id')).length, lines.includes('true'), stderr]).toEqual([
    3,
    true,
    '',
  ]);
  expect([logs.map(({ body }) => body), names('first')]).toEqual([
    ['a x', 'b x', 'c'],
    ['a x', 'b x'],
  ]);
});

test.each([
  ['sampled', 1, {}],
  ['rescued', 0, {}],
  ['rescued, with no export of logs', 0, NO_LOGS],
])('a line is an event of its span in a trace that is %s', async (_, ratio, env) => {
  const { span, names, logs, spans, stderr } = await run(
    `const logger = pino({ level: 'debug', redact: ['email'], customLevels: { audit: 35, noise: 25 } });
    start({ logger, logEvents: 'info', sampling: { default: ${ratio} } });
    call('order', () => {
      logger.debug('too mild');
      logger.noise('too mild');
      logger.child({ order: 7 }).info({ email: 'ann@example.com', password: 'hunter2', cart: { n: 2 } }, 'received');
      call('price', () => {
        logger.audit('asked postgres://ann:hunter2@db/shop');
        logger.error({ err: Object.assign(new RangeError('no rate'), { code: 'E1' }) }, 'exception');
      }, { log: 'info' });
      trace.getTracer('other').startActiveSpan('library', (span) => { logger.warn({ event: 'slow', error: true }); span.end(); });
      call('dropped', () => logger.info('from a dropped call'), { sample: 0 });
      fail();
    });
    logger.info('outside');`,
    env,
  );
  expect(stderr).toBe('');
  expect(span('order').events).toEqual([
    line('received', { level: 'info', order: 7, email: '[Redacted]', password: '[redacted]', cart: '{"n":2}' }),
    line('from a dropped call', { level: 'info' }),
  ]);
  expect(span('price').events).toEqual([
    line(expect.stringMatching(/^asked postgres:/), { level: 'audit' }),
    line('exception (logged)', {
      level: 'error',
      'err.type': 'RangeError',
      'err.message': 'no rate',
      'err.code': 'E1',
    }),
  ]);
  expect([span('price').status.code, span('price').attributes['error.type']]).toEqual([undefined, undefined]);
  expect(span('library').events).toEqual([
    line('log', { level: 'warn', 'attribute.event': 'slow', 'attribute.error': true }),
  ]);
  expect(names('fail')).toEqual(['exception']);
  expect(JSON.stringify(spans.map(({ events }) => events))).not.toContain('hunter2');
  expect(logs.filter(({ body }) => body === 'received')).toHaveLength(env === NO_LOGS ? 0 : 1);
});

test("it is off by default, and the logger's own level still applies", async () => {
  const body = "call('order', () => [logger.debug('hidden'), logger.info('shown')]);";
  expect((await run(`const { logger } = start(); ${body}`)).names('order')).toEqual([]);
  expect((await run(`const { logger } = start({ logEvents: 'trace' }); ${body}`)).names('order')).toEqual(['shown']);
});

test("an event follows the logger's layout and its streamWrite hook", async () => {
  const { span } = await run(
    `const logger = pino({ messageKey: 'message', nestedKey: 'data', timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (severity) => ({ severity }) }, hooks: { streamWrite: (line) => line.replace('4711', '****') } });
    start({ logger, logEvents: 'info' });
    call('order', () => logger.info({ room: 'no. 4711' }, 'booked'));`,
  );
  expect(span('order').events).toEqual([line('booked', { level: 'info', room: 'no. ****' })]);
});

test.each([{}, NO_LOGS])('a record of the logs API is an event, once, with %o', async (env) => {
  const { span, logs, stderr } = await run(
    `class OTelPinoStream {
      write(line) { logs.getLogger('@opentelemetry/instrumentation-pino').emit({ severityNumber: 9, body: JSON.parse(line).msg }); }
    }
    const logger = pino({}, pino.multistream([{ stream: new OTelPinoStream() }]));
    start({ logger, logEvents: 'info', sampling: { default: 0 } });
    const api = logs.getLogger('app');
    call('order', () => {
      const cart = { n: 1, token: 'hunter2' };
      api.emit({ severityNumber: 5, body: 'too mild' });
      api.emit({ severityText: 'DEBUG', body: 'too mild' });
      api.emit({ severityNumber: 13, body: 'plain password=hunter2', attributes: { password: 'hunter2', level: 3 } });
      api.emit({ body: cart, eventName: 'cart.changed', attributes: { cart } });
      cart.n = 2;
      api.emit({ severityText: 'ERROR', eventName: 'exception', exception: new TypeError('bad') });
      logger.info('from pino');
      fail();
    });`,
    env,
  );
  const cart = '{"n":1,"token":"[redacted]"}';
  expect(stderr).toBe('');
  expect(span('order').events).toEqual([
    line('plain password=[redacted]', { level: 'warn', password: '[redacted]', 'attribute.level': 3 }),
    line(cart, { level: 'info', 'event.name': 'cart.changed', cart }),
    line('exception (logged)', { level: 'error', 'err.type': 'TypeError', 'err.message': 'bad' }),
    line('from pino', { level: 'info' }),
  ]);
  expect(span('fail').events.map(({ name }) => name)).toEqual(['exception']);
  expect(logs.length > 0).toBe(env !== NO_LOGS);
});

test.each([
  ['HTTP/1', 1, false],
  ['HTTP/2', 1, true],
  ['HTTP/2', 0, true],
])("Fastify's lines are on the server span over %s at ratio %d", async (_, ratio, http2) => {
  const { names, stderr } = await run(
    `const { logger } = start({ logEvents: 'info', sampling: { default: ${ratio} } });
    const app = (await import('fastify')).default({ loggerInstance: logger, http2: ${http2} });
    app.get('/pay', async () => { throw new Error('declined'); });
    const url = await app.listen({ port: 0, host: '127.0.0.1' });
    if (${http2}) {
      const session = (await import('node:http2')).connect(url);
      await new Promise((resolve) => session.request({ ':path': '/pay' }).resume().on('close', resolve));
      session.close();
    } else await (await fetch(url + '/pay')).text();
    await app.close();`,
  );
  expect(stderr).toBe('');
  expect(names('GET /pay').sort()).toEqual(['declined', 'exception', 'incoming request', 'request completed']);
});

test('a line as the response closes is on the server span, and a notice tells of one that is too late', async () => {
  const { spans, stderr, stdout } = await run(
    `const { logger } = start({ logEvents: 'info' });
    const server = (await import('node:http')).createServer((request, response) => {
      response.on('close', () => {
        logger.info('request aborted');
        setTimeout(() => [logger.info('too late'), logger.info('too late'), server.close()], 20);
      });
      request.socket.destroy();
    });
    server.listen(0, '127.0.0.1', () => fetch('http://127.0.0.1:' + server.address().port).catch(() => {}));`,
  );
  expect(spans.find(({ kind }) => kind === 2)?.events.map(({ name }) => name)).toEqual(['request aborted']);
  expect(stdout).toContain('too late');
  expect(stderr).toMatch(/^callsight: a log line was written under GET after the spans of its trace [^\n]*\n$/);
});

test('a line of a function that is only counted is on the span above it', async () => {
  const collector = await startCollector();
  const cwd = project({
    'main.mjs': `import { start } from 'callsight/node';
      const callsight = start({ logEvents: 'info' });
      const { job } = await import('./work.mjs');
      for (let round = 0; round < 20; round++) job();
      console.error(callsight.stats().demoted.map(({ name }) => name).join());
      job(callsight.logger);`,
    'callsight.yaml': 'include: [work.mjs]',
    'work.mjs': `function step(logger) { logger?.info('step'); }
      export function job(logger) { for (let n = 0; n < 500; n++) step(n % 100 === 0 ? logger : undefined); }`,
  });
  const { stderr } = await launch(['main.mjs'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url } }).exited;
  expect(stderr).toContain('step');
  const withLines = collector.spans.filter(({ events }) => events.length > 0);
  expect(withLines.flatMap(({ events }) => events)).toHaveLength(5);
  expect(withLines.some(({ name }) => name.endsWith('job'))).toBe(true);
});

test('the standard limits hold, and lines give way to other events', async () => {
  const { span } = await run(
    `const { logger } = start({ logEvents: 'info' });
    try {
      call('order', () => {
        trace.getActiveSpan().addEvent('own');
        for (const n of [1, 2, 3]) logger.info({ text: 'abcdefghijk', more: 1 }, n + ' abcdefghijk');
        throw new Error('planned');
      });
    } catch {}`,
    { OTEL_SPAN_EVENT_COUNT_LIMIT: '3', OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT: '6', OTEL_EVENT_ATTRIBUTE_COUNT_LIMIT: '2' },
  );
  expect(span('order')).toMatchObject({
    events: [{ name: 'own' }, { name: '3 abcd' }, { name: 'exception' }],
    droppedEventsCount: 2,
  });
  expect(span('order').events[1].attributes).toEqual({ level: 'info', text: 'abcdef' });
});

test.each(['process.exit(0)', 'await callsight.shutdown()'])('a running call has its lines at %s', async (end) => {
  const { names } = await run(
    `const callsight = start({ logEvents: 'info' });
    call('job', () => new Promise(() => callsight.logger.info('begun')));
    ${end};`,
  );
  expect(names('job')).toEqual(['begun']);
});

test('an edit of the config file turns it on and off', async () => {
  const collector = await startCollector();
  const cwd = project({
    'callsight.yaml': 'logEvents: false\n',
    'main.mjs': `${IMPORTS}
      const { logger } = start();
      const api = logs.getLogger('app');
      setInterval(() => call('tick', () => [logger.info('pino'), api.emit({ body: 'api' })]), 50);`,
  });
  launch(['main.mjs'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, ...NO_LOGS } });
  const latest = () => collector.spans.at(-1)?.events.map(({ name }) => name);
  await expect.poll(latest, { timeout: 30_000 }).toEqual([]);
  writeFileSync(join(cwd, 'callsight.yaml'), 'logEvents: info\n');
  await expect.poll(latest, { timeout: 30_000 }).toEqual(['pino', 'api']);
  writeFileSync(join(cwd, 'callsight.yaml'), 'logEvents: error\n');
  await expect.poll(latest, { timeout: 30_000 }).toEqual([]);
});
