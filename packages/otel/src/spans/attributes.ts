// Attributes that come through the OpenTelemetry API. They are redacted, and unlike captured values they are kept whole.
import {
  hidesEntry,
  isRecord,
  isSecret,
  REDACTED,
  redactData,
  redactKey,
  redactText,
  reportFault,
  safeText,
  unsliced,
} from '@callsight/core/internal';
import type { Attributes, Link } from '@opentelemetry/api';
import type { FinishedSpan } from './finished-span.ts';

const MAX_ATTRIBUTES = 128;
const MAX_TEXT = 65_536;
const MAX_ITEMS = 1000;
const MAX_DEPTH = 32;

function isNotFinite(value: unknown): boolean {
  return typeof value === 'number' && !Number.isFinite(value);
}

function redactValue(value: unknown): unknown {
  // Jaeger stores such a number, and then fails every search that finds its trace.
  if (isNotFinite(value)) return String(value);
  if (Array.isArray(value) && value.some(isNotFinite)) return value.map((item) => (item == null ? item : String(item)));
  return typeof value === 'string' ? redactText(value) : typeof value === 'object' ? redactData(value) : value;
}

/** A redacted copy of attributes that have been checked, and then `more`. */
function redacted(attributes: Attributes = {}, more?: Attributes): Attributes {
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(attributes))
    copy[redactKey(key)] = hidesEntry(attributes, key, attributes[key]) ? REDACTED : redactValue(attributes[key]);
  return Object.assign(copy, more) as Attributes;
}

export function redactLink(link: Link): Link {
  return { ...link, attributes: redacted(link.attributes) };
}

/** Gives a span redacted copies of all that an instrumentation has put on it, and then the attributes `marks`. */
export function redactSpan(span: FinishedSpan, marks: Attributes | undefined): FinishedSpan {
  const { code, message } = span.status;
  span.name = redactText(span.name);
  span.attributes = redacted(span.attributes, marks);
  span.status = message === undefined ? { code } : { code, message: redactText(message) };
  span.events = span.events.map((event) => ({
    ...event,
    name: redactText(event.name),
    attributes: redacted(event.attributes),
  }));
  span.links = span.links.map(redactLink);
  return span;
}

/** A copy of what OpenTelemetry allows as a value: primitives, bytes, and lists and plain objects of those. Else nothing. */
export function copyValue(value: unknown, above?: readonly object[]): Attributes[string] {
  if (typeof value === 'string') return unsliced(value);
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value !== 'object' || above?.includes(value as object) || above?.length === MAX_DEPTH) return undefined;
  if (value === null || value instanceof Uint8Array) return (value && new Uint8Array(value)) as never;
  const isList = Array.isArray(value);
  if (!isList && value.constructor !== Object && value.constructor !== undefined) return undefined;
  const path = [...(above ?? []), value];
  const entries: [unknown, unknown][] = [];
  for (const [key, item] of isList ? value.entries() : Object.entries(value)) {
    const copy = copyValue(item, path);
    if (copy === undefined && item !== undefined) return undefined;
    if (copy !== undefined || isList) entries.push([key, copy]);
  }
  return isList ? entries.map(([, item]) => item) : Object.fromEntries(entries as [string, never][]);
}

function isPrimitive(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function wholeValue(key: string, value: unknown): unknown {
  const isList = Array.isArray(value) && value.every((item) => isPrimitive(item) && typeof item === typeof value[0]);
  if (key === '' || key === '__proto__' || !(isList || isPrimitive(value))) return undefined;
  if (isSecret(key, value)) return REDACTED;
  const cut = (item: unknown): unknown => (typeof item === 'string' ? safeText(item, MAX_TEXT) : item);
  // As a list first: in one of names and values, such as raw headers, an item is a secret because of the one before it.
  return isList ? redactData(value.slice(0, MAX_ITEMS)).map(cut) : cut(value);
}

/** Those of unchecked attributes that OpenTelemetry allows, redacted. */
export function wholeAttributes(input: unknown): Attributes {
  const attributes: Record<string, unknown> = {};
  try {
    if (!isRecord(input)) return {};
    for (const key of Object.keys(input).slice(0, MAX_ATTRIBUTES)) {
      const value = wholeValue(key, input[key]);
      if (value !== undefined) attributes[redactKey(key)] = value;
    }
  } catch (error) {
    reportFault('reading the attributes of a span', error);
  }
  return attributes as Attributes;
}
