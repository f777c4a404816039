import type { HrTime } from '@opentelemetry/api';

const REDACTED = Symbol.for('callsight.pino.redacted');

/**
 * The time for a record that is redacted already. The mark goes here because the SDK copies everything else of a
 * record. Were it lost, the record would only be redacted twice.
 */
export function markedTime(milliseconds: number): HrTime {
  const time: HrTime & { [REDACTED]?: true } = [Math.floor(milliseconds / 1000), (milliseconds % 1000) * 1e6];
  time[REDACTED] = true;
  return time;
}

/** Whether a record of the SDK was made from a line, and so needs no more redaction. */
export function isRedactedRecord(record: { readonly hrTime: HrTime }): boolean {
  return REDACTED in record.hrTime;
}
