import type { Attributes, HrTime, Link, SpanStatus } from '@opentelemetry/api';
import { fromHrTime } from '../support/clock.ts';
import { copyOf } from '../support/span-context.ts';
import { copyValue } from './attributes.ts';
import { type FinishedSpan, NONE, type SpanEvent, UNSET } from './finished-span.ts';

/** The SDK's limits on what one span holds, under its names. Each is 128 unless it is set. */
export interface CountLimits {
  readonly attributeCountLimit?: number;
  readonly eventCountLimit?: number;
  readonly linkCountLimit?: number;
  readonly attributePerEventCountLimit?: number;
  readonly attributePerLinkCountLimit?: number;
}

const DEFAULT_LIMIT = 128;

/** Attributes from the app, copied so that they keep none of its objects alive. They are not redacted yet. */
class AttributeSet {
  readonly attributes: Attributes = {};
  droppedAttributesCount = 0;
  #count = 0;

  setAttribute(key: string, given: unknown, limit: number = DEFAULT_LIMIT): void {
    if (given === undefined) return;
    const value = key === '' || key === '__proto__' ? undefined : copyValue(given);
    const isNew = !Object.hasOwn(this.attributes, key);
    if (value === undefined || (isNew && this.#count >= limit)) {
      this.droppedAttributesCount++;
      return;
    }
    if (isNew) this.#count++;
    this.attributes[key] = value;
  }

  setAttributes(given: unknown, limit: number | undefined): this {
    if (typeof given !== 'object' || given === null) return this;
    for (const key of Object.keys(given)) this.setAttribute(key, (given as Attributes)[key], limit);
    return this;
  }
}

/** What has been done to a span through the OpenTelemetry API. As in the SDK, the newest events and links stay. */
export class SpanEdits extends AttributeSet {
  name: string | undefined;
  status: SpanStatus = UNSET;
  events: readonly SpanEvent[] = NONE;
  links: readonly Link[] = NONE;
  droppedEventsCount = 0;
  droppedLinksCount = 0;
  /** Times that stand in for those of the node. */
  startTime: HrTime | undefined;
  endTime: HrTime | undefined;

  addEvent(name: string, attributes: unknown, time: HrTime, limits: CountLimits): void {
    const events = [
      ...this.events,
      { name, time, ...new AttributeSet().setAttributes(attributes, limits.attributePerEventCountLimit) },
    ];
    if (events.length > (limits.eventCountLimit ?? DEFAULT_LIMIT) && events.shift()) this.droppedEventsCount++;
    this.events = events;
  }

  addLink({ context, attributes }: Link, limits: CountLimits): void {
    const links = [
      ...this.links,
      { context: copyOf(context), ...new AttributeSet().setAttributes(attributes, limits.attributePerLinkCountLimit) },
    ];
    if (links.length > (limits.linkCountLimit ?? DEFAULT_LIMIT) && links.shift()) this.droppedLinksCount++;
    this.links = links;
  }

  applyTimes(span: FinishedSpan): void {
    span.startTime = this.startTime ?? span.startTime;
    const endTime = this.endTime ?? span.endTime;
    span.endTime = fromHrTime(endTime) < fromHrTime(span.startTime) ? span.startTime : endTime;
  }
}
