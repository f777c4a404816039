import { now, warn } from '@callsight/core/internal';
import type { EffectiveRule } from '@callsight/otel/internal';
import type { DashboardHost } from '../host.ts';
import type {
  Fields,
  OperationDetail,
  OperationFilter,
  OperationList,
  OperationRow,
  OperationSort,
  Series,
  Totals,
} from '../protocol.ts';
import type { Recorder } from '../recorder.ts';
import { type OperationRecord, sourceOf, type Tally } from '../stores/operations.ts';
import type { Timeline } from '../stores/timeline.ts';
import { Refusal } from './guard.ts';
import { cleanName, type ListQuery, matcher, paged, remembered, shortPath } from './present.ts';
import { lastingRule, ratioOf, ruleView } from './rule-view.ts';

export interface OperationQuery extends ListQuery {
  readonly filter: OperationFilter;
  readonly sort: OperationSort;
  readonly descending: boolean;
}

/** The span of a request that no route has taken is named only by its method. */
function lacksRoute({ kind, name }: OperationRecord): boolean {
  return kind === 'request' && /^[A-Z_-]+$/.test(name);
}

export const operationName: (record: OperationRecord) => string = remembered((record) =>
  lacksRoute(record) ? `${record.name} (no route)` : cleanName(record.name),
);
const sortNameOf = remembered((record: OperationRecord) => operationName(record).toLowerCase());
const files = new WeakMap<OperationRecord, string | undefined>();

function tallied(tally: Tally | undefined): Fields {
  return [...(tally?.counts ?? [])].sort((a, b) => b[1] - a[1]).map(([word, count]) => [cleanName(word), count]);
}

export function recordWithId({ operations }: Recorder, id: number): OperationRecord {
  const record = operations.records[id];
  if (!record) throw new Refusal(404, 'This process has no such function or route.');
  return record;
}

/** Reads the figures as they are at one moment. Make one for each request. */
export class OperationsApi {
  readonly #host: DashboardHost;
  readonly #recorder: Recorder;
  readonly #second = Math.floor(now() / 1000);
  readonly #origin = Math.round(Date.now() - now());
  readonly #since: number;
  readonly #running = new Map<OperationRecord | undefined, number>();
  /** The reason for each function that is only counted, by its name and the file of its site. */
  readonly #demoted: ReadonlyMap<string, string>;

  constructor(host: DashboardHost, recorder: Recorder) {
    this.#host = host;
    this.#recorder = recorder;
    this.#since = Math.floor(recorder.since / 1000);
    this.#demoted = new Map(host.demoted().map(({ name, file, reason }) => [`${name}\n${file}`, reason]));
    for (const span of host.running()) {
      const record = recorder.operations.find(span);
      this.#running.set(record, (this.#running.get(record) ?? 0) + 1);
    }
  }

