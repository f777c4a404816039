import type { Call } from '@callsight/core';
import { now, originalStack } from '@callsight/core/internal';
import type { Attributes, Exception, HrTime, Span, SpanContext, SpanKind } from '@opentelemetry/api';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import { sizeOf } from '../support/size.ts';
import { redactSpan } from './attributes.ts';
import { FinishedSpan, type SpanSink } from './finished-span.ts';
import { isHandler } from './lifetime.ts';
import { type EditableNode, NodeSpan } from './node-span.ts';
import { givenOnPurpose } from './sdk-times.ts';
import { type CountLimits, SpanEdits } from './span-edits.ts';
import { SpanNode, type Trace } from './span-node.ts';

/** What all the spans of one instrumentation, and of one kind, have in common. */
export interface RecordSource {
  readonly kind: SpanKind;
  readonly scope: FinishedSpan['instrumentationScope'];
  readonly limits?: CountLimits;
  readonly resource?: unknown;
  /** Whether it fails or succeeds by itself inside a request, as a GraphQL operation does. */
  readonly isUnit?: boolean;
  /** Whether its spans are queries, which may repeat. */
  readonly isQuery?: boolean;
  /** What the API's `end()` does. Without it, a span ends only with its operation. */
  end?(node: RecordNode): void;
}

const NO_LIMITS: CountLimits = {};

/** The light record that stands in for an SDK span under `start()`. It gets ids and redaction only if they are needed. */
export class RecordNode extends SpanNode implements EditableNode {
  declare readonly source: RecordSource;
  /** The observed call in which it started, until it ends. */
  declare call: Call | undefined;
  declare edits: SpanEdits | undefined;
  declare private span: Span | undefined;

  constructor(trace: Trace, parent: SpanNode | undefined, rule: CompiledRule, startTime: number, source: RecordSource) {
    super(trace, parent, rule, startTime);
    this.source = source;
    this.call = undefined;
    this.edits = undefined;
    this.span = undefined;
  }

  override get kind(): SpanKind {
    return this.source.kind;
  }

  override get name(): string {
    return this.edits?.name ?? '';
  }

  override get attributes(): Attributes {
    return this.edit().attributes;
  }

  override get errorType(): string | undefined {
    return this.edits?.status.code === 2 ? String(this.edits.attributes['error.type'] ?? '_OTHER') : undefined;
  }

  get limits(): CountLimits {
    return this.source.limits ?? NO_LIMITS;
  }

  get resource(): unknown {
    return this.source.resource;
  }

  get isOpen(): boolean {
    return !this.ended;
  }

  edit(): SpanEdits {
    this.edits ??= new SpanEdits();
    return this.edits;
  }

  setAttribute(key: string, value: unknown): void {
    this.edit().setAttribute(key, value, this.limits.attributeCountLimit);
  }

  setAttributes(attributes: unknown): void {
    this.edit().setAttributes(attributes, this.limits.attributeCountLimit);
  }

  addEvent(name: string, attributes: unknown, time: HrTime | undefined): void {
    this.edit().addEvent(name, attributes, givenOnPurpose(time) ?? this.trace.wallTime(now()), this.limits);
  }

  /** As the SDK does, this takes an error's code for its type. */
  recordException(exception: Exception, time: HrTime | undefined): void {
    const { code, name, message, stack }: Partial<Error> & { code?: string | number } =
      typeof exception === 'string' ? { message: exception } : Object(exception);
    const type = code ? String(code) : name;
    if (!type && !message) return;
    const attributes = {
      'exception.type': type || undefined,
      'exception.message': message || undefined,
      'exception.stacktrace': (typeof stack === 'string' ? originalStack(stack) : stack) || undefined,
    };
    this.addEvent('exception', attributes, time);
  }

  end(time: HrTime | undefined): void {
    if (this.source.end === undefined) return;
    this.edit().endTime = givenOnPurpose(time);
    this.source.end(this);
  }

  override apiSpan(): Span {
    this.span ??= new NodeSpan(this);
    return this.span;
  }

  override compact(): number {
    // Instrumentations keep their own data on a span.
    this.span = undefined;
    return sizeOf(this.edits);
  }

  override toSpan(parent: SpanContext | undefined, { resource }: Pick<SpanSink, 'resource'>): FinishedSpan {
    return redactSpan(this.toRawSpan(parent, resource), this.exportMarks());
  }

  /** The span before {@link redactSpan}. */
  toRawSpan(parent: SpanContext | undefined, resource: unknown): FinishedSpan {
    const { edits } = this;
    const span = new FinishedSpan(this, parent, this.name, this.attributes, resource);
    span.instrumentationScope = this.source.scope;
    if (this.errorType !== undefined) span.status = { code: 2 };
    if (edits === undefined) return span;
    edits.applyTimes(span);
    if (edits.status.code !== 0) span.status = edits.status;
    span.events = edits.events;
    span.links = [...span.links, ...edits.links];
    span.droppedAttributesCount = edits.droppedAttributesCount;
    span.droppedEventsCount = edits.droppedEventsCount;
    span.droppedLinksCount = edits.droppedLinksCount;
    return span;
  }
}

/** Whether the outcome of `node` is that of a piece of work: a request, a message or an operation. */
export function isUnit(node: SpanNode): boolean {
  return isHandler(node.kind) || (node instanceof RecordNode && node.source.isUnit === true);
}
