import { type HrTime, ValueType } from '@opentelemetry/api';
import {
  AggregationTemporality,
  type DataPoint,
  DataPointType,
  type ExponentialHistogram,
  type Histogram,
  type MetricData,
  type ResourceMetrics,
} from '@opentelemetry/sdk-metrics';
import { isInt64, writeAttributes, writeCheckedId, writeList, writeRequest } from './common.ts';
import { type Field, fields, type Writer } from './writer.ts';

/** One measurement of a histogram, and the span that it was made in. The SDK has no such thing. */
export interface Exemplar {
  readonly time: HrTime;
  readonly value: number;
  readonly traceId: string;
  readonly spanId: string;
}

type HistogramPoint<Value> = DataPoint<Value> & { readonly exemplars?: readonly Exemplar[] | undefined };

const { resourceMetrics, scopeMetrics, metrics } = fields({ resourceMetrics: 1, scopeMetrics: 2, metrics: 2 });
const METRIC = fields({ name: 1, description: 2, unit: 3, gauge: 5, sum: 7, histogram: 9, exponentialHistogram: 10 });
const DATA = fields({ dataPoints: 1, aggregationTemporality: 2, isMonotonic: 3 });
const POINT = fields({ startTimeUnixNano: 2, timeUnixNano: 3, count: 4, sum: 5 });
const NUMBER = fields({ asDouble: 4, asInt: 6, attributes: 7 });
const HISTOGRAM = fields({ bucketCounts: 6, explicitBounds: 7, exemplars: 8, attributes: 9, min: 11, max: 12 });
const EXPONENTIAL = fields({
  attributes: 1,
  scale: 6,
  zeroCount: 7,
  positive: 8,
  negative: 9,
  exemplars: 11,
  min: 12,
  max: 13,
});
const BUCKETS = fields({ offset: 1, bucketCounts: 2 });
const EXEMPLAR = fields({ timeUnixNano: 2, asDouble: 3, spanId: 4, traceId: 5 });

function writeTimes(writer: Writer, { startTime, endTime }: DataPoint<unknown>): void {
  writer.time(POINT.startTimeUnixNano, startTime);
  writer.time(POINT.timeUnixNano, endTime);
}

function writeNumberPoint(writer: Writer, point: DataPoint<number>, type: ValueType): void {
  writeTimes(writer, point);
  if (type === ValueType.INT && isInt64(point.value)) writer.fixed64(NUMBER.asInt, point.value);
  else writer.double(NUMBER.asDouble, point.value);
  writeAttributes(writer, NUMBER.attributes, point.attributes);
}

function writeExemplar(writer: Writer, { time, value, spanId, traceId }: Exemplar): void {
  writer.time(EXEMPLAR.timeUnixNano, time);
  writer.double(EXEMPLAR.asDouble, value);
  writeCheckedId(writer, EXEMPLAR.spanId, spanId, 16);
  writeCheckedId(writer, EXEMPLAR.traceId, traceId, 32);
}

function writeHistogramPoint(writer: Writer, point: HistogramPoint<Histogram>): void {
  const { count, sum, buckets, min, max } = point.value;
  writeTimes(writer, point);
  writer.fixed64(POINT.count, count);
  if (sum !== undefined) writer.double(POINT.sum, sum);
  writer.packed(HISTOGRAM.bucketCounts, 'fixed64', buckets.counts);
  writer.packed(HISTOGRAM.explicitBounds, 'double', buckets.boundaries);
  if (point.exemplars?.length) writeList(writer, HISTOGRAM.exemplars, point.exemplars, writeExemplar);
  writeAttributes(writer, HISTOGRAM.attributes, point.attributes);
  if (min !== undefined) writer.double(HISTOGRAM.min, min);
  if (max !== undefined) writer.double(HISTOGRAM.max, max);
}

function writeBuckets(writer: Writer, field: Field, { offset, bucketCounts }: ExponentialHistogram['positive']): void {
  const mark = writer.open(field);
  if (offset !== 0 || writer.spellsOutDefaults) writer.sint32(BUCKETS.offset, offset);
  writer.packed(BUCKETS.bucketCounts, 'int', bucketCounts);
  writer.close(mark);
}

function writeExponentialPoint(writer: Writer, point: HistogramPoint<ExponentialHistogram>): void {
  const { count, sum, scale, zeroCount, positive, negative, min, max } = point.value;
  writeAttributes(writer, EXPONENTIAL.attributes, point.attributes);
  writeTimes(writer, point);
  writer.fixed64(POINT.count, count);
  if (sum !== undefined) writer.double(POINT.sum, sum);
  if (scale !== 0 || writer.spellsOutDefaults) writer.sint32(EXPONENTIAL.scale, scale);
  writer.fixed64(EXPONENTIAL.zeroCount, zeroCount);
  writeBuckets(writer, EXPONENTIAL.positive, positive);
  writeBuckets(writer, EXPONENTIAL.negative, negative);
  if (point.exemplars?.length) writeList(writer, EXPONENTIAL.exemplars, point.exemplars, writeExemplar);
  if (min !== undefined) writer.double(EXPONENTIAL.min, min);
  if (max !== undefined) writer.double(EXPONENTIAL.max, max);
}

const DATA_FIELDS: Record<DataPointType, Field> = {
  [DataPointType.GAUGE]: METRIC.gauge,
  [DataPointType.SUM]: METRIC.sum,
  [DataPointType.HISTOGRAM]: METRIC.histogram,
  [DataPointType.EXPONENTIAL_HISTOGRAM]: METRIC.exponentialHistogram,
};

function writeMetric(writer: Writer, metric: MetricData): void {
  const { name, description, unit, valueType } = metric.descriptor;
  writer.string(METRIC.name, String(name));
  if (description) writer.string(METRIC.description, String(description));
  if (unit) writer.string(METRIC.unit, String(unit));
  const mark = writer.open(DATA_FIELDS[metric.dataPointType]);
  if (metric.dataPointType === DataPointType.HISTOGRAM)
    writeList(writer, DATA.dataPoints, metric.dataPoints, writeHistogramPoint);
  else if (metric.dataPointType === DataPointType.EXPONENTIAL_HISTOGRAM)
    writeList(writer, DATA.dataPoints, metric.dataPoints, writeExponentialPoint);
  else writeList(writer, DATA.dataPoints, metric.dataPoints, (_, point) => writeNumberPoint(writer, point, valueType));
  if (metric.dataPointType !== DataPointType.GAUGE)
    writer.int(DATA.aggregationTemporality, metric.aggregationTemporality === AggregationTemporality.DELTA ? 1 : 2);
  if (metric.dataPointType === DataPointType.SUM && (metric.isMonotonic || writer.spellsOutDefaults))
    writer.bool(DATA.isMonotonic, metric.isMonotonic);
  writer.close(mark);
}

export function writeMetrics(writer: Writer, { resource, scopeMetrics: scopes }: ResourceMetrics): void {
  const envelope = { resources: resourceMetrics, scopes: scopeMetrics };
  writeRequest<MetricData>(
    writer,
    envelope,
    [[resource, scopes.map((one) => [one.scope, one.metrics] as const)]],
    (items) => writeList(writer, metrics, items, writeMetric),
  );
}
