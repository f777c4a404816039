import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { REGISTER, run } from '../../integration/stacks/serve.ts';
import { install, pack } from '../../support/installed.ts';
import { expectNoCanary, FORMS, type Program, runProgram, sourceOf } from './harness.ts';
import { errorsFirst, eventsOf, records, runWithIds, SPAN, spansOfLines } from './loggers.ts';

let cwd: string;
let tarball: string;

beforeAll(async () => {
  tarball = await pack();
  const older = ['pino-9@npm:pino@9.10.0', 'pino-9-early@npm:pino@9.9.5', 'pino-8@npm:pino@8.21.0'];
  cwd = await install([tarball, 'pino@10.4.0', ...older, 'pino-http@11.0.0', 'fastify@5']);
});

function program(body: string, imports: Program['imports'] = {}, library = 'pino'): Program {
  const head = `${SPAN}
    const PLAIN = { base: null, timestamp: false };
    const make = (options) => pino({ ...PLAIN, ...options }, process.stdout);`;
  return { imports: { [library]: 'pino', ...imports }, body: head + body };
}

const LINES = `
  const runs = { mixin: 0, hook: 0, formatter: 0, serializer: 0, censor: 0 };
  const logger = make({
    customLevels: { audit: 35 },
    mixin: () => ({ nth: ++runs.mixin }),
    hooks: { logMethod(args, method) { runs.hook++; method.apply(this, args); } },
    formatters: { log: (fields) => (runs.formatter++, fields) },
    serializers: { user: ({ id }) => (runs.serializer++, id), err: ({ name, message }) => ({ name, message }) },
    redact: { paths: ['email'], censor: () => (runs.censor++, 'hidden') },
  });
  const fields = Object.freeze({ user: Object.freeze({ id: 7, name: 'CANARY' }), email: 'CANARY', password: 'CANARY' });
  span('order', () => {
    logger.child({ part: 'cart' }).info(fields, 'added %d', 2);
    logger.debug('CANARY');
    make({ level: 'silent' }).fatal('CANARY');
    span('pay', () => logger.error(new RangeError('no rate')));
    logger.audit({ trace_id: 'mine' }, 'own id');
  });
  logger.warn('outside');
  console.log(JSON.stringify(runs));`;

const RECORDS = [
  ['no rate', 'pay'],
  ['added 2', 'order'],
  ['own id', 'order'],
  ['outside', undefined],
];

describe.each(['pino', 'pino-9', 'pino-9-early', 'pino-8'])('%s', (library) => {
  const forms = library === 'pino' ? FORMS : FORMS.slice(1, 3);
  test.each(forms)('each line gains ids, one redacted record and an event, in %s', async (_, form) => {
    const got = await runWithIds(cwd, program(LINES, {}, library), { form, config: 'logEvents: info' });
    expect(spansOfLines(got)).toEqual(['order', 'pay', undefined, undefined, undefined]);
    expect(records(got)).toEqual(RECORDS);
    expect(
      got.logs.map(({ severityNumber, severityText, attributes }) => [severityNumber, severityText, attributes]),
    ).toEqual([
      [17, 'error', { nth: 2, 'exception.type': 'RangeError', 'exception.message': 'no rate' }],
      [9, 'info', { part: 'cart', nth: 1, user: 7, email: 'hidden', password: '[redacted]' }],
      [11, 'audit', { nth: 3, trace_id: 'mine' }],
      [13, 'warn', { nth: 4 }],
    ]);
    expect([eventsOf(got, 'order'), eventsOf(got, 'pay')]).toEqual([['added 2', 'own id'], ['no rate']]);
    expectNoCanary(got);
  });
});

async function runBundled(source: ReturnType<typeof program>) {
  writeFileSync(join(cwd, 'source.cjs'), sourceOf(source, 'cjs'));
  await build({
    bundle: true,
    minify: true,
    platform: 'node',
    external: ['callsight'],
    entryPoints: [join(cwd, 'source.cjs')],
    outfile: join(cwd, 'bundle.cjs'),
  });
  return run([...REGISTER, 'bundle.cjs'], { cwd });
}

test('a copy inside a minified bundle is found', async () => {
  const got = errorsFirst(await runBundled(program(LINES)));
  expect([spansOfLines(got).slice(0, 2), records(got), got.stderr]).toEqual([['order', 'pay'], RECORDS, '']);
});

