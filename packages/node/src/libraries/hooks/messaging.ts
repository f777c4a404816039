// The spans of queues and brokers, by OpenTelemetry's conventions for messaging.
import { EMPTY_CONTEXT, engine, extract, quiet } from '@callsight/otel/internal';
import { type Attributes, type Context, SpanKind } from '@opentelemetry/api';
import { Operation, type OperationType, operationType } from './operation.ts';
import type { Interceptor } from './patching.ts';

const DESTINATION = 'messaging.destination.name';
const TEMPLATE = 'messaging.destination.template';
export const BATCH_SIZE = 'messaging.batch.message_count';
export const MESSAGE_ID = 'messaging.message.id';
/** Stands for the name of a queue that lasts only as long as its consumer. */
export const TEMPORARY = '(temporary)';

/** A UUID, or a run of digits or hex digits that is too long to be a word or the number of a shard. */
const ID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?<![\da-z])[\da-f]{12,}(?![\da-z])|\d{5,}/gi;

/** Begins the spans of one library. Each is named by what it does and where, such as `send emails`. */
export class Messaging {
  readonly #system: string;
  readonly #sending: OperationType;
  readonly #receiving: OperationType;
  readonly #processing: OperationType;

  /** `system` is the value of `messaging.system`. */
  constructor(library: string, system: string) {
    this.#system = system;
    this.#sending = operationType(library, SpanKind.PRODUCER);
    this.#receiving = operationType(library, SpanKind.CLIENT);
    this.#processing = operationType(library, SpanKind.CONSUMER, {
      duration: {
        name: 'messaging.process.duration',
        description: 'Duration of processing operation.',
        by: ['messaging.system', 'messaging.operation.name', TEMPLATE, DESTINATION],
      },
    });
  }

  /** One span for all the messages of a call. Give it the broker's `server.address`, by which `propagateTo` decides. */
  send(destination: string | undefined, attributes: Attributes, parent?: Context): Operation | undefined {
    return this.#begin(this.#sending, 'send', destination, attributes, parent);
  }

  /** It continues the trace in the message's `headers`, or else begins one. What is active here has no say. */
  process(destination: string | undefined, attributes: Attributes, headers: unknown): Operation | undefined {
    return this.#begin(this.#processing, 'process', destination, attributes, extract(EMPTY_CONTEXT, headers).context);
  }

  /** It begins a trace, which links to the sender of each message. */
  processBatch(
    destination: string | undefined,
    attributes: Attributes,
    headers: readonly unknown[],
  ): Operation | undefined {
    const operation = this.process(destination, { ...attributes, [BATCH_SIZE]: headers.length }, undefined);
    operation?.link(headers);
    return operation;
  }

  /**
   * Marks the arrival of messages that the app has asked for, and so takes no time. One message continues the trace of its
   * sender, several begin one that links to each, and none give no span.
   */
  received(destination: string | undefined, attributes: Attributes, headers: readonly unknown[]): void {
    if (headers.length === 0) return;
    const isBatch = headers.length > 1;
    const all = isBatch ? { ...attributes, [BATCH_SIZE]: headers.length } : attributes;
    const parent = isBatch ? EMPTY_CONTEXT : extract(EMPTY_CONTEXT, headers[0]).context;
    const operation = this.#begin(this.#receiving, 'receive', destination, all, parent);
    if (isBatch) operation?.link(headers);
    operation?.end();
  }

  /** Marks a poll that has failed. */
  receiveFailed(destination: string | undefined, attributes: Attributes, error: unknown, parent?: Context): void {
    const operation = this.#begin(this.#receiving, 'receive', destination, attributes, parent);
    operation?.fail(error);
    operation?.end();
  }

  /** A name with an id in it would make a series for each, so its template takes its place. */
  #begin(
    type: OperationType,
    operation: string,
    destination: string | undefined,
    attributes: Attributes,
    parent?: Context,
  ): Operation | undefined {
    const template = typeof destination === 'string' ? destination.replace(ID, '{id}') : undefined;
    const all = {
      'messaging.system': this.#system,
      'messaging.operation.name': operation,
      'messaging.operation.type': operation,
      [template === destination && template !== TEMPORARY ? DESTINATION : TEMPLATE]: template,
      ...attributes,
    };
    return Operation.begin(type, template ? `${operation} ${template}` : operation, all, parent);
  }
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** For a method that sets up a consumer, whose later work must not join the trace of the caller. */
export const detached: Interceptor<unknown> = (original, receiver, args) =>
  engine.runIn(EMPTY_CONTEXT, original, receiver, args);

/** For a method that polls, or begins a loop that does. It belongs to no trace, and its commands begin none. */
export const polling: Interceptor<unknown> = (original, receiver, args) =>
  engine.runIn(quiet(EMPTY_CONTEXT), original, receiver, args);
