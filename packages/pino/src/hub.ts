import type { Failure } from '@callsight/core';
import { shared } from '@callsight/core/internal';
import type { Context, SpanContext } from '@opentelemetry/api';

/** What the logs API of OpenTelemetry takes, in version 2 and 3 of the SDK. */
export interface LogRecord {
  timestamp: number;
  severityNumber: number;
  severityText: string;
  body: string;
  attributes: Record<string, unknown>;
  context: Context | undefined;
}

export interface LogsProvider {
  getLogger(name: string): { emit(record: object): void };
}

/** The line about a call that is being written. All of it is redacted. */
export interface CallLine {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly message: string;
  readonly error: { readonly message: string; readonly stack: string } | undefined;
}

/** A request that was answered with a server error. */
export interface FailedRequest {
  /** That of its span. */
  readonly name: string;
  readonly duration: number;
  /** Redacted already. */
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly failure: Failure;
  readonly context: Context;
}

/** Where lines go to become events of their spans. */
export interface LineEvents {
  /** The lowest severity number that is wanted. */
  readonly least: number;
  /** Whether OpenTelemetry's own pino instrumentation is about to send the latest line as a record. */
  isCopyDue: boolean;
  take(
    context: Context,
    severity: number,
    read: (text: string, traceId: string) => Omit<LogRecord, 'timestamp' | 'context'>,
    text: string,
  ): void;
}

/** Shared by all copies of this package, so that no line is written or sent twice. */
interface Hub {
  /** Each switches the lines about calls of one logger on or off. Only the last is on. */
  readonly writers: ((on: boolean) => void)[];
  /** Set by `start()`. Without it, records go to the registered SDK. */
  provider: LogsProvider | undefined;
  readonly listeners: Set<(record: LogRecord, ids: SpanContext | undefined) => void>;
  /** The context of the call whose line is being written, which is no longer the active one. */
  lineContext: Context | undefined;
  callLine?: CallLine | undefined;
  /** Writes to the logger whose lines about calls are on. */
  logFailedRequest?: ((request: FailedRequest) => void) | undefined;
  sending: boolean;
  /** Set while `logEvents` is on. */
  events?: LineEvents | undefined;
  /** Whether the latest line has been exported, and OpenTelemetry's own pino instrumentation is about to send it again. */
  isCopyExported?: boolean;
  /** How many records have come through the logs API. */
  apiRecords?: number;
  /** Whether the app has pino-opentelemetry-transport. */
  hasOtelTransport?: (() => boolean) | undefined;
}

export const hub: Hub = shared('logHub', () => ({
  writers: [],
  provider: undefined,
  listeners: new Set(),
  lineContext: undefined,
  callLine: undefined,
  sending: false,
}));