test('Fastify inside a bundle gives its route, and its lines are on that span', async () => {
  const body = `
    const app = fastify({ logger: { stream: process.stdout } });
    app.get('/items/:id', async () => 'ok');
    await (await fetch((await app.listen({ host: '127.0.0.1', port: 0 })) + '/items/7')).text();
    await app.close();`;
  const got = await runBundled(program(body, { fastify: 'fastify' }));
  expect([spansOfLines(got), got.stderr]).toEqual([[undefined, 'GET /items/:id', 'GET /items/:id'], '']);
});

test('the lines of Fastify and of pino-http are on the span of their request', async () => {
  const body = `
    const app = fastify({ logger: { stream: process.stdout } });
    app.get('/a', async (request) => request.log.info('in fastify') ?? 'ok');
    const log = pinoHttp({}, process.stdout);
    const server = createServer((request, response) => {
      log(request, response);
      request.log.info('in pino-http');
      response.end();
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const urls = [await app.listen({ host: '127.0.0.1', port: 0 }) + '/a', 'http://127.0.0.1:' + server.address().port];
    for (const url of urls) await (await fetch(url, { headers: { authorization: 'CANARY' } })).text();
    await sleep(100);
    await app.close();
    server.close();`;
  const imports = { fastify: 'fastify', 'pino-http': 'pinoHttp', 'node:http': '{ createServer }' };
  const got = await runProgram(cwd, program(body, imports), { config: 'logEvents: info' });
  const spans = [undefined, 'GET /a', 'GET /a', 'GET /a', 'GET', 'GET'];
  expect([spansOfLines(got), records(got).map(([, span]) => span), got.stderr]).toEqual([spans, spans, '']);
  expect(eventsOf(got, 'GET /a')).toEqual(['incoming request', 'in fastify', 'request completed']);
  expectNoCanary(got);
});

test('a field that its neighbour marks as secret is hidden at the top of a line too', async () => {
  const body = `const logger = pino();
    logger.info({ query: 'select * from users where id = $1', params: ['CANARY'] }, 'query');
    logger.info({ key: 'password', value: 'CANARY' }, 'setting');
    logger.info({ query: 'red shoes', params: ['kept'] }, 'search');`;
  const got = await runProgram(cwd, program(body));
  expect(got.logs.map(({ attributes }) => attributes.params ?? attributes.value)).toEqual([
    '[redacted]',
    '[redacted]',
    ['kept'],
  ]);
});

const TWO_LINES = "span('order', () => [logger.info('one'), logger.info('two')]);";
const TWO_RECORDS = [
  ['one', 'order'],
  ['two', 'order'],
];

test.each(FORMS.slice(0, 2))('a transport in a worker gets the ids, in %s', async (_, form) => {
  const body = `const logger = pino({ ...PLAIN, transport: { target: 'pino/file' } }); ${TWO_LINES}`;
  const got = await runWithIds(cwd, program(body), { form });
  expect([spansOfLines(got), records(got)]).toEqual([['order', 'order'], TWO_RECORDS]);
});

test('a rescued trace has the lines, as a streamWrite hook leaves them, also with no export of logs', async () => {
  const body = `const logger = make({ hooks: { streamWrite: (line) => line.replace('CANARY', 'x') } });
    span('good', () => make().info('fine'));
    try { span('bad', () => { logger.info('a CANARY'); logger.info('b CANARY'); throw new Error('no'); }); } catch {}`;
  const env = { CALLSIGHT_SAMPLING: '0', OTEL_LOGS_EXPORTER: 'none' };
  const got = await runProgram(cwd, program(body), { env, config: 'logEvents: info' });
  expect([got.spans.length, eventsOf(got, 'bad')?.sort(), got.logs]).toEqual([1, ['a x', 'b x', 'exception'], []]);
  expect(got.stdout.match(/"trace_id"/g)).toHaveLength(4);
});

test("callsight's own logger, a given one and their children have one record a line", async () => {
  const body = `const loggers = [start().logger, logCalls(make()).logger, logCalls().logger];
    span('order', () => loggers.forEach((logger) => [logger.info('one'), logger.child({}).info('two')]));`;
  const got = await runProgram(cwd, program(body, { 'callsight/node': '{ start }', 'callsight/pino': '{ logCalls }' }));
  expect(records(got)).toEqual([...TWO_RECORDS, ...TWO_RECORDS, ...TWO_RECORDS]);
  expect(got.stdout.match(/"trace_id"/g)).toHaveLength(6);
});

