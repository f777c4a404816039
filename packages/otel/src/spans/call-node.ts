import type { AttributesInput, Call, CallEvent } from '@callsight/core';
import { type CallRecord, describeError, NO_ATTRIBUTES, now, safeText } from '@callsight/core/internal';
import type { Attributes, Exception, HrTime, Span, SpanContext, SpanKind } from '@opentelemetry/api';
import type { Series } from '../metrics/histogram.ts';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import { sizeOf } from '../support/size.ts';
import { redactLink, wholeAttributes } from './attributes.ts';
import { errorStatus, exceptionAttributes, FailureSummary } from './failure-summary.ts';
import { FinishedSpan, type SpanEvent, type SpanSink } from './finished-span.ts';
import { type EditableNode, NodeSpan } from './node-span.ts';
import { type CountLimits, SpanEdits } from './span-edits.ts';
import { SpanNode, type Trace } from './span-node.ts';
import type { SpanShape } from './span-shape.ts';

const NO_LIMITS: CountLimits = {};
/** These say only how callsight saw the call end. */
const ENDING_MARKS = new Set(['callsight.thenable', 'callsight.not_followed', 'callsight.abandoned']);

/** What only some calls have. A class, because V8 may allocate a literal in the old generation. */
class Extras {
  readonly events: readonly CallEvent[];
  readonly failure: FailureSummary | undefined;
  /** Whether the function gave its error to `recordException` before it threw it. */
  readonly isRecorded: boolean;
  /** Whether a policy has kept the failure from the caller. */
  readonly isSwallowed: boolean;
  readonly droppedAttributes: number;
  readonly droppedEvents: number;
  /** Whether this call carries the `exception` event. It is asked once, since a span may be made for the ring too. */
  hasException: boolean | undefined;

  constructor(call: Call, edits: CallEdits | undefined, before: Extras | undefined) {
    this.events = call.events;
    this.failure = call.failure && FailureSummary.of(call.failure);
    this.isRecorded = edits?.exception !== undefined && edits.exception === call.failure?.error;
    this.isSwallowed = (call as CallRecord).swallowed === true;
    this.droppedAttributes = call.droppedAttributes;
    this.droppedEvents = call.droppedEvents;
    this.hasException = before?.failure === this.failure ? before?.hasException : undefined;
  }
}

/** Attributes and events go to the call, for all its observers. It shortens long values, and a span keeps them whole. */
class CallEdits extends SpanEdits {
  /** Each stands for as long as the call has the `short` one. */
  readonly wholeValues: Record<string, { readonly short: unknown; readonly whole: Attributes[string] }> = {};
  /** By their place among those of the call. */
  readonly wholeEvents: SpanEvent[] = [];
  /** The last value given to `recordException`, until the call ends. */
  exception: unknown;
}

/** As the SDK does, this takes a bare message, and names a plain object by its code or its name. */
function recorded(exception: Exception): Attributes | undefined {
  if (typeof exception === 'string') return exception ? { 'exception.message': exception } : undefined;
  if (typeof exception !== 'object' || exception === null) return undefined;
  const details = describeError(exception);
  if (details.type !== '_OTHER') return exceptionAttributes(details);
  const type = details.code ?? details.name;
  if (type === undefined && details.message === '') return undefined;
  return {
    'exception.type': type?.toString(),
    'exception.message': details.message || undefined,
    'exception.stacktrace': details.stack,
  };
}

/** An observed call in the tree of its trace. {@link toSpan} is the one place that says what the span of a call holds. */
export class CallNode extends SpanNode implements EditableNode {
  declare readonly shape: SpanShape;
  /** Let go at the end: a call holds its own ancestors, which would get round the bound on depth. */
  declare call: Call | undefined;
  /** The call's attributes, without those of its site's code. */
  declare ownAttributes: object;
  declare edits: CallEdits | undefined;
  /** Where it is to be offered as an exemplar, once it is certain to be a span. */
  declare series: Series | undefined;
  declare bucket: number;
  /** The time for which a generator has waited for its consumer. */
  declare pausedMs: number;
  declare private extras: Extras | undefined;
  declare private span: Span | undefined;

  constructor(trace: Trace, parent: SpanNode | undefined, rule: CompiledRule, shape: SpanShape, call: Call) {
    super(trace, parent, rule, call.startTime);
    this.shape = shape;
    this.call = call;
    this.ownAttributes = call.attributes;
    this.edits = undefined;
    this.series = undefined;
    this.bucket = 0;
    this.pausedMs = 0;
    this.extras = undefined;
    this.span = undefined;
  }

  override get kind(): SpanKind {
    return this.shape.kind;
  }

  override get name(): string {
    return this.edits?.name ?? this.shape.name;
  }

  override get attributes(): Attributes {
    return { ...this.shape.attributes(this.call?.attributes ?? this.ownAttributes) };
  }

  /** A function may also mark its span as an error through the OpenTelemetry API. */
  override get errorType(): string | undefined {
    return this.extras?.failure?.type ?? (this.edits?.status.code === 2 ? '_OTHER' : undefined);
  }

  get isSwallowed(): boolean {
    return this.extras?.isSwallowed === true;
  }

  override get file(): string | undefined {
    return this.shape.code['code.file.path'] as string | undefined;
  }

  override get isOwnCode(): boolean {
    return this.shape.isOwnCode;
  }

  override addOutgoing(): void {
    super.addOutgoing();
    this.shape.makesRequests = true;
  }

  /** Whether the call, which has ended, has given its span anything that its site has not. */
  get isAnnotated(): boolean {
    const own = this.ownAttributes;
    if (!this.isBare) return true;
    return own !== NO_ATTRIBUTES && !Object.isFrozen(own) && Object.keys(own).some((key) => !ENDING_MARKS.has(key));
  }

