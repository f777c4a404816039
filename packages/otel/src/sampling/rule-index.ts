import type { WhenRules } from './effective-rule.ts';
import { Condition, type When } from './match/condition.ts';
import type { Pattern } from './match/pattern.ts';
import { SiteScope, splitWhen } from './match/site-scope.ts';
import type { PlacedRule } from './settings.ts';

export interface Entry {
  readonly placed: PlacedRule;
  readonly pattern: Pattern;
  readonly index: number;
  /** What is to be asked of each call. */
  readonly when: When | undefined;
  readonly scope?: SiteScope | undefined;
}

/** The rules with a `when` that have one `match` and one scope. A name refers to these lists, so that it needs no list of its own. */
export interface WhenGroup {
  readonly pattern: Pattern;
  readonly scope: SiteScope | undefined;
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
    const { placed, pattern, when, scope } = entry;
    if (when === undefined) continue;
    const key = `${placed.match}\0${scope?.key}`;
    const group = groups.get(key) ?? { pattern, scope, entries: [] };
    group.entries.push({ ...entry, condition: new Condition(when) });
    groups.set(key, group);
  }
  return { plain: entries.filter(({ when }) => when === undefined), groups: [...groups.values()] };
}

/** The rules for observed functions. A site settles `file` and the `code.*` attributes once, so no call is asked for them. */
export function indexForSites(entries: readonly Entry[]): Index {
  return indexRules(
    entries.map((entry) => {
      const { file, when } = entry.placed;
      const { code, rest } = splitWhen(when);
      return file || code ? { ...entry, when: rest, scope: new SiteScope(file, code) } : entry;
    }),
  );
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
