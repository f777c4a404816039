import { addObserver } from '@callsight/core';
import { MAX_WAITING_BYTES, shared } from '@callsight/core/internal';
import type { Logger } from 'pino';
import { CallLines, logFailedRequest } from './call-lines.ts';
import { connect } from './connect.ts';
import { defaultLogger } from './default-logger.ts';
import { hub } from './hub.ts';
import { failureLevel } from './levels.ts';
import { checkLogger, layoutOf, type PinoLogger } from './pino-internals.ts';
import { mutedWhenBehind } from './pino-streams.ts';

/** What {@link logCalls} returns. */
export interface CallLogging<L = Logger> {
  /** The logger that was passed in, or the default one. */
  readonly logger: L;
  /** Ends the lines about calls, the trace ids and the export. The logger itself goes on working. */
  stop(): void;
}

/** Tells the span adapter that exceptions have somewhere else to go. */
const errorLoggers = shared('errorLoggers', () => new Set<() => boolean>());

/**
 * Logs observed calls with pino: one `error` line where a failure first appears, and one line for each success at the
 * function's `log` level. Every line of the logger gains trace ids and is sent to the registered SDK as a log record.
 * `start()` does this for you. Default logger: JSON on stdout at `info`.
 *
 * @example
 * const { logger } = logCalls(pino({ level: 'debug' }));
 */
export function logCalls(): CallLogging;
export function logCalls<L extends PinoLogger>(logger: L): CallLogging<L>;
export function logCalls(logger: PinoLogger = defaultLogger()): CallLogging<PinoLogger> {
  checkLogger(logger);
  const layout = layoutOf(logger);
  const disconnect = connect(logger, layout, true);
  const target = {
    logger,
    layout,
    failureLevel: failureLevel(logger, layout.descending),
    addsIds: !disconnect,
    muted: mutedWhenBehind(logger, MAX_WAITING_BYTES),
  };
  const logsErrors = (): boolean => logger.isLevelEnabled(target.failureLevel);
  let removeObserver: (() => void) | undefined;
  const writer = (on: boolean): void => {
    removeObserver?.();
    errorLoggers.delete(logsErrors);
    hub.logFailedRequest = on ? (request): void => logFailedRequest(target, request) : undefined;
    if (!on) return;
    errorLoggers.add(logsErrors);
    removeObserver = addObserver((site) => (site.options.log === false ? undefined : new CallLines(target, site)));
  };
  const { writers } = hub;
  writers.at(-1)?.(false);
  writers.push(writer);
  writer(true);
  return {
    logger,
    stop(): void {
      if (!writers.includes(writer)) return;
      writer(false);
      disconnect?.();
      writers.splice(writers.indexOf(writer), 1);
      writers.at(-1)?.(true);
    },
  };
}
