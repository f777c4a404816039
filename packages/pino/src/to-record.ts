import { isRecord, safeText, toAttributes } from '@callsight/core/internal';
import type { Context } from '@opentelemetry/api';
import type { LogRecord } from './hub.ts';

const MAX_BODY = 16_384;
const MAX_STACK = 32_768;
/** These are in the record's own fields, or in the resource. */
const LIFTED = ['level', 'time', 'pid', 'hostname', 'trace_id', 'span_id', 'trace_flags'];

/** How the logger that wrote a line names things. */
export interface LineFormat {
  readonly messageKey: string;
  readonly errorKey: string;
  readonly level: number;
  readonly label: string;
}

/** pino's 10, 20 … 60 are OpenTelemetry's 1, 5 … 21, and a custom level falls between. */
function severity(level: number): number {
  return Math.min(24, Math.max(1, Math.floor((level - 10) * 0.4) + 1));
}

function parse(line: string): Record<string, unknown> | undefined {
  try {
    const fields: unknown = JSON.parse(line);
    return isRecord(fields) ? fields : undefined;
  } catch {
    return undefined;
  }
}

function exceptionAttributes({ type, message, stack, code }: Record<string, unknown>): Record<string, unknown> {
  return {
    ...toAttributes({ 'exception.type': type, 'exception.code': code }),
    ...(typeof message === 'string' && { 'exception.message': safeText(message, MAX_BODY) }),
    ...(typeof stack === 'string' && { 'exception.stacktrace': safeText(stack, MAX_STACK) }),
  };
}

/** A finished line as a log record. Starting from the text means that the logger's own redaction has been applied. */
export function toRecord(line: string, format: LineFormat, context: Context | undefined): LogRecord {
  const fields = parse(line) ?? { [format.messageKey]: line.trimEnd() };
  const message = fields[format.messageKey] ?? '';
  const error = fields[format.errorKey];
  fields[format.messageKey] = undefined;
  if (isRecord(error)) fields[format.errorKey] = undefined;
  for (const key of LIFTED) fields[key] = undefined;
  return {
    timestamp: Date.now(),
    severityNumber: severity(format.level),
    severityText: format.label,
    body: safeText(typeof message === 'string' ? message : JSON.stringify(message), MAX_BODY),
    attributes: isRecord(error) ? { ...toAttributes(fields), ...exceptionAttributes(error) } : toAttributes(fields),
    context,
  };
}
