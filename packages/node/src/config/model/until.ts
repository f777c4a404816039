import type { PlacedRule } from '@callsight/otel/internal';

/** The rules or entries that have not expired. */
export function inForce<T extends Pick<PlacedRule, 'until'>>(items: readonly T[]): T[] {
  return items.filter(({ until }) => !until?.hasPassed());
}
