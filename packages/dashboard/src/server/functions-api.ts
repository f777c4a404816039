import { now, parseRatio, warn } from '@callsight/core/internal';
import type { DashboardHost } from '../host.ts';
import type { Fields, FunctionDetail, FunctionList, FunctionRow, FunctionSort, Series } from '../protocol.ts';
import type { Recorder } from '../recorder.ts';
import type { FunctionRecord, Tally } from '../stores/functions.ts';
import type { Timeline } from '../stores/timeline.ts';
import { Refusal } from './guard.ts';
import { cleanName, matcher, paged, remembered } from './present.ts';
import { ratioOf, ruleView, ruleYaml } from './rule-view.ts';

export interface FunctionQuery {
  readonly search: string;
  readonly sort: FunctionSort;
  readonly descending: boolean;
  readonly page: number;
}

const nameOf = remembered((record: FunctionRecord) => cleanName(record.name));
const sortNameOf = remembered((record: FunctionRecord) => nameOf(record).toLowerCase());

function tallied(tally: Tally | undefined): Fields {
  return [...(tally?.counts ?? [])].sort((a, b) => b[1] - a[1]).map(([word, count]) => [cleanName(word), count]);
}

/** Reads the figures as they are at one moment. Make one for each request. */
export class FunctionsApi {
  readonly #host: DashboardHost;
  readonly #recorder: Recorder;
  readonly #second = Math.floor(now() / 1000);
  readonly #origin = Math.round(Date.now() - now());
  readonly #since: number;

  constructor(host: DashboardHost, recorder: Recorder) {
    this.#host = host;
    this.#recorder = recorder;
    this.#since = Math.floor(recorder.since / 1000);
  }

  list({ search, sort, descending, page }: FunctionQuery): FunctionList {
    const { records, timeline } = this.#recorder.functions;
    const matches = matcher(search);
    const sign = descending ? -1 : 1;
    const sorted = records
      .filter((record) => matches(nameOf(record)))
      .map((record) => ({ record, key: this.#sortKey(record, sort) }))
      .sort((a, b) => (a.key === b.key ? 0 : a.key < b.key ? -sign : sign));
    return {
      ...paged(sorted, page, ({ record }) => this.#row(record)),
      total: {
        calls: records.reduce((sum, record) => sum + record.calls, 0),
        errors: records.reduce((sum, record) => sum + record.errors, 0),
        series: this.#series(timeline),
      },
    };
  }

  detail(id: number): FunctionDetail {
    const record = this.#record(id);
    const row = this.#row(record);
    const { file, line } = record.site ?? {};
    return {
      ...row,
      place: file && cleanName(line === undefined ? file : `${file}:${line}`),
      series: this.#series(record.timeline),
      errorTypes: tallied(record.errorTypes),
      outcomes: tallied(record.outcomes),
      yaml: row.rule?.overridden ? ruleYaml(row.name, row.rule) : undefined,
    };
  }

  /** Without `text`, goes back to the rules. */
  setRatio(id: number, text: string | undefined): FunctionDetail {
    const record = this.#record(id);
    if (!record.site) throw new Refusal(400, 'This row stands for many functions, so it has no ratio.');
    let ratio: number | undefined;
    try {
      ratio = text === undefined ? undefined : parseRatio('The ratio', text);
    } catch (error) {
      throw new Refusal(400, (error as Error).message.replace('callsight: ', ''));
    }
    this.#host.overrideRatio(record.name, ratio);
    const subject = `the ratio of ${nameOf(record)}`;
    warn(`the dashboard ${ratio === undefined ? `reset ${subject}` : `set ${subject} to ${ratio}`}`);
    return this.detail(id);
  }

  #record(id: number): FunctionRecord {
    const record = this.#recorder.functions.records[id];
    if (!record) throw new Refusal(404, 'This process has no such function.');
    return record;
  }

  #series(timeline: Timeline): Series {
    return timeline.series(this.#second, this.#since, this.#origin);
  }

  #sortKey(record: FunctionRecord, sort: FunctionSort): number | string {
    switch (sort) {
      case 'name':
        return sortNameOf(record);
      case 'rate':
        return record.timeline.rate(this.#second, this.#since);
      case 'ratio':
        return record.site ? ratioOf(this.#host.ruleOf(record.site)) : -1;
      case 'p50':
      case 'p95':
      case 'p99':
        return record.durations.percentiles()?.[sort === 'p50' ? 0 : sort === 'p95' ? 1 : 2] ?? -1;
      default:
        return record[sort];
    }
  }

  #row(record: FunctionRecord): FunctionRow {
    const [p50 = null, p95 = null, p99 = null] = record.durations.percentiles() ?? [];
    return {
      id: record.id,
      name: nameOf(record),
      calls: record.calls,
      errors: record.errors,
      running: record.running,
      rate: record.timeline.rate(this.#second, this.#since),
      p50,
      p95,
      p99,
      spark: record.timeline.counts(this.#second, this.#since),
      rule: record.site && ruleView(this.#host.ruleOf(record.site)),
    };
  }
}
