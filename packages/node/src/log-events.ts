import type { LogLevel } from '@callsight/core';

/** Puts the `logEvents` setting in force. */
export function setLogEvents(_level: LogLevel | false): void {}
