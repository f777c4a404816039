// Reads the globals of the OpenTelemetry API, which works whichever version of it has registered them.
import { isHex, isId } from '@callsight/core/internal';
import type { Context, Span, SpanContext } from '@opentelemetry/api';
import type { LogsProvider } from './hub.ts';

const API = Symbol.for('opentelemetry.js.api.1');
/** Where the logs API lived until version 1.10 of the API took it in. */
const OLD_LOGS_API = Symbol.for('io.opentelemetry.js.api.logs');
const SPAN_KEY = Symbol.for('OpenTelemetry Context Key SPAN');

const globals = globalThis as {
  [API]?: { context?: { active(): Context }; logs?: LogsProvider };
  [OLD_LOGS_API]?: (version: number) => LogsProvider;
};

export function activeContext(): Context | undefined {
  return globals[API]?.context?.active();
}

export function currentLogsProvider(): LogsProvider | undefined {
  return globals[API]?.logs;
}

export function oldLogsProvider(): LogsProvider | undefined {
  return globals[OLD_LOGS_API]?.(1);
}

/** The ids of the span in `context`, unless they are the all-zero ones of a disabled tracer. */
export function idsIn(context: Context | undefined): SpanContext | undefined {
  const ids = (context?.getValue(SPAN_KEY) as Span | undefined)?.spanContext();
  return ids && isId(ids.traceId, ids.traceId?.length) && isHex(ids.spanId) ? ids : undefined;
}

/** The trace flags as `traceparent` spells them. */
export function flagsOf({ traceFlags }: SpanContext): string {
  return (traceFlags & 255).toString(16).padStart(2, '0');
}
