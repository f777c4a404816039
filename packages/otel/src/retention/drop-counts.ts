import { DEFAULT_LIMITS, type ParsedLimits } from '../sampling/settings.ts';

/** What each bound has dropped: `stats().sampling.cut`. */
export type DropCounts = Record<Exclude<keyof ParsedLimits, 'spansPerTrace'> | 'running', number>;

export function noDrops(): DropCounts {
  // What is folded is not lost, since its parent counts it.
  const { spansPerTrace: _, ...limits } = DEFAULT_LIMITS;
  return Object.fromEntries([...Object.keys(limits), 'running'].map((limit) => [limit, 0])) as DropCounts;
}
