// Hands the lines of a logger on to their spans. They go as text, and are read only if their trace is exported.
import type { Context } from '@opentelemetry/api';
import { hub, type LineEvents } from './hub.ts';
import type { Layout } from './pino-internals.ts';
import { type LineFacts, type LineLevel, toRecord } from './to-record.ts';

type LineReader = Parameters<LineEvents['take']>[2];

/** Stands between the timestamp and the line. JSON has no place for it. */
const SEPARATOR = '\0';

/** Outside {@link lineEvents}, whose variables a reader would keep alive. */
function createReader(level: LineLevel, layout: Layout): LineReader {
  return (text, traceId) => {
    const mark = text.indexOf(SEPARATOR);
    return toRecord(text.slice(mark + 1), { level, time: text.slice(0, mark), traceId, call: undefined }, layout);
  };
}

/** Gives the function that takes each finished line of a logger. With `isCopied`, another sends its lines as records too. */
export function lineEvents(
  layout: Layout,
  isCopied: boolean,
): (line: string, facts: LineFacts, context: Context | undefined) => void {
  const readers = new WeakMap<LineLevel, LineReader>();
  return (line, { level, time, traceId, call }, context) => {
    const { events } = hub;
    if (events === undefined) return;
    events.isCopyDue = isCopied;
    // A line about a call says nothing that its span does not.
    if (call !== undefined || context === undefined || traceId === undefined || level.severity < events.least) return;
    let read = readers.get(level);
    if (read === undefined) {
      read = createReader(level, layout);
      readers.set(level, read);
    }
    events.take(context, level.severity, read, time + SEPARATOR + line);
  };
}
