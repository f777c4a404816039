// Attributes that come through the OpenTelemetry API. They are redacted, and unlike captured values they are kept whole.
import {
  isRecord,
  isSecret,
  REDACTED,
  redactData,
  redactKey,
  redactText,
  reportFault,
  safeText,
} from '@callsight/core/internal';
import type { Attributes } from '@opentelemetry/api';

const MAX_ATTRIBUTES = 128;
const MAX_TEXT = 65_536;
const MAX_ITEMS = 1000;

function isNotFinite(value: unknown): boolean {
  return typeof value === 'number' && !Number.isFinite(value);
}

function redactValue(value: unknown): unknown {
  // Jaeger stores such a number, and then fails every search that finds its trace.
  if (isNotFinite(value)) return String(value);
  if (Array.isArray(value) && value.some(isNotFinite)) return value.map((item) => (item == null ? item : String(item)));
  return typeof value === 'string' ? redactText(value) : typeof value === 'object' ? redactData(value) : value;
}

/** A redacted copy of attributes that the SDK has checked, and then `more`. */
export function redacted(attributes: Attributes = {}, more?: Attributes): Attributes {
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(attributes))
    copy[redactKey(key)] = isSecret(key, attributes[key]) ? REDACTED : redactValue(attributes[key]);
  return Object.assign(copy, more) as Attributes;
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
