import { isDeepStrictEqual, types } from 'node:util';
import { type AnyClass, checkKeys, describeError, isRecord, optionError } from '@callsight/core/internal';
import type { RecordedCall } from './recorded-call.ts';
import { errorText, short } from './tree.ts';

/** An exact name, or a pattern that it must match. */
export type CallName = string | RegExp;

/** What a call must have. What is left out may be anything. */
export interface CallExpectation {
  /** Exactly so many calls match. Default: at least one. */
  times?: number | undefined;
  /** The name of the call directly around it, or `null` for none. */
  parent?: CallName | null | undefined;
  /**
   * `true` for any failure and `false` for a call that ended well. Else the error's class, a part of its message, a
   * pattern for its message, the thrown object itself, or a matcher such as `expect.objectContaining(…)`.
   */
  error?: boolean | string | RegExp | AnyClass | object | undefined;
  /** Some of its attributes. A value may be a pattern, a matcher such as `expect.any(Number)`, or `undefined` for none. */
  attributes?: Readonly<Record<string, unknown>> | undefined;
  /** The names of all its events, in order. */
  events?: readonly CallName[] | undefined;
  /** Some of the counts of its policies, as in `{ 'retry.retried': 2 }`. */
  outcomes?: Readonly<Record<string, number>> | undefined;
}

interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
  toAsymmetricMatcher?(): string;
}

function isMatcher(value: unknown): value is AsymmetricMatcher {
  return typeof (value as Partial<AsymmetricMatcher> | null | undefined)?.asymmetricMatch === 'function';
}

export function matches(actual: unknown, expected: unknown): boolean {
  if (isMatcher(expected)) return expected.asymmetricMatch(actual);
  // `test` would carry on from the last match with a global pattern.
  if (types.isRegExp(expected)) return typeof actual === 'string' && actual.search(expected) >= 0;
  if (!Array.isArray(expected)) return isDeepStrictEqual(actual, expected);
  return (
    Array.isArray(actual) &&
    actual.length === expected.length &&
    expected.every((item, at) => matches(actual[at], item))
  );
}

/** A value as a failure message shows it. */
export function shown(value: unknown): string {
  if (isMatcher(value)) return short(value.toAsymmetricMatcher?.() ?? String(value));
  if (Array.isArray(value)) return `[${value.map(shown).join(', ')}]`;
  if (typeof value === 'function') return short(value.name);
  if (types.isNativeError(value)) return errorText(value);
  return short(
    typeof value === 'string' || (isRecord(value) && !types.isRegExp(value)) ? JSON.stringify(value) : String(value),
  );
}

export function checkName(option: string, name: unknown): void {
  if (typeof name !== 'string' && !types.isRegExp(name)) throw optionError(option, name, 'a string or a RegExp');
}

/** A slip in an expectation would otherwise make a test that cannot fail. */
export function checkExpectation(expected: unknown): void {
  checkKeys('the expectation', expected, ['times', 'parent', 'error', 'attributes', 'events', 'outcomes']);
  const { times, parent, error, events } = expected;
  if (times !== undefined && (!Number.isInteger(times) || (times as number) < 0))
    throw optionError('times', times, 'a whole number, 0 or more');
  if (parent != null) checkName('parent', parent);
  if (error === null || !['undefined', 'boolean', 'string', 'function', 'object'].includes(typeof error))
    throw optionError('error', error, 'true, false, a class, a string, a RegExp or an object');
  if (events !== undefined && !Array.isArray(events)) throw optionError('events', events, 'a list of names');
  for (const key of ['attributes', 'outcomes']) {
    if (expected[key] !== undefined && !isRecord(expected[key])) throw optionError(key, expected[key], 'an object');
  }
}

function errorMatches({ ended, failed, error }: RecordedCall, expected: CallExpectation['error']): boolean {
  if (expected === false) return ended && !failed;
  if (!failed || expected === true || expected === error) return failed;
  if (typeof expected === 'function') return error instanceof expected;
  const message: unknown = isRecord(error) ? error.message : describeError(error).message;
  if (typeof expected === 'string') return typeof message === 'string' && message.includes(expected);
  return types.isRegExp(expected) ? matches(message, expected) : matches(error, expected);
}

function errorDifference(call: RecordedCall, expected: CallExpectation['error']): string {
  const actual = call.failed
    ? `it failed with ${errorText(call.error)}`
    : call.ended
      ? 'it did not fail'
      : 'it is still running';
  return typeof expected === 'boolean' ? actual : `${actual}, expected the error ${shown(expected)}`;
}

/** The ways in which `call` is not as expected. */
export function differences(call: RecordedCall, expected: CallExpectation): string[] {
  const found: string[] = [];
  const compare = (what: string, actual: unknown, wanted: unknown): void => {
    if (!matches(actual, wanted)) found.push(`${what} is ${shown(actual)}, expected ${shown(wanted)}`);
  };
  const { parent, error, attributes = {}, events, outcomes = {} } = expected;
  if (parent !== undefined) compare('its parent', call.parent?.name ?? null, parent);
  if (error !== undefined && !errorMatches(call, error)) found.push(errorDifference(call, error));
  for (const [key, value] of Object.entries(attributes))
    compare(`attribute ${shown(key)}`, Object.hasOwn(call.attributes, key) ? call.attributes[key] : undefined, value);
  if (events)
    compare(
      'its list of events',
      call.events.map(({ name }) => name),
      events,
    );
  for (const [key, count] of Object.entries(outcomes)) compare(`outcome ${shown(key)}`, call.outcomes[key] ?? 0, count);
  return found;
}
