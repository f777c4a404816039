import type { Attributes, Context, Span, SpanContext, Tracer } from '@opentelemetry/api';
import { CallNode } from './call-node.ts';
import { NO_SINK } from './finished-span.ts';

/** An observed call under an SDK that lacks our processor, so that its span has to come from that SDK's tracer. */
export class TracerNode extends CallNode {
  tracer: Tracer | undefined;
  /** The span that the SDK is to take for the parent. */
  above: Span | undefined;
  /** The SDK's span, unless a rule has dropped the call. */
  sdkSpan: Span | undefined;
  #startAttributes: Attributes | undefined;

  /** Another SDK may look into the parent of a span, so a dropped call leaves that SDK's own span active. */
  override apiSpan(): Span {
    const { above } = this;
    return this.sdkSpan ?? (above === undefined || above.spanContext().isRemote ? super.apiSpan() : above);
  }

  override spanContext(): SpanContext {
    return this.sdkSpan?.spanContext() ?? super.spanContext();
  }

  /** Has the SDK start the span, in a context whose active span is {@link above}. */
  startSpan(context: Context, own: object): Span {
    const { shape, trace, startTime } = this;
    const attributes = shape.attributes(own);
    const options = {
      kind: shape.kind,
      attributes,
      links: this.links === undefined ? [] : [...this.links.list],
      startTime: trace.wallTime(startTime),
    };
    const span = (this.tracer as Tracer).startSpan(shape.name, options, context);
    const ids = span.spanContext();
    if (this.above === undefined) trace.adopt(ids);
    this.id = ids.spanId;
    this.exported = true;
    this.links = undefined;
    this.sdkSpan = span;
    this.#startAttributes = attributes;
    return span;
  }

  /** Copies on to the SDK's span what ours would hold, and ends it. */
  endSpan(): void {
    const span = this.sdkSpan;
    this.above = undefined;
    if (!span?.isRecording()) return void span?.end();
    const { name, attributes, events, links, status, endTime } = this.toSpan(undefined, NO_SINK);
    const given = this.#startAttributes ?? {};
    if (attributes !== given) {
      // What has not changed is left alone, since the function may have set it on the SDK's span.
      for (const [key, value] of Object.entries(attributes)) {
        if (value !== undefined && value !== given[key]) span.setAttribute(key, value);
      }
    }
    if (name !== this.shape.name) span.updateName(name);
    for (const event of events) span.addEvent(event.name, event.attributes, event.time);
    if (links.length > 0) span.addLinks([...links]);
    if (status.code !== 0) span.setStatus(status);
    span.end(endTime);
  }
}
