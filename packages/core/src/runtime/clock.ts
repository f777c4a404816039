import { attempt, builtin } from './builtin.ts';

interface Clock {
  now(): number;
  readonly timeOrigin: number;
  /** Node's second reading of the same clock, which fake timers leave alone. */
  readonly nodeTiming?: { readonly duration: number };
}

const clock = builtin<{ performance?: Clock }>('perf_hooks')?.performance ?? (globalThis.performance as Clock);

/**
 * Fake timers replace the global `performance`, or hide its `now` behind a property of the object itself. So the object
 * comes from `perf_hooks` and the method from its prototype, which finds the real clock even if they came first.
 */
function performanceClock(): () => number {
  const read: () => number = (Object.getPrototypeOf(clock)?.now ?? clock.now).bind(clock);
  const nodeTiming = attempt(() => clock.nodeTiming);
  const [before, time, after] = [Number(nodeTiming?.duration), read(), Number(nodeTiming?.duration)];
  // It ticks only in Node. There it is the faster way, and a stub on the prototype itself does not reach it.
  const direct = nodeTiming && before < after && Object.getOwnPropertyDescriptor(nodeTiming, 'duration')?.get;
  if (direct) return direct.bind(nodeTiming);
  if (!Number.isFinite(time)) throw new TypeError('performance.now() gives no number');
  return read;
}

/** For a host with no `performance`. It stands still while the date is set back. */
function dateClock(): () => number {
  const read = Date.now;
  let last = read();
  let elapsed = 0;
  return () => {
    const time = read();
    elapsed += Math.max(0, time - last);
    last = time;
    return elapsed;
  };
}

/** The real `performance.now()`, whether fake timers are installed before callsight loads or after. */
export const now: () => number = attempt(performanceClock) ?? dateClock();

/** When {@link now} was 0, in milliseconds since 1970. */
export const timeOrigin: number = attempt(() => clock.timeOrigin) || 0;

function nativeDateNow(): (() => number) | undefined {
  return /^function now\(\) \{\s*\[native code]/.test(Function.prototype.toString.call(Date.now))
    ? Date.now
    : undefined;
}

let readDate = nativeDateNow();

/** The real `Date.now()`. When a fake came first, it is borrowed from a fresh context, on a host that has those. */
export function wallClock(): number {
  readDate ??=
    nativeDateNow() ??
    attempt(() => builtin<{ runInNewContext(code: string): () => number }>('vm')?.runInNewContext('Date.now')) ??
    ((): number => nativeDateNow()?.() ?? Math.floor(timeOrigin + now()));
  return readDate();
}
