import { hostname } from 'node:os';
import {
  isHex,
  isHiddenByNeighbour,
  isRecord,
  REDACTED,
  redactKey,
  safeText,
  toAttribute,
} from '@callsight/core/internal';
import type { CallLine, LogRecord } from './hub.ts';
import { severities } from './levels.ts';
import { type Fields, parseLine } from './parse-line.ts';
import type { Layout, PinoLogger } from './pino-internals.ts';

const MAX_KEY = 256;
const MAX_BODY = 16_384;
const MAX_STACK = 32_768;
const MAX_INNER_ERRORS = 20;
const HOSTNAME = hostname();

/** One level of a logger. */
export interface LineLevel {
  readonly value: number;
  readonly label: string;
  /** OpenTelemetry's number for it. */
  readonly severity: number;
  /** How a line at this level begins, as in `{"level":30`. */
  readonly text: string | undefined;
}

/** Gives the levels of a logger and its children. The many children that agree on a level get the same object. */
export function lineLevels(layout: Layout): (writer: PinoLogger, value: number) => LineLevel {
  const latest = new Map<number, LineLevel>();
  return (writer, value) => {
    const label = writer.levels.labels[value] ?? String(value);
    const text = layout.levelText(writer, value);
    const severity = severities(writer.levels, layout.descending).get(value) ?? 0;
    let level = latest.get(value);
    if (level?.label !== label || level.text !== text || level.severity !== severity) {
      level = { value, label, severity, text };
      latest.set(value, level);
    }
    return level;
  };
}

export type LineContent = Omit<LogRecord, 'timestamp' | 'context'>;

/** What is known of a line apart from its text. */
export interface LineFacts {
  readonly level: LineLevel;
  /** The line's timestamp as pino wrote it, as in `,"time":1`. */
  readonly time: string;
  /** That of the span under which it was written. */
  readonly traceId: string | undefined;
  readonly call: CallLine | undefined;
}

/**
 * Drops what the record or its resource has a place for. It goes by value as well as name, since an app's own `level`
 * or `pid` is data.
 */
function dropEnvelope(fields: Fields, { level: { value: level, label, text }, time, traceId }: LineFacts): void {
  const levelText = text ?? `{"level":${level}`;
  // pino's defaults, which need no parsing.
  if (levelText === `{"level":${level}` && time === `,"time":${fields.time}`) {
    if (fields.level === level) fields.level = undefined;
    fields.time = undefined;
  } else {
    const levelFields = Object.entries(parseLine(`${levelText}}`) ?? {}).filter(
      ([key, value]) => /level|severity/i.test(key) || value === level || String(value).toLowerCase() === label,
    );
    for (const [key, value] of [...levelFields, ...Object.entries(parseLine(`{${time}}`) ?? {})])
      if (JSON.stringify(fields[key]) === JSON.stringify(value)) fields[key] = undefined;
  }
  if (fields.pid === process.pid) fields.pid = undefined;
  if (fields.hostname === HOSTNAME) fields.hostname = undefined;
  if (traceId !== undefined && fields.trace_id === traceId) {
    fields.trace_id = undefined;
    if (isHex(fields.span_id) && fields.span_id.length === 16) fields.span_id = undefined;
    if (isHex(fields.trace_flags) && fields.trace_flags.length === 2) fields.trace_flags = undefined;
  }
}

/** Brings up what `nestedKey` has buried. A field that would hide one of the logger's keeps that key in front. */
function unnest(fields: Fields, nestedKey: string): Fields {
  const nested = fields[nestedKey];
  if (!isRecord(nested)) return fields;
  const flat: Fields = Object.assign(Object.create(null), fields, { [nestedKey]: undefined });
  for (const [key, value] of Object.entries(nested))
    flat[flat[key] === undefined ? key : `${nestedKey}.${key}`] = value;
  return flat;
}

/** Elastic's format calls it `stack_trace`. */
function stackOf(error: Fields): string | undefined {
  const stack = error.stack ?? error.stack_trace;
  return typeof stack === 'string' ? stack : undefined;
}

/** The stack with those of its members and causes, which some serializers nest. */
function wholeStack(error: Fields, room = { errors: MAX_INNER_ERRORS }): string | undefined {
  let stack = stackOf(error);
  const add = (title: string, inner: unknown): void => {
    if (stack === undefined || !isRecord(inner) || room.errors-- <= 0) return;
    const text = wholeStack(inner, room) || inner.message;
    if (typeof text === 'string' && !stack.includes(text)) stack += `\n${title} ${text}`;
  };
  if (Array.isArray(error.aggregateErrors))
    for (const [index, member] of error.aggregateErrors.entries()) add(`  [${index}]`, member);
  add('Caused by:', error.cause);
  return stack;
}

/** Takes the error out of `fields`. Under the usual names other than the logger's own, only a stack proves it one. */
function takeError(fields: Fields, errorKey: string): Fields | undefined {
  for (const key of [errorKey, 'err', 'error']) {
    const error = fields[key];
    if (isRecord(error) && (stackOf(error) !== undefined || (key === errorKey && typeof error.message === 'string'))) {
      fields[key] = undefined;
      return error;
    }
  }
  return undefined;
}

function addException(attributes: Fields, error: Fields, clean: CallLine['error']): void {
  const { message, code } = error;
  const type = error.type ?? error.name;
  const stack = wholeStack(error);
  if (type != null) attributes['exception.type'] = toAttribute('exception.type', type);
  if (code != null) attributes['exception.code'] = toAttribute('exception.code', code);
  if (typeof message === 'string')
    attributes['exception.message'] = message === clean?.message ? clean.message : safeText(message, MAX_BODY);
  if (stack !== undefined) {
    const known = stack === clean?.stack && stack.length <= MAX_STACK;
    // Our own string, which all the records of a repeated failure can share.
    attributes['exception.stacktrace'] = known ? clean.stack : safeText(stack, MAX_STACK);
  }
}

/**
 * A finished line as a log record. It starts from the text, so that the logger's own redaction, serializers and hooks
 * have had their say. What callsight itself put in the line, and finds there unchanged, is not redacted again.
 */
export function toRecord(line: string, facts: LineFacts, layout: Layout): LineContent {
  const { messageKey, nestedKey } = layout;
  const fields = parseLine(line) ?? { [messageKey]: line.trimEnd() };
  dropEnvelope(fields, facts);
  return recordOf(nestedKey === undefined ? fields : unnest(fields, nestedKey), facts.level, layout, facts.call);
}

/** The fields of a parsed line, which it uses up, as a redacted record. */
export function recordOf(
  fields: Fields,
  level: Pick<LineLevel, 'label' | 'severity'>,
  { messageKey, errorKey }: Pick<Layout, 'messageKey' | 'errorKey'>,
  call?: CallLine,
): LineContent {
  const message = fields[messageKey] ?? '';
  fields[messageKey] = undefined;
  const error = takeError(fields, errorKey);
  const attributes: Fields = {};
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (value == null || key === '' || key === '__proto__') continue;
    const name = redactKey(key).slice(0, MAX_KEY);
    if (value === call?.fields[key]) attributes[name] = value;
    else attributes[name] = isHiddenByNeighbour(fields, key, value) ? REDACTED : toAttribute(key, value);
  }
  if (error !== undefined) addException(attributes, error, call?.error);
  return {
    severityNumber: level.severity,
    severityText: level.label,
    body:
      message === call?.message
        ? call.message
        : safeText(typeof message === 'string' ? message : JSON.stringify(message), MAX_BODY),
    attributes,
  };
}
