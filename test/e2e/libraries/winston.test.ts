import * as fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { install, pack } from '../../support/installed.ts';
import { expectNoCanary, FORMS, type Program, runProgram } from './harness.ts';
import { eventsOf, records, runWithIds, SPAN, spansOfLines } from './loggers.ts';

const EVENTS = { config: 'logEvents: info' };
const TRANSPORT = '@opentelemetry/winston-transport';

let cwd: string;

beforeAll(async () => {
  const transports = [`${TRANSPORT}@0.35.0`, `old-transport@npm:${TRANSPORT}@0.14.0`];
  cwd = await install([
    await pack(),
    'winston@3.19.0',
    'winston-3-3@npm:winston@3.3.3',
    'nest-winston@1.10.2',
    ...transports,
  ]);
});

/** `slow` makes a transport that is ready for the next line only after a turn of the event loop. */
function program(body: string, imports: Program['imports'] = {}, library = 'winston'): Program {
  const head = `${SPAN}
    const { format, transports: { Console, File } } = winston;
    const MESSAGE = Symbol.for('message');
    const make = (options) => winston.createLogger({ transports: [new Console()], ...options });
    const without = (key) => format(({ [key]: _, ...rest }) => rest)();
    const slow = (options) => new winston.Transport({
      log(info, done) { console.log(info[MESSAGE]); setImmediate(done); },
      ...options,
    });`;
  return { imports: { [library]: 'winston', ...imports }, body: head + body };
}

const LINES = `
  let runs = 0;
  const logger = make({
    defaultMeta: { service: 'shop' },
    format: format.combine(format((info) => (runs++, !info.private && info))(), without('email'), format.json()),
  });
  const own = { message: 'own object' };
  span('order', () => {
    logger.child({ part: 'cart' }).info('added', Object.freeze({ count: 2, email: 'CANARY', password: 'CANARY' }));
    logger.debug('CANARY');
    logger.info('CANARY', { private: true });
    make({ silent: true }).error('CANARY');
    make({ transports: [new Console({ silent: true }), new Console({ level: 'error' })] }).warn('CANARY');
    span('pay', () => make().warn(own));
    logger.error('own id', { trace_id: 'mine' });
  });
  winston.add(new Console());
  winston.info('outside');
  console.log(runs, Reflect.ownKeys(own).map(String).join(), own[MESSAGE], logger.transports.length);`;

describe.each(['winston', 'winston-3-3'])('%s', (library) => {
  const forms = library === 'winston' ? FORMS : FORMS.slice(1, 3);
  test.each(forms)('each line gains ids, one redacted record and an event, in %s', async (_, form) => {
    const got = await runWithIds(cwd, program(LINES, {}, library), { form, ...EVENTS });
    expect(spansOfLines(got)).toEqual(['order', 'pay', undefined, undefined, undefined]);
    expect(records(got)).toEqual([
      ['own id', 'order'],
      ['added', 'order'],
      ['own object', 'pay'],
      ['outside', undefined],
    ]);
    expect(
      got.logs.map(({ severityNumber, severityText, attributes }) => [severityNumber, severityText, attributes]),
    ).toEqual([
      [17, 'error', { service: 'shop', trace_id: 'mine' }],
      [9, 'info', { service: 'shop', part: 'cart', count: 2, password: '[redacted]' }],
      [13, 'warn', {}],
      [9, 'info', {}],
    ]);
    expect([eventsOf(got, 'order'), eventsOf(got, 'pay')]).toEqual([['added', 'own id'], ['own object']]);
    expectNoCanary(got);
  });
});

test('a record has what its format prints, and no more', async () => {
  const body = `span('order', () => [
      format.simple(),
      format.combine(format.colorize({ all: true }), format.simple()),
      format.combine(format.timestamp({ format: () => '12:00' }), format.printf((i) => i.timestamp + ' [' + i.level + '] ' + i.message)),
      format.printf(({ message, count }) => 'shop: ' + message + ' x' + count),
      format.printf(({ level }) => level.toUpperCase()),
      format.json({ replacer: (key, value) => (key === 'count' ? 0 : value) }),
    ].forEach((one) => make({ format: one }).info('added', { count: 2 })));`;
  const got = await runWithIds(cwd, program(body), { env: { FORCE_COLOR: '1', NO_COLOR: '' } });
  expect(spansOfLines(got)).toEqual(Array(6).fill('order'));
  expect(got.logs.map(({ body, attributes }) => [body, attributes])).toEqual([
    ['added', { count: 2 }],
    ['added', { count: 2 }],
    ['added', {}],
    ['shop: added x2', {}],
    ['INFO', {}],
    ['added', { count: 0 }],
  ]);
});

