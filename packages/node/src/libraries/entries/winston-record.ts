// A record is made from the text that the transports get, since only that shows what the app's formats have let through.
import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util';
import { isRecord, toAttribute } from '@callsight/core/internal';
import { type Fields, type LineContent, parseLine, recordOf } from '@callsight/pino/internal';
import { dataOf, omitFromFields, omitFromText, type Path } from './winston-errors.ts';

export interface Level {
  readonly label: string;
  /** OpenTelemetry's number for it. */
  readonly severity: number;
}

/** What one transport has got. The rest only helps to find the parts of `text`, and is never exported. */
export interface Output {
  readonly text: string;
  readonly message?: string | undefined;
  readonly timestamp?: string | undefined;
}

interface Reading {
  /** The message if it can be told apart, and else the same as `body`. */
  readonly message: string;
  readonly body: unknown;
  /** Absent for text that prints no fields as JSON. */
  readonly fields: Fields | undefined;
}

/** Where a format puts the finished text. */
export const MESSAGE: symbol = Symbol.for('message');

const KEYS = { messageKey: 'message', errorKey: 'err' };
const STACK_HEAD = /^([\w$]+)(?: \[\w+])?: (.*)/;

export function isJsonObject(text: string): boolean {
  return /^\{(?:\s*"|})/.test(text) && text.trimEnd().endsWith('}');
}

export function outputOfText(text: string, info: object): Output {
  if (isJsonObject(text)) return { text };
  const [message, timestamp] = [dataOf(info, 'message'), dataOf(info, 'timestamp')];
  return {
    text,
    message: typeof message === 'string' ? message : undefined,
    timestamp: typeof timestamp === 'string' ? timestamp : undefined,
  };
}

/** For a transport that has to go by the fields. */
export function outputOfFields(info: object): Output {
  const fields = [...new Set(['message', ...Object.keys(info)])].map((key) => {
    const value = dataOf(info, key);
    if (value == null || typeof value === 'string') return [key, value];
    const captured = toAttribute(key, value);
    return [key, typeof captured === 'string' ? (parseLine(captured) ?? captured) : captured];
  });
  return { text: JSON.stringify(Object.fromEntries(fields)) };
}

/** Takes `level: message {"fields":1}` apart, and what is like it. Any other words keep the whole text as the body. */
function readText(
  { text: coloured, message: given, timestamp = '' }: Output,
  label: string,
  omitted: readonly Path[],
): Reading {
  const text = stripVTControlCharacters(coloured).trim();
  const message = given && stripVTControlCharacters(given).trim();
  const start = message === undefined ? -1 : text.indexOf(message);
  if (message === undefined || start < 0) {
    const body = omitFromText(text, omitted);
    return { message: body, body, fields: undefined };
  }
  const end = start + message.length;
  const brace = text.indexOf('{', end);
  const fields = brace < 0 ? undefined : parseLine(text.slice(brace));
  const head = fields ? text.slice(0, brace).trimEnd() : text;
  if (fields) omitFromFields(fields, omitted);
  const shown = omitFromText(head, omitted, message, start);
  const around = (head.slice(0, start) + head.slice(end)).replace(timestamp, '').toLowerCase();
  const hasWords = /[\p{L}\p{N}]/u.test(around.replace(label.toLowerCase(), ''));
  return { message: message || shown, body: hasWords ? shown : message, fields };
}

function read(output: Output, label: string, omitted: readonly Path[]): Reading {
  const fields = isJsonObject(output.text) ? parseLine(output.text) : undefined;
  if (fields === undefined) return readText(output, label, omitted);
  omitFromFields(fields, omitted);
  const body = fields.message ?? '';
  return { message: typeof body === 'string' ? body : JSON.stringify(body), body, fields };
}

function sharedValue(a: unknown, b: unknown): unknown {
  if (!isRecord(a) || !isRecord(b)) return isDeepStrictEqual(a, b) ? a : undefined;
  const entries = Object.keys(a).map((key) => [key, Object.hasOwn(b, key) ? sharedValue(a[key], b[key]) : undefined]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Up to the last whole word, since half of a secret is no longer known by its shape. */
function sharedStart(a: string, b: string): string {
  if (a === b) return a;
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return `${a.slice(0, a.slice(0, length).lastIndexOf(' ') + 1)}…`;
}

/** One transport may mask what another shows, and nothing says which of them is meant for other eyes. */
function shared(a: Reading, b: Reading): Reading {
  const message = sharedStart(a.message, b.message);
  const fields = a.fields && b.fields ? (sharedValue(a.fields, b.fields) as Fields) : (a.fields ?? b.fields);
  return { message, body: isDeepStrictEqual(a.body, b.body) ? a.body : message, fields };
}

/** winston spreads an error over the line, with its `stack` beside the message. nest-winston puts that in a list. */
function gatherError(fields: Fields): void {
  if (Array.isArray(fields.stack) && fields.stack.length === 1) [fields.stack] = fields.stack;
  const { stack, code, err } = fields;
  if (typeof stack !== 'string' || err !== undefined) return;
  const [, type, message] = STACK_HEAD.exec(stack) ?? [];
  Object.assign(fields, { err: { type, message, stack, code }, stack: undefined, code: undefined });
}

/** The redacted record of a line, of which there must be an output. */
export function toContent(level: Level, outputs: readonly Output[], omitted: readonly Path[]): LineContent {
  const { message, body, fields = {} } = outputs.map((output) => read(output, level.label, omitted)).reduce(shared);
  // A stack repeats the message.
  if (outputs.length > 1 && message.endsWith('…')) fields.stack = undefined;
  fields.message = body;
  if (typeof fields.level === 'string' && fields.level.toLowerCase().includes(level.label.toLowerCase()))
    fields.level = undefined;
  gatherError(fields);
  return recordOf(fields, level, KEYS);
}
