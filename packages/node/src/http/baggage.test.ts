import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatBaggage, mergeBaggage, parseBaggage } from './baggage.ts';

const members = (count) => Array.from({ length: count }, (_, index) => `k${index}=v`).join(',');

test.each([
  ['a=,b=2', 'a=,b=2'],
  [' a = 1 ,, b=2;p;q=3 ', 'a=1,b=2;p;q=3'],
  ['a=x=y', 'a=x%3Dy'],
  ['a=%FF', 'a=%EF%BF%BD'],
  ['a=100%', 'a=100%25'],
  ['no value,=1,a b=1,c=3', 'c=3'],
  [`a=${'x'.repeat(8190)}`, `a=${'x'.repeat(8190)}`],
  [`a=${'x'.repeat(8191)},b=2`, 'b=2'],
  [members(181), members(180)],
])('header %# is passed on as the standard says', (header, sent) => {
  expect(formatBaggage(parseBaggage(header))).toBe(sent);
});

test('any keys and values come back as they were, in a header that Node can send', async () => {
  const text = fc.string({ unit: 'grapheme', maxLength: 8 });
  const entries = fc.array(fc.tuple(text.filter(Boolean), fc.record({ value: text })), { maxLength: 5 });
  await fc.assert(
    fc.property(entries, (given) => {
      const header = formatBaggage(given);
      expect(header).toMatch(/^[!-~]*$/);
      expect(parseBaggage(header)).toEqual(given);
    }),
    { seed: 23, numRuns: 500 },
  );
});

test("the app's members stay as they were written, and ours follow where there is room", () => {
  expect(mergeBaggage('tenant = a%20b;p', 'tenant=x,caller=web')).toBe('tenant = a%20b;p,caller=web');
  expect(mergeBaggage(members(180), 'caller=web')).toBe(members(180));
});
