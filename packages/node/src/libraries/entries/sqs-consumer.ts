// The package sqs-consumer, which has a handler for a message or a batch, and so can give each a span.
import { createSlot, readProperty } from '@callsight/core/internal';
import { EMPTY_CONTEXT, engine } from '@callsight/otel/internal';
import type { Context } from '@opentelemetry/api';
import type { IsOn } from '../hooks/library.ts';
import { detached, MESSAGE_ID } from '../hooks/messaging.ts';
import { followOutcome } from '../hooks/outcome.ts';
import { type Interceptor, intercept, isFirstSight, safely } from '../hooks/patching.ts';
import type { Incoming } from './sqs-attributes.ts';
import { queueAt, spans } from './sqs-queue.ts';
import { consumerContext, isConsuming, traceHeadersOf } from './sqs-receive.ts';

interface Consumer {
  readonly queueUrl?: string;
}

/** Of a message or a batch that has been processed, for the listeners that hear how it went. */
const contexts = createSlot<Context>();

const begin = safely(({ queueUrl }: Consumer, given: Incoming | Incoming[]) => {
  const { name, server } = queueAt(queueUrl);
  const operation = Array.isArray(given)
    ? spans.processBatch(name, server, given.map(traceHeadersOf))
    : spans.process(name, { ...server, [MESSAGE_ID]: given.MessageId }, traceHeadersOf(given));
  if (operation !== undefined)
    for (const one of new Set([given, ...[given].flat()])) contexts.set(one, operation.context);
  return operation;
});

/** sqs-consumer wraps what a handler throws, and `expectedErrors` names the app's own classes. */
function unwrapped(error: unknown): unknown {
  return (readProperty(error, 'name') === 'StandardError' && readProperty(error, 'cause')) || error;
}

const execute: Interceptor<Consumer> = (original, consumer, args) => {
  const operation = begin(consumer, args[0] as Incoming);
  if (operation === undefined) return detached(original, consumer, args);
  return followOutcome(
    () => engine.runIn(operation.context, original, consumer, args),
    (thrown) => {
      if (thrown) operation.fail(unwrapped(thrown.error));
      operation.end();
    },
  );
};

const poll: Interceptor<Consumer> = (original, consumer, args) =>
  engine.runIn(consumerContext(), original, consumer, args);

/** Listeners are the app's code, so they leave the loop's context: for that of their message, or else for none. */
const emit: Interceptor<Consumer> = (original, consumer, args) => {
  if (!isConsuming()) return original.apply(consumer, args);
  const known = args.map((one) => (typeof one === 'object' && one !== null ? contexts.get(one) : undefined));
  return engine.runIn(known.find(Boolean) ?? EMPTY_CONTEXT, original, consumer, args);
};

export function patchConsumer({ Consumer }: { readonly Consumer: { readonly prototype: object } }, isOn: IsOn): void {
  const { prototype } = Consumer;
  if (!isFirstSight(prototype)) return;
  intercept(prototype, 'executeHandler', isOn, execute);
  intercept(prototype, 'executeBatchHandler', isOn, execute);
  intercept(Object.getPrototypeOf(prototype), 'emit', isOn, emit);
  intercept(prototype, 'poll', isOn, poll);
}
