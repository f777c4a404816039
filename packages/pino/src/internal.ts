// For the other callsight packages, which pin this one's exact version. Not part of the public API.

export { defaultLogger } from './default-logger.ts';
export { hub, type LogRecord, type LogsProvider } from './hub.ts';
export { listenToOtherLoggers } from './other-loggers.ts';
export { checkLogger } from './pino-internals.ts';
export { isRedactedRecord } from './record-time.ts';
export { finishLines, followStdout, type LineStats, lineStats, stdoutDestination } from './stdout.ts';
