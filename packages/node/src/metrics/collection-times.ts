import { wallClock } from '@callsight/core/internal';
import type { HrTime } from '@opentelemetry/api';

/** A clock that goes back by more than this has been set, and is followed. */
const MAX_STEP_BACK_MS = 1000;

/** The times of one collection's points. */
export interface CollectionTimes {
  readonly cumulativeStart: HrTime;
  readonly deltaStart: HrTime;
  readonly end: HrTime;
}

export function hrTimeOf(milliseconds: number): HrTime {
  return [Math.floor(milliseconds / 1000), (milliseconds % 1000) * 1e6];
}

/** Gives the collections of one source their times, from the real clock. */
export class CollectionClock {
  #first = wallClock();
  #last = this.#first;

  next(): CollectionTimes {
    const time = wallClock();
    // Prometheus refuses a second value for the same millisecond.
    const end = time > this.#last - MAX_STEP_BACK_MS ? Math.max(time, this.#last + 1) : time;
    const since = Math.min(this.#last, end);
    this.#first = Math.min(this.#first, end);
    this.#last = end;
    return { cumulativeStart: hrTimeOf(this.#first), deltaStart: hrTimeOf(since), end: hrTimeOf(end) };
  }
}
