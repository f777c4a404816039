import { redactText, safeText } from '@callsight/core/internal';
import type { LogView, Paged, SpanView, TraceFilter, TracePart, TraceRow, TraceSort } from '../protocol.ts';
import type { LogEntry, SpanEntry } from '../stores/entries.ts';
import type { TraceRecord, TraceStore } from '../stores/traces.ts';
import { Refusal } from './guard.ts';
import { cleanFields, cleanName, matcher, paged, remembered } from './present.ts';

/** One answer carries about this much of a trace, so that a large one never holds up the app for long. */
const PART_BYTES = 256 * 1024;

export interface TraceQuery {
  readonly search: string;
  readonly filter: TraceFilter;
  readonly sort: TraceSort;
  readonly page: number;
}

function fieldOf({ attributes }: Pick<SpanEntry, 'attributes'>, wanted: string): string | undefined {
  return attributes.find(([key]) => key === wanted)?.[1].toString();
}

/** A span of the HTTP instrumentation that knows no route is named only by its method. */
const nameOf = remembered((span: SpanEntry): string => {
  if (span.name !== fieldOf(span, 'http.request.method')) return cleanName(span.name);
  const target = fieldOf(span, 'url.path') ?? fieldOf(span, 'url.full')?.replace(/[?#].*/s, '');
  return cleanName(target ? `${span.name} ${target}` : span.name);
});

const errorOf = remembered((span: SpanEntry): string => {
  const exception = span.events.find(({ name }) => name === 'exception');
  const type = (exception && fieldOf(exception, 'exception.type')) ?? fieldOf(span, 'error.type');
  const message = (exception && fieldOf(exception, 'exception.message')) ?? span.message;
  // Redacted apart: a type such as `BadToken`, with a colon after it, would read as the key of a secret.
  return [type, message].flatMap((text) => (text && text !== '_OTHER' ? [safeText(text, 200)] : [])).join(': ');
});

function toRow(trace: TraceRecord): TraceRow {
  const { root, spans, kept, failure } = trace;
  return {
    id: trace.id,
    name: nameOf(root ?? spans.reduce((first, span) => (span.start <= first.start ? span : first))),
    start: trace.start,
    duration: trace.end - trace.start,
    spans: spans.length + trace.cutSpans,
    failed: failure !== undefined,
    slow: trace.slow,
    open: root === undefined,
    kept: kept && { reason: cleanName(kept.reason), by: cleanName(kept.by) },
    error: failure && errorOf(failure),
  };
}

export function listTraces(store: TraceStore, { search, filter, sort, page }: TraceQuery): Paged<TraceRow> {
  const matches = matcher(search);
  const traces = store
    .all()
    .filter((trace) => filter === 'all' || (filter === 'failed' ? trace.failure : trace.slow))
    .filter(
      (trace) =>
        matches(trace.id) ||
        (trace.failure && matches(errorOf(trace.failure))) ||
        trace.spans.some((span) => matches(nameOf(span))),
    )
    .sort(sort === 'newest' ? (a, b) => b.end - a.end : (a, b) => b.end - b.start - (a.end - a.start));
  const shown = paged(traces, page, (trace) => trace);
  store.hold(shown.rows);
  return { ...shown, rows: shown.rows.map(toRow) };
}

function spanView(span: SpanEntry): SpanView {
  const { id, parent, kind, start, duration, failed, message, attributes, events } = span;
  return {
    id,
    parent,
    name: nameOf(span),
    kind,
    start,
    duration,
    failed,
    message: message && redactText(message),
    attributes: cleanFields(attributes),
    events: events
      .map((event) => ({ name: cleanName(event.name), time: event.time, attributes: cleanFields(event.attributes) }))
      .sort((a, b) => a.time - b.time),
  };
}

function logView({ time, level, message, span, attributes }: LogEntry): LogView {
  return { time, level, message: redactText(message), span, attributes: cleanFields(attributes) };
}

function take<Entry extends { bytes: number }>(entries: readonly Entry[], from: number): Entry[] {
  let to = from;
  for (let bytes = 0; to < entries.length && bytes < PART_BYTES; to++) bytes += (entries[to] as Entry).bytes;
  return entries.slice(from, to);
}

/** What follows `cursor` in a trace, or its beginning if the cursor is from another record. */
export function readTrace(store: TraceStore, id: string, cursor: string): TracePart {
  const trace = store.get(id);
  if (!trace) throw new Refusal(404, 'This process no longer holds that trace.');
  const [serial, ...position] = /^\d+-\d+-\d+$/.test(cursor) ? cursor.split('-').map(Number) : [];
  const first = serial !== trace.serial;
  const [spansFrom = 0, logsFrom = 0] = first ? [] : position;
  const spans = take(trace.spans, spansFrom);
  const logs = take(trace.logs, logsFrom);
  const [spansTo, logsTo] = [spansFrom + spans.length, logsFrom + logs.length];
  return {
    trace: toRow(trace),
    first,
    spans: spans.map(spanView),
    logs: logs.map(logView),
    cutSpans: trace.cutSpans,
    cutLogs: trace.cutLogs,
    cursor: `${trace.serial}-${spansTo}-${logsTo}`,
    more: spansTo < trace.spans.length || logsTo < trace.logs.length,
  };
}
