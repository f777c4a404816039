import { isRecord, reportFault, unsliced } from '@callsight/core/internal';
import type { Attributes, Exception, HrTime, Link, Span, SpanContext, SpanKind, SpanStatus } from '@opentelemetry/api';
import { parseTime } from '../support/clock.ts';
import { type FinishedSpan, NO_SINK, UNSET } from './finished-span.ts';
import type { CountLimits, SpanEdits } from './span-edits.ts';
import type { SpanNode } from './span-node.ts';

/** A node that takes changes through the API. Where attributes and events go depends on its kind. */
export interface EditableNode extends SpanNode {
  readonly edits: SpanEdits | undefined;
  readonly limits: CountLimits;
  readonly isOpen: boolean;
  readonly resource?: unknown;
  edit(): SpanEdits;
  setAttribute(key: string, value: unknown): void;
  setAttributes(attributes: Readonly<Record<string, unknown>>): void;
  addEvent(name: string, attributes: Readonly<Record<string, unknown>> | undefined, time: HrTime | undefined): void;
  recordException(exception: Exception, time: HrTime | undefined): void;
  end(time: HrTime | undefined): void;
}

/** The API's span for every node of ours: an observed call, a request, or a span from the tracer of `start()`. */
export class NodeSpan implements Span {
  readonly #node: EditableNode;

  constructor(node: EditableNode) {
    this.#node = node;
  }

  static nodeOf(span: object): SpanNode | undefined {
    return #node in span ? span.#node : undefined;
  }

  /** The API promises never to throw. */
  #change(work: (node: EditableNode) => void): this {
    try {
      if (this.#node.isOpen) work(this.#node);
    } catch (error) {
      reportFault('changing a span', error);
    }
    return this;
  }

  spanContext(): SpanContext {
    return this.#node.spanContext();
  }

  isRecording(): boolean {
    return this.#node.isOpen;
  }

  setAttribute(key: string, value: unknown): this {
    return this.#change((node) => node.setAttribute(key, value));
  }

  setAttributes(attributes: Readonly<Record<string, unknown>>): this {
    return this.#change((node) => isRecord(attributes) && node.setAttributes(attributes));
  }

  addEvent(name: string, attributesOrTime?: unknown, time?: unknown): this {
    return this.#change((node) => {
      const timeInPlace = parseTime(attributesOrTime);
      const attributes = timeInPlace === undefined && isRecord(attributesOrTime) ? attributesOrTime : undefined;
      node.addEvent(unsliced(String(name)), attributes, parseTime(time) ?? timeInPlace);
    });
  }

  addLink(link: Link): this {
    return this.#change((node) => link?.context && node.edit().addLink(link, node.limits));
  }

  addLinks(links: Link[]): this {
    return this.#change(() => links.map((link) => this.addLink(link)));
  }

  setStatus(status: SpanStatus): this {
    return this.#change((node) => {
      const { code, message } = status;
      if (code === 0 || this.status.code === 1) return;
      node.edit().status = code === 2 && typeof message === 'string' ? { code, message: unsliced(message) } : { code };
    });
  }

  updateName(name: string): this {
    return this.#change((node) => {
      node.edit().name = unsliced(String(name));
    });
  }

  recordException(exception: Exception, time?: unknown): void {
    this.#change((node) => node.recordException(exception, parseTime(time)));
  }

  end(time?: unknown): void {
    this.#change((node) => node.end(parseTime(time)));
  }

  // Instrumentations and their hooks use these, although only the SDK's class has them.

  get name(): string {
    return this.#node.name;
  }

  set name(name: string) {
    this.updateName(name);
  }

  get kind(): SpanKind {
    return this.#node.kind;
  }

  get status(): SpanStatus {
    return this.#node.edits?.status ?? UNSET;
  }

  get attributes(): Attributes {
    return this.#node.attributes;
  }

  get ended(): boolean {
    return !this.#node.isOpen;
  }

  get parentSpanContext(): SpanContext | undefined {
    return this.#node.parentContext();
  }

  get startTime(): HrTime {
    return this.#read().startTime;
  }

  get endTime(): HrTime {
    return this.ended ? this.#read().endTime : [0, 0];
  }

  get duration(): HrTime {
    return this.#read().duration;
  }

  get events(): FinishedSpan['events'] {
    return this.#read().events;
  }

  get links(): FinishedSpan['links'] {
    return this.#read().links;
  }

  get instrumentationScope(): FinishedSpan['instrumentationScope'] {
    return this.#read().instrumentationScope;
  }

  get resource(): unknown {
    return this.#node.resource;
  }

  get droppedAttributesCount(): number {
    return this.#read().droppedAttributesCount;
  }

  get droppedEventsCount(): number {
    return this.#read().droppedEventsCount;
  }

  get droppedLinksCount(): number {
    return this.#read().droppedLinksCount;
  }

  #read(): FinishedSpan {
    return this.#node.toSpan(undefined, NO_SINK);
  }
}
