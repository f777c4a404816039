import type { Attributes, HrTime, Link, SpanContext, SpanKind, SpanStatus } from '@opentelemetry/api';
import { fromHrTime, toHrDuration, toHrTime } from '../support/clock.ts';
import { SCOPE } from '../support/globals.ts';
import type { LocalTrace } from './local-trace.ts';

export interface SpanEvent {
  readonly name: string;
  readonly time: HrTime;
  readonly attributes?: Attributes;
}

/** Where spans go, and what they need from there. */
export interface SpanSink {
  /** The SDK's `Resource`. */
  readonly resource: unknown;
  /** Whether the receiver is another's, and may change a span. Spans then share nothing, and are spelt out. */
  readonly mutates: boolean;
  receive(span: FinishedSpan): void;
}

/** For a span that is only read, or only copied. */
export const NO_SINK: SpanSink = { resource: undefined, mutates: false, receive(): void {} };

/** The links that a span starts with. */
export interface StartLinks {
  readonly list: readonly Link[];
  readonly dropped: number;
}

/** What every kind of node gives its span. Times are on the clock of `now()`. */
interface SpanSource {
  readonly trace: LocalTrace;
  readonly kind: SpanKind;
  readonly startTime: number;
  readonly endTime: number;
  readonly links: StartLinks | undefined;
  ownContext(): SpanContext;
}

export const SELF_TIME = 'callsight.self_ms';
export const NONE: readonly never[] = Object.freeze([]);
export const UNSET: SpanStatus = Object.freeze({ code: 0 });

/** What the SDK calls a `ReadableSpan`. Making it directly skips the checks and copies of `tracer.startSpan`. */
export class FinishedSpan {
  declare name: string;
  declare kind: SpanKind;
  declare readonly parentSpanContext: SpanContext | undefined;
  declare startTime: HrTime;
  declare endTime: HrTime;
  declare status: SpanStatus;
  declare attributes: Attributes;
  declare events: readonly SpanEvent[];
  declare links: readonly Link[];
  declare resource: unknown;
  declare instrumentationScope: { readonly name: string; readonly version?: string };
  declare droppedAttributesCount: number;
  declare droppedEventsCount: number;
  declare droppedLinksCount: number;
  declare readonly ended: true;
  /** `callsight.self_ms` in whole microseconds, or -1. Our encoder reads it here, which spares a copy of the attributes. */
  declare selfMicros: number;
  declare private readonly context: SpanContext;
  readonly #trace: LocalTrace;

  constructor(
    node: SpanSource,
    parent: SpanContext | undefined,
    name: string,
    attributes: Attributes,
    resource: unknown,
  ) {
    const offset = node.trace.offsetAt(node.endTime);
    this.#trace = node.trace;
    this.name = name;
    this.kind = node.kind;
    this.parentSpanContext = parent;
    this.startTime = toHrTime(node.startTime + offset);
    this.endTime = toHrTime(node.endTime + offset);
    this.status = UNSET;
    this.attributes = attributes;
    this.events = NONE;
    this.links = node.links?.list ?? NONE;
    this.resource = resource;
    this.instrumentationScope = SCOPE;
    this.droppedAttributesCount = 0;
    this.droppedEventsCount = 0;
    this.droppedLinksCount = node.links?.dropped ?? 0;
    this.ended = true;
    this.selfMicros = -1;
    this.context = node.ownContext();
  }

  spanContext(): SpanContext {
    return this.context;
  }

  /** Moves the self time to the attributes, for any other reader. */
  spellOut(): this {
    if (this.selfMicros >= 0) this.attributes = { ...this.attributes, [SELF_TIME]: this.selfMicros / 1000 };
    this.selfMicros = -1;
    return this;
  }

  get duration(): HrTime {
    return toHrDuration(fromHrTime(this.endTime) - fromHrTime(this.startTime));
  }

  /** Tells, now or later, whether a call in this span's trace has failed. */
  get outcome(): { readonly failed: boolean } {
    return this.#trace;
  }
}
