import { containRejection, reportFault } from '../diagnostics/notice.ts';
import { safeText } from '../privacy/redact.ts';
import { now } from '../runtime/clock.ts';
import { state } from '../runtime/state.ts';
import type {
  Attributes,
  AttributesInput,
  AttributeValue,
  Call,
  CallEvent,
  Carrier,
  Failure,
  Observer,
} from '../runtime/types.ts';
import { checkedAttributes, MAX_ATTRIBUTES, NO_ATTRIBUTES, toAttributes } from './attributes.ts';
import { contained } from './contained.ts';
import { expectedAs } from './error-policy.ts';
import { FailureRecord } from './failure.ts';
import type { HeldArguments } from './held-arguments.ts';
import type { Lineage } from './lineage.ts';
import type { SiteRecord } from './site.ts';
import { failuresOfTrace, type TraceFailures } from './trace-failures.ts';

const MAX_EVENTS = 128;
/** Every so many generations, ancestors that have ended are let go, or a job that schedules itself would keep them all. */
const GENERATIONS = 256;
const NO_EVENTS: readonly CallEvent[] = Object.freeze([]);

/** Sampling hears of `annotate()` at once, so that a rule's `when` can keep the trace before it goes downstream. */
interface AnnotationObserver extends Observer {
  annotated?(call: Call): void;
}

// Fields are declared and then assigned in the constructor: class fields cost a second initialiser on every call.
export class CallRecord implements Call {
  declare readonly site: SiteRecord;
  declare parent: CallRecord | undefined;
  declare startTime: number;
  declare duration: number;
  declare ended: boolean;
  declare attributes: Attributes;
  declare labels: Attributes;
  declare events: readonly CallEvent[];
  declare droppedAttributes: number;
  declare droppedEvents: number;
  declare failure: Failure | undefined;
  declare context: unknown;
  declare readonly carrier: Carrier;
  declare readonly observers: readonly Observer[];
  /** How many generations are left until ancestors are let go. */
  declare private countdown: number;
  /** How many attributes the call has, or -1 while it still shares those of its site. */
  declare private attributeCount: number;
  /** Under `args: 'on-error'`, until it ends. */
  declare held: HeldArguments | undefined;
  /** Only on calls with `parent` or `links`, and only until they have started. */
  declare lineage?: Lineage | undefined;
  /** Set once something under the same outermost call has failed. */
  declare traceFailures: TraceFailures | undefined;
  /** Only on calls whose failure a policy has kept from the caller. */
  declare swallowed?: boolean;
  /** Only on rewritten generators: how often they have waited for their consumer, and for how long in all. */
  declare pauses?: { count: number; ms: number };

  constructor(site: SiteRecord, parent: CallRecord | undefined, carrier: Carrier) {
    this.site = site;
    this.parent = parent;
    this.startTime = 0;
    this.duration = 0;
    this.ended = false;
    this.attributes = NO_ATTRIBUTES;
    this.labels = NO_ATTRIBUTES;
    this.events = NO_EVENTS;
    this.droppedAttributes = 0;
    this.droppedEvents = 0;
    this.failure = undefined;
    this.context = undefined;
    this.carrier = carrier;
    this.observers = site.observers;
    this.countdown = parent === undefined ? GENERATIONS : parent.countdown - 1;
    this.attributeCount = -1;
    this.held = undefined;
    this.traceFailures = undefined;
    if (this.countdown === 0) this.releaseAncestors();
  }

  private releaseAncestors(): void {
    let kept = 0;
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent, kept++) {
      if (ancestor.ended) ancestor.parent = ancestor.runningAncestor();
    }
    // Waiting as long as the chain is keeps the cost for each call constant, however deep a recursion goes.
    this.countdown = Math.max(GENERATIONS, kept);
  }

  runningAncestor(): CallRecord | undefined {
    let ancestor = this.parent;
    while (ancestor?.ended) ancestor = ancestor.parent;
    return ancestor;
  }

  /** Like {@link put}, for a new object that nothing else holds. A call with no attributes yet takes it over. */
  adopt(attributes: Attributes): void {
    const count = this.attributes === NO_ATTRIBUTES ? Object.keys(attributes).length : 0;
    if (count === 0 || count > MAX_ATTRIBUTES) this.put(attributes);
    else {
      this.attributes = attributes;
      this.attributeCount = count;
    }
  }

  /** Adds a copy of attributes that are already safe. */
  put(attributes: Attributes): void {
    if (attributes === NO_ATTRIBUTES) return;
    if (this.attributeCount < 0) {
      this.attributes = { ...this.attributes };
      this.attributeCount = Object.keys(this.attributes).length;
    }
    const own = this.attributes as Record<string, AttributeValue>;
    for (const key of Object.keys(attributes)) {
      if (!Object.hasOwn(own, key)) {
        if (this.attributeCount >= MAX_ATTRIBUTES) {
          this.droppedAttributes++;
          continue;
        }
        this.attributeCount++;
      }
      own[key] = attributes[key] as AttributeValue;
    }
  }

  annotate(attributes: AttributesInput): void {
    if (this.ended) return;
    contained('annotate()', () => {
      this.put(checkedAttributes(attributes));
      for (const observer of this.observers as readonly AnnotationObserver[]) observer.annotated?.(this);
    });
  }

  addEvent(name: string, attributes?: AttributesInput): void {
    if (this.ended) return;
    if (this.events.length >= MAX_EVENTS) {
      this.droppedEvents++;
      return;
    }
    contained('addEvent()', () => {
      const event = { name: safeText(String(name), 256), time: now(), attributes: toAttributes(attributes) };
      this.events = [...this.events, event];
    });
  }

  count(policy: string, outcome: string): void {
    for (const observer of this.observers) {
      if (observer.count)
        contained('an observer', () => containRejection('an observer', observer.count?.(this, policy, outcome)));
    }
  }

  recordError(error: unknown): void {
    if (this.ended) return;
    this.takeError(error, now());
    this.swallowed = true;
  }

  /** Notes a thrown value, as a failure or as an expected outcome. */
  takeError(error: unknown, time: number): void {
    const { busy } = state;
    state.busy = true;
    try {
      const failure = this.failureFor(error, time);
      const expected = expectedAs(this.site, failure);
      if (expected !== undefined) this.put({ 'callsight.expected_error': expected });
      else {
        this.failure = failure;
        if (this.swallowed) this.swallowed = false;
      }
    } catch (fault) {
      reportFault('reading an error', fault);
    } finally {
      state.busy = busy;
    }
  }

  private failureFor(error: unknown, time: number): FailureRecord {
    let failures: TraceFailures;
    try {
      failures = failuresOfTrace(this);
    } catch (fault) {
      reportFault('the context carrier', fault);
      return new FailureRecord(error, time);
    }
    return failures.of(error, this.startTime, time);
  }
}

/** The innermost observed call, which may have ended already. */
export function currentCall(): CallRecord | undefined {
  if (!state.listening) return undefined;
  const { carrier } = state;
  try {
    return carrier.callOf(carrier.active()) as CallRecord | undefined;
  } catch (error) {
    reportFault('the context carrier', error);
    return undefined;
  }
}

/**
 * Adds attributes to the running observed call. Outside one it does nothing.
 *
 * @example
 * annotate({ 'order.items': order.items.length });
 */
export function annotate(attributes: AttributesInput): void {
  currentCall()?.annotate(attributes);
}
