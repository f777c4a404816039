import { notice, reportFault, shared, wallClock } from '@callsight/core/internal';
import type { Context, SpanContext } from '@opentelemetry/api';
import { hub, type LogsProvider } from './hub.ts';
import { lineEvents } from './line-events.ts';
import { parseLine } from './parse-line.ts';
import { hasOtelStream, type Interceptor, intercept, type Layout, type PinoLogger } from './pino-internals.ts';
import { markedTime } from './record-time.ts';
import { activeContext, currentLogsProvider, flagsOf, idsIn, oldLogsProvider } from './registered.ts';
import { RepeatedLines } from './repeated-lines.ts';
import { type LineContent, type LineFacts, lineLevels, toRecord } from './to-record.ts';

/** Older versions of the logs API have no `enabled`. */
type Outlet = ReturnType<LogsProvider['getLogger']> & { enabled?(options: object): boolean };

/** A logger is patched once however often it is connected, so that the connections can end in any order. */
const connections = shared('loggerConnections', () => new WeakMap<object, { count: number; undo(): void }>());

/** Whether the lines of `logger` come through {@link connect}. A child inherits from its parent. */
export function isConnected(logger: object | null): boolean {
  let holder = logger;
  while (holder !== null && !connections.has(holder)) holder = Object.getPrototypeOf(holder);
  return holder !== null;
}

/** Added to the text, so that the app's object is not touched and `nestedKey` does not bury them. */
function withIds(line: string, ids: SpanContext): string {
  // A search is quickest for a rare first character.
  if (line.includes('_id":') && line.includes('"trace_id":') && parseLine(line)?.trace_id !== undefined) return line;
  const end = line.lastIndexOf('}');
  const added = `"trace_id":"${ids.traceId}","span_id":"${ids.spanId}","trace_flags":"${flagsOf(ids)}"`;
  return `${line.slice(0, end)}${end > 1 ? ',' : ''}${added}${line.slice(end)}`;
}

function createInterceptor(logger: PinoLogger, layout: Layout): Interceptor {
  // That instrumentation sends through the old logs API.
  const sentByOthers = hasOtelStream(logger);
  const levelOf = lineLevels(layout);
  const toSpan = lineEvents(layout, sentByOthers);
  const repeated = new RepeatedLines();
  let outlet: { provider: LogsProvider; logger: Outlet } | undefined;

  /** `bare` is the line without its ids, if that is all that has been done to it. */
  function send(
    line: string,
    bare: string | undefined,
    facts: LineFacts,
    context: Context | undefined,
    ids: SpanContext | undefined,
  ): void {
    const provider = hub.provider ?? currentLogsProvider() ?? (sentByOthers ? undefined : oldLogsProvider());
    if (provider !== outlet?.provider) outlet = provider && { provider, logger: provider.getLogger('callsight') };
    // Under OTEL_LOGS_EXPORTER=none there is a provider that takes nothing, and the line need not be parsed for it.
    const isWanted =
      outlet !== undefined &&
      (provider === hub.provider ||
        outlet.logger.enabled?.({ severityNumber: facts.level.severity, context }) !== false);
    if (!isWanted && hub.listeners.size === 0) return;
    const read = (): LineContent => toRecord(line, facts, layout);
    const { severityNumber, severityText, body, attributes } =
      bare !== undefined && facts.call !== undefined ? repeated.contentOf(bare, facts, read) : read();
    const timestamp = wallClock();
    const time = markedTime(timestamp);
    outlet?.logger.emit({
      timestamp: time,
      observedTimestamp: time,
      severityNumber,
      severityText,
      body,
      attributes,
      context,
    });
    for (const listener of hub.listeners)
      listener({ timestamp, severityNumber, severityText, body, attributes, context }, ids);
  }

  return (writer, made, level, time) => {
    let line = made;
    let context: Context | undefined;
    let ids: SpanContext | undefined;
    try {
      context = hub.lineContext ?? activeContext();
      ids = idsIn(context);
      if (ids) line = withIds(line, ids);
    } catch (error) {
      reportFault('adding trace ids to a log line', error);
    }
    const call = hub.callLine;
    const finished = (final: string): void => {
      if (hub.sending) return;
      hub.sending = true;
      try {
        const facts = { level: levelOf(writer, level), time, traceId: ids?.traceId, call };
        toSpan(final, facts, context);
        const isBare = final === line && (ids === undefined || line.length > made.length);
        send(final, isBare ? made : undefined, facts, context, ids);
      } catch (error) {
        reportFault('sending a log line', error);
      } finally {
        hub.sending = false;
      }
    };
    return [line, finished];
  };
}

/**
 * Gives the lines of `logger` and its children trace ids, and sends them as log records. Returns the way back, or
 * nothing if this logger does not allow it.
 */
export function connect(logger: PinoLogger, layout: Layout): (() => void) | undefined {
  let connection = connections.get(logger);
  if (connection === undefined) {
    const undo = intercept(logger, createInterceptor(logger, layout));
    if (undo === undefined) {
      notice(
        'pino-internals',
        'the logger is frozen, wrapped, or of a version of pino that callsight does not know. Lines about calls are written with trace ids, but your own lines get none, and no line is exported',
      );
      return undefined;
    }
    connection = { count: 0, undo };
    connections.set(logger, connection);
  }
  const held = connection;
  held.count++;
  return () => {
    if (--held.count > 0) return;
    connections.delete(logger);
    held.undo();
  };
}
