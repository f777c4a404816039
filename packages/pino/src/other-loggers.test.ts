import * as fc from 'fast-check';
import { type LoggerOptions, multistream, pino, symbols } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { logCalls } from './log-calls.ts';
import { connectOtherLoggers } from './other-loggers.ts';

const IDS = { traceId: 'a'.repeat(32), spanId: 'b'.repeat(16), traceFlags: 1 };
const OURS = /,"trace_id":"a{32}"(?:,"span_id":"b{16}")?(?:,"trace_flags":"01")?(?=}\r?\n$)/;

/** Has a span active, and gives the records that are sent. */
function prepare(): any[] {
  const records: object[] = [];
  const context = { getValue: () => ({ spanContext: () => IDS }) };
  const logs = { getLogger: () => ({ emit: (record: object) => records.push(record) }) };
  const api = Symbol.for('opentelemetry.js.api.1');
  Reflect.set(globalThis, api, { context: { active: () => context }, logs });
  onTestFinished(() => void Reflect.deleteProperty(globalThis, api));
  return records;
}

function listening(): any[] {
  onTestFinished(connectOtherLoggers([]));
  return prepare();
}

function create(options: LoggerOptions = {}) {
  const lines: string[] = [];
  const logger: any = pino({ base: null, timestamp: false, ...options }, { write: (line) => void lines.push(line) });
  return { logger, lines };
}

const NAMES = ['trace_id', 'span_id', 'trace_flags', '__proto__', 'toJSON', 'msg', 'level', 'err', '', '"trace_id":'];
const text = fc.oneof(fc.constantFrom(...NAMES, '}', '}\n', '\\', '\0', '\ud800', '%o'), fc.string({ unit: 'binary' }));
const value = fc.anything({ key: text, values: [text, fc.double(), fc.bigInt(), fc.constant(null)], maxDepth: 2 });
const fields = fc.dictionary(text, value, { maxKeys: 4 });
const layout = fc.record({ nestedKey: fc.constant('in'), crlf: fc.boolean() }, { requiredKeys: [] });

test('a line without its ids is the bare line, and has one record, whatever its keys and values', async () => {
  const records = prepare();
  await fc.assert(
    fc.property(layout, fields, text, (options, object, message) => {
      const write = (): string[] => {
        const { logger, lines } = create(options);
        for (const one of [logger.child({ part: 1 }), logger]) one.info(Object.freeze(object), message);
        return lines;
      };
      const bare = write();
      const stop = connectOtherLoggers([]);
      const lines = write();
      stop();
      expect(lines.map((line) => line.replace(OURS, ''))).toEqual(bare);
      expect(records.splice(0)).toHaveLength(2);
      for (const [index, line] of lines.entries()) {
        const own = JSON.parse(bare[index]!);
        const ids = 'trace_id' in own ? {} : { trace_id: IDS.traceId, span_id: IDS.spanId, trace_flags: '01' };
        expect(JSON.parse(line)).toEqual({ ...ids, ...own });
      }
    }),
    { seed: 28, numRuns: 300 },
  );
});

test("the app's span id stays in the record", () => {
  const records = listening();
  create().logger.info({ span_id: 'mine' });
  expect(records[0].attributes).toEqual({ span_id: 'mine' });
});

test('the first line reaches its stream with the metadata, and the logger has its own stream by then', () => {
  listening();
  const seen: unknown[] = [];
  const stream = {
    [symbols.needsMetadataGsym]: true,
    write(this: any) {
      seen.push(this === stream, this.lastMsg, this.lastLogger[symbols.streamSym] === stream);
    },
  };
  pino({}, stream).child({}).info('one');
  expect(seen).toEqual([true, 'one', true]);
});

test('a frozen stream is written to, and what it throws reaches the app', () => {
  listening();
  const write = (line: string) => {
    throw new RangeError(line);
  };
  expect(() => pino({}, Object.freeze({ write })).info('one')).toThrow(/"one","trace_id"/);
});

test('a first line keeps its ids and record when its serializer logs', () => {
  const records = listening();
  const { logger, lines } = create({ serializers: { user: (user) => logger.info('inner') ?? user } });
  logger.info({ user: 'ann' }, 'outer');
  expect(records.map(({ body }) => body)).toEqual(['inner', 'outer']);
  expect(lines).toEqual([expect.stringMatching(OURS), expect.stringMatching(OURS)]);
});

test('a logger that is given, before or after it is found or behind a proxy, has one record a line', () => {
  const records = listening();
  const [early, late, proxied] = [create().logger, create().logger, create().logger];
  late.info('found');
  for (const given of [early.child({}), late, new Proxy(proxied, {})]) {
    onTestFinished(logCalls(given).stop);
    given.info('given');
  }
  for (const logger of [early, late, proxied]) logger.info('after');
  expect(records.map(({ body }) => body).join()).toBe('found,given,given,given,after,after,after');
});

test('a line that no stream of a multistream takes has no record, unless the logger is given', () => {
  const records = listening();
  const logger = pino({ level: 'debug' }, multistream([{ level: 'warn', stream: { write() {} } }]));
  for (const level of ['debug', 'info', 'warn'] as const) logger[level](level);
  onTestFinished(logCalls(logger).stop);
  logger.info('given');
  expect(records.map(({ body }) => body)).toEqual(['warn', 'given']);
});

test('a frozen logger writes as before, with a notice', () => {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => stderr.mockRestore());
  const records = listening();
  const { logger, lines } = create();
  Object.freeze(logger).info('one');
  expect([lines, records]).toEqual([['{"level":30,"msg":"one"}\n'], []]);
  expect(stderr.mock.calls.join()).toContain('a pino logger is frozen');
});
