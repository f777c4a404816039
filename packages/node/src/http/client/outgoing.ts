import type { Readable } from 'node:stream';
import { now } from '@callsight/core/internal';
import { type DeferredNode, engine } from '@callsight/otel/internal';
import type { Context } from '@opentelemetry/api';
import { knownMethod, recordError } from '../conventions.ts';
import type { Client, ClientFacts } from './span.ts';
import { type HeaderChanges, type HeaderReader, traceHeaderChanges } from './trace-headers.ts';
import { type Answered, awaitReader, stopAwaiting } from './unread.ts';

/** Uploads of Sentry 11, which are not marked as untraced in OpenTelemetry's way. */
const SENTRY_UPLOAD = /\/api\/\d+\/envelope\/\?/;

/** The client span of one request, in any of the clients. */
export class Outgoing implements Answered {
  readonly facts: ClientFacts;
  readonly context: Context;
  answeredAt = 0;
  readonly #client: Client;
  readonly #node: DeferredNode<ClientFacts>;
  #body: (() => Readable | undefined) | undefined;

  private constructor(client: Client, node: DeferredNode<ClientFacts>, caller: Context) {
    this.facts = node.facts;
    this.context = caller;
    this.#client = client;
    this.#node = node;
  }

  /** Gives nothing for a request that is not to be traced. */
  static begin(client: Client, facts: ClientFacts, caller: Context): Outgoing | undefined {
    if (SENTRY_UPLOAD.test(facts.target)) return undefined;
    const name = client.name(facts, undefined);
    const node = engine.spans.start(client, facts, caller, name, name);
    return node && new Outgoing(client, node, caller);
  }

  get ended(): boolean {
    return this.#node.ended;
  }

  headerChanges(own: HeaderReader): HeaderChanges {
    return traceHeaderChanges(this.#node, this.context, own);
  }

  /** The headers of the response have come. `body` gives the stream that the app reads, if that can be known. */
  answer(status: number | undefined, body?: () => Readable | undefined): void {
    if (this.ended) return;
    this.facts.status = status;
    if (status !== undefined && status >= 400) this.facts.errorType = String(status);
    this.answeredAt = now();
    this.#body = body;
    if (body !== undefined) awaitReader(this);
  }

  endIfUnread(): void {
    const body = this.#body?.();
    if (body?.readableFlowing === null && !body.readableDidRead) this.endUnread();
  }

  /** With a body that nobody reads, the request was over when its headers came. */
  endUnread(): void {
    this.end(this.answeredAt || undefined);
  }

  cancel(): void {
    if (this.ended) return;
    this.facts.cancelled = true;
    this.end();
  }

  fail(error: unknown, type?: string): void {
    if (this.ended) return;
    recordError(this.#node, error, type);
    this.end();
  }

  end(time?: number): void {
    if (this.ended) return;
    stopAwaiting(this);
    this.#body = undefined;
    engine.spans.end(this.#node, time);
    const { facts } = this;
    const key = [
      facts.scheme,
      facts.version,
      knownMethod(facts.method),
      facts.errorType,
      facts.status,
      facts.port,
      facts.host,
    ];
    engine.store?.histogram(this.#client.duration).record(key, facts, this.#client.metricAttributes, this.#node);
  }
}
