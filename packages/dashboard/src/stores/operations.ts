// An operation, as in Jaeger, is a function, a route, the messages of a queue or a GraphQL operation.
import type { Call, Site } from '@callsight/core';
import { now, redactText, unsliced, wallClock } from '@callsight/core/internal';
import type { EffectiveRule, ExportedSpan, Inspection, LiveSpan } from '@callsight/otel/internal';
import type { OperationKind } from '../protocol.ts';
import { Durations, WINDOW } from './durations.ts';
import { MAX_NAME, milliseconds } from './entries.ts';
import { Timeline } from './timeline.ts';

/** Each kind has its own limit, because callers choose the names of GraphQL operations. */
export const MAX_OPERATIONS: Readonly<Record<OperationKind, number>> = {
  function: 10_000,
  request: 2000,
  message: 500,
  graphql: 500,
};
const OVERFLOW: Readonly<Record<OperationKind, string>> = {
  function: '(other functions)',
  request: '(other routes)',
  message: '(other messages)',
  graphql: '(other GraphQL operations)',
};
const BY_SPAN_KIND: readonly (OperationKind | undefined)[] = ['graphql', 'request', undefined, undefined, 'message'];
const MAX_TALLIES = 16;

type Place = ReturnType<Inspection['placeOf']>;
const NOWHERE: Place = { file: undefined, line: undefined };

/** Counts by word. Words past the limit share one entry. */
export class Tally {
  readonly counts: Map<string, number> = new Map();

  add(word: string): void {
    const key = this.counts.size < MAX_TALLIES || this.counts.has(word) ? word : '(other)';
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }
}

/** The figures of one operation. Functions share a record if they have the same name and file. */
export class OperationRecord {
  readonly id: number;
  readonly kind: OperationKind;
  readonly name: string;
  readonly place: Place;
  /** Whether it stands for all the operations of its kind past the limit. */
  readonly isOverflow: boolean;
  /** The latest site of a function. */
  site: Site | undefined = undefined;
  calls = 0;
  errors = 0;
  /** How many of the calls were only counted, and how many were exported. */
  counted = 0;
  recorded = 0;
  totalMs = 0;
  selfMs = 0;
  hasBegunTrace = false;
  errorTypes: Tally | undefined = undefined;
  outcomes: Tally | undefined = undefined;
  repeats: Tally | undefined = undefined;
  /** For a route: where the rates that its requests met were set, under the rules that the last of them met. */
  met: { readonly rules: object; readonly sources: Tally } | undefined = undefined;
  readonly durations: Durations = new Durations();
  readonly timeline: Timeline = new Timeline(60);

  constructor(id: number, kind: OperationKind, name: string | undefined, place: Place) {
    this.id = id;
    this.kind = kind;
    this.name = name ?? OVERFLOW[kind];
    this.place = place;
    this.isOverflow = name === undefined;
  }
}

/** The records of one kind, by name and then by file. */
class Index {
  readonly byName = new Map<string, Map<string | undefined, OperationRecord>>();
  size = 0;
  overflow: OperationRecord | undefined = undefined;
}

/** The name that the span will be exported under, as far as it is kept here. */
function nameOf({ role, name }: LiveSpan): string {
  return role === 'function' ? name : redactText(name).slice(0, MAX_NAME);
}

/** Where the ratio or the target of a rule was set. */
export function sourceOf({ sources }: EffectiveRule): string {
  return sources.targetPerSecond ?? sources.ratio ?? 'the built-in default';
}

export class OperationStore {
  /** By id. */
  readonly records: OperationRecord[] = [];
  readonly calls: Timeline = new Timeline(300);
  /** Of requests and messages. A GraphQL operation is part of one. */
  readonly requests: Timeline = new Timeline(300);
  readonly #indexes = { function: new Index(), request: new Index(), message: new Index(), graphql: new Index() };

  recordOf(site: Site, place: Place): OperationRecord {
    const record = this.#findOrAdd('function', site.name, place);
    if (!record.isOverflow) record.site = site;
    return record;
  }

  /** The record of a span that runs, if one like it has been seen. */
  find(span: LiveSpan): OperationRecord | undefined {
    return span.role === 'other' ? undefined : this.#find(span.role, nameOf(span), span.file);
  }

