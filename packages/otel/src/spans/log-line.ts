// A log line on its way to a span, and the event that it becomes there.
import { unsliced } from '@callsight/core/internal';
import type { Attributes } from '@opentelemetry/api';
import type { SpanEvent } from './finished-span.ts';
import type { SpanNode } from './span-node.ts';

/** What a line says, redacted and shaped as a log record. */
export interface LineContent {
  readonly body: string;
  readonly severityText: string;
  readonly attributes: Readonly<Record<string, unknown>>;
}

/** Reads the text of a line. Many lines share one, and it must keep none of the app's objects alive. */
export type LineReader = (text: string, traceId: string) => LineContent;

/** The bounds on one event. Lengths are in characters, and `length` is that of all its fields together. */
const EVENT = { message: 1024, fields: 32, value: 1024, length: 4096 } as const;
/** A longer line is cut down as it is written, and not only when it is exported. */
const MAX_TEXT = 8192;
/** What a line takes beside its text. */
const LINE_BYTES = 96;

/** Under the names of a log record, a backend would take the line for an exception of its span. */
const ERROR_FIELDS = { 'exception.type': 'err.type', 'exception.message': 'err.message', 'exception.code': 'err.code' };
const STACK = 'exception.stacktrace';

function cut(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).toWellFormed()}…`;
}

/** The event has the first two itself, and a search for `error=true` is meant for failed spans. */
function isReserved(key: string, value: unknown): boolean {
  return key === 'event' || key === 'level' || (key === 'error' && String(value) === 'true');
}

/** The fields of an event, in the order in which they get room. */
function fieldsOf({ attributes }: LineContent): [string, unknown][] {
  const error = Object.entries(ERROR_FIELDS).map(([key, name]): [string, unknown] => [name, attributes[key]]);
  const own = Object.entries(attributes)
    .filter(([key]) => key !== STACK && !Object.hasOwn(ERROR_FIELDS, key))
    .map(([key, value]): [string, unknown] => [isReserved(key, value) ? `attribute.${key}` : key, value]);
  return [...error, ...own].filter(([, value]) => value != null);
}

type LineEvent = Omit<SpanEvent, 'time'> & { readonly droppedAttributesCount: number };

function eventOf(content: LineContent): LineEvent {
  const attributes: Record<string, unknown> = { level: cut(content.severityText, EVENT.value) };
  const fields = fieldsOf(content);
  let room: number = EVENT.length;
  let taken = 0;
  for (const [key, value] of fields) {
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    const size = key.length + Math.min(text.length, EVENT.value);
    if (taken === EVENT.fields || size > room || Object.hasOwn(attributes, key)) continue;
    attributes[key] = text.length > EVENT.value ? cut(text, EVENT.value) : value;
    room -= size;
    taken++;
  }
  return {
    name: content.body === 'exception' ? 'exception (logged)' : cut(content.body, EVENT.message) || 'log',
    attributes: attributes as Attributes,
    droppedAttributesCount: fields.length - taken,
  };
}

/** It stays text until it is exported, which in most traces is never, so most lines are neither parsed nor redacted. */
export class LogLine {
  /** The node whose span is to have it. Without one, it goes to the top span. */
  declare node: SpanNode | undefined;
  /** On the clock of `now()`. */
  declare readonly time: number;
  /** Its severity number, or more if it came just before a failure. */
  declare worth: number;
  /** Without one, `text` is the JSON of the finished event. */
  declare readonly read: LineReader | undefined;
  declare readonly text: string;
  /** How many lines of its span were dropped and are counted here. */
  declare dropped: number;
  /** Whether the ring has a copy of it. */
  declare isCopied: boolean;

  constructor(node: SpanNode | undefined, time: number, worth: number, read: LineReader | undefined, text: string) {
    this.node = node;
    this.time = time;
    this.worth = worth;
    this.read = read;
    this.text = text;
    this.dropped = 0;
    this.isCopied = false;
  }

  static of(node: SpanNode, time: number, severity: number, read: LineReader, text: string): LogLine {
    return text.length <= MAX_TEXT
      ? new LogLine(node, time, severity, read, unsliced(text))
      : new LogLine(node, time, severity, undefined, JSON.stringify(eventOf(read(text, node.trace.traceId))));
  }

  get bytes(): number {
    return LINE_BYTES + 2 * this.text.length;
  }

  /** `longestName` is the limit on the length of a value, since a message is one. */
  toEvent({ trace }: SpanNode, longestName: number = Infinity): SpanEvent {
    const event: LineEvent = this.read ? eventOf(this.read(this.text, trace.traceId)) : JSON.parse(this.text);
    const name = event.name.slice(0, longestName).toWellFormed();
    // Jaeger searches an event's fields and not its name. It shows the two as one if the field is called `event`.
    return { ...event, name, attributes: { ...event.attributes, event: name }, time: trace.wallTime(this.time) };
  }
}
