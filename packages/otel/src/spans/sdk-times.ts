// The SDK reads the global clocks, which start spans on whole milliseconds and may be fakes. So a span of another
// instrumentation gets our times, and keeps only those that its maker gave on purpose.
import type { HrTime } from '@opentelemetry/api';
import { fromEpoch, fromHrTime, toHrTime } from '../support/clock.ts';
import type { FinishedSpan, SpanEvent } from './finished-span.ts';

/** In milliseconds. A time further than this from what the clocks said was given on purpose. */
const TOLERANCE = 8;

type Timed = Pick<FinishedSpan, 'startTime' | 'endTime'> & { readonly ended: boolean };

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE;
}

/** Whether `time` is now by either of the global clocks. */
function isPresent(time: HrTime): boolean {
  const given = fromHrTime(time);
  return isNear(given, fromEpoch(Date.now())) || isNear(given, fromEpoch(performance.timeOrigin + performance.now()));
}

/** `time`, unless its maker only meant the present. */
export function givenOnPurpose(time: HrTime | undefined): HrTime | undefined {
  return time === undefined || isPresent(time) ? undefined : time;
}

/** Which times of one SDK span were given on purpose. */
export class SdkTimes {
  readonly #startGiven: boolean;
  readonly #startedAt = performance.now();
  #endGiven = false;

  /** To be called as the span starts. */
  constructor(source: Timed) {
    this.#startGiven = !isPresent(source.startTime);
  }

  /** To be called as the span ends. */
  ended({ startTime, endTime }: Timed): void {
    const elapsed = Math.max(0, performance.now() - this.#startedAt);
    const isMeasured = !this.#startGiven && isNear(fromHrTime(endTime) - fromHrTime(startTime), elapsed);
    this.#endGiven = !isMeasured && !isPresent(endTime);
  }

  /** Puts the given times in place of ours, and returns the way to move the time of an event along with the span. */
  apply(source: Timed, span: FinishedSpan): (time: SpanEvent['time']) => HrTime {
    if (this.#startGiven) span.startTime = source.startTime;
    if (this.#endGiven) span.endTime = source.endTime;
    if (fromHrTime(span.endTime) < fromHrTime(span.startTime)) span.endTime = span.startTime;
    return (time) => {
      const [at, start] = [fromHrTime(time), fromHrTime(source.startTime)];
      if (this.#startGiven || at < start || (source.ended && at > fromHrTime(source.endTime))) return time;
      return toHrTime(Math.min(fromHrTime(span.startTime) + at - start, fromHrTime(span.endTime)));
    };
  }
}
