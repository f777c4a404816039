// Decides whether the calls of one function are timed, or only counted.
import type { CallRecord, Counter, CountingObserver, SiteRecord } from '@callsight/core/internal';
import type { CallNode } from '../spans/call-node.ts';
import type { Crowd } from '../spans/local-trace.ts';

/** A function is hot if it has so many calls within so many milliseconds. */
const HOT = { calls: 100, ms: 10_000 } as const;
/** It is short if they take less than this on average. */
const SHORT_MS = 0.1;
/** A generator is judged by the time of one step, as if it had at most so many. */
const MAX_STEPS = 10;
/** It is timed again when the moving average of its samples reaches this, as it does with one sample of a millisecond. */
const SLOW_AGAIN_MS = 0.25;
const SAMPLE_WEIGHT = 0.25;
/** The same when so many samples in a row come from traces that are not crowded. */
const QUIET_SAMPLES = 8;
/** About one call in this time is timed, within these bounds on the calls in between. */
const SAMPLE = { everyMs: 500, fewest: 32, most: 32_768 } as const;
/** The counted calls are spread over the durations of so many recent samples. */
const RECENT_SAMPLES = 8;
/** A function that may have made a query is timed eight times as long before it is judged again, up to this. */
const MAX_WINDOWS = 512;

const { random } = Math;

/** A function whose calls are only counted. */
export interface DemotedFunction {
  readonly name: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  /** Why, in words. */
  readonly reason: string;
  readonly callsPerSecond: number;
  /** The moving average of the calls that are still timed. */
  readonly meanMs: number;
}

/** What a site needs of the tuner. */
export interface TuningHost {
  readonly spansPerTrace: number;
  /** Has it {@link SiteTuning.tick} from now on. */
  watch(tuning: SiteTuning): void;
}

export class SiteTuning {
  isDemoted = false;
  readonly #site: SiteRecord;
  readonly #counter: Counter;
  readonly #observer: CountingObserver;
  readonly #host: TuningHost;
  /** The calls since `#since`: timed ones while it is timed, and counted ones while it is demoted. */
  #calls = 0;
  #since = 0;
  #totalMs = 0;
  #totalDuration = 0;
  /** How many windows of calls in a row have to be hot and short, and how many have been. */
  #windowsNeeded = 1;
  #windows = 0;
  /** The size of an earlier call's trace, which by now has most likely ended. */
  #crowd: Crowd | undefined;
  #quiet = 0;
  #meanMs = 0;
  #perSecond = 0;
  #gap: number = SAMPLE.fewest;
  #sampledAt = 0;
  #samples: number[] = [];

  constructor(site: SiteRecord, counter: Counter, observer: CountingObserver, host: TuningHost) {
    this.#site = site;
    this.#counter = counter;
    this.#observer = observer;
    this.#host = host;
  }

