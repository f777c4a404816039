import { notice, reportFault, shared, wallClock } from '@callsight/core/internal';
import type { Context, SpanContext } from '@opentelemetry/api';
import { hub } from './hub.ts';
import { lineEvents } from './line-events.ts';
import { type Interceptor, intercept, type Layout, type PinoLogger } from './pino-internals.ts';
import { hasOtelStream, isBelowAllStreams, mayHaveOtelTransport } from './pino-streams.ts';
import { activeContext, idsIn } from './registered.ts';
import { RepeatedLines } from './repeated-lines.ts';
import { providerOfRecords, sendRecord } from './send-record.ts';
import { type LineContent, lineLevels, toRecord } from './to-record.ts';
import { withIds } from './with-ids.ts';

interface Connection {
  count: number;
  /** Whether the app has passed this logger to callsight, and so asked for all of its lines. */
  isGiven?: boolean;
  undo(): void;
}

/** A logger is patched once however often it is connected, so that the connections can end in any order. */
const connections = shared('loggerConnections', () => new WeakMap<object, Connection>());

/** Whether the lines of `logger` come through {@link connect}. A child inherits from its parent. */
export function isConnected(logger: object | null, asGiven = false): boolean {
  for (let holder = logger; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const connection = connections.get(holder);
    if (connection !== undefined && (!asGiven || connection.isGiven)) return true;
  }
  return false;
}

function isExportedByTransport(logger: PinoLogger): boolean {
  if (!mayHaveOtelTransport(logger) || !hub.hasOtelTransport?.()) return false;
  notice(
    'pino-transport',
    'the app has pino-opentelemetry-transport, so callsight leaves the export to that for each pino logger with a transport. Such lines get trace ids, but callsight does not redact them',
  );
  return true;
}

/** Gives each line its ids, and sends it to its span and as a record. */
export function createInterceptor(logger: PinoLogger, layout: Layout): Interceptor {
  const isCopied = hasOtelStream(logger);
  const isExported = !isExportedByTransport(logger);
  const isUnwritten = isBelowAllStreams(logger);
  const levelOf = lineLevels(layout);
  const toSpan = lineEvents(layout, isCopied);
  const repeated = new RepeatedLines();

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
        if (isUnwritten(level) && !isConnected(writer, true)) return;
        const facts = { level: levelOf(writer, level), time, traceId: ids?.traceId, call };
        toSpan(final, facts, context);
        const read = (): LineContent => toRecord(final, facts, layout);
        const isBare = final === line && (ids === undefined || line.length > made.length);
        const provider = isExported ? providerOfRecords(isCopied) : undefined;
        const origin = { context, ids, timestamp: wallClock() };
        const readOnce = isBare && call ? (): LineContent => repeated.contentOf(made, facts, read) : read;
        sendRecord(provider, origin, facts.level.severity, readOnce);
        hub.isCopyExported = isCopied && provider !== undefined;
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
export function connect(logger: PinoLogger, layout: Layout, isGiven: boolean): (() => void) | undefined {
  let connection = connections.get(logger);
  if (connection === undefined) {
    const undo = intercept(logger, createInterceptor(logger, layout));
    if (undo === undefined) {
      notice(
        'pino-internals',
        isGiven
          ? 'the logger is frozen, wrapped, or of a version of pino that callsight does not know. Lines about calls are written with trace ids, but your own lines get none, and no line is exported'
          : 'a pino logger is frozen, or of a version that callsight does not know, so its lines get no trace ids and are not exported',
      );
      return undefined;
    }
    connection = { count: 0, undo };
    connections.set(logger, connection);
  }
  const held = connection;
  held.count++;
  held.isGiven ||= isGiven;
  return () => {
    if (--held.count > 0) return;
    connections.delete(logger);
    held.undo();
  };
}
