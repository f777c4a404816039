import * as official from '@opentelemetry/otlp-transformer';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { partialSuccess, refusalText, retryDelay } from './answers.ts';
import { encode as encodeRequest, newWriter } from './encoding.ts';
import { findField, nestedField, readFields } from './protobuf-fields.ts';
import { SpanEncoder } from './spans.ts';
import { splitRequest } from './split.ts';

const spanEncoders = {};

/** Spans go through one encoder for the whole file, behind a span that it then forgets, as they do in a process. */
function encode(signal, protocol, payload) {
  if (signal !== 'traces') return encodeRequest(signal, protocol, payload);
  spanEncoders[protocol] ??= new SpanEncoder(newWriter(protocol));
  const [, ...encoded] = [...payload.slice(0, 1), ...payload].map((span) => spanEncoders[protocol].encode(span));
  spanEncoders[protocol].keepOnly(encoded);
  return encodeRequest(signal, protocol, encoded);
}

const unit = fc.oneof(
  fc.constantFrom('a', ',', '"', '\\', '\n', '\0', '\x7f', '\x80', 'é', '\u2028', '\ud800', '\udc00', '😀', '\u0122'),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
);
const text = fc.oneof(
  fc.string(),
  fc.string({ unit }),
  fc.tuple(fc.constantFrom('x', '€'), fc.constantFrom(95, 96, 127, 128, 300)).map(([one, count]) => one.repeat(count)),
);
const word = text.filter((value) => value !== '');
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const few = (arbitrary, minLength = 0) => fc.array(arbitrary, { minLength, maxLength: 3 });
const double = fc.double({ noNaN: true, min: -(2 ** 62), max: 2 ** 62 }).map((value) => value + 0);
const integer = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.integer(), fc.maxSafeInteger());
const count = fc.oneof(fc.constant(0), fc.nat(), fc.maxSafeNat());
const dropped = fc.oneof(fc.constant(0), fc.nat());
const scalar = fc.oneof(text, double, integer, fc.boolean(), fc.uint8Array(), fc.constantFrom(null, undefined));
const value = fc.oneof(scalar, scalar, few(scalar), fc.dictionary(text, fc.oneof(scalar, few(scalar)), { maxKeys: 2 }));
const attributes = fc.dictionary(text, value, { maxKeys: 3 });
const time = fc.tuple(
  fc.oneof(fc.constantFrom(0, 1e9 - 1, 1_800_000_000), fc.integer({ min: 1e9, max: 2 ** 32 - 1 })),
  fc.oneof(fc.constantFrom(0, 1e9 - 1, 1e9), fc.nat(1e9 - 1)),
);
const hex = (length) =>
  fc.string({ unit: fc.constantFrom(...'0123456789abcdefABCDEF'), minLength: length, maxLength: length });