  /** Whether its span is no more than its site, its times and its attributes. */
  get isBare(): boolean {
    return this.extras === undefined && this.edits === undefined;
  }

  get limits(): CountLimits {
    return NO_LIMITS;
  }

  get isOpen(): boolean {
    return this.call !== undefined && this.edits?.endTime === undefined;
  }

  edit(): CallEdits {
    this.edits ??= new CallEdits();
    return this.edits;
  }

  setAttribute(key: string, value: unknown): void {
    this.setAttributes({ [key]: value });
  }

  setAttributes(attributes: AttributesInput): void {
    const call = this.call as Call;
    call.annotate(attributes);
    for (const [key, whole] of Object.entries(wholeAttributes(attributes))) {
      const short = call.attributes[key];
      if (short === whole) delete this.edits?.wholeValues[key];
      else if (short !== undefined) this.edit().wholeValues[key] = { short, whole };
    }
  }

  addEvent(name: string, attributes: AttributesInput | undefined, time: HrTime | undefined): boolean {
    const call = this.call as Call;
    const index = call.events.length;
    call.addEvent(name, attributes);
    const event = call.events[index];
    if (event === undefined) return false;
    this.edit().wholeEvents[index] = {
      name: event.name,
      time: time ?? this.trace.wallTime(event.time),
      attributes: { ...(event.attributes as Attributes), ...wholeAttributes(attributes) },
    };
    return true;
  }

  recordException(exception: Exception, time: HrTime | undefined): void {
    const attributes = recorded(exception);
    if (attributes !== undefined && this.addEvent('exception', attributes, time)) this.edit().exception = exception;
  }

  /** Fixes the end time and takes no more changes. The span is exported when its call ends, with a failure if it has one. */
  end(time: HrTime | undefined): void {
    this.edit().endTime = time ?? this.trace.wallTime(now());
  }

  /** Takes from the call, which has ended, what its span needs. */
  finish(call: Call): void {
    this.copyFrom(call);
    this.endTime = call.startTime + call.duration;
    this.pausedMs = (call as CallRecord).pauses?.ms ?? 0;
    this.call = undefined;
    if (this.edits !== undefined) this.edits.exception = undefined;
  }

  private copyFrom(call: Call): void {
    const { attributes, events, failure, droppedAttributes } = call;
    this.ownAttributes = attributes;
    if (failure !== undefined || events.length > 0 || droppedAttributes > 0)
      this.extras = new Extras(call, this.edits, this.extras);
  }

  override apiSpan(): Span {
    this.span ??= new NodeSpan(this);
    return this.span;
  }

  override compact(): number {
    const { ownAttributes, extras, edits } = this;
    this.span = undefined;
    const size = ownAttributes === NO_ATTRIBUTES ? 0 : sizeOf(ownAttributes);
    if (this.isBare) return size;
    return size + sizeOf(extras?.events) + sizeOf(edits) + (extras?.failure?.compact() ?? 0);
  }

  override toSpan(parent: SpanContext | undefined, sink: Omit<SpanSink, 'receive'>): FinishedSpan {
    if (this.call !== undefined) this.copyFrom(this.call);
    this.series?.offer(this.bucket, (this.endTime - this.startTime) / 1000, this);
    const { shape, extras, edits } = this;
    const marks = this.exportMarks();
    let attributes = shape.attributes(this.ownAttributes);
    if (marks !== undefined || extras?.failure !== undefined || edits !== undefined || sink.mutates)
      attributes = { ...attributes, ...marks };
    const span = new FinishedSpan(this, parent, shape.name, attributes, sink.resource);
    if (sink.mutates) Object.assign(span, { events: [], links: [...span.links], status: { code: 0 } });
    if (extras !== undefined) this.addExtras(span, extras);
    if (edits !== undefined) this.addEdits(span, edits);
    return span;
  }

  /** Makes this the span with the `exception` event of its failure, unless another is. */
  claimException(): void {
    const { extras } = this;
    if (extras?.failure !== undefined) extras.hasException ??= extras.failure.claim() && this.shape.carriesExceptions;
  }

  private addExtras(span: FinishedSpan, extras: Extras): void {
    const { failure } = extras;
    const events = extras.events.map(
      ({ name, time, attributes }, index): SpanEvent =>
        this.edits?.wholeEvents[index] ?? {
          name,
          time: this.trace.wallTime(time),
          attributes: attributes as Attributes,
        },
    );
    if (failure !== undefined) {
      span.status = errorStatus(failure.details);
      span.attributes['error.type'] = failure.type;
      this.claimException();
      if (extras.hasException && !extras.isRecorded)
        events.push({ name: 'exception', time: span.endTime, attributes: exceptionAttributes(failure.details) });
    }
    span.events = events;
    span.droppedAttributesCount = extras.droppedAttributes;
    span.droppedEventsCount = extras.droppedEvents;
  }

  private addEdits(span: FinishedSpan, edits: CallEdits): void {
    const { code, message } = edits.status;
    if (edits.name !== undefined) span.name = safeText(edits.name, 256);
    if (code === 1 || span.status.code === 0)
      span.status = message === undefined ? { code } : { code, message: safeText(message, 2048) };
    span.links = [...span.links, ...edits.links.map(redactLink)];
    span.droppedLinksCount += edits.droppedLinksCount;
    for (const [key, { short, whole }] of Object.entries(edits.wholeValues)) {
      if (span.attributes[key] === short) span.attributes[key] = whole;
    }
    edits.applyTimes(span);
  }
}
