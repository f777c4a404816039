// Gives each send of a kafkajs producer a span, and copies of its messages the trace headers.
import { notice, readProperty } from '@callsight/core/internal';
import type { Attributes } from '@opentelemetry/api';
import type { IsOn } from '../hooks/library.ts';
import {
  bytesOf,
  type Headers,
  headersBeside,
  isCopyable,
  isEmpty,
  NOT_COPYABLE,
  noticeUnsent,
} from '../hooks/message-headers.ts';
import { BATCH_SIZE, type Messaging } from '../hooks/messaging.ts';
import { type Interceptor, intercept, safely } from '../hooks/patching.ts';

export interface Producer {
  readonly events: { readonly REQUEST: string };
  /** Returns the way to stop listening. */
  on(event: string, listener: (event: { readonly payload: { readonly broker: string } }) => void): () => void;
}

interface Message {
  readonly key?: unknown;
  readonly value?: unknown;
  readonly headers?: object;
}

interface TopicMessages {
  readonly topic: string;
  readonly messages: readonly Message[];
}

/** The argument of `send` or of `sendBatch`. */
interface Request extends Partial<TopicMessages> {
  readonly topicMessages?: readonly TopicMessages[];
}

/** What is known of the cluster of one producer. */
interface Cluster {
  server: Attributes;
  /** The most bytes of a send that has our headers. */
  limit: number;
}

/** Under the default of a broker's `message.max.bytes`, which limits all that one send has for a partition. */
const DEFAULT_LIMIT = 1_000_000;
/** The most that Kafka's format adds. */
const OVERHEAD = { record: 32, header: 10 } as const;
const TOO_LARGE = 'the send might be too large for the broker with them';

function sizeOf(topics: readonly TopicMessages[]): number {
  let size = 0;
  for (const { messages } of topics) {
    for (const { key, value, headers } of messages) {
      size += OVERHEAD.record + bytesOf(key) + bytesOf(value);
      for (const [name, given] of Object.entries(headers ?? {}))
        for (const one of Array.isArray(given) ? given : [given])
          size += OVERHEAD.header + bytesOf(name) + bytesOf(one);
    }
  }
  return size;
}

/** kafkajs has its own words for wrong arguments, and they quote the message with its key and headers. */
function isValid(one: Partial<TopicMessages> | undefined): one is TopicMessages {
  const messages = one?.messages;
  return typeof one?.topic === 'string' && Array.isArray(messages) && messages.every((m) => m?.value !== undefined);
}

function stampedMessage(message: Message, ours: Headers): Message {
  const { headers = {} } = message;
  // kafkajs throws for `null`, and must still do so.
  if (typeof headers !== 'object' || headers === null) return message;
  if (isCopyable(message)) return { ...message, headers: { ...headers, ...headersBeside(headers, ours) } };
  noticeUnsent('kafkajs', NOT_COPYABLE);
  return message;
}

/** Copies with the headers, if there are any and they fit. */
function stamped(
  request: Request,
  topics: readonly TopicMessages[],
  ours: Headers,
  { limit }: Cluster,
): TopicMessages[] | undefined {
  if (isEmpty(ours)) return undefined;
  const copies = topics.map(({ topic, messages }) => ({
    topic,
    messages: messages.map((m) => stampedMessage(m, ours)),
  }));
  const why = !isCopyable(request) ? NOT_COPYABLE : sizeOf(copies) > limit ? TOO_LARGE : undefined;
  if (why === undefined) return copies;
  noticeUnsent('kafkajs', why);
  return undefined;
}

function sending(spans: Messaging, cluster: Cluster, isBatch: boolean, mayResend: boolean): Interceptor<unknown> {
  const begin = safely((request: Request | undefined) => {
    const topics = isBatch ? request?.topicMessages : [request];
    if (!Array.isArray(topics) || !topics.every(isValid)) return undefined;
    const count = topics.reduce((sum, { messages }) => sum + messages.length, 0);
    if (count === 0) return undefined;
    const topic = topics[0]?.topic;
    const operation = spans.send(topics.every((one) => one.topic === topic) ? topic : undefined, {
      ...cluster.server,
      [BATCH_SIZE]: count > 1 ? count : undefined,
    });
    return operation && { operation, topics, count };
  });
  return (original, receiver, args) => {
    const request = args[0] as Request;
    const begun = begin(request);
    if (begun === undefined) return original.apply(receiver, args);
    const { operation, topics, count } = begun;
    const copies = safely(() => stamped(request, topics, operation.headers(), cluster))();
    if (copies === undefined) return operation.perform(original, receiver, args);
    const changed = { ...request, ...(isBatch ? { topicMessages: copies } : copies[0]) };
    // A topic may have a lower limit, which only a refusal tells.
    const onRefusal = (error: unknown): unknown => {
      if (readProperty(error, 'type') !== 'MESSAGE_TOO_LARGE') throw error;
      cluster.limit = Math.min(cluster.limit, safely(sizeOf)(topics) ?? 0);
      // Of several messages, those for another partition may have been stored.
      if (count > 1 || !mayResend) {
        notice(
          'kafka-too-large',
          'Kafka has refused a send as too large, and trace headers were a part of its size. Later sends of that size go without them',
        );
        throw error;
      }
      return (original.apply(receiver, args) as Promise<unknown>).then((result) => {
        noticeUnsent('kafkajs', TOO_LARGE);
        return result;
      });
    };
    const send = (): unknown => (original.call(receiver, changed) as Promise<unknown>).catch(onRefusal);
    return operation.perform(send, undefined, []);
  };
}

export function traceProducer(producer: Producer, spans: Messaging, isOn: IsOn): void {
  const cluster: Cluster = { server: {}, limit: DEFAULT_LIMIT };
  // A client keeps its list of brokers to itself. The first that answers, during `connect`, stands for the cluster.
  const stop = producer.on(
    producer.events.REQUEST,
    safely(({ payload: { broker } }) => {
      stop();
      const colon = broker.lastIndexOf(':');
      cluster.server = { 'server.address': broker.slice(0, colon), 'server.port': Number(broker.slice(colon + 1)) };
    }),
  );
  const traceSends = (sender: object): void => {
    intercept(sender, 'send', isOn, sending(spans, cluster, false, sender === producer));
    intercept(sender, 'sendBatch', isOn, sending(spans, cluster, true, sender === producer));
  };
  traceSends(producer);
  intercept(producer, 'transaction', isOn, (original, receiver, args) =>
    (original.apply(receiver, args) as Promise<object>).then((transaction) => {
      safely(traceSends)(transaction);
      return transaction;
    }),
  );
}
