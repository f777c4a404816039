// What the server sends and the page reads. Durations are milliseconds; times are milliseconds since 1970.

export type Value = string | number | boolean;
export type Fields = readonly (readonly [key: string, value: Value])[];

export const PAGE_SIZE = 100;
/** A trace that lasts this long counts as slow, whatever the rules say. */
export const SLOW_TRACE = 500;

/** One page of a longer list. */
export interface Paged<Row> {
  readonly rows: readonly Row[];
  /** Counted from 0, and moved back if the list has become shorter. */
  readonly page: number;
  readonly matching: number;
}

/** One value for each whole second, the oldest first. */
export interface Series {
  readonly start: number;
  readonly calls: readonly number[];
  readonly errors: readonly number[];
  readonly mean: readonly (number | null)[];
  readonly max: readonly (number | null)[];
}

/** Why a signal is not being delivered now. */
export interface Outage {
  readonly message: string;
  readonly since: number;
  /** Whether the backend only does not take this signal, as Jaeger does not take logs. */
  readonly isExpected: boolean;
  readonly hasOverflowed: boolean;
}

export interface Counts {
  readonly made: number;
  readonly exported: number;
  readonly waiting: number;
  readonly dropped: number;
  readonly droppedBy: Readonly<Record<string, number>>;
  readonly outage: Outage | undefined;
}

export interface Delivery {
  readonly endpoint: string | undefined;
  readonly spans: Counts;
  readonly logs: Counts;
  readonly metrics: Counts;
  readonly lastError: { readonly time: number; readonly message: string } | undefined;
}

export interface Status {
  readonly service: string;
  readonly pid: number;
  readonly now: number;
  readonly uptime: number;
  readonly jaegerUrl: string;
  readonly functions: number;
  readonly running: number;
  readonly traces: number;
  readonly delivery: Delivery;
}

export interface RuleView {
  readonly ratio: number;
  /** True when `ratio` applies only if the call starts a trace. */
  readonly followsTrace: boolean;
  readonly source: string;
  readonly overridden: boolean;
  /** The other fields that something sets. */
  readonly limits: readonly { readonly field: string; readonly value: string; readonly source: string }[];
  /** The `targetPerSecond` that has moved `ratio` to where it is for now. */
  readonly target?: number;
  /** The rules with a `when`, which come first for the calls that meet it. */
  readonly conditional?: readonly { readonly when: string; readonly sets: string; readonly source: string }[];
}

export type RuleFields = Readonly<Record<string, string | number | boolean>>;

/** A rule as text, and a sentence that says where to paste it. */
export interface Snippet {
  readonly text: string;
  readonly where: string;
}

export type OperationKind = 'function' | 'request' | 'message' | 'graphql';

// The first of each list is the default.
export const OPERATION_FILTERS = ['all', 'routes', 'functions', 'counted'] as const;
export type OperationFilter = (typeof OPERATION_FILTERS)[number];
export const OPERATION_SORTS = [
  'total',
  'self',
  'name',
  'calls',
  'rate',
  'errors',
  'running',
  'p50',
  'p95',
  'p99',
  'recorded',
  'ratio',
] as const;
export type OperationSort = (typeof OPERATION_SORTS)[number];

export interface OperationRow {
  readonly id: number;
  readonly kind: OperationKind;
  readonly name: string;
  /** From the app's folder, or from its package on. */
  readonly file: string | undefined;
  readonly calls: number;
  readonly errors: number;
  /** How many of the calls were only counted. Their part of `total` is an estimate. */
  readonly counted: number;
  /** Set while the function is only counted. */
  readonly whyCounted: string | undefined;
  readonly running: number;
  readonly rate: number;
  readonly total: number;
  /** Of the calls that were timed. */
  readonly self: number;
  readonly p50: number | null;
  readonly p95: number | null;
  readonly p99: number | null;
  /** How many of its recent calls were exported. */
  readonly recorded: { readonly part: number; readonly of: number } | undefined;
  readonly spark: { readonly calls: readonly number[]; readonly errors: readonly number[] };
  readonly hasBegunTrace: boolean;
  /** Absent on a row that stands for many names. */
  readonly rule: RuleView | undefined;
}

export interface Totals {
  readonly calls: number;
  readonly errors: number;
  readonly series: Series;
}

export interface OperationList extends Paged<OperationRow> {
  readonly calls: Totals;
  /** With messages. */
  readonly requests: Totals;
}

