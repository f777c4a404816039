import { reportFault } from '@callsight/core/internal';
import { engine, type Instrument, type SamplingStats, SCOPE, type SeriesStore } from '@callsight/otel/internal';
import { ValueType } from '@opentelemetry/api';
import type { Resource } from '@opentelemetry/resources';
import {
  AggregationTemporality,
  DataPointType,
  InstrumentType,
  type MetricData,
  type ResourceMetrics,
  type ScopeMetrics,
} from '@opentelemetry/sdk-metrics';
import type { Delivery, DeliveryStats } from '../delivery/main/delivery.ts';
import { after, nextTurn } from '../support/timers.ts';
import { CollectionClock, type CollectionTimes } from './collection-times.ts';
import { callReadings, type Reading, statsReadings } from './own-points.ts';
import type { SdkReader } from './sdk-reader.ts';
import { checkSeriesCount, seriesIn } from './series-count.ts';

/** A data point with what it belongs to, so that a large export can be cut anywhere. */
interface Point {
  readonly scope: ScopeMetrics['scope'];
  readonly metric: Omit<MetricData, 'dataPoints'>;
  readonly data: unknown;
}

/** Where points come from: callsight's own counts, or the SDK's instruments. */
type Source = 'own' | 'sdk';

const HISTOGRAM_TYPES: Partial<Record<Reading['kind'], DataPointType>> = {
  histogram: DataPointType.HISTOGRAM,
  exponential: DataPointType.EXPONENTIAL_HISTOGRAM,
};

const POINTS_PER_REQUEST = 500;

/** How long after the SDK's own timeout ours comes. It is the only one while the global timers are fakes. */
const TIMEOUT_MARGIN_MS = 100;

function turn(): Promise<void> {
  return new Promise((resolve) => nextTurn(resolve));
}

function timesFor({ aggregationTemporality }: Point['metric'], times: CollectionTimes): object {
  const delta = aggregationTemporality === AggregationTemporality.DELTA;
  return { startTime: delta ? times.deltaStart : times.cumulativeStart, endTime: times.end };
}

/** With our times in place of the SDK's, which come from a `Date` that may be a fake. */
function* pointsOf(scopes: readonly ScopeMetrics[], times: CollectionTimes): Generator<Point> {
  for (const { scope, metrics } of scopes) {
    for (const metric of metrics)
      for (const data of metric.dataPoints) yield { scope, metric, data: { ...data, ...timesFor(metric, times) } };
  }
}

function assemble(resource: Resource, points: readonly Point[]): ResourceMetrics {
  const scopes = new Map<Point['scope'], Map<Point['metric'], unknown[]>>();
  for (const { scope, metric, data } of points) {
    const metrics = scopes.get(scope) ?? new Map<Point['metric'], unknown[]>();
    const dataPoints = metrics.get(metric) ?? [];
    dataPoints.push(data);
    scopes.set(scope, metrics.set(metric, dataPoints));
  }
  const scopeMetrics = [...scopes].map(([scope, metrics]) => ({
    scope,
    metrics: [...metrics].map(([metric, dataPoints]) => ({ ...metric, dataPoints }) as MetricData),
  }));
  return { resource, scopeMetrics };
}

/** Collects all metrics and hands them to delivery. */
export class MetricsPublisher {
  readonly #resource: Resource;
  readonly #store: SeriesStore;
  readonly #reader: SdkReader;
  readonly #delivery: Delivery;
  readonly #stats: () => DeliveryStats & { sampling: SamplingStats };
  /** The last totals of `stats()`. Present only when counters are reported as deltas. */
  readonly #reported: Map<string, number> | undefined;
  readonly #metrics = new Map<Instrument, Point['metric']>();
  readonly #clocks = { own: new CollectionClock(), sdk: new CollectionClock() };
  /** The number of the present collection, and the sources that are in it. Those share no series. */
  #collection = 0;
  readonly #collected = new Set<Source>();
  /** The series that Prometheus would make of each source's last points. */
  readonly #series: Record<Source, number> = { own: 0, sdk: 0 };
  /** Own points that a periodic export has yet to send. */
  #unsent: Generator<void> | undefined;
  /** Whether the SDK's instruments were read as the event loop ran dry, which makes that their last reading. */
  #readAtEnd = false;

  constructor(
    resource: Resource,
    store: SeriesStore,
    reader: SdkReader,
    delivery: Delivery,
    stats: () => DeliveryStats & { sampling: SamplingStats },
  ) {
    this.#resource = resource;
    this.#store = store;
    this.#reader = reader;
    this.#delivery = delivery;
    this.#stats = stats;
    this.#reported =
      reader.selectAggregationTemporality(InstrumentType.COUNTER) === AggregationTemporality.DELTA
        ? new Map()
        : undefined;
  }

