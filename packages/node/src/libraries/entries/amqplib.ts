// amqplib has no diagnostics channel or hook. The official instrumentation writes its headers into the app's own options,
// and leaves a symbol on each message. So the methods of channels are wrapped, in the promise and the callback API.
import { createSlot, readProperty } from '@callsight/core/internal';
import { engine } from '@callsight/otel/internal';
import type { Attributes } from '@opentelemetry/api';
import type { IsOn, Library } from '../hooks/library.ts';
import { detached, MESSAGE_ID, Messaging, TEMPORARY, textOf } from '../hooks/messaging.ts';
import type { Operation } from '../hooks/operation.ts';
import { followOutcome } from '../hooks/outcome.ts';
import { type Interceptor, intercept, intercepted, isFirstSight, type Method, safely } from '../hooks/patching.ts';
import { MANAGER_PATCHES, senderOf } from './amqp-connection-manager.ts';
import { stampedOptions } from './amqplib-headers.ts';

interface Connection {
  readonly frameMax: number;
  /** Node keeps the name that was looked up in `_host`. */
  readonly stream: { readonly _host?: string | null; readonly remoteAddress?: string; readonly remotePort?: number };
}

interface Channel {
  readonly connection: Connection;
}

interface Message {
  readonly fields: { readonly routingKey?: string };
  readonly properties: { readonly headers?: unknown; readonly messageId?: string };
}

type Exports = Record<'Channel' | 'ConfirmChannel', { readonly prototype: object }>;

const ROUTING_KEY = 'messaging.rabbitmq.destination.routing_key';
/** The names that RabbitMQ makes up. The empty one stands for the queue that was declared last. */
const GENERATED = /^(?:amq\.gen-|amq\.rabbitmq\.reply-to|$)/;
const MAX_EXCLUSIVE = 1000;

const spans = new Messaging('amqplib', 'rabbitmq');
const servers = createSlot<Attributes>();
/** By connection, the latest exclusive queues that the app has named itself. */
const exclusive = createSlot<Set<string>>();
/** The `publish` of a confirm channel calls that of a plain one, in the same tick. */
let isConfirming = false;

function serverOf({ connection }: Channel): Attributes {
  let server = servers.get(connection);
  if (server === undefined) {
    const { _host, remoteAddress, remotePort } = connection.stream;
    server = { 'server.address': _host ?? remoteAddress, 'server.port': remotePort };
    servers.set(connection, server);
  }
  return server;
}

function queueName({ connection }: Channel, queue: unknown): string {
  const name = textOf(queue) ?? '';
  return GENERATED.test(name) || exclusive.get(connection)?.has(name) ? TEMPORARY : name;
}

const noteQueue = safely(({ connection }: Channel, [queue, options]: unknown[]): void => {
  if (typeof queue !== 'string' || !readProperty(options, 'exclusive')) return;
  const names = exclusive.get(connection) ?? new Set();
  exclusive.set(connection, names.add(queue));
  if (names.size > MAX_EXCLUSIVE) names.delete(names.values().next().value as string);
});

const assertQueue: Interceptor<Channel> = (original, channel, args) => {
  noteQueue(channel, args);
  return original.apply(channel, args);
};

/** The name of a temporary queue is also the way to reach it, so it is not kept as a routing key either. */
function describe(channel: Channel, routingKey: unknown, properties: unknown): Attributes {
  return {
    ...serverOf(channel),
    [ROUTING_KEY]: queueName(channel, routingKey) === TEMPORARY ? undefined : textOf(routingKey),
    [MESSAGE_ID]: textOf(readProperty(properties, 'messageId')),
  };
}

const beginSend = safely((channel: Channel, [exchange, routingKey, , options]: unknown[]) =>
  spans.send(
    textOf(exchange) || queueName(channel, routingKey),
    describe(channel, routingKey, options),
    senderOf(options),
  ),
);

const stampedArgs = safely((operation: Operation, { connection }: Channel, args: unknown[]): unknown[] => {
  const [exchange, routingKey, content, options, ...rest] = args;
  return [exchange, routingKey, content, stampedOptions(options, operation.headers(), connection.frameMax), ...rest];
});

const publish: Interceptor<Channel> = (original, channel, args) => {
  const operation = isConfirming ? undefined : beginSend(channel, args);
  if (operation === undefined) return original.apply(channel, args);
  // Not in the span's context, which the write would pass on to the listeners of `drain`.
  return followOutcome(
    () => original.apply(channel, stampedArgs(operation, channel, args) ?? args),
    (thrown) => {
      if (thrown) operation.fail(thrown.error);
      operation.end();
    },
  );
};