const context = fc.record({
  traceId: hex(32),
  spanId: hex(16),
  traceFlags: fc.nat(255),
  isRemote: maybe(fc.boolean()),
  traceState: maybe(word.map((state) => ({ serialize: () => state }))),
});
const RESOURCES = [{ attributes: { 'service.name': 'sh"op' } }, { attributes: {}, schemaUrl: 'https://schema' }];
const SCOPES = [
  { name: 'one' },
  { name: 'two', version: '2', schemaUrl: 'https://scope', attributes: { a: 1 }, droppedAttributesCount: 2 },
];
const common = {
  resource: fc.constantFrom(...RESOURCES),
  instrumentationScope: fc.constantFrom(...SCOPES),
  droppedAttributesCount: dropped,
};
// Few names and few first attributes, so that spans begin alike and then stop doing so.
const lead = fc.dictionary(fc.constantFrom('a', 'b', 'c'), fc.constantFrom('x', 1, '1'));
const span = fc.record({
  ...common,
  name: fc.oneof(fc.nat(40).map(String), text),
  kind: fc.nat(4),
  spanContext: context.map((one) => () => one),
  parentSpanContext: maybe(context),
  startTime: time,
  endTime: time,
  attributes: fc.tuple(lead, attributes).map(([first, rest]) => ({ same: 'always', ...first, ...rest })),
  events: few(fc.record({ name: text, time, attributes: maybe(attributes), droppedAttributesCount: maybe(dropped) })),
  links: few(fc.record({ context, attributes: maybe(attributes), droppedAttributesCount: maybe(dropped) })),
  status: fc.record({ code: fc.nat(2), message: maybe(word) }),
  droppedEventsCount: dropped,
  droppedLinksCount: dropped,
});
const log = fc.record({
  ...common,
  hrTime: time,
  hrTimeObserved: time,
  severityNumber: maybe(fc.integer({ min: 1, max: 24 })),
  severityText: maybe(word),
  eventName: maybe(word),
  body: value,
  attributes,
  spanContext: maybe(context),
});
const summary = { count, sum: maybe(double), min: maybe(double), max: maybe(double) };
const buckets = fc.record({ offset: fc.integer({ min: -999, max: 999 }), bucketCounts: few(count) });
const metricOf = (dataPointType, valueType, pointValue) =>
  fc.record({
    descriptor: fc.record({ name: text, description: text, unit: text, valueType: fc.constant(valueType) }),
    dataPointType: fc.constant(dataPointType),
    aggregationTemporality: fc.nat(1),
    isMonotonic: fc.boolean(),
    dataPoints: few(fc.record({ startTime: time, endTime: time, attributes, value: pointValue }), 1),
  });
const metric = fc.oneof(
  metricOf(0, 1, fc.record({ ...summary, buckets: fc.record({ counts: few(count), boundaries: few(double) }) })),
  metricOf(
    1,
    1,
    fc.record({
      ...summary,
      scale: fc.integer({ min: -3, max: 3 }),
      zeroCount: count,
      positive: buckets,
      negative: buckets,
    }),
  ),
  ...[2, 3].flatMap((type) => [metricOf(type, 0, integer), metricOf(type, 1, double)]),
);
const metrics = fc.record({
  resource: common.resource,
  scopeMetrics: few(fc.record({ scope: common.instrumentationScope, metrics: few(metric, 1) }), 1),
});

const parse = (bytes) => JSON.parse(Buffer.from(bytes).toString());
const asHex = (bytes) => Buffer.from(bytes).toString('hex');
/** Protobuf allows any order, and ours puts together the fields of a span that repeat. Spans lie three levels down. */
function inFieldOrder(bytes, depth = 3): Uint8Array {
  const all = readFields(bytes);
  if (depth === 0) return Buffer.concat(all.sort((a, b) => a.number - b.number).map((one) => one.raw));
  const inner = depth === 3 ? 1 : 2;
  return Buffer.concat(
    all.map((one) => (one.number === inner ? nestedField(inner, inFieldOrder(one.content, depth - 1)) : one.raw)),
  );
}