  /** Takes a timed call as it starts. If it is a sample, the calls after it may pass again. */
  start(time: number): void {
    const counter = this.#counter;
    if (!this.isDemoted || counter.left > 0) return;
    if (counter.isSuspect || !this.#mayCount()) {
      this.promote();
      return;
    }
    // Once its traces seem no longer crowded, the next samples have to come soon.
    const isTooOften = time - this.#sampledAt < SAMPLE.everyMs && this.#quiet === 0;
    const wanted = isTooOften ? this.#gap * 2 : this.#gap / 2;
    this.#gap = Math.min(SAMPLE.most, Math.max(SAMPLE.fewest, wanted));
    this.#sampledAt = time;
    // Not at fixed steps, which could always meet the same call of a request.
    counter.allow(Math.ceil(this.#gap * (1 - random() / 2)));
  }

  /** Takes a timed call that has ended. `isPlain` is whether it could have done without its record. */
  end(node: CallNode, pauses: CallRecord['pauses'], isPlain: boolean): void {
    const duration = node.endTime - node.startTime;
    // A generator is not slow for its consumer's time, and timing it costs as much again at each step.
    const ms = pauses === undefined ? duration : (duration - pauses.ms) / Math.min(MAX_STEPS, pauses.count + 1);
    // Calls past the limit on depth are counted too.
    if (!this.isDemoted && this.#counter.hasCounts) this.#host.watch(this);
    if (!isPlain) this.promote();
    else if (this.isDemoted) this.#sample(node, ms, duration);
    else {
      if (this.#calls++ === 0) {
        this.#since = node.startTime;
        this.#crowd = node.trace.watchCrowd();
      }
      this.#totalMs += ms;
      this.#totalDuration += duration;
      if (this.#calls === HOT.calls) this.#judge(node);
    }
  }

  #isCrowded({ trace }: CallNode): boolean {
    return Math.max(trace.calls, this.#crowd?.calls ?? 0) > this.#host.spansPerTrace;
  }

  #mayCount(): boolean {
    const observers: readonly CountingObserver[] = this.#site.observers;
    return (
      !this.#counter.isAlwaysTimed &&
      observers.includes(this.#observer) &&
      observers.every((observer) => observer.acceptsCounts?.() === true)
    );
  }

  #judge(node: CallNode): void {
    const elapsed = node.endTime - this.#since;
    this.#meanMs = this.#totalMs / HOT.calls;
    const meanDuration = this.#totalDuration / HOT.calls;
    this.#calls = this.#totalMs = this.#totalDuration = 0;
    const qualifies = elapsed <= HOT.ms && this.#meanMs < SHORT_MS && this.#isCrowded(node) && this.#mayCount();
    this.#windows = qualifies ? this.#windows + 1 : 0;
    if (this.#windows < this.#windowsNeeded) return;
    this.isDemoted = true;
    this.#perSecond = (1000 * HOT.calls) / Math.max(elapsed, 0.001);
    this.#since = this.#sampledAt = node.endTime;
    this.#samples = [meanDuration];
    this.#quiet = 0;
    this.#counter.allow(this.#gap);
    this.#host.watch(this);
  }

  #sample(node: CallNode, ms: number, duration: number): void {
    this.#meanMs += SAMPLE_WEIGHT * (ms - this.#meanMs);
    this.#quiet = this.#isCrowded(node) ? 0 : this.#quiet + 1;
    this.#crowd = node.trace.watchCrowd();
    this.#calls++;
    if (this.#meanMs >= SLOW_AGAIN_MS || this.#quiet >= QUIET_SAMPLES) this.promote();
    else if (this.#samples.push(duration) > RECENT_SAMPLES) this.#samples.shift();
  }

  /** Times every call again, until the function has qualified anew. */
  promote(): void {
    const counter = this.#counter;
    if (counter.isSuspect) this.#windowsNeeded = Math.min(MAX_WINDOWS, this.#windowsNeeded * 8);
    counter.isSuspect = this.isDemoted = false;
    counter.allow(0);
    this.#calls = this.#totalMs = this.#totalDuration = this.#windows = 0;
  }

  review(): void {
    this.#counter.allow(0);
  }

  /** Hands the counted calls to the observers. */
  report(): void {
    let calls = this.#counter.take();
    if (this.isDemoted) this.#calls += calls;
    const samples = this.#samples.length > 0 ? this.#samples : [this.#meanMs];
    const observers: readonly CountingObserver[] = this.#site.observers;
    // Ours has the exact count even if the site has been turned off since.
    const others = observers.filter(
      (observer) => observer.counted && observer.constructor !== this.#observer.constructor,
    );
    for (let left = samples.length; left > 0 && calls > 0; left--) {
      const share = Math.ceil(calls / left);
      calls -= share;
      for (const observer of [this.#observer, ...others]) observer.counted?.(share, samples[left - 1] as number);
    }
  }

  /** Runs each second. Says whether it has to go on. */
  tick(time: number): boolean {
    this.report();
    if (!this.isDemoted) return this.#counter.open > 0;
    const elapsed = time - this.#since;
    if (!this.#mayCount() || (elapsed >= HOT.ms && this.#calls < HOT.calls)) this.promote();
    else if (elapsed >= HOT.ms) {
      this.#perSecond = (1000 * this.#calls) / elapsed;
      this.#since = time;
      this.#calls = 0;
    }
    // However rare its calls have become, one that has turned slow is soon seen.
    if (time - this.#sampledAt > 2 * SAMPLE.everyMs) this.review();
    return true;
  }

  describe(): DemotedFunction | undefined {
    if (!this.isDemoted || !this.#mayCount()) return undefined;
    const { name, file, line } = this.#site;
    const [callsPerSecond, meanMs] = [Math.round(this.#perSecond), Number(this.#meanMs.toPrecision(2))];
    const reason = `hot and short in crowded traces: ${callsPerSecond} calls a second, of ${meanMs} ms each`;
    return { name, file, line, reason, callsPerSecond, meanMs };
  }
}
