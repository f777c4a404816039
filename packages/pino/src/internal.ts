// For the other callsight packages, which pin this one's exact version. Not part of the public API.

export { defaultLogger } from './default-logger.ts';
export { hub, type LogRecord, type LogsProvider } from './hub.ts';
export { severities } from './levels.ts';
export { connectOtherLoggers, listenToOtherLoggers } from './other-loggers.ts';
export { type Fields, parseLine } from './parse-line.ts';
export { checkLogger } from './pino-internals.ts';
export { isRedactedRecord } from './record-time.ts';
export { activeContext, idsIn, oldLogsProvider } from './registered.ts';
export { type LineOrigin, providerOfRecords, sendRecord } from './send-record.ts';
export { finishLines, followStdout, type LineStats, lineStats, stdoutDestination } from './stdout.ts';
export { type LineContent, recordOf } from './to-record.ts';
export { missingIds, withIds } from './with-ids.ts';
