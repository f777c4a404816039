import { runInNewContext } from 'node:vm';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { RuleSet } from './rule-set.ts';
import { parseSampling } from './settings.ts';
import { parseUntil } from './until.ts';

const read = (value: unknown) => String(parseUntil('until', value));

test.each([
  '2027-01-05T12:00Z',
  ' 2027-01-05t12:00:00z ',
  '2027-01-05T12:00:00.000000Z',
  '2027-01-05 12:00 UTC',
  '2027-01-05T13:00+01:00',
  '2027-01-05T17:30+0530',
  '2027-1-5 7:00:00 -5',
  '2027-01-06T02:00+14',
  new Date(Date.UTC(2027, 0, 5, 12)),
  runInNewContext('new Date(Date.UTC(2027, 0, 5, 12))'),
])('%j is noon in UTC', (value) => {
  expect(read(value)).toBe('2027-01-05T12:00Z');
});

test.each([
  ['2027-01-05T12:00', /needs a zone.* Write "2027-01-05T12:00Z" for UTC, .* "2027-01-05T12:00\+01:00"/],
  ['2027-01-05 9:00:30', /Write "2027-01-05T09:00:30Z"/],
  ['2027-01-05', /needs a time of day and a zone.* "2027-01-05T23:59Z"/],
  ['2027-01-05Z', /needs a time of day/],
  ['2027-02-30T12:00Z', /no such time/],
  ['2027-02-29', /no such time/],
  ['2027-13-01T12:00Z', /no such time/],
  ['2027-01-05T25:00Z', /no such time/],
  ['2027-01-05T24:00Z', /no such time/],
  ['2027-01-05T12:60Z', /no such time/],
  ['2027-01-05T12:00+15:00', /no such zone/],
  ['2027-01-05T12:00+01:60', /no such zone/],
  ['2027-01-05T12:00 CET', /must be a time with a zone, such as/],
  ['05/01/2027 12:00Z', /must be a time with a zone/],
  ['tomorrow', /must be a time with a zone/],
  ['5 Jan', /must be a time with a zone/],
  ['99999999999999 days', /must be a time with a zone/],
  ['', /must be a time with a zone/],
  [null, /must be a time with a zone/],
  [1_799_150_400_000, /For milliseconds since 1970, pass a Date/],
  [new Date('soon'), /is an Invalid Date/],
])('%j is refused', (value, message) => {
  expect(() => read(value)).toThrow(message);
});

test.each([
  ['1h', 3_600_000],
  ['+1h30m', 5_400_000],
  ['in 2 days', 172_800_000],
])('the duration %s is refused with the time to write', (text, ms) => {
  const before = Date.now();
  let message = '';
  try {
    read(text);
  } catch (error) {
    message = error.message;
  }
  const { time } = parseUntil('until', /would begin again at each restart.* "(.*)"$/.exec(message)?.[1]);
  expect(time).toBeGreaterThanOrEqual(before + ms);
  expect(time).toBeLessThanOrEqual(Date.now() + ms + 1000);
});

test('any moment means the same in any zone, and as it is shown', async () => {
  const two = (number: number) => String(Math.floor(number)).padStart(2, '0');
  await fc.assert(
    fc.property(fc.integer({ min: 0, max: 2e14 }), fc.integer({ min: -840, max: 840 }), (time, minutes) => {
      const zone = `${minutes < 0 ? '-' : '+'}${two(Math.abs(minutes) / 60)}:${two(Math.abs(minutes) % 60)}`;
      const until = parseUntil('until', new Date(time + minutes * 60_000).toISOString().replace('Z', zone));
      expect([until.time, parseUntil('until', String(until)).time]).toEqual([time, time]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a default cannot end', () => {
  expect(() => parseSampling({ default: { ratio: 1, until: '2027-01-05T12:00Z' } }, 'the test')).toThrow(
    /sampling.default cannot have "until".* It belongs in one of the "rules"/,
  );
});

test('a rule hides a later one only if it lasts as long', () => {
  const hides = (first?: string, second?: string) => {
    const rules = [first, second].map((year) => ({ match: 'pay', until: year && `${year}-01-01T00:00Z` }));
    return new RuleSet({ settings: parseSampling({ rules }, 'the test') }).shadowed().size > 0;
  };
  expect([hides('2998'), hides('2998', '2999')]).toEqual([false, false]);
  expect([hides(), hides(undefined, '2998'), hides('2999', '2998')]).toEqual([true, true, true]);
});
