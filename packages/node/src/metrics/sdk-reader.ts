import { reportFault, wallClock } from '@callsight/core/internal';
import {
  AggregationTemporality,
  AggregationType,
  InstrumentType,
  MetricReader,
  type ScopeMetrics,
} from '@opentelemetry/sdk-metrics';
import { timersAreFaked } from '../support/timers.ts';
import { hrTimeOf } from './collection-times.ts';
import { readStorages } from './sdk-storage.ts';

/** The values of `OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE`, and the instruments that each reports as deltas. */
const DELTA_INSTRUMENTS: Readonly<Record<string, readonly InstrumentType[]>> = {
  delta: [InstrumentType.COUNTER, InstrumentType.HISTOGRAM, InstrumentType.OBSERVABLE_COUNTER],
  lowmemory: [InstrumentType.COUNTER, InstrumentType.HISTOGRAM],
};

/** Reads the instruments of the SDK: those of other instrumentations, and the app's own. */
export class SdkReader extends MetricReader {
  #collector: object | undefined;
  readonly #flush: () => Promise<void>;

  constructor(preference: string | undefined, flush: () => Promise<void>, isExponential = false) {
    const deltas = DELTA_INSTRUMENTS[preference?.trim().toLowerCase() ?? ''];
    super({
      aggregationSelector: (type) => ({
        type:
          isExponential && type === InstrumentType.HISTOGRAM
            ? AggregationType.EXPONENTIAL_HISTOGRAM
            : AggregationType.DEFAULT,
      }),
      aggregationTemporalitySelector: (type) =>
        deltas?.includes?.(type) ? AggregationTemporality.DELTA : AggregationTemporality.CUMULATIVE,
    });
    this.#flush = flush;
  }

  override setMetricProducer(producer: Parameters<MetricReader['setMetricProducer']>[0]): void {
    super.setMetricProducer(producer);
    this.#collector = producer;
  }

  /** The SDK keeps `timeoutMillis` with the global timers, so it is not given one while those are fakes. */
  async read(timeoutMillis?: number): Promise<ScopeMetrics[]> {
    if (this.#collector === undefined) return [];
    const options = timeoutMillis === undefined || timersAreFaked() ? {} : { timeoutMillis };
    const { resourceMetrics, errors } = await this.collect(options);
    for (const error of errors) reportFault("an observable instrument's callback", error);
    return resourceMetrics.scopeMetrics;
  }

  /** For an exit, which cannot await. It runs no callbacks of observable instruments. */
  readNow(): ScopeMetrics[] {
    return this.#collector === undefined ? [] : readStorages(this.#collector, hrTimeOf(wallClock()));
  }

  protected override onForceFlush(): Promise<void> {
    return this.#flush();
  }

  protected override onShutdown(): Promise<void> {
    return this.#flush();
  }
}
