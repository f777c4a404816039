import { engine } from '@callsight/otel/internal';
import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { InMemorySpanExporter, SimpleSpanProcessor, TracerProvider } from '@opentelemetry/sdk-trace';
import * as fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { RecordTracerProvider } from './tracer-provider.ts';

const LIMITS = {
  attributeCountLimit: 3,
  eventCountLimit: 2,
  linkCountLimit: 2,
  attributePerEventCountLimit: 2,
  attributePerLinkCountLimit: 1,
};
const RESOURCE = { attributes: { 'service.name': 'shop' } };
const PAST = [1_700_000_000, 5];

function record() {
  const spans = [];
  engine.own(RESOURCE, (span) => spans.push(span), LIMITS);
  onTestFinished(() => engine.disown());
  return spans;
}

const key = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const simple = fc.constantFrom('text', '', 1, 1.5, true, ['x', 'y'], [1, null], undefined);
const value = fc.oneof(simple, fc.constantFrom(null, { nested: [{ n: 1 }] }, new Uint8Array(2)));
const link = fc.record({
  context: fc.constant({ traceId: '1'.repeat(32), spanId: '2'.repeat(16), traceFlags: 1 }),
  attributes: fc.dictionary(key, value),
});
const error = fc.constantFrom('bare', '', new RangeError('planned'), { code: 'ECONNRESET' }, { name: 'Plain' }, {});
const call = (method, ...args) => fc.tuple(fc.constant(method), fc.tuple(...args));
const step = fc.oneof(
  call('setAttribute', key, value),
  call('setAttributes', fc.dictionary(key, value)),
  call('addEvent', key, fc.dictionary(key, simple), fc.constantFrom(undefined, PAST)),
  call('addEvent', key, fc.constant(PAST)),
  call('addLinks', fc.array(link, { maxLength: 2 })),
  call('setStatus', fc.record({ code: fc.nat(2), message: fc.constantFrom(undefined, 'why') })),
  call('updateName', key),
  call('recordException', error),
  call('end'),
);

it("exports what the SDK's tracer would, whatever is done to a span", async () => {
  const ours = record();
  const exporter = new InMemorySpanExporter();
  const sdk = new TracerProvider({ spanLimits: LIMITS, spanProcessors: [new SimpleSpanProcessor({ exporter })] });
  const options = fc.record(
    {
      kind: fc.nat(4),
      attributes: fc.dictionary(key, value),
      links: fc.array(link, { maxLength: 3 }),
      startTime: fc.constant(PAST),
    },
    { requiredKeys: [] },
  );
  const item = ({ name, context, time, attributes = {}, droppedAttributesCount = 0 }) => [
    [name, context, time?.[0] === PAST[0] && time],
    [attributes, droppedAttributesCount],
  ];
  const summary = (span) => [
    [span.name, span.kind, span.status, span.instrumentationScope, span.startTime[0] === PAST[0] && span.startTime],
    [span.attributes, span.events.map(item), span.links.map(item)],
    [span.droppedAttributesCount, span.droppedEventsCount, span.droppedLinksCount],
  ];
  await fc.assert(
    fc.property(options, fc.array(step, { maxLength: 8 }), (given, steps) => {
      const live = [sdk, new RecordTracerProvider()].map((provider) => {
        const span = provider.getTracer('library', '1.2').startSpan('work', given, ROOT_CONTEXT);
        for (const [method, args] of steps) span[method](...args);
        span.end();
        return span;
      });
      const [theirs] = exporter.getFinishedSpans().splice(0);
      expect(ours.splice(0).map(summary)).toEqual([summary(theirs)]);
      expect([summary(live[1]), live[1].resource]).toEqual([summary(theirs), RESOURCE]);
    }),
    { seed: 24, numRuns: 1000 },
  );
});

it('starts an active span in each form, and lets hooks read and change it as they would the SDK’s', () => {
  const spans = record();
  const tracer = new RecordTracerProvider().getTracer('library');
  const result = tracer.startActiveSpan('outer', (outer) => {
    tracer.startActiveSpan('inner', { attributes: { statement: 'private', kept: 1 } }, (inner) => {
      expect([inner.parentSpanContext.spanId, inner.instrumentationScope.name]).toEqual([
        outer.spanContext().spanId,
        'library',
      ]);
      delete inner.attributes.statement;
      inner.name = 'renamed';
      inner.end();
    });
    tracer.startActiveSpan('root', { root: true }, trace.setSpan(ROOT_CONTEXT, outer), (root) => root.end());
    outer.end();
    return 7;
  });
  expect(result).toBe(7);
  expect(
    spans.map(({ name, attributes, parentSpanContext }) => [name, attributes, parentSpanContext !== undefined]),
  ).toEqual([
    ['renamed', { kept: 1 }, true],
    ['root', {}, false],
    ['outer', {}, false],
  ]);
});

it('copies values when they are set, counts those that it cannot take, and never throws', () => {
  const spans = record();
  const list = ['before'];
  const circular = {};
  circular.self = circular;
  const span = new RecordTracerProvider().getTracer('library').startSpan('work');
  span.setAttributes({ list, circular, instance: new Map() }).setStatus(undefined).end();
  list[0] = 'after';
  expect(spans).toMatchObject([{ attributes: { list: ['before'] }, droppedAttributesCount: 2 }]);
});
