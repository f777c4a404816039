import * as fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import {
  hideAttributes,
  type Incoming,
  type MessageAttributes,
  type Outgoing,
  restoreDigest,
  stampedMessages,
} from './sqs-attributes.ts';

beforeEach(() => {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  vi.spyOn(console, 'warn').mockReturnValue();
  vi.spyOn(console, 'error').mockReturnValue();
});
afterEach(() => vi.restoreAllMocks());

const RUNS = { seed: 7, numRuns: 300 };
const LIMITS = [262_144, 1_048_576];
const text = (StringValue: string) => ({ DataType: 'String', StringValue });

function bytes(messages: readonly Outgoing[]): number {
  const parts = messages.flatMap(({ MessageBody, MessageAttributes = {} }) => [
    MessageBody,
    ...Object.entries(MessageAttributes).flatMap(([name, value]) => [name, value.DataType, value.StringValue]),
  ]);
  return Buffer.byteLength(parts.join(''));
}

const ownAttributes = fc
  .shuffledSubarray([...'abcdefghijkl', 'traceparent', 'Baggage'], { maxLength: 10 })
  .map((names): MessageAttributes => Object.freeze(Object.fromEntries(names.map((name) => [name, text('é')]))));
const headers = fc.record(
  {
    traceparent: fc.constant('t'.repeat(55)),
    tracestate: fc.constant('ot=th:0'),
    baggage: fc.string({ unit: 'binary', maxLength: 40 }),
  },
  { requiredKeys: ['traceparent'] },
) as fc.Arbitrary<Record<string, string>>;
/** The first body fills the request to within `room` bytes of a limit. */
const requests = fc
  .tuple(fc.array(ownAttributes, { minLength: 1, maxLength: 10 }), fc.constantFrom(...LIMITS), fc.nat(600))
  .map(([all, limit, room]) => {
    const messages = all.map((MessageAttributes) => ({ MessageBody: 'x', MessageAttributes }));
    messages[0]!.MessageBody += 'x'.repeat(limit - room - bytes(messages));
    return { limit, messages: messages.map((one) => Object.freeze(one)) };
  });

test("headers never take a request past a limit, nor the place of the app's own attributes", () => {
  fc.assert(
    fc.property(requests, headers, ({ limit, messages }, ours) => {
      const copies = stampedMessages(messages, ours);
      expect(bytes(copies)).toBeLessThanOrEqual(limit);
      for (const [index, { MessageAttributes = {} }] of copies.entries()) {
        const names = Object.keys(MessageAttributes).map((name) => name.toLowerCase());
        expect(new Set(names).size).toBe(names.length);
        expect(names.length).toBeLessThanOrEqual(10);
        expect(MessageAttributes).toMatchObject(messages[index]!.MessageAttributes);
        expect(MessageAttributes.baggage?.StringValue ?? '-').toMatch(/^[ -~]+$/);
      }
    }),
    RUNS,
  );
});

test('a small message with room for one more attribute always names a parent', () => {
  fc.assert(
    fc.property(ownAttributes, headers, (MessageAttributes, ours) => {
      fc.pre(Object.keys(MessageAttributes).length < 10);
      const [copy] = stampedMessages([{ MessageBody: 'x', MessageAttributes }], ours);
      expect(copy?.MessageAttributes?.traceparent).toEqual(MessageAttributes.traceparent ?? text(ours.traceparent!));
    }),
    RUNS,
  );
});

test('a digest that was wrong stays wrong when attributes are hidden', () => {
  const message: Incoming = {
    MessageAttributes: { a: text('1'), traceparent: text('t') },
    MD5OfMessageAttributes: 'wrong',
  };
  hideAttributes(message, ['traceparent']);
  expect(message).toEqual({ MessageAttributes: { a: text('1') }, MD5OfMessageAttributes: 'wrong' });
});

test('a message that had only our attributes has no digest of them', () => {
  const answer = { MD5OfMessageAttributes: 'any' };
  restoreDigest(answer, { traceparent: text('t') }, undefined);
  expect(answer).toEqual({});
});
