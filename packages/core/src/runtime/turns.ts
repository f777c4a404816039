// Tells that something has waited, at the price of one clock reading for each turn of the event loop.
import { builtin } from './builtin.ts';
import { now } from './clock.ts';

export interface Turn {
  /** Set at about its end, so what began in it and ends later has taken at least since then. */
  endedAt: number | undefined;
}

const setImmediate = builtin<{ setImmediate?(run: () => void): unknown }>('timers')?.setImmediate;
let current: Turn | undefined;

function endTurn(): void {
  (current as Turn).endedAt = now();
  current = undefined;
}

export function currentTurn(): Turn {
  if (current !== undefined) return current;
  setImmediate?.(endTurn);
  current = { endedAt: undefined };
  return current;
}
