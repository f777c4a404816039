// Counts what each contender sends, in a process of its own. GET /counts takes the counts.
// Spans that are sent under /kept are also kept by trace, and GET /traces takes those.
// GET /bodies/<trace id> gives the kept exports that mention a trace, whole.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { type HistogramPoint, histogramPoints, nested, occurrences, spansOf } from './payloads.ts';

export interface Counts {
  spans: number;
  logs: number;
  /** The number of measurements in each histogram. */
  histograms: Record<string, number>;
  /** The number of series in each histogram. */
  series: Record<string, number>;
}

/** The id and the parent's id of each span, by trace id. */
export type Traces = Record<string, [id: string, parent: string][]>;

let counts = { spans: 0, logs: 0 };
/** The latest point of each series. They are cumulative, and one export may come in several requests. */
const series = new Map<string, HistogramPoint>();
let kept: Buffer[] = [];

function takeCounts(): Counts {
  const taken: Counts = { ...counts, histograms: {}, series: {} };
  for (const { name, count } of series.values()) {
    taken.histograms[name] = (taken.histograms[name] ?? 0) + count;
    taken.series[name] = (taken.series[name] ?? 0) + 1;
  }
  counts = { spans: 0, logs: 0 };
  series.clear();
  return taken;
}

function takeTraces(): Traces {
  const traces: Traces = {};
  for (const { traceId, spanId, parentSpanId = '' } of kept.flatMap(spansOf)) {
    traces[traceId] ??= [];
    traces[traceId].push([spanId, parentSpanId]);
  }
  kept = [];
  return traces;
}

function keptBodies(traceId: string): string {
  return `[${kept.filter((body) => body.includes(traceId)).join()}]`;
}

/** JSON is searched and not parsed, to leave the cores to the contender. */
function count(path: string, body: Buffer, protobuf: boolean): void {
  const items = (key: string): number => (protobuf ? nested(body, 1, 2, 2).length : occurrences(body, key));
  if (path.endsWith('/v1/traces')) counts.spans += items('"startTimeUnixNano"');
  else if (path.endsWith('/v1/logs')) counts.logs += items('"observedTimeUnixNano"');
  else if (path.endsWith('/v1/metrics'))
    for (const point of histogramPoints(body, protobuf)) series.set(point.name + point.attributes, point);
  // Datadog's MessagePack and Sentry's envelopes.
  else if (path.endsWith('/traces')) counts.spans += occurrences(body, 'span_id') - occurrences(body, '.span_id');
  else if (path.includes('/envelope')) counts.spans += occurrences(body, '"span_id"');
}

const server = createServer(async (request, response) => {
  const raw = await buffer(request).catch(() => undefined);
  if (raw === undefined) return;
  const body = request.headers['content-encoding'] === 'gzip' ? gunzipSync(raw) : raw;
  const path = request.url ?? '';
  if (path === '/counts') response.end(JSON.stringify(takeCounts()));
  else if (path === '/traces') response.end(JSON.stringify(takeTraces()));
  else if (path.startsWith('/bodies/')) response.end(keptBodies(path.slice('/bodies/'.length)));
  else {
    const protobuf = request.headers['content-type'] === 'application/x-protobuf';
    count(path, body, protobuf);
    if (path === '/kept/v1/traces') kept.push(body);
    response.setHeader('content-type', protobuf ? 'application/x-protobuf' : 'application/json');
    response.end(protobuf ? '' : '{}');
  }
});
// Sections leave their connection idle for long, and must not find it closing.
server.keepAliveTimeout = 0;
server.listen(0, '127.0.0.1', () => process.send?.(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
process.on('disconnect', () => process.exit());