test('of several transports, the record has only what none of them masks, also if that one is behind', async () => {
  const body = `const masking = format.combine(
      without('email'),
      format((info) => ({ ...info, message: info.message.replace('CANARY', '***') }))(),
      format.json(),
    );
    const bare = new Console({ format: format.printf(({ message }) => message) });
    const logger = make({ transports: [new Console(), bare, slow({ format: masking })] });
    const sendsFields = slow({ format: without('email'), log(info, done) { console.log(info.email); done(); } });
    span('order', () => {
      for (const count of [1, 2]) logger.info('mail', { count, email: 'CANARY' });
      logger.info('card CANARY', { count: 3 });
    });
    await sleep(50);
    make({ transports: [sendsFields] }).info('fields', { email: 'CANARY', cart: { b: 1, a: 2 } });
    make({ format: without('email'), transports: [sendsFields] }).info('no text', { email: 'CANARY', count: 4 });`;
  const got = await runWithIds(cwd, program(body));
  expect(got.logs.map(({ body, attributes }) => [body, attributes])).toEqual([
    ['mail', { count: 1 }],
    ['mail', { count: 2 }],
    ['card …', { count: 3 }],
    ['fields', { cart: '{"a":2,"b":1}' }],
    ['no text', { count: 4 }],
  ]);
});

describe("an error's other properties stay out of its record", () => {
  const FORMATS = {
    json: 'format.json()',
    errors: 'format.combine(format.errors({ stack: true }), format.json())',
    metadata: 'format.combine(format.errors({ stack: true }), format.metadata(), format.json())',
    simple: 'format.simple()',
    prettyPrint: 'format.prettyPrint()',
    'a text of its own':
      "format.printf(({ level, message, ...rest }) => '[Shop] ' + message + ' - ' + inspect(rest) + ' +1ms')",
  };

  test.each(Object.entries(FORMATS))('in %s', async (name, format) => {
    const body = `
      const thrown = () => Object.assign(new Error('no'), { stack: 'Error: no', row: ['CANARY'], request: { body: 'CANARY' } });
      const root = make({ format: ${format}, defaultMeta: { service: 'shop' } });
      span('order', () => {
        for (const logger of [root, root.child({ part: 'cart' })]) {
          const error = thrown();
          logger.error(error);
          logger.error(error);
          logger.log('error', thrown());
          logger.error('failed', thrown());
          logger.error('failed', { error: thrown() });
          logger.error({ message: thrown() });
          new WinstonLogger(logger).error(thrown());
        }
        root.error('kept', { row: 7 });
      });`;
    const imports = { 'nest-winston/dist/winston.classes.js': '{ WinstonLogger }', 'node:util': '{ inspect }' };
    const got = await runProgram(cwd, program(body, imports), EVENTS);
    expect([got.logs.length, got.stdout.includes('CANARY')]).toEqual([15, true]);
    expectNoCanary(got);
    expect(JSON.stringify([got.logs[14]?.body, got.logs[14]?.attributes])).toMatch(/row\W+7/);
    if (name !== 'json') return;
    expect(got.logs.map(({ attributes }) => attributes.service)).toEqual(Array(15).fill('shop'));
    expect(got.logs[6]?.attributes['exception.stacktrace']).toBe('Error: no');
  });
});

test('an error stays the object that it is, and its stack is exported only where it is printed', async () => {
  const body = `class Refusal extends Error { #why = 'funds'; get why() { return this.#why; } }
    const thrown = () => Object.assign(new Refusal('no'), { stack: 'Refusal: no\\n    at pay', code: 'E1' });
    const error = thrown();
    const log = (info, done) => { console.log(info === error, info.why, info[MESSAGE]); done(); };
    span('order', () => {
      make({ format: format.simple(), transports: [slow({ log })] }).error(error);
      make({ format: format.combine(format.errors({ stack: true }), format.json()) }).error(thrown());
      make().error('failed:', thrown());
    });
    console.log(error[MESSAGE]);`;
  const got = await runWithIds(cwd, program(body));
  expect(spansOfLines(got)).toEqual(['order', 'order', 'order', undefined]);
  const exception = {
    'exception.type': 'Refusal',
    'exception.message': 'no',
    'exception.code': 'E1',
    'exception.stacktrace': 'Refusal: no\n    at pay',
  };
  expect(got.logs.map(({ body, attributes }) => [body, attributes])).toEqual([
    ['no', { code: 'E1' }],
    ['no', exception],
    ['failed: no', exception],
  ]);
});

