import { defaultTextMapGetter, ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { TraceContextPropagator } from './trace-context-propagator.ts';

function read(propagator, headers) {
  const ids = trace.getSpanContext(propagator.extract(ROOT_CONTEXT, headers, defaultTextMapGetter));
  return ids && { ...ids, traceState: ids.traceState?.serialize() };
}

const hex = (length) =>
  fc.oneof(
    {
      weight: 8,
      arbitrary: fc.string({ unit: fc.constantFrom(...'0123456789abcdef'), minLength: length, maxLength: length }),
    },
    { weight: 1, arbitrary: fc.constant('0'.repeat(length)) },
  );
const flags = fc.constantFrom('00', '01', '02', '03', '04', '09', '0a', '10', 'ff');
const header = fc
  .tuple(fc.constantFrom('00', '00', '00', '01', 'ff'), hex(32), hex(16), flags)
  .map((parts) => parts.join('-'));

test('every header is read as the official propagator reads it', () => {
  const changed = fc
    .tuple(header, fc.nat(55), fc.nat(1), fc.constantFrom('', ...'-0/:@`AFGafg ä\u0130\u0161'))
    .map(([text, at, removed, added]) => text.slice(0, at) + added + text.slice(at + removed));
  const headers = fc.record({
    traceparent: fc.oneof(header, changed, fc.array(header, { maxLength: 2 }), fc.constantFrom(undefined, '', 7)),
    tracestate: fc.constantFrom(undefined, undefined, '', 'a=1', ['a=1', 'b=2']),
  });
  const [ours, official] = [new TraceContextPropagator(), new W3CTraceContextPropagator()];
  fc.assert(
    fc.property(headers, (given) => {
      expect(read(ours, given)).toEqual(read(official, given));
    }),
    { seed: 16, numRuns: 5000 },
  );
});

test('a wrong character at any place makes a header no parent', () => {
  const good = '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01';
  const ours = new TraceContextPropagator();
  expect(read(ours, { traceparent: good })).toMatchObject({ spanId: 'b7ad6b7169203331', traceFlags: 1 });
  for (let at = 0; at < good.length; at++) {
    for (const wrong of '/:Ag\u0161')
      expect(read(ours, { traceparent: good.slice(0, at) + wrong + good.slice(at + 1) })).toBeUndefined();
  }
});
