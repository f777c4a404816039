import type { Call } from '@callsight/core';
import type { Attributes, Span, SpanContext, SpanKind } from '@opentelemetry/api';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import { sizeOf } from '../support/size.ts';
import { redactSpan } from './attributes.ts';
import { FinishedSpan, type SpanSink } from './finished-span.ts';
import { SdkTimes } from './sdk-times.ts';
import { SpanNode, type Trace } from './span-node.ts';

const SDK_SPAN_BYTES = 600;

/** A span of the SDK, as a span processor gets it. */
export type SdkSpan = Span & Omit<FinishedSpan, 'ended' | 'outcome'> & { readonly ended: boolean };

/** A span of the user's own SDK in the tree of its trace. */
export class ForeignNode extends SpanNode {
  /** The observed call in which it started, until it ends. */
  call: Call | undefined;
  readonly #kind: SpanKind;
  /** Set as soon as the SDK has made the span, which is just after the sampler has made the node. */
  #span!: SdkSpan;
  #times!: SdkTimes;
  #sink: SpanSink | undefined;

  constructor(trace: Trace, parent: SpanNode | undefined, rule: CompiledRule, startTime: number, kind: SpanKind) {
    super(trace, parent, rule, startTime);
    this.#kind = kind;
  }

  override get kind(): SpanKind {
    return this.#kind;
  }

  override get name(): string {
    return this.#span.name;
  }

  override get attributes(): Attributes {
    return this.#span.attributes;
  }

  override get errorType(): string | undefined {
    return this.#span.status.code === 2 ? String(this.attributes['error.type'] ?? '_OTHER') : undefined;
  }

  override compact(): number {
    const { attributes, events, links } = this.#span;
    return SDK_SPAN_BYTES + sizeOf([attributes, events, links]);
  }

  /** `sink` has the processors of the span's own provider, where there may be several providers. */
  attach(span: SdkSpan, sink: SpanSink | undefined): void {
    this.#span = span;
    this.#times = new SdkTimes(span);
    this.#sink = sink;
    this.id = span.spanContext().spanId;
  }

  finish(time: number): void {
    this.endTime = time;
    this.call = undefined;
    this.#times.ended(this.#span);
  }

  override ownSink(): SpanSink | undefined {
    return this.#sink;
  }

  override apiSpan(): Span {
    return this.#span;
  }

  override toSpan(parent: SpanContext | undefined, sink: SpanSink): FinishedSpan {
    return redactSpan(this.toRawSpan(parent, sink.resource), this.exportMarks());
  }

  /** The span before {@link redactSpan}. It shares its attributes with the SDK's. */
  toRawSpan(parent: SpanContext | undefined, resource: unknown): FinishedSpan {
    const source = this.#span;
    const span = new FinishedSpan(this, parent, source.name, source.attributes, resource);
    const move = this.#times.apply(source, span);
    span.status = source.status;
    span.events = source.events.map((event) => ({ ...event, name: String(event.name), time: move(event.time) }));
    span.links = [...span.links, ...source.links];
    span.instrumentationScope = source.instrumentationScope;
    span.droppedAttributesCount = source.droppedAttributesCount;
    span.droppedEventsCount = source.droppedEventsCount;
    span.droppedLinksCount = source.droppedLinksCount;
    return span;
  }
}