describe.each([
  [
    'traces',
    fc.array(span, { minLength: 1, maxLength: 6 }),
    official.JsonTraceSerializer,
    official.ProtobufTraceSerializer,
  ],
  ['logs', fc.array(log, { minLength: 1, maxLength: 6 }), official.JsonLogsSerializer, official.ProtobufLogsSerializer],
  ['metrics', metrics, official.JsonMetricsSerializer, official.ProtobufMetricsSerializer],
] as [any, fc.Arbitrary<any>, any, any][])('%s', (signal, payloads, json, protobuf) => {
  it('are encoded as the official serialisers encode them', async () => {
    await fc.assert(
      fc.property(payloads, (payload) => {
        const theirs = parse(json.serializeRequest(payload));
        // OTLP's resource has no such field.
        for (const { resource } of Object.values<any>(theirs)[0]) delete resource.schemaUrl;
        expect(parse(encode(signal, 'http/json', payload))).toEqual(theirs);
        const ours = encode(signal, 'grpc', payload);
        expect(asHex(signal === 'traces' ? inFieldOrder(ours) : ours)).toBe(asHex(protobuf.serializeRequest(payload)));
      }),
      { seed: 11, numRuns: 250 },
    );
  });

  /** The payload with only those items, in the order of a request, whose index passes. */
  function only(payload, passes) {
    let index = 0;
    const keep = (items) => items.filter(() => passes(index++));
    if (signal !== 'metrics') return keep(payload);
    const scopeMetrics = payload.scopeMetrics.map(({ scope, metrics }) => ({
      scope,
      metrics: metrics
        .map((one) => ({ ...one, dataPoints: keep(one.dataPoints) }))
        .filter((one) => one.dataPoints.length),
    }));
    return { ...payload, scopeMetrics: scopeMetrics.filter((one) => one.metrics.length) };
  }

  it('are split into the requests that each half would have made', async () => {
    const rank = (item) => RESOURCES.indexOf(item.resource) * 2 + SCOPES.indexOf(item.instrumentationScope);
    await fc.assert(
      fc.property(payloads, fc.nat(), fc.constantFrom<any>('http/json', 'grpc'), (unsorted, roll, protocol) => {
        const payload = signal === 'metrics' ? unsorted : unsorted.toSorted((a, b) => rank(a) - rank(b));
        let size = 0;
        only(payload, () => size++);
        fc.pre(size > 1);
        const cut = 1 + (roll % (size - 1));
        const read = protocol === 'grpc' ? asHex : parse;
        const halves = splitRequest(signal, protocol, encode(signal, protocol, payload), cut).map(read);
        const expected = [(index) => index < cut, (index) => index >= cut];
        expect(halves).toEqual(expected.map((passes) => read(encode(signal, protocol, only(payload, passes)))));
      }),
      { seed: 12, numRuns: 60 },
    );
  });
});

