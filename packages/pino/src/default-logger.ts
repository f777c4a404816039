import { type Logger, type LoggerOptions, pino } from 'pino';
import { serializeError } from './error-field.ts';
import { stdoutDestination } from './stdout.ts';

/** The logger of an app that has not given one: JSON on stdout. pino's own destination buffers without a limit. */
export function defaultLogger(options: LoggerOptions = {}): Logger {
  return pino({ serializers: { err: serializeError }, ...options }, stdoutDestination());
}
