import { context, propagation, trace } from '@opentelemetry/api';
import * as fc from 'fast-check';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { traceHeaders } from '../sdk/trace-headers.ts';

const [traceId, spanId] = ['4bf92f3577b34da6a3ce929d0e0e4736', '00f067aa0ba902b7'];
const traceparent = `00-${traceId}-${spanId}-01`;
const handler = (body?, options?) => fn('handle', body, { parent: (headers) => headers, ...options });
const linksOf = (span) => span.links.map((link) => link.context.spanId);
const boom = () => {
  throw new Error('boom');
};

beforeEach(
  () =>
    void vi
      .spyOn(console, 'error')
      .mockImplementation(() => {})
      .mockClear(),
);

it('root begins a trace with a decision of its own, and links to where it was', () => {
  const { edges, named } = record({ rules: [{ match: 'muted', ratio: 0 }] });
  const job = fn('job', fn('step'), { root: true });
  fn('main', job)();
  fn('muted', job)();
  job();
  expect(edges()).toEqual([...Array(3).fill('job'), ...Array(3).fill('job > step'), 'main']);
  expect(named('job').map(linksOf)).toEqual([[named('main')[0].spanContext().spanId], [expect.any(String)], []]);
});

describe('parent', () => {
  it.each([
    ['an object', { traceparent }],
    ['another letter case', { TraceParent: traceparent }],
    ['a Buffer', { traceparent: Buffer.from(traceparent) }],
    ['a list of Buffers', { TRACEPARENT: [Buffer.from(traceparent)] }],
    ['Headers', new Headers({ Traceparent: traceparent })],
    [
      'a Map',
      new Map<unknown, string>([
        [7, 'x'],
        ['Traceparent', traceparent],
      ]),
    ],
    ['headers called get and keys', { get: 'a', keys: 'b', traceparent }],
    ['a later version', { traceparent: `01-${traceId}-${spanId}-01-more` }],
  ])('continues the trace in %s', (_, headers) => {
    const { named } = record({ default: 0 });
    fn('loop', () => handler()(headers))();
    expect(named('handle')).toMatchObject([{ parentSpanContext: { traceId, spanId, isRemote: true }, links: [] }]);
  });

  it('begins a trace for missing or malformed headers, and the call runs', async () => {
    const malformed = fc.constantFrom(
      `00-${'0'.repeat(32)}-${spanId}-01`,
      `ff-${traceId}-${spanId}-01`,
      `${traceparent}-more`,
      traceparent.slice(1),
      traceparent.toUpperCase(),
    );
    const unreadable = Object.defineProperty({}, 'traceparent', { get: boom, enumerable: true });
    const headers = fc.oneof(
      fc.anything(),
      fc.constant(unreadable),
      fc.record({ traceparent: fc.oneof(malformed, fc.anything(), fc.uint8Array()) }),
    );
    const property = fc.property(headers, (given) => {
      const { edges, named } = record();
      expect(fn('loop', () => handler(() => 7)(given))()).toBe(7);
      expect(edges()).toEqual(['handle', 'loop']);
      expect(linksOf(named('handle')[0])).toEqual([named('loop')[0].spanContext().spanId]);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('follows an unsampled producer, and still rescues a failure', () => {
    const { edges } = record();
    const headers = { traceparent: `00-${traceId}-${spanId}-00` };
    handler()(headers);
    attempt(() => handler(boom)(headers));
    expect(edges()).toEqual(['remote > handle (error)']);
  });

  it('rescues the producer too while that is running around it', () => {
    const { edges } = record({ default: 0 });
    fn('request', () => attempt(() => handler(boom)(traceHeaders())))();
    expect(edges()).toEqual(['request', 'request > handle (error)']);
  });

  it('becomes a link beside root', () => {
    const { edges, spans } = record();
    handler(undefined, { root: true })({ traceparent });
    expect([edges(), linksOf(spans[0])]).toEqual([['handle'], [spanId]]);
  });

  it("takes the message's baggage in place of the loop's, through the registered propagator", () => {
    const { spans } = record();
    onTestFinished(() => propagation.disable());
    propagation.setGlobalPropagator({
      fields: () => [],
      inject: (active, carrier, setter) => setter.set(carrier, 'x-span', trace.getSpanContext(active).spanId),
      extract(base, carrier, getter) {
        const user = getter.get(carrier, 'X-User');
        const withSpan = trace.setSpanContext(base, { traceId, spanId, traceFlags: 1, isRemote: true });
        return user ? propagation.setBaggage(withSpan, propagation.createBaggage({ user: { value: user } })) : withSpan;
      },
    });
    const handle = handler(() => [propagation.getActiveBaggage()?.getEntry('user')?.value, traceHeaders()]);
    const loop = propagation.setBaggage(context.active(), propagation.createBaggage({ user: { value: 'stale' } }));
    const seen = context.with(loop, () => [handle({ 'x-user': 'ann' }), handle({})]);
    expect(seen).toEqual(['ann', undefined].map((user, at) => [user, { 'x-span': spans[at].spanContext().spanId }]));
  });
});

describe('links', () => {
  const batch = fn('batch', undefined, { links: (messages) => messages });

  it('name each message that has a trace, and leave the call where it is', () => {
    const { edges, named } = record();
    const messages = [1, 2].map(() => fn('send', traceHeaders)());
    fn('loop', () => batch([messages[0], undefined, { traceparent: 'x' }, messages[1]]))();
    expect(linksOf(named('batch')[0])).toEqual(named('send').map((span) => span.spanContext().spanId));
    expect(edges()).toContain('loop > batch');
  });

  it('stop at 1,000 and count the rest, and must be a list', () => {
    const { spans } = record();
    batch(Array(1200).fill({ traceparent }));
    batch({ traceparent });
    expect(spans.map((span) => [span.links.length, span.droppedLinksCount])).toEqual([
      [1000, 200],
      [0, 0],
    ]);
    expect(console.error).toHaveBeenCalledWith(
      '%s',
      expect.stringContaining('"links" option of batch must return a list'),
    );
  });
});

describe('traceHeaders()', () => {
  it('is empty outside a trace', () => {
    record();
    expect(traceHeaders()).toEqual({});
  });

  it.each(['00', '01', '02', '03'])('passes on the flags %s and the tracestate', (flags) => {
    record();
    const tracestate = 'a=1,b@c=two words';
    const given = { traceparent: `00-${traceId}-${spanId}-${flags}`, tracestate: ['a=1, ', 'b@c=two words'] };
    expect(handler(fn('inner', traceHeaders))(given)).toEqual({
      traceparent: expect.stringMatching(new RegExp(`^00-${traceId}-(?!${spanId})[\\da-f]{16}-${flags}$`)),
      tracestate,
    });
  });

  it('never names a span that a rule has dropped', () => {
    record();
    expect(fromUpstream({}, fn('dropped', traceHeaders, { sample: 0 })).traceparent).toContain('2'.repeat(16));
  });
});