describe('beyond the official serialisers', () => {
  it('writes the self time of a span as its last attribute', async () => {
    const micros = fc.oneof(fc.nat(2000), fc.nat(), fc.integer({ min: 2 ** 42, max: 2 ** 44 }));
    await fc.assert(
      fc.property(span, micros, (one, selfMicros) => {
        const spelt = { ...one, attributes: { a: 1, 'callsight.self_ms': 0.5 } };
        const read = (given) =>
          JSON.parse(String(Buffer.from(encode('traces', 'http/json', [given])))).resourceSpans[0].scopeSpans[0]
            .spans[0];
        const expected = read(spelt);
        expected.attributes[1].value.doubleValue = selfMicros / 1000;
        expect(read({ ...one, attributes: { a: 1 }, selfMicros })).toEqual(expected);
        const bytes = (given) => Buffer.from(encode('traces', 'http/protobuf', [given]));
        expect(bytes({ ...one, attributes: { a: 1 }, selfMicros: 500 })).toEqual(bytes(spelt));
      }),
      { seed: 27 },
    );
  });

  const ids = { traceId: 'ab'.repeat(16), spanId: 'cd'.repeat(8) };
  const record = { resource: RESOURCES[0], instrumentationScope: SCOPES[0], hrTime: [1, 2], hrTimeObserved: [-5, 0.5] };
  const jsonOf = (more) =>
    parse(encode('logs', 'http/json', [{ ...record, ...more }])).resourceLogs[0].scopeLogs[0].logRecords[0];

  it('carries the exemplars of a histogram', () => {
    const exemplars = [{ time: [1_800_000_000, 5], value: 0.25, ...ids }];
    const value = { count: 1, buckets: { counts: [1], boundaries: [] } };
    const dataPoints = [{ startTime: [1, 0], endTime: [2, 0], attributes: {}, value, exemplars }];
    const metric = { descriptor: { name: 'h' }, dataPointType: 0, aggregationTemporality: 1, dataPoints };
    const payload = { resource: RESOURCES[0], scopeMetrics: [{ scope: SCOPES[0], metrics: [metric] }] };
    const { histogram } = parse(encode('metrics', 'http/json', payload)).resourceMetrics[0].scopeMetrics[0].metrics[0];
    expect(histogram.dataPoints[0].exemplars).toEqual([
      { timeUnixNano: '1800000000000000005', asDouble: 0.25, ...ids },
    ]);
    const exemplar = findField(encode('metrics', 'grpc', payload), 1, 2, 2, 9, 1, 8)!.content;
    const [at, measured, spanId, traceId] = readFields(exemplar);
    expect([at, measured, spanId, traceId].map((field) => field!.number)).toEqual([2, 3, 4, 5]);
    expect(Buffer.from(at!.raw).readBigUInt64LE(1)).toBe(1_800_000_000_000_000_005n);
    expect(Buffer.from(measured!.raw).readDoubleLE(1)).toBe(0.25);
    expect({ traceId: asHex(traceId!.content), spanId: asHex(spanId!.content) }).toEqual(ids);
  });

  it('keeps numbers that JSON would lose, and writes nothing for which a collector refuses the request', () => {
    const body = [Number.NaN, -Infinity, 1e21, 2 ** 63, 2n ** 63n - 1n, 2n ** 63n];
    expect(jsonOf({ body, spanContext: { traceId: '"', spanId: 'z'.repeat(16) } })).toEqual({
      timeUnixNano: '1000000002',
      observedTimeUnixNano: '0',
      attributes: [],
      body: {
        arrayValue: {
          values: [
            { stringValue: 'NaN' },
            { stringValue: '-Infinity' },
            { doubleValue: 1e21 },
            { doubleValue: 2 ** 63 },
            { intValue: '9223372036854775807' },
            { stringValue: '9223372036854775808' },
          ],
        },
      },
    });
  });

  it('encodes megabytes, and a getter that encodes', () => {
    const body = '€'.repeat(2_000_000);
    expect(jsonOf({ body }).body.stringValue === body).toBe(true);
    const bytes = encode('logs', 'grpc', [{ ...record, body }]);
    expect(Buffer.from(findField(bytes, 1, 2, 2, 5, 1)!.content).toString() === body).toBe(true);
    const attributes = Object.defineProperty({}, 'inner', {
      enumerable: true,
      get: () => jsonOf({ body: 7 }).body.intValue,
    });
    expect(jsonOf({ attributes }).attributes).toEqual([{ key: 'inner', value: { intValue: 7 } }]);
  });
});

it("reads a collector's answers in protobuf, and makes nothing of garbage", async () => {
  const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const words = nestedField(2, Buffer.from('too old '.repeat(30)));
  const answer = nestedField(1, join([8, 0xac, 2], words));
  const { rejectedSpans, errorMessage } = official.ProtobufTraceSerializer.deserializeResponse(answer).partialSuccess!;
  expect([rejectedSpans, partialSuccess('grpc', answer)]).toEqual([300, { rejected: 300, message: errorMessage }]);
  const duration = nestedField(1, join([8, 0xac, 2, 16, 0x80, 0xca, 0xb5, 0xee, 1]));
  const info = join(nestedField(1, Buffer.from('type.googleapis.com/google.rpc.RetryInfo')), nestedField(2, duration));
  const status = join([8, 8], words, nestedField(3, info));
  expect([retryDelay(status), retryDelay(words)]).toEqual([300_500, undefined]);
  expect(refusalText('application/x-protobuf', status)).toBe(errorMessage);
  await fc.assert(
    fc.property(
      fc.uint8Array(),
      (bytes) => partialSuccess('grpc', bytes).rejected >= 0 && retryDelay(bytes) === undefined,
    ),
    { seed: 13 },
  );
});
