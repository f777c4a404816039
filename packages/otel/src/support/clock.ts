// Durations come from core's monotonic `now()`. This file places them on the wall clock.
import { now, timeOrigin, wallClock } from '@callsight/core/internal';
import type { HrTime } from '@opentelemetry/api';

// Times are kept relative to this second: a double of milliseconds since 1970 is too coarse for nanoseconds.
const BASE_SECONDS = Math.floor(timeOrigin / 1000);
const MAX_DRIFT = 5;
let offset = timeOrigin - BASE_SECONDS * 1000;

/** What to add to `now()` for {@link toHrTime}. It follows the wall clock when that jumps, as after a suspend. */
export function clockOffset(): number {
  const before = now();
  const drift = fromEpoch(wallClock() + 0.5) - (before + offset);
  // A pause between the two readings looks like drift, and is not.
  if (Math.abs(drift) > MAX_DRIFT && now() - before < 1) offset += drift;
  return offset;
}

function split(baseSeconds: number, milliseconds: number): HrTime {
  const seconds = Math.floor(milliseconds / 1000);
  return [baseSeconds + seconds, Math.floor((milliseconds - seconds * 1000) * 1e6)];
}

/** A time that already has its offset added. */
export function toHrTime(time: number): HrTime {
  return split(BASE_SECONDS, time);
}

export function fromHrTime([seconds, nanoseconds]: HrTime): number {
  return (seconds - BASE_SECONDS) * 1000 + nanoseconds / 1e6;
}

/** Milliseconds since 1970, on the scale of {@link fromHrTime}. */
export function fromEpoch(milliseconds: number): number {
  return milliseconds - BASE_SECONDS * 1000;
}

/** To the microsecond, for an attribute. */
export function roundMs(milliseconds: number): number {
  return Math.round(milliseconds * 1000) / 1000;
}

export function toHrDuration(milliseconds: number): HrTime {
  return split(0, milliseconds);
}

/** The API's `TimeInput`, read as the SDK reads it: a small number is a `performance.now()`. Else undefined. */
export function parseTime(input: unknown): HrTime | undefined {
  if (Array.isArray(input))
    return input.length === 2 && input.every(Number.isFinite) ? [input[0], input[1]] : undefined;
  if (typeof input === 'number' && input >= 0 && input <= now()) return toHrTime(input + clockOffset());
  // Not `instanceof`: under fake timers there are two classes of date.
  const epoch = Object.prototype.toString.call(input) === '[object Date]' ? Number(input) : input;
  return typeof epoch === 'number' && epoch >= 0 && epoch < Infinity ? split(0, epoch) : undefined;
}
