import { isRecord, redactData } from '@callsight/core/internal';
import type { FinishedSpan } from '@callsight/otel/internal';
import type { Attributes } from '@opentelemetry/api';
import type { LogRecordLimits, ReadableLogRecord } from '@opentelemetry/sdk-logs';
import type { SpanLimits } from '@opentelemetry/sdk-trace';
import type { Settings } from '../config/model/settings.ts';
import { copyRecord } from '../delivery/main/redaction.ts';

interface HasAttributes {
  readonly attributes?: Attributes | undefined;
  readonly droppedAttributesCount?: number | undefined;
}

/** The SDK's default. It is spelt out, or it would go by its own reading of a variable that we have refused. */
const COUNT = 128;
/** Values are cut only after they are redacted, since a secret may be known by its end, as `ann:hunter2@` is. */
const UNCUT = { attributeValueLengthLimit: Infinity };

/** The `OTEL_*_LIMIT` variables for a `LoggerProvider`. */
export function logRecordLimits({ sdk }: Settings): Required<LogRecordLimits> {
  return { attributeCountLimit: COUNT, ...sdk.logRecordLimits, ...UNCUT };
}

function clip(value: unknown, length: number): unknown {
  if (typeof value === 'string') return value.length > length ? value.slice(0, length).toWellFormed() : value;
  if (Array.isArray(value)) return value.map((item) => clip(item, length));
  if (!isRecord(value) || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, clip(item, length)]));
}

/** Gives a record as it is to be exported under the limit on the length of a value. */
export function logRecordLimiter({ sdk }: Settings): (record: ReadableLogRecord) => ReadableLogRecord {
  const length = sdk.logRecordLimits.attributeValueLengthLimit;
  if (length === undefined) return (record) => record;
  return (record) => copyRecord(record, { attributes: clip(redactData(record.attributes), length) });
}

/** Applies the limits to a span, which has been redacted. Undefined if none is set. */
export function spanLimiter(settings: Settings): ((span: FinishedSpan) => void) | undefined {
  const limits: SpanLimits = settings.sdk.spanLimits;
  if (Object.keys(limits).length === 0) return undefined;
  const { attributeValueLengthLimit: length = Infinity } = limits;
  const limited = ({ attributes = {}, droppedAttributesCount = 0 }: HasAttributes, most = Infinity) => {
    const entries = Object.entries(attributes);
    return {
      attributes: Object.fromEntries(
        entries.slice(0, most).map(([key, value]) => [key, clip(value, length)]),
      ) as Attributes,
      droppedAttributesCount: droppedAttributesCount + Math.max(0, entries.length - most),
    };
  };
  // As in the SDK, the newest events and links stay.
  const newest = <Item extends HasAttributes>(items: readonly Item[], most = Infinity, each?: number): Item[] =>
    items.slice(Math.max(0, items.length - most)).map((item) => ({ ...item, ...limited(item, each) }));
  return (span) => {
    const events = newest(span.events, limits.eventCountLimit, limits.attributePerEventCountLimit);
    const links = newest(span.links, limits.linkCountLimit, limits.attributePerLinkCountLimit);
    span.droppedEventsCount += span.events.length - events.length;
    span.droppedLinksCount += span.links.length - links.length;
    Object.assign(span, limited(span, limits.attributeCountLimit), { events, links });
  };
}