test('a logger that gets the diagnostics, the notices and the printed records comes to an end', async () => {
  const body = `const logger = pino(PLAIN, { write: (line) => writeSync(1, line) });
    diag.setLogger(Object.fromEntries(['error', 'warn', 'info', 'debug', 'verbose'].map((name) => [name, (text) => logger.info(text)])), 9999);
    console.error = (_, text) => logger.warn(text);
    process.stdout.write = (text) => logger.info(String(text).slice(0, 9)) ?? true;
    Object.freeze(make()).info('frozen');
    ${TWO_LINES}`;
  const imports = { '@opentelemetry/api': '{ diag }', 'node:fs': '{ writeSync }' };
  const got = await runProgram(cwd, program(body, imports), { env: { OTEL_LOGS_EXPORTER: 'otlp,console' } });
  expect(records(got).slice(-2)).toEqual(TWO_RECORDS);
  expect([got.stdout.includes('a pino logger is frozen'), got.stdout.split('\n').length < 30]).toEqual([true, true]);
});

test('it can be turned off', async () => {
  const got = await runWithIds(cwd, program(LINES), {
    config: '{ disabledInstrumentations: [pino], logEvents: info }',
  });
  expect([spansOfLines(got).filter(Boolean), got.logs, eventsOf(got, 'order')]).toEqual([[], [], []]);
});

test('an app that has pino only through callsight loads no hook for it, and doctor does not name it', async () => {
  const bare = await install([tarball]);
  const body = `const files = Object.keys(require.cache);
    console.log(files.filter((file) => /semver|in-the-middle|winston/.test(file)).length);`;
  expect((await runProgram(bare, { imports: {}, body }, { form: FORMS[1]![1] })).stdout).toBe('0\n');
  writeFileSync(join(bare, 'callsight.yaml'), '');
  writeFileSync(join(cwd, 'callsight.yaml'), '');
  const doctor = async (folder: string) =>
    /instrumented: .*/.exec((await run(['node_modules/.bin/callsight', 'doctor'], { cwd: folder })).stdout)?.[0];
  expect([await doctor(bare), await doctor(cwd)]).toEqual([
    expect.stringMatching(/^(?!.*pino)/),
    expect.stringContaining('pino 10.4.0'),
  ]);
});

describe("beside OpenTelemetry's own packages", () => {
  let app: string;
  const OFFICIAL = '@opentelemetry/instrumentation-pino';
  const CJS = { form: FORMS[1]![1], config: 'logEvents: info' };

  beforeAll(async () => {
    app = await install([tarball, 'pino@10.4.0', `${OFFICIAL}@0.71.0`]);
  });

  test.each([
    ['that the app makes', 'const logger = make();'],
    ['that the app gives', "const { logger } = require('callsight/pino').logCalls(make());"],
  ])('with the instrumentation listed, a logger %s has one record and one event a line', async (_, body) => {
    const got = await runProgram(app, program(body + TWO_LINES), CJS);
    expect([records(got), eventsOf(got, 'order')]).toEqual([TWO_RECORDS, ['one', 'two']]);
    // The instrumentation puts the ids before the message.
    expect(got.stdout).toMatch(
      /^(?:\{"level":30,"trace_id":"\w+","span_id":"\w+","trace_flags":"\w+","msg":"\w+"}\n){2}$/,
    );
  });

  test('an instrumentation that the app passes replaces ours', async () => {
    const body = `${SPAN}
      start({ instrumentations: [new PinoInstrumentation({ disableLogSending: true, disableLogCorrelation: true })] });
      const logger = require('pino')(process.stdout);
      ${TWO_LINES}`;
    const imports = { 'callsight/node': '{ start }', [OFFICIAL]: '{ PinoInstrumentation }' };
    const got = await runProgram(app, { imports, body }, { ...CJS, flags: [] });
    expect([spansOfLines(got), got.logs, eventsOf(got, 'order')]).toEqual([[undefined, undefined], [], ['one', 'two']]);
  });

  test('pino-opentelemetry-transport is left to export, with the ids, and other loggers are not', async () => {
    const own = await install([tarball, 'pino@10.4.0', 'pino-opentelemetry-transport@4.0.2']);
    const body = `const transport = pino.transport({ target: 'pino-opentelemetry-transport' });
      const logger = pino(transport);
      ${TWO_LINES}
      make().info('other');
      await new Promise((resolve) => transport.on('ready', resolve));
      transport.end();`;
    const env = { OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json' };
    const got = await runProgram(own, program(body), { env, config: 'logEvents: info' });
    expect(records(got).sort()).toEqual([TWO_RECORDS[0], ['other', undefined], TWO_RECORDS[1]]);
    expect(eventsOf(got, 'order')).toEqual(['one', 'two']);
    expect(got.stderr).toContain('leaves the export to that');
  });
});
