import type { ExportedSpan } from '@callsight/otel/internal';
import type { LogLine } from '../host.ts';
import { SLOW_TRACE, type TraceRow } from '../protocol.ts';
import { copyLog, copySpan, type LogEntry, type SpanEntry } from './entries.ts';
import { failureIn } from './failure.ts';
import { Pool, type Pooled } from './pool.ts';

const MB = 1024 * 1024;
export const TRACES_EACH = 200;
export const BYTES_EACH: number = 6 * MB;
export const MAX_SPANS = 2000;
export const MAX_LOGS = 200;
const MAX_SPAN_BYTES = 4 * MB;
const MAX_LOG_BYTES = MB / 2;
/** Ancestors and failures end last. This much room past the limits is theirs, so a cut trace keeps its outline. */
const RESERVED_SPANS = 100;
const RESERVED_BYTES = MB;
const MAX_UNFINISHED = 1000;
const TRACE_OVERHEAD = 500;

export class TraceRecord implements Pooled {
  readonly id: string;
  /** Tells this record from an earlier one of the same trace. */
  readonly serial: number;
  /** In order of arrival, and only ever added to. */
  readonly spans: SpanEntry[] = [];
  readonly logs: LogEntry[] = [];
  root: SpanEntry | undefined = undefined;
  failed = false;
  kept: TraceRow['kept'] = undefined;
  keptAsSlow = false;
  start: number = Infinity;
  end: number = -Infinity;
  cutSpans = 0;
  cutLogs = 0;
  logBytes = 0;
  /** The parents named by the spans here. Made only once the trace is full. */
  parents: Set<string | undefined> | undefined = undefined;
  bytes: number = TRACE_OVERHEAD;
  pool: Pool<Pooled> | undefined = undefined;
  older: Pooled | undefined = undefined;
  newer: Pooled | undefined = undefined;
  /** What {@link failure} gave when there were so many spans. */
  #found: { readonly spans: number; readonly failure: SpanEntry | undefined } | undefined;

  constructor(id: string, serial: number) {
    this.id = id;
    this.serial = serial;
  }

  /** Work that the outermost span has left in the background does not count, since nobody waited for it. */
  get duration(): number {
    return this.root?.duration ?? this.end - this.start;
  }

  get slow(): boolean {
    return this.keptAsSlow || this.duration >= SLOW_TRACE;
  }

  get failure(): SpanEntry | undefined {
    const { spans, root, failed } = this;
    if (failed && this.#found?.spans !== spans.length)
      this.#found = { spans: spans.length, failure: failureIn(spans, root) };
    return this.#found?.failure;
  }

  hasRoomFor(span: SpanEntry): boolean {
    const bytes = this.bytes - this.logBytes + span.bytes;
    if (!this.parents && this.spans.length < MAX_SPANS && bytes <= MAX_SPAN_BYTES) return true;
    this.parents ??= new Set(this.spans.map(({ parent }) => parent));
    if (span.root && !this.root) return true;
    if (this.spans.length >= MAX_SPANS + RESERVED_SPANS || bytes > MAX_SPAN_BYTES + RESERVED_BYTES) return false;
    const isFailureWithRoom = span.failed && this.spans.length < MAX_SPANS + RESERVED_SPANS / 2;
    if (!this.parents.has(span.id) && !isFailureWithRoom) return false;
    this.parents.add(span.parent);
    return true;
  }
}

/** The latest traces. Each kind has a pool of its own, so that ordinary traffic cannot push out a failure. */
export class TraceStore {
  readonly #index = new Map<string, TraceRecord>();
  readonly #failed = new Pool(TRACES_EACH, BYTES_EACH, this.#index);
  readonly #slow = new Pool(TRACES_EACH, BYTES_EACH, this.#index);
  readonly #ordinary = new Pool(TRACES_EACH, BYTES_EACH, this.#index);
  readonly #unfinished = new Pool(MAX_UNFINISHED, BYTES_EACH, this.#index);
  /** Traces known only by their log lines, which come before the spans, if those come at all. */
  readonly #spanless = new Pool(MAX_UNFINISHED, 2 * MB, this.#index);
  /** The traces last sent to a page. Under load they leave their pool sooner than anyone can click on one. */
  #shown: readonly TraceRecord[] = [];
  #serial = 0;

  get size(): number {
    return this.#index.size - this.#spanless.size;
  }

  addSpan(exported: ExportedSpan, operation?: number): void {
    const { traceId, spanId } = exported.spanContext();
    const trace = this.#recordOf(traceId);
    const span = copySpan(exported, spanId, operation);
    const own = exported.attributes['callsight.kept'];
    const reason = own ?? exported.attributes['callsight.shared'];
    if (typeof reason === 'string') trace.kept ??= { reason: reason.slice(0, 32), by: own ? span.name : undefined };
    if (reason === 'slow') trace.keptAsSlow = true;
    trace.start = Math.min(trace.start, span.start);
    trace.end = Math.max(trace.end, span.start + span.duration);
    const room = trace.hasRoomFor(span);
    if (room) {
      trace.spans.push(span);
      if (span.root && (!trace.root || span.start < trace.root.start)) trace.root = span;
      trace.failed ||= span.failed;
    } else trace.cutSpans++;
    this.#poolOf(trace).put(trace, room ? span.bytes : 0);
  }

  addLog(line: LogLine): void {
    if (line.traceId === undefined) return;
    const trace = this.#recordOf(line.traceId);
    // The last tenth of the room is for errors, which tend to come at the end.
    const share = /^(?:error|fatal)$/i.test(line.level) ? 1 : 0.9;
    if (trace.logs.length >= MAX_LOGS * share || trace.logBytes >= MAX_LOG_BYTES * share) {
      trace.cutLogs++;
      return;
    }
    const entry = copyLog(line);
    trace.logs.push(entry);
    trace.logBytes += entry.bytes;
    this.#poolOf(trace).put(trace, entry.bytes);
  }

  #recordOf(id: string): TraceRecord {
    let trace = this.#index.get(id);
    if (!trace) {
      trace = new TraceRecord(id, ++this.#serial);
      this.#index.set(id, trace);
    }
    return trace;
  }

  #poolOf(trace: TraceRecord): Pool<TraceRecord> {
    if (trace.spans.length === 0) return this.#spanless;
    if (trace.failed) return this.#failed;
    if (trace.slow) return this.#slow;
    return trace.root ? this.#ordinary : this.#unfinished;
  }

  /** The traces that have spans. */
  all(): TraceRecord[] {
    return [...this.#index.values()].filter((trace) => trace.spans.length > 0);
  }

  /** Holds on to `traces` until the next time this is called. */
  hold(traces: readonly TraceRecord[]): void {
    this.#shown = traces;
  }

  get(id: string): TraceRecord | undefined {
    const trace = this.#index.get(id);
    return trace?.spans.length ? trace : this.#shown.find((shown) => shown.id === id);
  }
}