test('levels of any name are placed among the known ones', async () => {
  const body = `for (const levels of [winston.config.npm.levels, winston.config.syslog.levels, { bad: 0, odd: 1, calm: 2 }]) {
      const logger = make({ levels, level: Object.keys(levels).at(-1) });
      for (const level of Object.keys(levels)) logger.log(level, 'x');
    }`;
  const got = await runWithIds(cwd, program(body));
  expect(got.logs.map(({ severityText, severityNumber }) => `${severityText} ${severityNumber}`).join(', ')).toBe(
    'error 17, emerg 24, alert 24, crit 21, error 17, bad 21, odd 17, ' +
      'warn 13, info 9, http 7, verbose 6, debug 5, silly 3, warning 13, notice 11, info 9, debug 5, calm 13',
  );
});

test.each([
  ['one at a time', 'slow()'],
  ['with a format of its own', 'slow({ format: format.simple() })'],
  [
    'in batches',
    'slow({ logv(all, done) { for (const { chunk } of all) console.log(chunk[MESSAGE]); setImmediate(done); } })',
  ],
])('a line that waits for a transport, which takes them %s, keeps its span and its time', async (_, transport) => {
  const body = `const logger = make({ transports: [${transport}] });
    const again = { message: 'again' };
    for (let n = 0; n < 80; n++) span('call ' + n, () => logger.info(n % 2 ? again : 'line'));
    span('last', () => {});
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    span('later', () => {});`;
  const got = await runProgram(cwd, program(body));
  const spans = Array.from({ length: 80 }, (_, n) => `call ${n}`);
  expect([spansOfLines(got), records(got).map(([, span]) => span), got.stderr]).toEqual([spans, spans, '']);
  const later = got.spans.find(({ name }) => name === 'later')!.start;
  expect(got.logs.filter((log: any) => BigInt(log.timeUnixNano) >= later)).toEqual([]);
});

test('a file, a transport for winston 2, one that sends fields and a handler of exceptions all get the ids', async () => {
  const body = `const file = new File({ filename: 'app.log', options: { flags: 'w' } });
    const old = Object.assign(new EventEmitter(), { name: 'old', log(level, message, meta, done) { console.log(meta.trace_id, meta.span_id); } });
    const log = ({ trace_id, span_id }, done) => { console.log(trace_id, span_id); done(); };
    const logger = make({ transports: [file] });
    span('order', () => {
      for (let n = 0; n < 300; n++) logger.info('x'.repeat(500));
      for (const transport of [old, slow({ log })]) make({ transports: [transport] }).info('fields');
      make({ transports: [], exceptionHandlers: [new Console()] }).log({ level: 'error', message: 'crash', exception: true });
    });
    const read = () => { try { return readFileSync('app.log', 'utf8'); } catch { return ''; } };
    while (read().split('\\n').length <= 300) await sleep(20);
    process.stdout.write(read());`;
  const imports = { 'node:events': '{ EventEmitter }', 'node:fs': '{ readFileSync }' };
  const got = await runProgram(cwd, program(body, imports));
  expect(spansOfLines(got)).toEqual(Array(303).fill('order'));
  expect(records(got).map(([, span]) => span)).toEqual(Array(303).fill('order'));
});

test('a line without its ids is the bare line, and has one record, whatever its keys and values', async () => {
  const names = ['trace_id', 'span_id', 'trace_flags', '__proto__', 'toJSON', 'stack', 'err', '', '"trace_id":'];
  const text = fc.oneof(fc.constantFrom(...names, '{', '}', '} \n', '{"', '\\', '\0'), fc.string({ unit: 'grapheme' }));
  const fields = fc.dictionary(text, fc.oneof(text, fc.jsonValue({ maxDepth: 2 })), { maxKeys: 4 });
  const samples = await fc.sample(fc.tuple(text, fields), { seed: 28, numRuns: 150 });
  const body = `const formats = [format.json(), format.json({ space: 1 }), format.simple(), format.printf((i) => i.message)];
    const loggers = formats.map((one) => make({ format: one }));
    for (const [message, fields] of JSON.parse(${JSON.stringify(JSON.stringify(samples))}))
      span('order', () => loggers.forEach((logger) => logger.info(message, Object.freeze(fields))));`;
  const got = await runWithIds(cwd, program(body), EVENTS);
  expect(got.logs).toHaveLength(4 * samples.length);
  const withoutOwn = samples.filter(([, own]) => !Object.hasOwn(own, 'trace_id'));
  expect(got.stdout.match(/trace_id(?:":"|=)[\da-f]{32}/g)?.length).toBeGreaterThanOrEqual(4 * withoutOwn.length);
});

