// Reads just enough of OTLP to count it, with none of callsight's own code.

interface JsonSpan {
  traceId: string;
  spanId: string;
  parentSpanId?: string;
}

interface JsonHistogram {
  dataPoints: { count: number | string; attributes?: unknown }[];
}

interface JsonMetric {
  name: string;
  histogram?: JsonHistogram;
  exponentialHistogram?: JsonHistogram;
}

export function occurrences(body: Buffer, text: string): number {
  let found = 0;
  for (let at = body.indexOf(text); at >= 0; at = body.indexOf(text, at + 1)) found++;
  return found;
}

/** The contents of the protobuf fields that the field numbers in `path` lead to. */
export function nested(message: Buffer, ...path: number[]): Buffer[] {
  const [wanted, ...rest] = path;
  const found: Buffer[] = [];
  let at = 0;
  const varint = (): number => {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = message.readUInt8(at++);
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  };
  while (at < message.length) {
    const tag = varint();
    const type = tag & 7;
    if (type === 0) {
      varint();
      continue;
    }
    const size = type === 2 ? varint() : type === 1 ? 8 : 4;
    if (tag >>> 3 === wanted) found.push(message.subarray(at, at + size));
    at += size;
  }
  return rest.length === 0 ? found : found.flatMap((inner) => nested(inner, ...rest));
}

function jsonItems<T>(body: Buffer, ...path: string[]): T[] {
  return path.reduce((all, key) => all.flatMap((one) => one[key] ?? []), [JSON.parse(String(body))]);
}

export function spansOf(body: Buffer): JsonSpan[] {
  return jsonItems(body, 'resourceSpans', 'scopeSpans', 'spans');
}

export interface HistogramPoint {
  name: string;
  /** As they were written, to tell series apart. */
  attributes: string;
  count: number;
}

export function histogramPoints(body: Buffer, protobuf: boolean): HistogramPoint[] {
  if (protobuf) {
    return nested(body, 1, 2, 2).flatMap((metric) =>
      nested(metric, 9, 1).map((point) => ({
        name: String(nested(metric, 1)[0]),
        attributes: Buffer.concat(nested(point, 9)).toString('latin1'),
        count: Number(nested(point, 4)[0]?.readBigUInt64LE() ?? 0),
      })),
    );
  }
  return jsonItems<JsonMetric>(body, 'resourceMetrics', 'scopeMetrics', 'metrics').flatMap((metric) =>
    ((metric.histogram ?? metric.exponentialHistogram)?.dataPoints ?? []).map(({ attributes, count }) => ({
      name: metric.name,
      attributes: JSON.stringify(attributes),
      count: Number(count),
    })),
  );
}
