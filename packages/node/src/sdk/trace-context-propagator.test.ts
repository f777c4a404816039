import { defaultTextMapGetter, defaultTextMapSetter, ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { TRACE_CONTEXT } from './trace-context-propagator.ts';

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

test('every header is read as the official propagator reads it', async () => {
  const changed = fc
    .tuple(header, fc.nat(55), fc.nat(1), fc.constantFrom('', ...'-0/:@`AFGafg ä\u0130\u0161'))
    .map(([text, at, removed, added]) => text.slice(0, at) + added + text.slice(at + removed));
  const headers = fc.record({
    traceparent: fc.oneof(header, changed, fc.array(header, { maxLength: 2 }), fc.constantFrom(undefined, '', 7)),
    tracestate: fc.constantFrom(undefined, undefined, '', 'a=1', ['a=1', 'b=2']),
  });
  const [ours, official] = [TRACE_CONTEXT, new W3CTraceContextPropagator()];
  await fc.assert(
    fc.property(headers, (given) => {
      expect(read(ours, given)).toEqual(read(official, given));
    }),
    { seed: 16, numRuns: 5000 },
  );
});

test('a wrong character at any place makes a header no parent', () => {
  const good = '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01';
  const ours = TRACE_CONTEXT;
  expect(read(ours, { traceparent: good })).toMatchObject({ spanId: 'b7ad6b7169203331', traceFlags: 1 });
  for (let at = 0; at < good.length; at++) {
    for (const wrong of '/:Ag\u0161')
      expect(read(ours, { traceparent: good.slice(0, at) + wrong + good.slice(at + 1) })).toBeUndefined();
  }
});

const PARENT = '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-00';
const members = (count) => Array.from({ length: count }, (_, index) => `k${index}=v`).join(',');

function passOn(headers) {
  const out = {};
  TRACE_CONTEXT.inject(TRACE_CONTEXT.extract(ROOT_CONTEXT, headers, defaultTextMapGetter), out, defaultTextMapSetter);
  return out;
}

test.each([
  ['keys that start with a digit', '1abc=1,b=3'],
  ['keys with any number of @', 'foo@=1,foo@@bar=2,foo@bar@baz=3'],
  ['a key of 256 characters', `${'z'.repeat(256)}=1`],
  ['a value that starts with a space', 'a= 1'],
  ['32 members', members(32)],
])('a tracestate with %s is passed on', (_, tracestate) => {
  expect(passOn({ traceparent: PARENT, tracestate })).toEqual({ traceparent: PARENT, tracestate });
});

test.each([
  ['33 members', members(33)],
  ['a key in capitals', 'a=1,FOO=2'],
  ['a key that starts with @', '@foo=1,b=2'],
  ['a key of 257 characters', `a=1,${'z'.repeat(257)}=1`],
  ['an = in a value', 'a=1,b=2=3'],
  ['an empty value', 'a=,b=3'],
])('a tracestate with %s is dropped whole, and the parent stays', (_, tracestate) => {
  expect(passOn({ traceparent: PARENT, tracestate })).toEqual({ traceparent: PARENT });
});

test('empty members and repeated keys are left out, and long members go first from a long header', () => {
  expect(passOn({ traceparent: PARENT, tracestate: ['a=1 , ,', '\tb=2,a=3'] }).tracestate).toBe('a=1,b=2');
  const long = (key) => `${key}=${'x'.repeat(250)}`;
  expect(passOn({ traceparent: PARENT, tracestate: `${long('a')},${long('b')},c=1,d=2` }).tracestate).toBe(
    `${long('a')},c=1,d=2`,
  );
});

test.each([
  ['00', '00'],
  ['02', '02'],
  ['03', '03'],
  ['ff', '03'],
])('the flags %s of a caller go on as %s', (given, sent) => {
  expect(passOn({ traceparent: PARENT.slice(0, -2) + given }).traceparent.slice(-2)).toBe(sent);
});
