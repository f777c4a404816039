// The last stop before the encoders, for all that is exported. What was redacted where it was made is not paid for twice.
import { createHmac, randomBytes } from 'node:crypto';
import { redactData } from '@callsight/core/internal';
import { type FinishedSpan, SCOPE } from '@callsight/otel/internal';
import { isRedactedRecord } from '@callsight/pino/internal';
import type { Attributes } from '@opentelemetry/api';
import type { Resource } from '@opentelemetry/resources';
import type { ReadableLogRecord } from '@opentelemetry/sdk-logs';
import type { Signal } from '../../config/model/settings.ts';

interface Scope {
  readonly name: string;
  readonly attributes?: unknown;
}

interface MetricPoint {
  readonly scope: Scope;
  readonly metric: { readonly descriptor: { readonly name: string } };
  readonly data: { readonly attributes: Attributes };
}

type Redact = typeof redactData;

const MAX_SERIES = 10_000;

/** The encoders group by the identity of resources and scopes, so each has one redacted twin. */
const twins = new WeakMap<object, object>();
/** For each series that had a secret, the digest of the attributes that first led to it. */
const firstOfSeries = new Map<string, string>();
let digestKey: Buffer | undefined;

function twinOf<T extends { readonly attributes?: unknown }>(original: T, redact: Redact = redactData): T {
  let twin = twins.get(original) as T | undefined;
  if (twin === undefined) {
    const attributes = redact(original.attributes);
    const { name, version, schemaUrl } = original as Record<string, unknown>;
    twin = attributes === original.attributes ? original : ({ name, version, schemaUrl, attributes } as unknown as T);
    twins.set(original, twin);
  }
  return twin;
}

/** The engine has redacted all that a span holds, but for what it shares with others. */
export function redactSpan(span: FinishedSpan, redact: Redact = redactData): FinishedSpan {
  span.resource = twinOf(span.resource as Resource, redact);
  span.instrumentationScope = twinOf<Scope>(span.instrumentationScope, redact);
  return span;
}

/** A copy with `changes`, since a record cannot be changed once it is emitted. */
export function copyRecord(record: ReadableLogRecord, changes: object): ReadableLogRecord {
  const { hrTime, hrTimeObserved, spanContext, severityNumber, severityText, droppedAttributesCount } = record;
  const { resource, instrumentationScope, eventName, body, attributes } = record;
  const head = { hrTime, hrTimeObserved, severityNumber, severityText };
  const content = { spanContext, resource, instrumentationScope, eventName, body, attributes, droppedAttributesCount };
  return { ...head, ...content, ...changes } as ReadableLogRecord;
}

function redactRecord(record: ReadableLogRecord): object {
  const resource = twinOf(record.resource);
  const clean = isRedactedRecord(record);
  if (clean && resource === record.resource) return record;
  const { body, attributes, eventName } = record;
  return copyRecord(record, {
    resource,
    instrumentationScope: twinOf(record.instrumentationScope),
    eventName: redactData(eventName),
    body: clean ? body : redactData(body),
    attributes: clean ? attributes : redactData(attributes),
  });
}

/**
 * Series that differed only in a secret would become one, and a backend would keep the count of only one. So each
 * after the first gains a digest, under a key that never leaves this process.
 */
function keptApart(name: string, original: Attributes, clean: Attributes): Attributes {
  const sorted = (attributes: Attributes): string =>
    JSON.stringify(Object.entries(attributes).sort(([a], [b]) => (a < b ? -1 : 1)));
  digestKey ??= randomBytes(32);
  const digest = createHmac('sha256', digestKey).update(sorted(original)).digest('hex').slice(0, 12);
  const series = name + sorted(clean);
  if (firstOfSeries.size < MAX_SERIES && !firstOfSeries.has(series)) firstOfSeries.set(series, digest);
  return firstOfSeries.get(series) === digest ? clean : { ...clean, 'callsight.series': digest };
}

function redactPoint(point: MetricPoint): MetricPoint {
  // The labels of observed calls are redacted before they are counted.
  if (point.scope === SCOPE) return point;
  const { attributes } = point.data;
  const clean = redactData(attributes);
  const scope = twinOf(point.scope);
  if (clean === attributes) return scope === point.scope ? point : { ...point, scope };
  const data = { ...point.data, attributes: keptApart(point.metric.descriptor.name, attributes, clean) };
  return { ...point, scope, data };
}

/** The items of one signal as they may leave the process, one for each given. */
export function redactForExport<Item>(signal: Signal, items: Item[]): Item[] {
  if (signal === 'traces') return (items as FinishedSpan[]).map((span) => redactSpan(span)) as Item[];
  if (signal === 'logs') return (items as ReadableLogRecord[]).map(redactRecord) as Item[];
  return (items as MetricPoint[]).map(redactPoint) as Item[];
}
