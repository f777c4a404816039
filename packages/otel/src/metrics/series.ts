import type { Attributes, Site } from '@callsight/core';
import { notice, siteId } from '@callsight/core/internal';
import {
  boundsOf,
  createSeries,
  Histogram,
  type HistogramDefinition,
  type Instrument,
  OVERFLOW,
  type Series,
} from './histogram.ts';
import { RepeatSeries } from './repeat-series.ts';

/** Upper bounds of the buckets of `callsight.call.duration`, in seconds. */
export const BUCKETS: readonly number[] = [
  0.00001, 0.000025, 0.00005, 0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5,
  5, 10, 30, 60, 120, 300, 600,
];
const BOUNDS = boundsOf(BUCKETS);

export const DURATION: Instrument = {
  name: 'callsight.call.duration',
  description: 'How long calls of an observed function take.',
  unit: 's',
};
export const ERRORS: Instrument = {
  name: 'callsight.call.errors',
  description: 'Calls of an observed function that failed.',
  unit: '{call}',
};
export const ACTIVE: Instrument = {
  name: 'callsight.call.active',
  description: 'Calls of an observed function that are running.',
  unit: '{call}',
};
export const OUTCOMES: Instrument = {
  name: 'callsight.policy.outcomes',
  description: 'What policies did to calls.',
  unit: '{outcome}',
};

const MAX_LABEL_SETS = 100;
const MAX_ERROR_SERIES = 100;
const MAX_OUTCOMES = 50;
const MAX_FUNCTIONS = 20_000;
/** Label sets and error series over all functions. */
const MAX_EXTRA_SERIES = 20_000;
const SHARED = Symbol();
const OTHER_FUNCTIONS = { name: '_OTHER', file: undefined };

/** The series of one function under one set of labels. */
export class SeriesGroup {
  active = 0;
  readonly succeeded: Series;
  readonly failed: Map<string, Series> = new Map();
  readonly owner: FunctionSeries;

  constructor(owner: FunctionSeries, attributes: Attributes) {
    this.owner = owner;
    this.succeeded = createSeries(attributes, BOUNDS, owner.store.isExponential);
  }

  seriesFor(errorType: string): Series {
    const type = this.failed.has(errorType) || this.owner.admitError() ? errorType : '_OTHER';
    let series = this.failed.get(type);
    if (!series) {
      series = createSeries(
        { ...this.succeeded.attributes, 'error.type': type },
        BOUNDS,
        this.owner.store.isExponential,
      );
      this.failed.set(type, series);
    }
    return series;
  }
}

export interface Outcome {
  readonly attributes: Attributes;
  count: number;
}

/** All the series of one site. Past a cap, calls are still counted, in a series marked as overflow. */
export class FunctionSeries {
  readonly groups: Map<string, SeriesGroup> = new Map();
  readonly outcomes: Map<string, Outcome> = new Map();
  readonly store: SeriesStore;
  /** Whether a reader or another SDK has its attributes, which may then no longer change. */
  isPublished: boolean;
  readonly #name: string;
  readonly #code: Record<string, string>;
  #errorSeries = 0;

  constructor(store: SeriesStore, name: string) {
    this.store = store;
    this.isPublished = store.forwarder !== undefined;
    this.#name = name;
    this.#code = { 'code.function.name': name };
  }

