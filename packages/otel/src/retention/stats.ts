import { DEFAULT_LIMITS, type ParsedLimits } from '../sampling/settings.ts';
import type { Kept } from '../spans/span-node.ts';

/** What sampling has done so far. */
export interface SamplingStats {
  /** Rescues, by the value of `callsight.kept`. */
  readonly rescued: Readonly<Record<Kept, number>>;
  /** Finished calls now held for a rescue, in traces where something still runs. */
  readonly held: number;
  /** The memory that those calls take now, and the ring, which has the calls of traces where nothing runs. */
  readonly heldBytes: number;
  /** What each of `sampling.limits` has cut. `running` counts calls past the 50,000 that are followed for the exit. */
  readonly cut: {
    readonly heldPerTrace: number;
    readonly heldTotal: number;
    readonly heldBytes: number;
    readonly depth: number;
    readonly rescuesPerSecond: number;
    /** Calls that began a trace because their parent had ended too long before. */
    readonly idleTimeout: number;
    /** Calls that began a trace because their parent's was full, and rescues that ran out. */
    readonly lateCalls: number;
    readonly running: number;
  };
}

/** What each bound has dropped: `stats().sampling.cut`. */
export type DropCounts = Record<Exclude<keyof ParsedLimits, 'spansPerTrace'> | 'running', number>;

export function noDrops(): DropCounts {
  // What is folded is not lost, since its parent counts it.
  const { spansPerTrace: _, ...limits } = DEFAULT_LIMITS;
  return Object.fromEntries([...Object.keys(limits), 'running'].map((limit) => [limit, 0])) as DropCounts;
}

export function noRescues(): Record<Kept, number> {
  return { error: 0, slow: 0, rule: 0, manual: 0, repeats: 0, blocking: 0 };
}