  list({ search, filter, sort, descending, page }: OperationQuery): OperationList {
    const { records, calls, requests } = this.#recorder.operations;
    const matches = matcher(search);
    const sign = descending ? -1 : 1;
    const sorted = records
      .filter(
        (record) => this.#passes(record, filter) && matches(`${operationName(record)} ${this.#fileOf(record) ?? ''}`),
      )
      .map((record) => ({ record, key: this.#sortKey(record, sort) }))
      .sort((a, b) => (a.key === b.key ? 0 : a.key < b.key ? -sign : sign));
    return {
      ...paged(sorted, page, ({ record }) => this.#row(record)),
      calls: this.#totals(calls, ['function']),
      requests: this.#totals(requests, ['request', 'message']),
    };
  }

  detail(id: number): OperationDetail {
    const record = recordWithId(this.#recorder, id);
    const { site, place, name } = record;
    const rule = this.#ruleOf(record);
    const isOverridden = rule !== undefined && this.#host.isOverridden(name);
    return {
      ...this.#row(record),
      place: place.file && cleanName(place.line === undefined ? place.file : `${place.file}:${place.line}`),
      recordedInAll: record.recorded,
      mayFold: site !== undefined && this.#host.ruleOf(site).isAuto,
      namesakes: site ? this.#recorder.operations.namesakes(name) : 1,
      rulesMet: this.#rulesMet(record, rule),
      alsoFor: isOverridden ? this.#alsoFor(record, rule) : [],
      series: this.#series(record.timeline),
      errorTypes: tallied(record.errorTypes),
      outcomes: tallied(record.outcomes),
      repeats: tallied(record.repeats),
      snippet: isOverridden ? this.#host.keepRule(lastingRule(operationName(record), rule), rule.matched) : undefined,
    };
  }

  /** Without `text`, goes back to the rules. */
  setRatio(id: number, text: string | undefined): OperationDetail {
    const record = recordWithId(this.#recorder, id);
    if (!this.#ruleOf(record)) throw new Refusal(400, 'This row stands for many names, so it has no ratio.');
    let ratio: number | undefined;
    try {
      ratio = text === undefined ? undefined : this.#host.readRatio(text);
    } catch (error) {
      throw new Refusal(400, (error as Error).message.replace('callsight: ', ''));
    }
    this.#host.overrideRatio(record.name, ratio);
    const subject = `the ratio of ${operationName(record)}`;
    warn(
      'dashboard-changed',
      `the dashboard ${ratio === undefined ? `reset ${subject}` : `set ${subject} to ${ratio}`}`,
    );
    return this.detail(id);
  }

  #passes(record: OperationRecord, filter: OperationFilter): boolean {
    if (filter === 'counted') return this.#whyCounted(record) !== undefined;
    return filter === 'all' || (record.kind === 'function') === (filter === 'functions');
  }

  /** Rules go by a request's path, so those that its requests meet may not be the one for the route's own name. */
  #rulesMet({ met }: OperationRecord, rule: EffectiveRule | undefined): Fields {
    if (met?.rules !== this.#host.rules()) return [];
    const isAsShown = rule !== undefined && met.sources.counts.size === 1 && met.sources.counts.has(sourceOf(rule));
    return isAsShown ? [] : tallied(met.sources);
  }

  /** The other routes whose paths fit that of `record` too, and so have its ratio from the dashboard. */
  #alsoFor(record: OperationRecord, rule: EffectiveRule): string[] {
    if (record.kind !== 'request' || rule.sources.ratio === 'the dashboard') return [];
    return this.#recorder.operations.records
      .filter((other) => other.kind === 'request' && other !== record)
      .filter((other) => this.#ruleOf(other)?.sources.ratio === rule.sources.ratio)
      .map(operationName);
  }

  #whyCounted({ site }: OperationRecord): string | undefined {
    return site && this.#demoted.get(`${site.name}\n${site.file}`);
  }

  #fileOf(record: OperationRecord): string | undefined {
    const { file } = record.place;
    if (!files.has(record)) files.set(record, file && cleanName(shortPath(file, this.#host.folder)));
    return files.get(record);
  }

  #ruleOf(record: OperationRecord): EffectiveRule | undefined {
    if (record.isOverflow || lacksRoute(record)) return undefined;
    return record.site ? this.#host.ruleOf(record.site).rule : this.#host.ruleOfSpan(record.name);
  }

  #series(timeline: Timeline): Series {
    return timeline.series(this.#second, this.#since, this.#origin);
  }

  #totals(timeline: Timeline, kinds: readonly OperationRecord['kind'][]): Totals {
    const records = this.#recorder.operations.records.filter(({ kind }) => kinds.includes(kind));
    return {
      calls: records.reduce((sum, { calls }) => sum + calls, 0),
      errors: records.reduce((sum, { errors }) => sum + errors, 0),
      series: this.#series(timeline),
    };
  }

  /** Of the last minute, or since the start if that had no call. */
  #recorded(record: OperationRecord): OperationRow['recorded'] {
    if (record.isOverflow || record.calls === 0) return undefined;
    const recent = record.timeline.recorded(this.#second);
    const [part, of] = recent.calls > 0 ? [recent.recorded, recent.calls] : [record.recorded, record.calls];
    // A span can land in the second after that of its call.
    return { part: Math.min(part, of), of };
  }

  #sortKey(record: OperationRecord, sort: OperationSort): number | string {
    switch (sort) {
      case 'name':
        return sortNameOf(record);
      case 'rate':
        return record.timeline.rate(this.#second, this.#since);
      case 'total':
        return record.totalMs;
      case 'self':
        return record.selfMs;
      case 'running':
        return this.#running.get(record) ?? 0;
      case 'recorded': {
        const recorded = this.#recorded(record);
        return recorded ? recorded.part / recorded.of : -1;
      }
      case 'ratio': {
        const rule = this.#ruleOf(record);
        return rule && (rule.ratio !== undefined || record.hasBegunTrace) ? ratioOf(rule) : -1;
      }
      case 'p50':
      case 'p95':
      case 'p99':
        return record.durations.percentiles()?.[sort === 'p50' ? 0 : sort === 'p95' ? 1 : 2] ?? -1;
      default:
        return record[sort];
    }
  }

  #row(record: OperationRecord): OperationRow {
    const [p50 = null, p95 = null, p99 = null] = record.durations.percentiles() ?? [];
    const rule = this.#ruleOf(record);
    return {
      id: record.id,
      kind: record.kind,
      name: operationName(record),
      file: this.#fileOf(record),
      calls: record.calls,
      errors: record.errors,
      counted: record.counted,
      whyCounted: this.#whyCounted(record),
      running: this.#running.get(record) ?? 0,
      rate: record.timeline.rate(this.#second, this.#since),
      total: record.totalMs,
      self: record.selfMs,
      p50,
      p95,
      p99,
      recorded: this.#recorded(record),
      spark: record.timeline.counts(this.#second, this.#since),
      hasBegunTrace: record.hasBegunTrace,
      rule: rule && ruleView(rule),
    };
  }
}