  /** How many files have a function of this name. */
  namesakes(name: string): number {
    return this.#indexes.function.byName.get(name)?.size ?? 0;
  }

  #find(kind: OperationKind, name: string, file: string | undefined): OperationRecord | undefined {
    return this.#indexes[kind].byName.get(name)?.get(file);
  }

  #findOrAdd(kind: OperationKind, name: string, place: Place): OperationRecord {
    const known = this.#find(kind, name, place.file);
    if (known) return known;
    const index = this.#indexes[kind];
    if (index.size >= MAX_OPERATIONS[kind]) {
      index.overflow ??= this.#create(kind, undefined, NOWHERE);
      return index.overflow;
    }
    const record = this.#create(kind, unsliced(name), place);
    index.byName.set(record.name, (index.byName.get(name) ?? new Map()).set(place.file, record));
    index.size++;
    return record;
  }

  #create(kind: OperationKind, name: string | undefined, place: Place): OperationRecord {
    const record = new OperationRecord(this.records.length, kind, name, place);
    this.records.push(record);
    return record;
  }

  /** Counts calls that were not timed, as of now. */
  addCounted(record: OperationRecord, count: number, duration: number): void {
    const second = Math.floor(now() / 1000);
    record.calls += count;
    record.counted += count;
    record.totalMs += count * duration;
    // The window has the latest calls, and each of the function's recent samples is to have a part of it.
    for (let left = Math.min(count, WINDOW / 10); left > 0; left--) record.durations.add(duration);
    for (const timeline of [record.timeline, this.calls]) timeline.add(second, duration, false, count);
  }

  /** Counts a call that has ended, also one that was made where tracing is off. */
  addCall(record: OperationRecord, { startTime, duration, failure }: Call): void {
    this.#add(record, startTime + duration, duration, failure?.type);
  }

  /** Takes what only tracing knows of a call, and all that there is to know of any other operation. */
  addEnded(span: LiveSpan, selfMs: number): void {
    const { role, startTime, endTime } = span;
    if (role === 'other') return;
    const record =
      role === 'function'
        ? (this.find(span) ?? this.#indexes.function.overflow)
        : this.#findOrAdd(role, nameOf(span), NOWHERE);
    if (record === undefined) return;
    if (role !== 'function') this.#add(record, endTime, endTime - startTime, span.errorType);
    if (role === 'request') {
      if (record.met?.rules !== span.rules) record.met = { rules: span.rules, sources: new Tally() };
      record.met.sources.add(sourceOf(span.rule));
    }
    record.selfMs += selfMs;
    record.hasBegunTrace ||= span.beganTrace;
    const query = span.repeatedQuery;
    if (query === undefined) return;
    record.repeats ??= new Tally();
    record.repeats.add(query);
  }

  /** Counts the calls that an exported span stands for, and gives their record. */
  addExported({ name, kind, attributes, endTime }: ExportedSpan): OperationRecord | undefined {
    const [called, file] = [attributes['code.function.name'], attributes['code.file.path']] as (string | undefined)[];
    const other = BY_SPAN_KIND[kind];
    const record =
      (called === undefined ? undefined : this.#find('function', called, file)) ??
      (other && this.#find(other, name.slice(0, MAX_NAME), undefined));
    if (record === undefined) return undefined;
    const count = attributes['aggregation.is_summary'] === true ? Number(attributes['aggregation.span_count']) : 1;
    record.recorded += count;
    const age = Math.max(0, wallClock() - milliseconds(endTime));
    record.timeline.addRecorded(Math.floor((now() - age) / 1000), count);
    return record;
  }

  #add(record: OperationRecord, endTime: number, duration: number, errorType: string | undefined): void {
    const [second, failed] = [Math.floor(endTime / 1000), errorType !== undefined];
    record.calls++;
    record.totalMs += duration;
    record.durations.add(duration);
    record.timeline.add(second, duration, failed);
    if (record.kind === 'function') this.calls.add(second, duration, failed);
    else if (record.kind !== 'graphql') this.requests.add(second, duration, failed);
    if (errorType === undefined) return;
    record.errors++;
    record.errorTypes ??= new Tally();
    record.errorTypes.add(errorType);
  }
}