  /** Adds the file to the attributes of each series. */
  nameFile(file: string | undefined): void {
    if (file === undefined) return;
    const series = [...this.groups.values()].flatMap(({ succeeded, failed }) => [succeeded, ...failed.values()]);
    for (const { attributes } of [{ attributes: this.#code }, ...series, ...this.outcomes.values()])
      Object.assign(attributes, { 'code.file.path': file });
  }

  groupFor(labels: Attributes): SeriesGroup {
    let key = '';
    for (const name of Object.keys(labels).sort()) key += JSON.stringify([name, labels[name]]);
    const known = this.groups.get(key);
    if (known) return known;
    if (key === '' || (this.groups.size < MAX_LABEL_SETS && this.store.admit())) return this.#addGroup(key, labels);
    notice(
      'labels-overflow',
      `${this.#name} has too many different labels, so further ones are counted together under otel.metric.overflow. Use attributes for values without bound`,
      this.#name,
    );
    return this.groups.get('overflow') ?? this.#addGroup('overflow', OVERFLOW);
  }

  #addGroup(key: string, labels: Attributes): SeriesGroup {
    const group = new SeriesGroup(this, { ...labels, ...this.#code });
    this.groups.set(key, group);
    return group;
  }

  admitError(): boolean {
    return this.#errorSeries < MAX_ERROR_SERIES && this.store.admit() && ++this.#errorSeries > 0;
  }

  outcomeFor(policy: string, outcome: string): Outcome {
    const wanted = `${policy}\n${outcome}`;
    const fits = this.outcomes.has(wanted) || this.outcomes.size < MAX_OUTCOMES;
    const key = fits ? wanted : 'overflow';
    let known = this.outcomes.get(key);
    if (!known) {
      const labels = fits
        ? { 'callsight.policy': String(policy), 'callsight.policy.outcome': String(outcome) }
        : OVERFLOW;
      known = { attributes: { ...this.#code, ...labels }, count: 0 };
      this.outcomes.set(key, known);
    }
    return known;
  }
}

/** Takes each measurement in place of the store, which then only caps the attributes and counts running calls. */
export interface Forwarder {
  duration(seconds: number, attributes: Attributes, failed: boolean): void;
  outcome(attributes: Attributes): void;
  repeat(attributes: Attributes): void;
}

/** The metrics of all functions. */
export class SeriesStore {
  /** By the id of their site. */
  readonly functions: Map<string, FunctionSeries> = new Map();
  /** Those of callsight's own instrumentations. */
  readonly histograms: Map<HistogramDefinition, Histogram> = new Map();
  readonly repeats: RepeatSeries = new RepeatSeries();
  readonly forwarder: Forwarder | undefined;
  /** Whether histograms have exponential buckets. Set it before the first series is made. */
  isExponential = false;
  /** Goes up when a site has to go on in new series. */
  epoch = 0;
  /** For each name, the file of its only site, or `SHARED` once it has a second. */
  readonly #files = new Map<string, string | undefined | typeof SHARED>();
  #extraSeries = 0;

  constructor(forwarder?: Forwarder) {
    this.forwarder = forwarder;
  }

  /** Series have a file only where a name is not enough, so that those of other functions stay as they are. */
  forSite(site: Pick<Site, 'name' | 'file'>): FunctionSeries {
    const known = this.functions.get(siteId(site));
    if (known !== undefined) return known;
    if (this.functions.size >= MAX_FUNCTIONS && site !== OTHER_FUNCTIONS) {
      notice(
        'names-overflow',
        `more than ${MAX_FUNCTIONS} function names are observed, so metrics count further ones together as _OTHER`,
      );
      return this.forSite(OTHER_FUNCTIONS);
    }
    const { name, file } = site;
    const first = this.#files.get(name);
    const isShared = this.#files.has(name);
    this.#files.set(name, isShared ? SHARED : file);
    if (typeof first === 'string') this.#nameFileOfFirst(name, first);
    const series = this.functions.get(siteId(site)) ?? new FunctionSeries(this, name);
    if (isShared) series.nameFile(file);
    this.functions.set(siteId(site), series);
    return series;
  }

  #nameFileOfFirst(name: string, file: string): void {
    const id = siteId({ name, file });
    const series = this.functions.get(id) as FunctionSeries;
    if (!series.isPublished) {
      series.nameFile(file);
      return;
    }
    // Moving its counts would count them twice. They stay where they are, in the series of a site with no file.
    this.functions.delete(id);
    this.functions.set(siteId({ name, file: undefined }), series);
    this.epoch++;
  }

  histogram(definition: HistogramDefinition): Histogram {
    let histogram = this.histograms.get(definition);
    if (histogram === undefined) {
      histogram = new Histogram(definition, this.isExponential);
      this.histograms.set(definition, histogram);
    }
    return histogram;
  }

  /** Counts a request or a job in which `query` was repeated. */
  countRepeat(name: string, route: string | undefined, query: string): void {
    const counter = this.repeats.counterFor(name, route, query);
    if (this.forwarder === undefined) counter.count++;
    else this.forwarder.repeat(counter.attributes);
  }

  admit(): boolean {
    return this.#extraSeries < MAX_EXTRA_SERIES && ++this.#extraSeries > 0;
  }
}
