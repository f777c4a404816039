import type { LogLevel } from '@callsight/core';
import { closest, optionError, parseDuration, show } from '@callsight/core/internal';
import type { Protocol } from './options.ts';

export const PROTOCOLS: readonly Protocol[] = ['http/json', 'http/protobuf', 'grpc'];
/** From the mildest up. */
export const LINE_LEVELS: readonly LogLevel[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];
export const LOG_LEVELS: readonly string[] = [...LINE_LEVELS, 'silent'];

const MIN_INTERVAL_MS = 100;
const MAX_INTERVAL_MS = 86_400_000;

/** An error's message without our prefix, for use inside another message. */
export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/^callsight: /, '');
}

/** {@link causeOf} as a sentence that another can follow. */
export function sentenceOf(error: unknown): string {
  return causeOf(error).replace(/(?<![?.])$/, '.');
}

export function parseText(option: string, value: unknown): string {
  if (typeof value === 'string' && value.trim() !== '') return value.trim();
  throw optionError(option, value, 'text that is not empty');
}

/** One of `allowed`, in any letter case or width. */
export function parseChoice<T extends string>(option: string, value: unknown, allowed: readonly T[]): T {
  const typed = typeof value === 'string' ? value.normalize('NFKC').trim().toLowerCase() : '';
  const found = allowed.find((choice) => choice === typed);
  if (found) return found;
  const guess =
    typed && (allowed.find((choice) => choice.includes(typed) || typed.includes(choice)) ?? closest(typed, allowed));
  throw optionError(option, value, `one of ${allowed.join(', ')}${guess ? `. Did you mean "${guess}"?` : ''}`);
}

/** The kind of histogram, by its short name or by that of the standard. */
export function parseHistograms(option: string, value: unknown): 'explicit' | 'exponential' {
  const standard =
    typeof value === 'string' && /^(?:(explicit)|base2_(exponential))_bucket_histogram$/i.exec(value.trim());
  return parseChoice(option, standard ? (standard[1] ?? standard[2]) : value, ['explicit', 'exponential']);
}

/** The truth that a word such as `yes` or `off` stands for. */
export function truthOf(text: string): boolean | undefined {
  if (/^(true|yes|on)$/i.test(text)) return true;
  return /^(false|no|off)$/i.test(text) ? false : undefined;
}

/** Like {@link truthOf}, where `1` and `0` can mean nothing else. */
export function isOn(text: string): boolean | undefined {
  return text === '1' || text === '0' ? text === '1' : truthOf(text);
}

export function parsePort(option: string, value: unknown): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= 65_535) return value;
  throw optionError(option, value, 'a port from 0 to 65535');
}

/** A time to wait, such as that between two requests for Jaeger's strategies. */
export function parseInterval(option: string, value: unknown): number {
  const milliseconds = parseDuration(option, value);
  if (milliseconds >= MIN_INTERVAL_MS && milliseconds <= MAX_INTERVAL_MS) return milliseconds;
  throw optionError(option, value, 'a duration from "100ms" to "1d", such as "30s"');
}

/** A header, with its name in lower case. An error never shows the value, nor a name that may hold it. */
export function parseHeader(option: string, name: string, value: unknown): [string, string] {
  const valid = /^[\w!#$%&'*+.^`|~-]*/.exec(name)?.[0] ?? '';
  if (valid !== name || name === '') {
    throw new TypeError(
      `callsight: ${option} has a header name that is empty or has a space, colon or other separator after ${valid.length} characters. A name looks like "x-api-key"`,
    );
  }
  if (typeof value !== 'string') {
    const kind = value === undefined || value === null ? String(value) : `of type ${typeof value}`;
    throw new TypeError(`callsight: the header ${show(name)} in ${option} is ${kind}, but must be a string`);
  }
  // A secret read from a file often ends in a line break, which is no part of it.
  const trimmed = value.trim();
  if (/[^\t\x20-\x7e\x80-\xff]/.test(trimmed)) {
    throw new TypeError(
      `callsight: the header ${show(name)} in ${option} has a line break or another character that HTTP forbids, but must be one line of Latin-1 text`,
    );
  }
  return [name.toLowerCase(), trimmed];
}

/** Splits at commas, but not those inside braces: `src/*.{ts,js},lib` has two parts. */
export function splitList(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const char of text) {
    if (char === '{') depth++;
    if (char === '}' && depth > 0) depth--;
    if (char === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += char;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Undoes percent-encoding, and leaves text alone in which a `%` is only a `%`. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
