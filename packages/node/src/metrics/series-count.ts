import { notice } from '@callsight/core/internal';
import { type DataPoint, DataPointType, type Histogram } from '@opentelemetry/sdk-metrics';

/** From here on the series of one process weigh on a small Prometheus, or on a bill. */
const MANY_SERIES = 10_000;

/** How many series Prometheus makes of one point. An explicit histogram has one for each bucket, its sum and its count. */
export function seriesIn(type: DataPointType, point: unknown): number {
  return type === DataPointType.HISTOGRAM ? (point as DataPoint<Histogram>).value.buckets.counts.length + 2 : 1;
}

/** Says once that one export has many series. */
export function checkSeriesCount(count: number, isExponential: boolean): void {
  if (count < MANY_SERIES) return;
  const exponential = isExponential ? '' : 'set histograms to exponential, if your backend takes those; ';
  notice(
    'many-series',
    `the metrics of this process would make ${count} series in Prometheus. For fewer, ${exponential}observe fewer functions, with exclude or with detail: off in functions; use fewer labels; or set OTEL_METRICS_EXPORTER=none`,
  );
}
