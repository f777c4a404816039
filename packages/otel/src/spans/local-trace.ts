import type { HrTime, SpanContext, TraceState } from '@opentelemetry/api';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import { decideRoot } from '../sampling/root-decision.ts';
import { inheritedState, randomnessOf, withThreshold } from '../sampling/threshold.ts';
import { clockOffset, toHrTime } from '../support/clock.ts';
import { newRandomness, traceIdFor } from '../support/ids.ts';
import { isSampled, RANDOM } from '../support/span-context.ts';

/**
 * Whether the spans that start in a trace are exported.
 * - `undecided`: the rule of its first span is about to say.
 * - `sampled`: yes, by the decision made where it began.
 * - `unsampled`: no, but they are held for a rescue.
 * - `rescued`: yes, up to a bound, after which it is `unsampled` again.
 */
export type Decision = 'undecided' | 'sampled' | 'unsampled' | 'rescued';

/** What retention keeps for a trace. Nothing else looks inside. */
export interface Retained {
  /** The id that a node must take, because a stored copy of it has that one. */
  spanIdOf(node: { readonly serial: number; readonly selection: string }): string | undefined;
}

/** How often a trace looks for a step of the wall clock, and the least step that it follows, in milliseconds. */
const CLOCK_STEP = 1000;

/** A class, because V8 may allocate a literal in the old generation. */
class TraceClock {
  declare offset: number;
  declare readAt: number;

  constructor(offset: number, readAt: number) {
    this.offset = offset;
    this.readAt = readAt;
  }
}

/** The number of calls in a trace, for those who ask later and must not keep the trace alive. */
export class Crowd {
  calls = 0;
}

// Fields on the path of a call are declared and then assigned in the constructor, which is faster than class fields.

/** This process's part of one trace. Only its nodes refer to it, so it goes when they can no longer be reached. */
export class LocalTrace<Node = unknown> {
  declare readonly randomness: number;
  /** The span above, when it is another service's or another SDK's. */
  declare readonly upstream: SpanContext | undefined;
  declare decision: Decision;
  /** The `tracestate` of the spans that have no ratio of their own. */
  declare state: TraceState | undefined;
  /** Whether a call has failed, which puts the trace last in line to be dropped. */
  declare failed: boolean;
  /** The first node. */
  declare root: Node | undefined;
  declare running: number;
  /** How many nodes have started and were not dropped, which gives each its serial number. */
  declare started: number;
  /** How many calls were only counted. */
  declare counted: number;
  declare crowd: Crowd | undefined;
  /** A rescue covers the nodes with a serial number below this. -1 until there is one. */
  declare rescuedBelow: number;
  /** How many nodes have counted towards `limits.lateCalls`. */
  declare lateCalls: number;
  /** The `usage` of the function that began this trace by outliving another. If it comes late again, it is a loop. */
  declare loop: object | undefined;
  declare retained: Retained | undefined;
  declare private id: string | undefined;
  declare private clock: TraceClock | undefined;
  declare private counts: Map<object, number> | undefined;

  /** Continues the trace of `upstream`, or begins one, under `id` if that has been chosen already. */
  constructor(upstream: SpanContext | undefined, id: string | undefined = upstream?.traceId) {
    this.randomness = id === undefined ? newRandomness() : randomnessOf(upstream ?? { traceId: id });
    this.upstream = upstream;
    this.decision = upstream === undefined ? 'undecided' : isSampled(upstream) ? 'sampled' : 'unsampled';
    this.state =
      upstream &&
      (this.decision === 'sampled'
        ? inheritedState(upstream.traceState, this.randomness)
        : withThreshold(upstream.traceState, undefined));
    this.failed = false;
    this.root = undefined;
    this.running = 0;
    this.started = 0;
    this.counted = 0;
    this.crowd = undefined;
    this.rescuedBelow = -1;
    this.lateCalls = 0;
    this.loop = undefined;
    this.retained = undefined;
    this.id = id;
    this.clock = undefined;
    this.counts = undefined;
  }

  /** Whether a span that starts now is exported. */
  get sampled(): boolean {
    return this.decision === 'sampled' || this.decision === 'rescued';
  }

  /** How many spans it would have if none were folded. */
  get calls(): number {
    return this.started + this.counted;
  }

  watchCrowd(): Crowd {
    this.crowd ??= new Crowd();
    return this.crowd;
  }

  get traceId(): string {
    this.id ??= traceIdFor(this.randomness);
    return this.id;
  }

  /** The id, if it came from outside or someone has asked for it. */
  get knownId(): string | undefined {
    return this.id;
  }

  /** The flags that every span passes on as they came. */
  get inheritedFlags(): number {
    return this.upstream === undefined ? 0 : this.upstream.traceFlags & RANDOM;
  }

  /** Takes the id and the decision of another SDK, which has made the root span. */
  adopt(root: SpanContext): void {
    this.id = root.traceId;
    this.decision = isSampled(root) ? 'sampled' : 'unsampled';
  }

  /**
   * What to add to a `now()` near `time` for the wall clock. All spans of a trace get the same, so that they stay in
   * order, unless the trace lives on through a real step of that clock.
   */
  offsetAt(time: number): number {
    this.clock ??= new TraceClock(clockOffset(), time);
    const { clock } = this;
    if (time - clock.readAt > CLOCK_STEP) {
      const offset = clockOffset();
      if (Math.abs(offset - clock.offset) > CLOCK_STEP) clock.offset = offset;
      clock.readAt = time;
    }
    return clock.offset;
  }

  /** A reading of `now()` on the wall clock. */
  wallTime(time: number): HrTime {
    return toHrTime(time + this.offsetAt(time));
  }

  /** Takes what {@link offsetAt} gave at `time` in the trace of which this one is a copy. */
  setClock(offset: number, time: number): void {
    this.clock = new TraceClock(offset, time);
  }

  /** Decides for the whole trace, by the rule of the call that begins it. */
  decide(rule: CompiledRule, time: number): void {
    const verdict = decideRoot(rule, this.randomness, time);
    this.decision = verdict === false ? 'unsampled' : 'sampled';
    this.state = withThreshold(this.state, typeof verdict === 'object' ? verdict : undefined);
    this.count(rule);
  }

  /** Whether the ratio and `maxPerTrace` of `rule` allow one more span in this trace. */
  allows(rule: CompiledRule): boolean {
    return (rule.threshold === undefined || this.randomness >= rule.threshold.value) && !this.isFull(rule);
  }

  /** Whether the function of `rule` has had its `maxPerTrace`. */
  isFull(rule: CompiledRule): boolean {
    return rule.maxPerTrace !== Infinity && (this.counts?.get(rule.usage) ?? 0) >= rule.maxPerTrace;
  }

  count(rule: CompiledRule): void {
    if (rule.maxPerTrace === Infinity) return;
    this.counts ??= new Map();
    this.counts.set(rule.usage, (this.counts.get(rule.usage) ?? 0) + 1);
  }
}
