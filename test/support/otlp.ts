// biome-ignore-all lint/suspicious/noExplicitAny: this reads OTLP's JSON as it comes.

type Values = Record<string, any>;

export interface Span {
  name: string;
  traceId: string;
  spanId: string;
  parentSpanId: string | undefined;
  traceState: string | undefined;
  /** OTLP's numbering: 1 internal, 2 server, 3 client. */
  kind: number;
  start: bigint;
  end: bigint;
  status: { code?: number; message?: string };
  /** Without those of {@link timing}. */
  attributes: Values;
  /** The attributes that depend on the machine's speed, without `callsight.` before their names. */
  timing: Values;
  events: { name: string; attributes: Values }[];
  links?: { traceId: string; spanId: string }[];
  resource: Values;
  scope: string;
}

export interface Log {
  body: any;
  severityText: string;
  severityNumber: number;
  eventName: string | undefined;
  traceId: string | undefined;
  spanId: string | undefined;
  attributes: Values;
  resource: Values;
}

/** One data point of one export. `value` is the count of a histogram. */
export interface Point {
  name: string;
  unit: string;
  value: number;
  sum: number | undefined;
  buckets: number[] | undefined;
  /** The positive buckets of an exponential histogram. */
  exponential: { scale: number; offset: number; counts: number[] } | undefined;
  /** The span id of each. */
  exemplars: string[];
  temporality: number | undefined;
  attributes: Values;
  resource: Values;
}

export interface Received {
  spans: Span[];
  logs: Log[];
  points: Point[];
}

function plain(value: any): any {
  if (value === undefined) return undefined;
  if ('intValue' in value) return Number(value.intValue);
  if ('arrayValue' in value) return (value.arrayValue.values ?? []).map(plain);
  if ('kvlistValue' in value) return values(value.kvlistValue.values);
  return Object.values(value)[0];
}

function values(list: any[] = []): Values {
  return Object.fromEntries(list.map(({ key, value }) => [key, plain(value)]));
}

const TIMING = ['self_ms', 'blocked_ms', 'blocked_by', 'blocking_ms', 'gc_ms', 'suspended_ms'];

function splitTiming(attributes: Values): Pick<Span, 'attributes' | 'timing'> {
  const timing: Values = {};
  for (const name of TIMING) {
    if (`callsight.${name}` in attributes) timing[name] = attributes[`callsight.${name}`];
    delete attributes[`callsight.${name}`];
  }
  return { attributes, timing };
}

/** Flattens one OTLP JSON request, or one answer of Jaeger's query API, into `into`. */
export function readOtlp(body: any, into: Received = { spans: [], logs: [], points: [] }): Received {
  for (const group of body.resourceSpans ?? []) {
    const resource = values(group.resource?.attributes);
    for (const { scope, spans } of group.scopeSpans) {
      for (const span of spans) {
        into.spans.push({
          ...span,
          parentSpanId: span.parentSpanId || undefined,
          start: BigInt(span.startTimeUnixNano),
          end: BigInt(span.endTimeUnixNano),
          status: span.status ?? {},
          ...splitTiming(values(span.attributes)),
          events: (span.events ?? []).map((event: any) => ({ name: event.name, attributes: values(event.attributes) })),
          resource,
          scope: scope?.name,
        });
      }
    }
  }
  for (const group of body.resourceLogs ?? []) {
    const resource = values(group.resource?.attributes);
    for (const log of group.scopeLogs.flatMap((scoped: any) => scoped.logRecords)) {
      into.logs.push({ ...log, body: plain(log.body), attributes: values(log.attributes), resource });
    }
  }
  for (const group of body.resourceMetrics ?? []) {
    const resource = values(group.resource?.attributes);
    for (const { name, unit, ...kinds } of group.scopeMetrics.flatMap((scoped: any) => scoped.metrics)) {
      const data = kinds.histogram ?? kinds.sum ?? kinds.gauge ?? kinds.exponentialHistogram;
      for (const point of data.dataPoints) {
        into.points.push({
          name,
          unit,
          value: Number(point.count ?? point.asInt ?? point.asDouble),
          sum: point.sum,
          buckets: point.bucketCounts?.map(Number),
          exponential: point.positive && {
            scale: point.scale,
            offset: point.positive.offset,
            counts: (point.positive.bucketCounts ?? []).map(Number),
          },
          exemplars: (point.exemplars ?? []).map(({ spanId }: any) => spanId),
          temporality: data.aggregationTemporality,
          attributes: values(point.attributes),
          resource,
        });
      }
    }
  }
  return into;
}

/** The sum, over the series of a cumulative metric that have these attributes, of each one's latest value. */
export function metricTotal({ points }: Received, name: string, attributes: Values = {}): number {
  const latest = new Map<string, number>();
  for (const point of points) {
    if (point.name !== name || Object.entries(attributes).some(([key, value]) => point.attributes[key] !== value))
      continue;
    latest.set(JSON.stringify([point.resource['service.instance.id'], point.attributes]), point.value);
  }
  return [...latest.values()].reduce((sum, value) => sum + value, 0);
}

/** Spans as an indented outline of their names, with siblings in the order they started. */
export function outline(spans: Span[]): string[] {
  const ids = new Set(spans.map((span) => span.spanId));
  const sorted = spans.toSorted((a, b) => Number(a.start - b.start));
  const lines = (span: Span, depth: number): string[] => [
    '  '.repeat(depth) + span.name,
    ...sorted.filter((child) => child.parentSpanId === span.spanId).flatMap((child) => lines(child, depth + 1)),
  ];
  return sorted.filter((span) => !ids.has(span.parentSpanId ?? '')).flatMap((span) => lines(span, 0));
}
