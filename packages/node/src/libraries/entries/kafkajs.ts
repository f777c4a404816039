// kafkajs has no diagnostics channel, and its events carry no messages. The official instrumentation writes its headers
// into the app's own messages and records their keys. So the public methods of producers and consumers are wrapped.
import type { Attributes } from '@opentelemetry/api';
import type { IsOn, Library } from '../hooks/library.ts';
import { isCopyable } from '../hooks/message-headers.ts';
import { detached, Messaging, textOf } from '../hooks/messaging.ts';
import type { Operation } from '../hooks/operation.ts';
import { type Interceptor, intercept, intercepted, isFirstSight, type Method, safely } from '../hooks/patching.ts';
import { type Producer, traceProducer } from './kafkajs-producer.ts';

interface Received {
  readonly offset?: string;
  readonly headers?: unknown;
}

interface Source {
  readonly topic?: string;
  readonly partition?: number;
}

/** What a handler gets: a message and its source, or a batch. */
interface Payload extends Source {
  readonly message?: Received;
  readonly batch?: Source & { readonly messages: readonly Received[] };
}

const spans = new Messaging('kafkajs', 'kafka');

const begin = safely((payload: Payload, group: string | undefined): Operation | undefined => {
  const { batch, message = batch?.messages[0] } = payload;
  const { topic, partition } = batch ?? payload;
  const attributes: Attributes = {
    'messaging.consumer.group.name': group,
    'messaging.destination.partition.id': partition?.toString(),
    'messaging.kafka.offset': Number(message?.offset),
  };
  if (batch === undefined) return spans.process(topic, attributes, message?.headers);
  return spans.processBatch(
    topic,
    attributes,
    batch.messages.map(({ headers }) => headers),
  );
});

function traceConsumer(consumer: object, group: string | undefined, isOn: IsOn): void {
  const handle: Interceptor<unknown> = (handler, runner, args) => {
    const operation = begin(args[0] as Payload, group);
    return operation ? operation.handle(handler, runner, args) : Reflect.apply(handler, runner, args);
  };
  const withHandlers = safely((options: unknown): object | undefined => {
    if (typeof options !== 'object' || options === null) return undefined;
    const handlers: Record<string, Method> = {};
    for (const name of ['eachMessage', 'eachBatch']) {
      const handler: unknown = Reflect.get(options, name);
      if (typeof handler === 'function') handlers[name] = intercepted(handler as Method, isOn, handle);
    }
    if (isCopyable(options)) return { ...options, ...handlers };
    // kafkajs only reads these, and a getter needs its own receiver.
    return new Proxy({}, { get: (_, name) => Reflect.get(name in handlers ? handlers : options, name) });
  });
  // Listeners run in the context in which the sockets were opened.
  intercept(consumer, 'connect', isOn, detached);
  intercept(consumer, 'run', isOn, (run, receiver, [options, ...rest]) =>
    detached(run, receiver, [withHandlers(options) ?? options, ...rest]),
  );
}

function patch(Kafka: { readonly prototype: object }, isOn: IsOn): void {
  if (!isFirstSight(Kafka.prototype)) return;
  intercept(Kafka.prototype, 'producer', isOn, (original, kafka, args) => {
    const producer = original.apply(kafka, args);
    safely(traceProducer)(producer as Producer, spans, isOn);
    return producer;
  });
  intercept(Kafka.prototype, 'consumer', isOn, (original, kafka, args) => {
    const consumer = original.apply(kafka, args);
    safely(() => traceConsumer(consumer as object, textOf(Object(args[0]).groupId), isOn))();
    return consumer;
  });
}

export const kafkajs: Library = {
  name: 'kafkajs',
  packages: { kafkajs: '>=2 <3' },
  omits: 'keys, values and headers',
  replacedBy: ['@opentelemetry/instrumentation-kafkajs'],
  patches: [{ package: 'kafkajs', file: 'src/index.js', isRequired: true, apply: patch }],
};
