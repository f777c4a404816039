// Bounded copies of spans and log lines. Few are ever looked at, so redaction waits until one is sent to the page.
import { safeText } from '@callsight/core/internal';
import type { ExportedSpan } from '@callsight/otel/internal';
import type { LogLine } from '../host.ts';
import type { EventView, Fields, LogView, SpanView, Value } from '../protocol.ts';

export const MAX_TEXT = 16_384;
export const MAX_NAME = 512;
const MAX_FIELDS = 160;
const MAX_EVENTS = 128;
const MAX_LINKS = 16;
const MAX_ITEMS = 32;
const MAX_DEPTH = 4;
/** What one span or line may take before its remaining values and events are left out. */
const MAX_ENTRY = 128 * 1024;
// Estimates of what V8 spends besides the characters, which take up to two bytes each.
const ENTRY_OVERHEAD = 400;
const FIELD_OVERHEAD = 100;
const KINDS = ['internal', 'server', 'client', 'producer', 'consumer'];
const CUT: Fields[number] = ['…', 'the rest is left out'];

export interface SpanEntry extends SpanView {
  /** Whether it is the outermost span of this process. */
  readonly root: boolean;
  readonly bytes: number;
}

export interface LogEntry extends LogView {
  readonly bytes: number;
}

class Copier {
  bytes = ENTRY_OVERHEAD;

  text(text: string, limit: number): string {
    const kept = text.length > limit ? safeText(text, limit) : text;
    this.bytes += kept.length * 2;
    return kept;
  }

  /** Flattens nested objects to dotted keys. */
  fields(source: object | undefined, into: Fields[number][] = [], prefix = '', depth = 1): Fields {
    if (source === undefined) return into;
    for (const key of Object.keys(source)) {
      const value: unknown = source[key as keyof object];
      if (value === undefined) continue;
      if (into.length >= MAX_FIELDS || this.bytes > MAX_ENTRY) {
        if (into.at(-1) !== CUT) into.push(CUT);
        break;
      }
      if (isObject(value) && depth < MAX_DEPTH && (!Array.isArray(value) || value.some(isObject))) {
        this.fields(value, into, `${prefix}${key}.`, depth + 1);
      } else {
        this.bytes += FIELD_OVERHEAD;
        into.push([this.text(prefix + key, MAX_NAME), this.value(value)]);
      }
    }
    return into;
  }

  value(value: unknown): Value {
    if (typeof value === 'boolean' || Number.isFinite(value)) return value as Value;
    if (!Array.isArray(value)) return this.text(plain(value), MAX_TEXT);
    const more = value.length > MAX_ITEMS ? `, … ${value.length - MAX_ITEMS} more` : '';
    return this.text(`[${value.slice(0, MAX_ITEMS).map(plain).join(', ')}${more}]`, MAX_TEXT);
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function plain(value: unknown): string {
  return isObject(value) || typeof value === 'function' ? '{…}' : String(value);
}

export function fieldOf({ attributes }: Pick<SpanEntry, 'attributes'>, wanted: string): string | undefined {
  return attributes.find(([key]) => key === wanted)?.[1].toString();
}

export function milliseconds([seconds, nanoseconds]: readonly [number, number]): number {
  return seconds * 1000 + nanoseconds / 1e6;
}

export function copySpan(span: ExportedSpan, id: string, operation?: number): SpanEntry {
  const copier = new Copier();
  const { startTime, endTime, status, parentSpanContext: parent } = span;
  const events: EventView[] = [];
  const copyEvent = (event: ExportedSpan['events'][number]): void => {
    if (events.length >= MAX_EVENTS || copier.bytes > MAX_ENTRY) return;
    copier.bytes += FIELD_OVERHEAD;
    const name = copier.text(event.name, MAX_NAME);
    events.push({ name, time: milliseconds(event.time), attributes: copier.fields(event.attributes) });
  };
  // The exception comes last in a span and matters most, so it has the first claim on the room.
  const all = span.events;
  for (const event of all) if (event.name === 'exception') copyEvent(event);
  const attributes = copier.fields(span.attributes);
  for (const event of all) if (event.name !== 'exception') copyEvent(event);
  if (events.length < all.length) {
    const name = `… ${all.length - events.length} more events are left out`;
    events.push({ name, time: milliseconds(endTime), attributes: [] });
  }
  const links = span.links.slice(0, MAX_LINKS).map(({ context }) => copier.text(context.traceId, MAX_NAME));
  return {
    id,
    parent: parent?.spanId,
    root: parent === undefined || parent.isRemote === true,
    name: copier.text(span.name, MAX_NAME),
    kind: KINDS[span.kind] ?? 'internal',
    start: milliseconds(startTime),
    duration: Math.max(0, (endTime[0] - startTime[0]) * 1000 + (endTime[1] - startTime[1]) / 1e6),
    failed: status.code === 2,
    message: status.message ? copier.text(status.message, MAX_TEXT) : undefined,
    attributes,
    events,
    links,
    operation,
    bytes: copier.bytes,
  };
}

export function copyLog(line: LogLine): LogEntry {
  const copier = new Copier();
  return {
    time: line.time,
    level: copier.text(line.level, MAX_NAME),
    message: copier.text(line.message, MAX_TEXT),
    span: line.spanId,
    attributes: copier.fields(line.attributes),
    bytes: copier.bytes,
  };
}
