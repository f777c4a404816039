import type { WhenRules } from './effective-rule.ts';
import { Condition } from './match/condition.ts';
import type { Pattern } from './match/pattern.ts';
import type { PlacedRule } from './settings.ts';

export interface Entry {
  readonly placed: PlacedRule;
  readonly pattern: Pattern;
  readonly index: number;
}

/** The rules with a `when` that have one `match`. A name refers to these lists, so that it needs no list of its own. */
interface WhenGroup {
  readonly pattern: Pattern;
  readonly entries: (Entry & { readonly condition: Condition })[];
}

/** Some of the rules, as they are searched. */
export interface Index {
  readonly plain: readonly Entry[];
  readonly groups: readonly WhenGroup[];
}

export function indexRules(entries: readonly Entry[]): Index {
  const groups = new Map<string, WhenGroup>();
  for (const entry of entries) {
    const { match, when } = entry.placed;
    if (when === undefined) continue;
    const group = groups.get(match) ?? { pattern: entry.pattern, entries: [] };
    group.entries.push({ ...entry, condition: new Condition(when) });
    groups.set(match, group);
  }
  return { plain: entries.filter(({ placed }) => placed.when === undefined), groups: [...groups.values()] };
}

export function firstIndex({ entries }: WhenGroup): number {
  return (entries[0] as Entry).index;
}

/** The rules of `groups` that come before the one at `end`. */
export function whenRulesOf(groups: readonly WhenGroup[], end: number, under: WhenRules['under']): WhenRules {
  return {
    under,
    find(attributes): PlacedRule | undefined {
      let found: PlacedRule | undefined;
      let before = end;
      for (const { entries } of groups) {
        for (const { index, condition, placed } of entries) {
          if (index >= before) break;
          if (!condition.holds(attributes)) continue;
          found = placed;
          before = index;
        }
      }
      return found;
    },
    all: () =>
      groups
        .flatMap(({ entries }) => entries.filter(({ index }) => index < end))
        .sort((a, b) => a.index - b.index)
        .map(({ placed }) => under(placed)),
  };
}
