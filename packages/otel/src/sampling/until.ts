// Reads `until`. A time has to mean the same moment on every replica, so nothing about it is guessed.
import { optionError, show, wallClock } from '@callsight/core/internal';
import { Deadline, showTime } from './deadline.ts';

/** ISO 8601, and what YAML's timestamps add to it: spaces, and single digits. */
const TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:T| +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)? *(?:(Z|UTC|GMT)|([+-])(\d\d?)(?::?(\d\d))?)?$/i;
const MAX_OFFSET_MINUTES = 14 * 60;

const DURATION = /^(?:(?:in|now) *)?\+? *((?:\d+(?:\.\d+)? *[a-z]+ *)+)$/i;
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(?:ms|milliseconds?)$/i, 1],
  [/^(?:s|secs?|seconds?)$/i, 1000],
  [/^(?:m|mins?|minutes?)$/i, 60_000],
  [/^(?:h|hrs?|hours?)$/i, 3_600_000],
  [/^(?:d|days?)$/i, 86_400_000],
  [/^(?:w|weeks?)$/i, 604_800_000],
];
const YEAR_10000 = 253_402_300_800_000;

function refusal(where: string, text: string, why: string): TypeError {
  return new TypeError(`callsight: ${where} is ${show(text)}, ${why}`);
}

/** The milliseconds in text such as `1h30m`, and `NaN` for any other. */
function durationIn(text: string): number {
  const parts = [...(DURATION.exec(text)?.[1] ?? '').matchAll(/([\d.]+) *([a-z]+)/gi)];
  const each = parts.map(
    ([, count, unit = '']) => Number(count) * Number(UNITS.find(([name]) => name.test(unit))?.[1]),
  );
  return each.length > 0 ? each.reduce((sum, ms) => sum + ms) : Number.NaN;
}

function notATime(where: string, value: unknown): TypeError {
  const end = Math.ceil((wallClock() + (typeof value === 'string' ? durationIn(value) : Number.NaN)) / 1000) * 1000;
  if (end < YEAR_10000)
    return refusal(
      where,
      String(value),
      `but a duration would begin again at each restart, and on each replica. Write the time at which it ends, which from now is "${showTime(end)}"`,
    );
  const hint = typeof value === 'number' ? '. For milliseconds since 1970, pass a Date' : '';
  return optionError(
    where,
    value,
    `a time with a zone, such as "2027-01-05T12:00Z" or "2027-01-05T13:00+01:00"${hint}`,
  );
}

function timeIn(where: string, text: string): number {
  const parts = TIME.exec(text);
  if (parts === null) throw notATime(where, text);
  const [, year, month, day, hour, minute, second, fraction = '', utc, sign, zoneHours = 0, zoneMinutes = 0] = parts;
  const two = (digits = ''): string => digits.padStart(2, '0');
  const date = `${year}-${two(month)}-${two(day)}`;
  const local = `${date}T${two(hour)}:${two(minute)}:${two(second)}`;
  const time = Date.parse(`${local}.${fraction.padEnd(3, '0').slice(0, 3)}Z`);
  // `Date.parse` rolls February 30 over into March.
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(local))
    throw refusal(where, text, 'but there is no such time. The order is year-month-day, and hours go from 00 to 23');
  if (hour === undefined)
    throw refusal(
      where,
      text,
      `but needs a time of day and a zone. For the end of that day in UTC, write "${date}T23:59Z"`,
    );
  if (utc === undefined && sign === undefined) {
    const written = showTime(time).slice(0, -1);
    throw refusal(
      where,
      text,
      `but needs a zone, to end at one moment on every machine. Write "${written}Z" for UTC, or add your offset, as in "${written}+01:00"`,
    );
  }
  const offset = Number(zoneHours) * 60 + Number(zoneMinutes);
  if (Number(zoneMinutes) > 59 || offset > MAX_OFFSET_MINUTES)
    throw refusal(where, text, 'but there is no such zone. An offset is hours and minutes, of at most 14:00');
  return time - (sign === '-' ? -offset : offset) * 60_000;
}

/** Checks an `until`: text, or a `Date`. */
export function parseUntil(where: string, value: unknown): Deadline {
  if (typeof value === 'string') return new Deadline(timeIn(where, value.trim()));
  // Not `instanceof`: under fake timers there are two classes of date.
  if (Object.prototype.toString.call(value) !== '[object Date]') throw notATime(where, value);
  if (Number.isNaN(Number(value))) throw new TypeError(`callsight: ${where} is an Invalid Date, but must hold a time`);
  return new Deadline(Number(value));
}
