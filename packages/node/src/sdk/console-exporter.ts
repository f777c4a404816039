// The `console` exporter: one line of JSON on stdout for each span, log record and data point.
import { printable, reportFault } from '@callsight/core/internal';
import type { FinishedSpan } from '@callsight/otel/internal';
import { stdoutDestination } from '@callsight/pino/internal';
import { type HrTime, SpanKind, SpanStatusCode } from '@opentelemetry/api';
import type { ReadableLogRecord } from '@opentelemetry/sdk-logs';
import type { ResourceMetrics } from '@opentelemetry/sdk-metrics';
import type { Signal } from '../config/model/settings.ts';
import { Delivery } from '../delivery/main/delivery.ts';
import { redactForExport } from '../delivery/main/redaction.ts';

/** Not the console, which an app may have pointed at its logger: a printed record would then make another. */
let output: ReturnType<typeof stdoutDestination> | undefined;

function milliseconds([seconds, nanoseconds]: HrTime): number {
  return seconds * 1000 + nanoseconds / 1e6;
}

function timeOf(time: HrTime): string {
  return new Date(milliseconds(time)).toISOString();
}

function jsonValue(_key: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
}

function print<Item>(signal: Signal, items: Item[], describe: (items: Item[]) => object[]): void {
  try {
    output ??= stdoutDestination();
    for (const line of describe(redactForExport(signal, items)))
      output.write(`${printable(JSON.stringify({ signal, ...line }, jsonValue))}\n`);
  } catch (error) {
    reportFault(`printing ${signal}`, error);
  }
}

export function printSpan(finished: FinishedSpan): void {
  print('traces', [finished], (spans) =>
    spans.map((span) => ({
      time: timeOf(span.startTime),
      name: span.name,
      kind: SpanKind[span.kind],
      traceId: span.spanContext().traceId,
      spanId: span.spanContext().spanId,
      parentSpanId: span.parentSpanContext?.spanId,
      durationMs: milliseconds(span.duration),
      status: SpanStatusCode[span.status.code],
      statusMessage: span.status.message,
      attributes: span.attributes,
      events: span.events.map(({ name, time, attributes }) => ({ name, time: timeOf(time), attributes })),
      links: span.links.map(({ context: { traceId, spanId }, attributes }) => ({ traceId, spanId, attributes })),
      scope: span.instrumentationScope.name,
    })),
  );
}

export function printLogRecord(emitted: ReadableLogRecord): void {
  print('logs', [emitted], (records) =>
    records.map((record) => ({
      time: timeOf(record.hrTime),
      severity: record.severityText ?? record.severityNumber,
      body: record.body,
      traceId: record.spanContext?.traceId,
      spanId: record.spanContext?.spanId,
      attributes: record.attributes,
      scope: record.instrumentationScope.name,
    })),
  );
}

/** `toPayload` turns the points into a `ResourceMetrics`. */
function printPoints<Point>(points: Point[], toPayload: (points: Point[]) => unknown): void {
  print('metrics', points, (redacted) =>
    (toPayload(redacted) as ResourceMetrics).scopeMetrics.flatMap(({ scope, metrics }) =>
      metrics.flatMap(({ descriptor: { name, unit }, dataPoints }) =>
        dataPoints.map(({ endTime, attributes, value }) => ({
          time: timeOf(endTime),
          name,
          unit,
          value,
          attributes,
          scope: scope.name,
        })),
      ),
    ),
  );
}

/** Prints metrics on their way in, since the publisher hands them to delivery itself. */
export class PrintingDelivery extends Delivery {
  readonly #sendsMetrics: boolean;

  constructor(...given: ConstructorParameters<typeof Delivery>) {
    super(...given);
    this.#sendsMetrics = given[0].metrics !== undefined;
  }

  override addMetrics<Point>(points: Point[], toPayload: (points: Point[]) => unknown, collection: number): void {
    printPoints(points, toPayload);
    if (this.#sendsMetrics) super.addMetrics(points, toPayload, collection);
  }
}