export interface OperationDetail extends OperationRow {
  readonly place: string | undefined;
  readonly recordedInAll: number;
  readonly mayFold: boolean;
  /** How many files have a function of this name. */
  readonly namesakes: number;
  /** Where the rates were set that a route's requests have met since the rules changed, if not all where `rule` was. */
  readonly rulesMet: Fields;
  /** The other routes to which its ratio from the dashboard applies. */
  readonly alsoFor: readonly string[];
  readonly series: Series;
  readonly errorTypes: Fields;
  readonly outcomes: Fields;
  /** For each query, how many calls have repeated it. */
  readonly repeats: Fields;
  /** The rule that makes a ratio set on the dashboard last. */
  readonly snippet: Snippet | undefined;
}

export interface RunningRow {
  readonly id: number;
  readonly kind: OperationKind | 'other';
  readonly name: string;
  readonly age: number;
  /** The outermost first. */
  readonly ancestors: readonly { readonly name: string; readonly ended: boolean }[];
  readonly moreAncestors: boolean;
  readonly attributes: Fields;
  readonly traceId: string;
  readonly sampled: boolean;
  /** Whether the dashboard holds finished spans of the trace. */
  readonly hasSpans: boolean;
  /** The 95th percentile of the operation's finished calls. */
  readonly usual: number | null;
}

/** A list that may be narrowed to one operation. */
export interface Narrowed<Row> extends Paged<Row> {
  /** The name of that operation. */
  readonly only: string | undefined;
}

export interface RunningList extends Narrowed<RunningRow> {
  /** Calls in flight that a limit keeps off the list. */
  readonly unlisted: number;
}

export const TRACE_FILTERS = ['all', 'failed', 'slow'] as const;
export type TraceFilter = (typeof TRACE_FILTERS)[number];
export const TRACE_SORTS = ['newest', 'longest'] as const;
export type TraceSort = (typeof TRACE_SORTS)[number];

export interface TraceRow {
  readonly id: string;
  readonly name: string;
  /** The path and the query of a request whose name has a route. */
  readonly target: string | undefined;
  readonly start: number;
  /** That of the outermost span, once it has ended. */
  readonly duration: number;
  /** Until the end of the last span, which may be work that was left in the background. */
  readonly extent: number;
  readonly spans: number;
  /** Whether any span has failed, and whether the outermost has ended well all the same. */
  readonly failed: boolean;
  readonly succeeded: boolean;
  readonly slow: boolean;
  /** True until the outermost span of this process has ended. */
  readonly open: boolean;
  /** The reason for a rescue, and the span that gave it unless another process did. Absent when it was sampled. */
  readonly kept: { readonly reason: string; readonly by: string | undefined } | undefined;
  readonly error: string | undefined;
  /** The id of the span that threw that error. */
  readonly errorSpan: string | undefined;
  /** True when the app has chosen the status by itself, so that error came before it and may not be the cause. */
  readonly isErrorEarlier: boolean;
  /** Whether the client left before it had the answer. */
  readonly disconnected: boolean;
  /** From the outermost span: how often its most frequent query ran, and for how long other work held the loop. */
  readonly repeats: number | undefined;
  readonly blocked: number | undefined;
}

export interface EventView {
  readonly name: string;
  readonly time: number;
  readonly attributes: Fields;
}

export interface SpanView {
  readonly id: string;
  readonly parent: string | undefined;
  readonly name: string;
  readonly kind: string;
  readonly start: number;
  readonly duration: number;
  readonly failed: boolean;
  readonly message: string | undefined;
  readonly attributes: Fields;
  readonly events: readonly EventView[];
  /** The ids of the other traces that it links to. */
  readonly links: readonly string[];
  /** The id of its row under Functions. */
  readonly operation: number | undefined;
}

export interface LogView {
  readonly time: number;
  readonly level: string;
  readonly message: string;
  readonly span: string | undefined;
  readonly attributes: Fields;
}

/** A trace comes in parts, each with what follows the `cursor` of the one before. */
export interface TracePart {
  readonly trace: TraceRow;
  /** True when this part starts the trace afresh. */
  readonly first: boolean;
  readonly spans: readonly SpanView[];
  readonly logs: readonly LogView[];
  readonly cutSpans: number;
  readonly cutLogs: number;
  readonly cursor: string;
  readonly more: boolean;
}
