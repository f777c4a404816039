// The way from a logger to the spans of its trace, for the `logEvents` setting. Every line goes through `takeLine`.
import type { LogLevel } from '@callsight/core';
import { hidesEntry, REDACTED, redactKey, reportFault, safeText, toAttribute } from '@callsight/core/internal';
import { engine, type LineContent, type LineReader } from '@callsight/otel/internal';
import { hub, isRedactedRecord, listenToOtherLoggers } from '@callsight/pino/internal';
import type { Context } from '@opentelemetry/api';
import type { LogRecordProcessor, ReadableLogRecord } from '@opentelemetry/sdk-logs';
import { LINE_LEVELS } from './config/model/values.ts';
import { shortName } from './libraries/plan.ts';
import { forceFlush } from './sdk/force-flush.ts';

const MAX_KEY = 256;
const MAX_TEXT = 1024;
/** The scope under which OpenTelemetry's pino instrumentation sends its own copy of a line. */
const PINO_SCOPE = '@opentelemetry/instrumentation-pino';

/** Each level has four of OpenTelemetry's severity numbers, which start at 1. */
function severityOf(level: LogLevel): number {
  return 1 + 4 * LINE_LEVELS.indexOf(level);
}

function takeLine(context: Context, severity: number, read: LineReader, text: string): void {
  engine.addLine(context, severity, read, text);
}

/** Puts the `logEvents` setting in force. The lines that traces hold already still go with their spans. */
export function setLogEvents(level: LogLevel | false, disabled: readonly string[] = []): void {
  hub.events = level === false ? undefined : { least: severityOf(level), take: takeLine, isCopyDue: false };
  listenToOtherLoggers(level !== false && !disabled.map(shortName).includes('pino'));
  engine.expectLines(level !== false);
}

interface RawContent extends Omit<LineContent, 'body'> {
  readonly body: unknown;
}

function textOf(body: unknown): string {
  const value = toAttribute('body', body);
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function redacted({ body, severityText, attributes }: RawContent): LineContent {
  const fields = Object.entries(attributes)
    .filter(([, value]) => value != null)
    .map(([key, value]) => [
      redactKey(key).slice(0, MAX_KEY),
      hidesEntry(attributes, key, value) ? REDACTED : toAttribute(key, value),
    ]);
  return {
    body: textOf(body),
    severityText: safeText(severityText, MAX_TEXT),
    attributes: Object.fromEntries(fields),
  };
}

const readRaw: LineReader = (text) => redacted(JSON.parse(text));
const readRedacted: LineReader = (text) => JSON.parse(text);

function isPlain(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** A record need not have a severity number, and then goes by its text, or counts as `info`. */
function severityIn({ severityNumber, severityText }: ReadableLogRecord): number {
  if (severityNumber) return Math.min(24, severityNumber);
  const text = String(severityText).toLowerCase();
  return severityOf(LINE_LEVELS.find((level) => text.startsWith(level)) ?? 'info');
}

function takeRecord(record: ReadableLogRecord, context: Context | undefined): void {
  const { events } = hub;
  // A line of a connected logger has come already.
  if (events === undefined || isRedactedRecord(record)) return;
  if (events.isCopyDue && record.instrumentationScope.name === PINO_SCOPE) {
    events.isCopyDue = false;
    return;
  }
  const severity = severityIn(record);
  if (severity < events.least || context === undefined || record.spanContext === undefined) return;
  const { body, eventName, attributes } = record;
  const content: RawContent = {
    body: body ?? eventName ?? '',
    severityText: String(record.severityText || LINE_LEVELS[(severity - 1) >> 2]).toLowerCase(),
    attributes: body != null && eventName ? { 'event.name': eventName, ...attributes } : attributes,
  };
  // Redaction can wait for an export only if JSON keeps the values as they are.
  const canWait = isPlain(content.body) && Object.values(content.attributes).every(isPlain);
  takeLine(context, severity, canWait ? readRaw : readRedacted, JSON.stringify(canWait ? content : redacted(content)));
}

/** The processor for the records that come through the logs API. `exporting` takes them, if they are exported. */
export function withLogEvents(exporting: ((record: ReadableLogRecord) => void) | undefined): LogRecordProcessor {
  return {
    enabled: () => exporting !== undefined || (hub.events !== undefined && !hub.sending),
    onEmit(record, context): void {
      try {
        takeRecord(record, context);
      } catch (error) {
        reportFault('sending a log line', error);
      }
      hub.apiRecords = (hub.apiRecords ?? 0) + 1;
      if (hub.isCopyExported && record.instrumentationScope.name === PINO_SCOPE) hub.isCopyExported = false;
      else exporting?.(record);
    },
    forceFlush,
    shutdown: forceFlush,
  };
}
