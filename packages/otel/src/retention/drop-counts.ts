import { DEFAULT_LIMITS, type ParsedLimits } from '../sampling/settings.ts';

/** What each bound has dropped: `stats().sampling.cut`. */
export type DropCounts = Record<keyof ParsedLimits | 'running', number>;

export function noDrops(): DropCounts {
  return Object.fromEntries([...Object.keys(DEFAULT_LIMITS), 'running'].map((limit) => [limit, 0])) as DropCounts;
}
