import type { HrTime } from '@opentelemetry/api';
import {
  AggregationTemporality,
  InstrumentType,
  type MetricData,
  MetricReader,
  type ScopeMetrics,
} from '@opentelemetry/sdk-metrics';

/** The values of `OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE`, and the instruments that each reports as deltas. */
const DELTA_INSTRUMENTS: Readonly<Record<string, readonly InstrumentType[]>> = {
  delta: [InstrumentType.COUNTER, InstrumentType.HISTOGRAM, InstrumentType.OBSERVABLE_COUNTER],
  lowmemory: [InstrumentType.COUNTER, InstrumentType.HISTOGRAM],
};

interface SdkCollector {
  readonly _sharedState: {
    readonly meterSharedStates: ReadonlyMap<
      string,
      {
        readonly _instrumentationScope: ScopeMetrics['scope'];
        readonly metricStorageRegistry: {
          getStorages(collector: object): { collect(collector: object, time: HrTime): MetricData | undefined }[];
        };
      }
    >;
  };
}

/** Reads the instruments of the SDK: those of other instrumentations, and the app's own. */
export class SdkReader extends MetricReader {
  #collector: SdkCollector | undefined;

  constructor(preference: string | undefined) {
    const deltas = DELTA_INSTRUMENTS[preference?.trim().toLowerCase() ?? ''];
    super({
      aggregationTemporalitySelector: (type) =>
        deltas?.includes?.(type) ? AggregationTemporality.DELTA : AggregationTemporality.CUMULATIVE,
    });
  }

  override setMetricProducer(producer: Parameters<MetricReader['setMetricProducer']>[0]): void {
    super.setMetricProducer(producer);
    this.#collector = producer as unknown as SdkCollector;
  }

  async read(timeoutMillis?: number): Promise<ScopeMetrics[]> {
    if (this.#collector === undefined) return [];
    return (await this.collect(timeoutMillis === undefined ? {} : { timeoutMillis })).resourceMetrics.scopeMetrics;
  }

  /** For an exit, which cannot await. It reaches past the public API, and runs no callbacks of observable instruments. */
  readNow(time: HrTime): ScopeMetrics[] {
    const collector = this.#collector;
    if (collector === undefined) return [];
    return [...collector._sharedState.meterSharedStates.values()].map((meter) => ({
      scope: meter._instrumentationScope,
      metrics: meter.metricStorageRegistry
        .getStorages(collector)
        .flatMap((storage) => storage.collect(collector, time) ?? []),
    }));
  }

  protected override async onForceFlush(): Promise<void> {}

  protected override async onShutdown(): Promise<void> {}
}
