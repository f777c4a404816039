// The log records of pino's lines. They are redacted, bounded and of valid types, so the SDK's checks would find nothing.
import type { LogsProvider } from '@callsight/pino/internal';
import { type Context, type HrTime, INVALID_TRACEID, trace } from '@opentelemetry/api';
import type { Resource } from '@opentelemetry/resources';
import type { ReadableLogRecord } from '@opentelemetry/sdk-logs';

type Emitted = Pick<ReadableLogRecord, 'severityNumber' | 'severityText' | 'body' | 'attributes'> & {
  readonly timestamp: HrTime;
  readonly context: Context | undefined;
};

const SCOPE = { name: 'callsight' };

/** A copy, since the ids of a span lead to its whole trace, which must not wait with the record for its batch. */
function idsIn(context: Context | undefined): ReadableLogRecord['spanContext'] {
  const ids = context && trace.getSpanContext(context);
  if (ids === undefined || ids.traceId === INVALID_TRACEID) return undefined;
  return { traceId: ids.traceId, spanId: ids.spanId, traceFlags: ids.traceFlags };
}

/** Stands in for a `LoggerProvider`, and hands each record to `receive`. */
export function lineRecords(
  resource: Resource,
  attributeCountLimit: number,
  receive: (record: ReadableLogRecord) => void,
): LogsProvider {
  const emit = ({ timestamp, severityNumber, severityText, body, attributes, context }: Emitted): void => {
    const dropped = Math.max(0, Object.keys(attributes).length - attributeCountLimit);
    receive({
      hrTime: timestamp,
      hrTimeObserved: timestamp,
      spanContext: idsIn(context),
      severityNumber,
      severityText,
      body,
      attributes: dropped > 0 ? Object.fromEntries(Object.entries(attributes).slice(0, -dropped)) : attributes,
      droppedAttributesCount: dropped,
      resource,
      instrumentationScope: SCOPE,
    } as ReadableLogRecord);
  };
  return { getLogger: () => ({ emit }) };
}