/** The span lasts until the broker's answer only if the app has a callback. One of ours would change `waitForConfirms`. */
const publishConfirmed: Interceptor<Channel> = (original, channel, args) => {
  const callback = args[4];
  const operation = typeof callback === 'function' ? beginSend(channel, args) : undefined;
  if (operation === undefined) return original.apply(channel, args);
  const caller = engine.activeContext();
  function confirmed(this: unknown, ...answer: unknown[]): unknown {
    if (answer[0]) operation?.fail(answer[0]);
    operation?.end();
    return engine.runIn(caller, callback as Method, this, answer);
  }
  const changed = [...(stampedArgs(operation, channel, args) ?? args)];
  changed[4] = confirmed;
  isConfirming = true;
  try {
    return original.apply(channel, changed);
  } catch (error) {
    operation.fail(error);
    operation.end();
    throw error;
  } finally {
    isConfirming = false;
  }
};

const beginProcess = safely((channel: Channel, queue: string, { fields, properties }: Message) =>
  spans.process(queue, describe(channel, fields.routingKey, properties), properties.headers),
);

function consuming(isOn: IsOn): Interceptor<Channel> {
  return (original, channel, args) => {
    const [given, handler, ...rest] = args;
    const queue = safely(queueName)(channel, given);
    if (typeof handler !== 'function' || queue === undefined) return original.apply(channel, args);
    const handle: Interceptor<unknown> = (fn, receiver, delivery) => {
      // It gets `null` when the broker cancels the consumer.
      const operation = delivery[0] ? beginProcess(channel, queue, delivery[0] as Message) : undefined;
      if (operation === undefined) return detached(fn, receiver, delivery);
      // Nobody handles the promise that this returns, and its rejection counts for the context in which it was made.
      return engine.runIn(operation.context, operation.handle, operation, [fn, receiver, delivery]);
    };
    return original.call(channel, given, intercepted(handler as Method, isOn, handle), ...rest);
  };
}

const noteGet = safely((channel: Channel, given: unknown, error: unknown, message: unknown): void => {
  const queue = queueName(channel, given);
  if (error) spans.receiveFailed(queue, serverOf(channel), error);
  if (!message) return;
  const { fields, properties } = message as Message;
  spans.received(queue, describe(channel, fields.routingKey, properties), [properties.headers]);
});

const getByPromise: Interceptor<Channel> = (original, channel, args) =>
  (original.apply(channel, args) as Promise<unknown>).then(
    (message) => {
      noteGet(channel, args[0], undefined, message);
      return message;
    },
    (error: unknown) => {
      noteGet(channel, args[0], error, undefined);
      throw error;
    },
  );

const getByCallback: Interceptor<Channel> = (original, channel, args) => {
  const [queue, options, callback] = args;
  if (typeof callback !== 'function') return original.apply(channel, args);
  return original.call(channel, queue, options, function (this: unknown, ...answer: unknown[]): unknown {
    noteGet(channel, queue, answer[0], answer[1]);
    return Reflect.apply(callback, this, answer);
  });
};

/** For a method whose third argument is a callback, which the socket would call in its own context. */
const callingBack: Interceptor<unknown> = (original, receiver, args) => {
  const [first, second, callback] = args;
  if (typeof callback !== 'function') return original.apply(receiver, args);
  const caller = engine.activeContext();
  return original.call(receiver, first, second, function (this: unknown, ...answer: unknown[]): unknown {
    return engine.runIn(caller, callback as Method, this, answer);
  });
};

/** A socket keeps the context in which it was opened, for every listener of the connection and its channels. */
const connect: Interceptor<unknown> = (original, receiver, args) =>
  callingBack((...changed) => detached(original, receiver, changed), receiver, args);

function patchModel(get: Interceptor<Channel>): (exports: Exports, isOn: IsOn) => void {
  return ({ Channel, ConfirmChannel }, isOn) => {
    if (!isFirstSight(Channel.prototype)) return;
    intercept(Channel.prototype, 'publish', isOn, publish);
    intercept(ConfirmChannel.prototype, 'publish', isOn, publishConfirmed);
    intercept(Channel.prototype, 'consume', isOn, consuming(isOn));
    intercept(Channel.prototype, 'get', isOn, get);
    intercept(Channel.prototype, 'assertQueue', isOn, assertQueue);
  };
}

function patchBase({ Channel }: Exports, isOn: IsOn): void {
  if (isFirstSight(Channel.prototype)) intercept(Channel.prototype, 'sendOrEnqueue', isOn, callingBack);
}

function patchConnect(exports: object, isOn: IsOn): void {
  if (isFirstSight(exports)) intercept(exports, 'connect', isOn, connect);
}

export const amqplib: Library = {
  name: 'amqplib',
  packages: { amqplib: '>=0.10 <3' },
  omits: 'content, headers and credentials',
  replacedBy: ['@opentelemetry/instrumentation-amqplib'],
  patches: [
    { package: 'amqplib', file: 'lib/connect.js', isRequired: true, apply: patchConnect },
    { package: 'amqplib', file: 'lib/channel.js', isRequired: true, apply: patchBase },
    { package: 'amqplib', file: 'lib/channel_model.js', isRequired: true, apply: patchModel(getByPromise) },
    { package: 'amqplib', file: 'lib/callback_model.js', isRequired: true, apply: patchModel(getByCallback) },
    ...MANAGER_PATCHES,
  ],
};
