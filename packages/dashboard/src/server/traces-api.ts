import { redactText, safeText } from '@callsight/core/internal';
import type { LogView, Narrowed, SpanView, TraceFilter, TracePart, TraceRow, TraceSort } from '../protocol.ts';
import { fieldOf, type LogEntry, type SpanEntry } from '../stores/entries.ts';
import type { OperationRecord } from '../stores/operations.ts';
import type { TraceRecord, TraceStore } from '../stores/traces.ts';
import { Refusal } from './guard.ts';
import { operationName } from './operations-api.ts';
import { cleanFields, cleanName, type ListQuery, matcher, paged, remembered, withTarget } from './present.ts';

/** One answer carries about this much of a trace, so that a large one never holds up the app for long. */
const PART_BYTES = 256 * 1024;

export interface TraceQuery extends ListQuery {
  readonly filter: TraceFilter;
  readonly sort: TraceSort;
}

/** A span of the HTTP instrumentation that knows no route is named only by its method. */
const nameOf = remembered((span: SpanEntry): string =>
  span.name === fieldOf(span, 'http.request.method')
    ? withTarget(span.name, (key) => fieldOf(span, key))
    : cleanName(span.name),
);

const errorOf = remembered((span: SpanEntry): string => {
  const exception = span.events.find(({ name }) => name === 'exception');
  const type = (exception && fieldOf(exception, 'exception.type')) ?? fieldOf(span, 'error.type');
  const message = (exception && fieldOf(exception, 'exception.message')) ?? span.message;
  // Redacted apart: a type such as `BadToken`, with a colon after it, would read as the key of a secret.
  return [type, message].flatMap((text) => (text && text !== '_OTHER' ? [safeText(text, 200)] : [])).join(': ');
});

function numberOf(span: SpanEntry | undefined, key: string): number | undefined {
  return (span && Number(fieldOf(span, key))) || undefined;
}

const targetOf = remembered((root: SpanEntry): string | undefined => {
  const [path, query] = [fieldOf(root, 'url.path'), fieldOf(root, 'url.query')];
  const target = path && cleanName(query ? `${path}?${query}` : path);
  return target && !nameOf(root).endsWith(` ${target}`) ? target : undefined;
});

function isErrorEarlier({ root, failure }: TraceRecord): boolean {
  return root?.failed === true && !root.message && failure !== root;
}

function labelOf(trace: TraceRecord): string | undefined {
  const { root, failure } = trace;
  const status = root && isErrorEarlier(trace) ? `${errorOf(root) || 'Failed'}, after ` : '';
  return failure && status + errorOf(failure);
}

function toRow(trace: TraceRecord): TraceRow {
  const { root, spans, kept, failure } = trace;
  return {
    id: trace.id,
    name: nameOf(root ?? spans.reduce((first, span) => (span.start <= first.start ? span : first))),
    target: root && targetOf(root),
    start: trace.start,
    duration: trace.duration,
    extent: trace.end - trace.start,
    spans: spans.length + trace.cutSpans,
    failed: trace.failed,
    succeeded: root?.failed === false,
    slow: trace.slow,
    open: root === undefined,
    kept: kept && { reason: cleanName(kept.reason), by: kept.by && cleanName(kept.by) },
    error: labelOf(trace),
    errorSpan: failure?.id,
    isErrorEarlier: isErrorEarlier(trace),
    disconnected: root !== undefined && fieldOf(root, 'callsight.disconnected') === 'true',
    repeats: numberOf(root, 'callsight.repeats.count'),
    blocked: numberOf(root, 'callsight.blocked_ms'),
  };
}

function passes(trace: TraceRecord, filter: TraceFilter, only: OperationRecord | undefined): boolean {
  if (filter !== 'all' && !trace[filter]) return false;
  return !only || trace.spans.some(({ operation, failed }) => operation === only.id && (failed || filter !== 'failed'));
}

/** With `only`, just the traces of that operation, and of the failed ones just those in which it failed. */
export function listTraces(
  store: TraceStore,
  { search, filter, sort, page }: TraceQuery,
  only: OperationRecord | undefined,
): Narrowed<TraceRow> {
  const matches = matcher(search);
  const traces = store
    .all()
    .filter((trace) => passes(trace, filter, only))
    .filter(
      (trace) =>
        matches(trace.id) ||
        matches(labelOf(trace) ?? '') ||
        (trace.root && matches(targetOf(trace.root) ?? '')) ||
        trace.spans.some((span) => matches(nameOf(span))),
    )
    .sort((a, b) => b.duration - a.duration + (sort === 'newest' ? b.start - a.start : 0));
  const shown = paged(traces, page, (trace) => trace);
  store.hold(shown.rows);
  return { ...shown, rows: shown.rows.map(toRow), only: only && operationName(only) };
}

function spanView(span: SpanEntry): SpanView {
  const { id, parent, kind, start, duration, failed, message, attributes, events, links, operation } = span;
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
    links,
    operation,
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
