import { setRedaction } from '@callsight/core/internal';
import * as fc from 'fast-check';
import { pino, stdSerializers } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { errorField, serializeError } from './error-field.ts';
import { layoutOf } from './pino-internals.ts';
import { RepeatedLines } from './repeated-lines.ts';
import { lineLevels, toRecord } from './to-record.ts';

const some = (...values) => fc.constantFrom(...values);

test('a line that is compared gives the record that reading it gives', async () => {
  onTestFinished(() => setRedaction([]));
  const options = some(
    {},
    { nestedKey: 'in' },
    { base: { duration_ms: 1, email: 'ann' } },
    { base: { note: '"duration_ms":1', email: 'ann' } },
    { formatters: { log: (fields) => ({ ...fields, duration_ms: fields.duration_ms * 12 }) } },
    { mixin: (fields) => ({ slow: fields.duration_ms > 1 }) },
    { redact: ['duration_ms'] },
    { timestamp: false },
  );
  const line = fc.record({
    level: some('error', 'error', 'info'),
    duration_ms: some(0, 1, 1.5, 12, 1e21),
    sku: some('tea', 'tea', 'cup'),
    redact: some([], [], [], [], [], [], ['email']),
  });
  let compared = 0;
  await fc.assert(
    fc.property(options, fc.array(line, { minLength: 20, maxLength: 30 }), (given: any, lines: any[]) => {
      let text = '';
      let now = 0;
      const logger = pino({ timestamp: () => `,"time":${now}`, ...given }, { write: (made) => (text = made) });
      const [layout, repeated] = [layoutOf(logger), new RepeatedLines()];
      const levelOf = lineLevels(layout);
      let inForce = '';
      setRedaction([]);
      for (const { level, redact, ...fields } of lines) {
        if (String(redact) !== inForce) setRedaction(redact);
        inForce = String(redact);
        now += 7;
        logger[level](fields, 'pay failed');
        const time = given.timestamp === false ? '' : `,"time":${now}`;
        const call = { fields, message: 'pay failed', error: undefined };
        const facts = { level: levelOf(logger, logger.levels.values[level]!), time, traceId: undefined, call };
        const read = () => toRecord(text, facts, layout);
        compared++;
        const content = repeated.contentOf(text, facts, () => {
          compared--;
          return read();
        });
        expect(content).toEqual(read());
        content.attributes.changed = 'by a listener';
      }
    }),
    { seed: 26, numRuns: 200 },
  );
  expect(compared).toBeGreaterThan(500);
});

test("the default logger writes an error as pino's serializer would, also when it repeats", () => {
  const details = { type: 'RangeError', message: 'no "rate"', code: 7, stack: `no "rate"\n${'    at é\n'.repeat(40)}` };
  for (const make of [() => errorField(details), () => new Error('other', { cause: new Error('inner') })]) {
    for (let round = 0; round < 3; round++) {
      const error = make() as Error;
      expect(JSON.stringify(serializeError(error))).toBe(JSON.stringify(stdSerializers.err(error)));
    }
  }
});