test('a rescued trace has the lines, also with no export of logs', async () => {
  const body = `const logger = make({ format: format.simple() });
    span('good', () => logger.info('fine'));
    try { span('bad', () => { logger.warn('low', { token: 'CANARY' }); throw new Error('no'); }); } catch {}`;
  const env = { CALLSIGHT_SAMPLING: '0', OTEL_LOGS_EXPORTER: 'none' };
  const got = await runProgram(cwd, program(body), { env, ...EVENTS });
  expect([got.spans.length, got.logs]).toEqual([1, []]);
  expect(got.spans[0]?.events).toContainEqual({
    name: 'low',
    attributes: { event: 'low', level: 'warn', token: '[redacted]' },
  });
});

const TWO_LINES = "span('order', () => [logger.info('one'), logger.info('two')]);";
const TWO_RECORDS = [
  ['one', 'order'],
  ['two', 'order'],
];

test('a logger that gets the diagnostics and the printed records comes to an end', async () => {
  const body = `const logger = make({ transports: [slow({ log(info, done) { writeSync(1, 'line\\n'); setImmediate(done); } })] });
    diag.setLogger(logger, 9999);
    process.stdout.write = (text) => Boolean(logger.info(String(text).slice(0, 9)));
    ${TWO_LINES}`;
  const imports = { '@opentelemetry/api': '{ diag }', 'node:fs': '{ writeSync }' };
  const got = await runProgram(cwd, program(body, imports), { env: { OTEL_LOGS_EXPORTER: 'otlp,console' } });
  expect([records(got), got.stdout.split('\n').length < 30]).toEqual([TWO_RECORDS, true]);
});

test.each([TRANSPORT, 'old-transport'])('a logger with %s has one record and one event a line', async (library) => {
  const body = `const logger = make({ transports: [new Console(), new OpenTelemetryTransportV3()] }); ${TWO_LINES}`;
  const got = await runWithIds(cwd, program(body, { [library]: '{ OpenTelemetryTransportV3 }' }), EVENTS);
  expect([spansOfLines(got), records(got), eventsOf(got, 'order')]).toEqual([
    ['order', 'order'],
    TWO_RECORDS,
    ['one', 'two'],
  ]);
});

test('an instrumentation that the app lists or passes replaces ours', async () => {
  const official = '@opentelemetry/instrumentation-winston';
  const app = await install([await pack(), 'winston@3.19.0', `${official}@0.69.0`, `${TRANSPORT}@0.35.0`]);
  const listed = await runProgram(app, program(`const logger = make(); ${TWO_LINES}`), { form: FORMS[1]![1] });
  expect([records(listed), listed.stdout.match(/"span_id":"\w+","trace_flags"/g)?.length]).toEqual([TWO_RECORDS, 2]);
  const body = `${SPAN}
    start({ instrumentations: [new WinstonInstrumentation({ disableLogSending: true, disableLogCorrelation: true })] });
    const { createLogger, transports } = require('winston');
    const logger = createLogger({ transports: [new transports.Console()] });
    ${TWO_LINES}`;
  const imports = { 'callsight/node': '{ start }', [official]: '{ WinstonInstrumentation }' };
  const passed = await runProgram(app, { imports, body }, { form: FORMS[1]![1], flags: [] });
  expect([spansOfLines(passed), passed.logs]).toEqual([[undefined, undefined], []]);
});

test('it can be turned off', async () => {
  const got = await runWithIds(cwd, program(LINES), {
    config: '{ disabledInstrumentations: [winston], logEvents: info }',
  });
  expect([spansOfLines(got).filter(Boolean), got.logs, eventsOf(got, 'order')]).toEqual([[], [], []]);
});