  /** The periodic export. It yields between requests, so that thousands of functions do not stall the app. */
  async publishGently(timeoutMs: number): Promise<void> {
    for (const steps = this.#beginOwn(); !steps.next().done; ) await turn();
    await this.publishSdk(timeoutMs, false);
  }

  publishOwn(): void {
    Array.from(this.#beginOwn());
  }

  /** Without a timeout this takes microtasks only, and so does not revive an event loop that has run dry. */
  publishSdk(timeoutMs?: number, keepAlive = true): Promise<void> {
    const published = this.#reader
      .read(timeoutMs)
      .then((scopes) => this.#sendSdk(scopes))
      .catch((error: unknown) => reportFault('collecting metrics', error));
    if (timeoutMs === undefined) return published;
    return new Promise((resolve) => {
      const giveUp = (): void => resolve(this.#sendSdk(this.#reader.readNow()));
      const timer = after(Math.min(timeoutMs + TIMEOUT_MARGIN_MS, 2 ** 31 - 1), giveUp, { keepAlive });
      void published.then(timer.cancel).then(resolve);
    });
  }

  async publishSdkAtEnd(): Promise<void> {
    await this.publishSdk();
    this.#readAtEnd = true;
    // The exit takes one more turn. If there is a second, the app has found more to do and this was not the last reading.
    for (let turns = 0; turns < 2; turns++) await turn();
    this.#readAtEnd = false;
  }

  /** Everything, with no waiting. */
  publishNow(): void {
    this.publishOwn();
    if (!this.#readAtEnd) this.#sendSdk(this.#reader.readNow());
  }

  #sendSdk(scopes: readonly ScopeMetrics[]): void {
    // The rest of an earlier collection must not come after this one.
    if (this.#unsent) Array.from(this.#unsent);
    Array.from(this.#send('sdk', pointsOf(scopes, this.#clocks.sdk.next())));
  }

  #beginOwn(): Generator<void> {
    if (this.#unsent) Array.from(this.#unsent);
    this.#unsent = this.#send('own', this.#ownPoints());
    return this.#unsent;
  }

  *#ownPoints(): Generator<Point> {
    const delta = this.#reported !== undefined;
    const times = this.#clocks.own.next();
    engine.reportCounts();
    for (const readings of [statsReadings(this.#stats(), this.#reported), callReadings(this.#store, delta)]) {
      for (const reading of readings) {
        const metric = this.#metricFor(reading, delta);
        const { attributes, value, scope = SCOPE } = reading;
        const exemplars = this.#delivery.sendsSpans ? reading.exemplars : undefined;
        yield { scope, metric, data: { ...timesFor(metric, times), attributes, value, exemplars } };
      }
    }
  }

  #metricFor({ instrument, kind }: Reading, delta: boolean): Point['metric'] {
    let metric = this.#metrics.get(instrument);
    if (metric === undefined) {
      const histogramType = HISTOGRAM_TYPES[kind];
      metric = {
        descriptor: {
          name: instrument.name,
          description: instrument.description,
          unit: instrument.unit,
          valueType: histogramType === undefined ? ValueType.INT : ValueType.DOUBLE,
        },
        aggregationTemporality:
          delta && kind !== 'level' ? AggregationTemporality.DELTA : AggregationTemporality.CUMULATIVE,
        ...(histogramType !== undefined
          ? { dataPointType: histogramType }
          : { dataPointType: DataPointType.SUM, isMonotonic: kind === 'counter' }),
      };
      this.#metrics.set(instrument, metric);
    }
    return metric;
  }

  /** Sends `points`, pausing after each request. */
  *#send(source: Source, points: Iterable<Point>): Generator<void> {
    if (this.#collected.has(source)) {
      this.#collection++;
      this.#collected.clear();
    }
    this.#collected.add(source);
    const collection = this.#collection;
    const toPayload = (some: Point[]): ResourceMetrics => assemble(this.#resource, some);
    let request: Point[] = [];
    let series = 0;
    for (const point of points) {
      series += seriesIn(point.metric.dataPointType, point.data);
      if (request.push(point) < POINTS_PER_REQUEST) continue;
      this.#delivery.addMetrics(request, toPayload, collection);
      request = [];
      yield;
    }
    if (request.length > 0) this.#delivery.addMetrics(request, toPayload, collection);
    this.#series[source] = series;
    checkSeriesCount(this.#series.own + this.#series.sdk, this.#store.isExponential);
  }
}
