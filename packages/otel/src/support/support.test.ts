import { isSpanContextValid, ROOT_CONTEXT } from '@opentelemetry/api';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { EMPTY_CONTEXT } from './globals.ts';
import { parseRandomness } from './ids.ts';
import { isValid } from './span-context.ts';

const digits = (minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789abcdefABCDEF'), minLength, maxLength });

it("our context keeps values as the API's does, and no later change reaches an earlier one", async () => {
  const keys = [Symbol('a'), Symbol('b'), Symbol('c')];
  const step = fc.tuple(fc.nat(), fc.constantFrom(...keys), fc.constantFrom('delete', undefined, null, 0, 1, 2));
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const pairs = [[EMPTY_CONTEXT, ROOT_CONTEXT]];
      for (const [from, key, value] of steps) {
        const change = (context) => (value === 'delete' ? context.deleteValue(key) : context.setValue(key, value));
        pairs.push(pairs[from % pairs.length].map(change));
      }
      for (const [ours, official] of pairs)
        expect(keys.map((key) => ours.getValue(key))).toEqual(keys.map((key) => official.getValue(key)));
    }),
    { seed: 16 },
  );
});

it('ids are valid just when the API says so', async () => {
  const id = (length) =>
    fc.oneof(
      digits(length),
      digits(length - 1, length + 1),
      fc.constant('0'.repeat(length)),
      fc.tuple(digits(length - 1), fc.constantFrom(...'/:@G`g\u0010\u0130')).map((parts) => parts.join('')),
    );
  await fc.assert(
    fc.property(id(32), id(16), (traceId, spanId) => {
      const ids = { traceId, spanId, traceFlags: 0 };
      expect(isValid(ids)).toBe(isSpanContextValid(ids));
    }),
    { seed: 16, numRuns: 2000 },
  );
});

it('randomness is the number in its first 13 digits, filled up with zeros', async () => {
  await fc.assert(
    fc.property(digits(0, 18), digits(0, 14), (before, text) => {
      const expected = Number.parseInt(text.padEnd(13, '0').slice(0, 13), 16);
      expect(parseRandomness(before + text, before.length)).toBe(expected);
    }),
    { seed: 16 },
  );
});
