import type { ParsedRule } from '@callsight/core/internal';
import { type Candidate, type EffectiveRule, mergeCandidates } from './effective-rule.ts';
import { Pattern } from './match/pattern.ts';
import { routeSpellings } from './match/route-spellings.ts';
import { REQUEST_NAME, RouteTable } from './match/route-table.ts';
import { matchesAll } from './match/selector.ts';
import { type SitePlace, splitWhen } from './match/site-scope.ts';
import {
  type Entry,
  firstIndex,
  type Index,
  indexForSites,
  indexRules,
  type WhenGroup,
  whenRulesOf,
} from './rule-index.ts';
import { NO_SAMPLING_SETTINGS, type PlacedRule, type RemoteStrategy, type SamplingSettings } from './settings.ts';
import type { StandardSampler } from './standard-sampler.ts';

export type { EffectiveRule } from './effective-rule.ts';
export { standardSampler } from './standard-sampler.ts';

/** The source of a field that the function itself has set. */
export const OWN_OPTION = "the function's sample option";

/** Hears which rules are of use. It is not called for each call, only when the rule for a name is worked out. */
export interface MatchListener {
  /** A function, a span or a request has been observed. */
  saw(isRequest: boolean): void;
  /** The rule applies to it, or would if a call had the attributes in its `when`. */
  matched(rule: PlacedRule): void;
}

/** Everything that rules come from. A new rule set is made for each change, so comparing sets tells what is stale. */
export interface RuleSources {
  readonly settings: SamplingSettings;
  readonly remote: RemoteStrategy | undefined;
  readonly standard: StandardSampler | undefined;
  /** Ratios set on the dashboard, by name. Each counts as a rule just before the first without a `when` for that name. */
  readonly overrides: ReadonlyMap<string, number>;
  readonly listener?: MatchListener | undefined;
}

/** A ratio from the dashboard for the requests of a route. The rules before the one at `index` come first. */
interface RouteOverride {
  readonly name: string;
  readonly pattern: Pattern;
  readonly ratio: number;
  readonly index: number;
}

/** A pattern that starts otherwise, such as `Cart.*`, cannot match `METHOD /path`. */
const MAY_MATCH_REQUEST = /^[\w-]*[ *]/;

function adjustsItself(rule: ParsedRule | undefined): boolean {
  return rule?.minPerSecond !== undefined || rule?.targetPerSecond !== undefined;
}

/** Whether a rule is for some functions, and not for all alike. */
function isSpecific(one: Entry | WhenGroup): boolean {
  const { placed } = 'entries' in one ? (one.entries[0] as Entry) : one;
  return one.scope !== undefined || !matchesAll(placed.match);
}

function routeIn({ match }: PlacedRule): string {
  return match.slice(match.indexOf(' ') + 1);
}

/** Those with the fewest parameters come first, so that `/books/new` can differ from `/books/:id`. */
function routeOverrides(overrides: RuleSources['overrides'], { plain }: Index): RouteOverride[] {
  return [...overrides]
    .filter(([name]) => REQUEST_NAME.test(name))
    .sort(([a], [b]) => a.split(/[:*{[]/).length - b.split(/[:*{[]/).length)
    .map(([name, ratio]) => ({
      name,
      pattern: new Pattern(name, true),
      ratio,
      index: plain.find(({ pattern }) => pattern.fits(name))?.index ?? Infinity,
    }));
}

/** Works out the rule for a name. */
export class RuleSet {
  readonly sources: RuleSources;
  /** False when the decision of an upstream service is to be ignored. */
  readonly followsParent: boolean;
  /** Whether the route of a request can make a difference, beyond what its path does. */
  readonly needsRoutes: boolean;
  /** Whether the path of a request can make any difference. */
  readonly needsPaths: boolean;
  /** Whether the line of a function can make a difference. */
  readonly needsLines: boolean;
  readonly #entries: readonly Entry[];
  readonly #forSpans: Index;
  readonly #forSites: Index;
  readonly #forRequests: Index;
  readonly #routeOverrides: readonly RouteOverride[];
  /** What follows the method in each rule for requests. */
  readonly #routes: ReadonlySet<string>;
  /** What the listener has heard of. */
  readonly #told = new Set<Entry | WhenGroup>();

  constructor(sources: Partial<RuleSources> = {}) {
    this.sources = {
      settings: NO_SAMPLING_SETTINGS,
      remote: undefined,
      standard: undefined,
      overrides: new Map(),
      ...sources,
    };
    const { settings, standard, remote } = this.sources;
    const fallback = settings.default?.rule;
    const hasRate = fallback?.ratio !== undefined || fallback?.targetPerSecond !== undefined;
    this.followsParent = hasRate || (standard?.followsParent ?? true);
    this.#entries = settings.rules.map((placed, index) => ({
      placed,
      pattern: new Pattern(placed.match, true),
      index,
      when: placed.when,
    }));
    // Only a function has a file.
    const spanEntries = this.#entries.filter(({ placed }) => placed.file === undefined);
    const requestEntries = spanEntries.filter(({ placed }) => MAY_MATCH_REQUEST.test(placed.match));
    this.#forSpans = indexRules(spanEntries);
    this.#forSites = indexForSites(this.#entries);
    this.#forRequests = indexRules(requestEntries);
    this.#routeOverrides = routeOverrides(this.sources.overrides, this.#forRequests);
    this.#routes = new Set(requestEntries.map(({ placed }) => routeIn(placed)));
    this.needsRoutes =
      [fallback, remote?.default, ...requestEntries.map(({ placed }) => placed.rule)].some(adjustsItself) ||
      [...(remote?.operations.keys() ?? [])].some((name) => REQUEST_NAME.test(name) || /^[A-Z]+$/.test(name));
    this.needsPaths = this.needsRoutes || requestEntries.length + this.#routeOverrides.length > 0;
    this.needsLines = settings.rules.some(({ when }) => when?.['code.line.number'] !== undefined);
  }

  /** The rule for an observed function, given its own `sample` option. */
  resolveSite(site: SitePlace, own: ParsedRule | undefined): EffectiveRule {
    const { name } = site;
    return this.#resolve(this.#forSites, name, name, own, site);
  }

  /** The rule for something that is known only by its name, such as a span. */
  resolve(name: string, own?: ParsedRule): EffectiveRule {
    return this.#resolve(this.#forSpans, name, name, own);
  }

  /** The rule for the request `METHOD /path`, which Jaeger knows as `operation`. */
  resolveRequest(request: string, operation: string): EffectiveRule {
    return this.#resolve(this.#forRequests, request, operation, undefined);
  }

  /** The rule for a name that a person has typed: that of a function, or a request to a process that has just started. */
  explain(name: string, option?: Parameters<RuleSet['resolve']>[1]): EffectiveRule {
    if (!REQUEST_NAME.test(name)) {
      // Its file is not known, so a rule with a `file` is one that may apply, as one with a `when` is.
      const entries = this.#entries.map((entry) => (entry.placed.file ? { ...entry, when: entry.when ?? {} } : entry));
      return this.#resolve(indexRules(entries), name, name, option);
    }
    const route = new RouteTable(this.sources.remote?.operations.keys()).find(name);
    return this.resolveRequest(name, route ?? name.slice(0, name.indexOf(' ')));
  }

  /** The same for all requests that match the same rules. Unless one of those has a `when`, it allocates nothing. */
  keyOf(request: string): number | string {
    const { plain, groups } = this.#forRequests;
    let end = Infinity;
    for (const { pattern, index } of plain) {
      if (!pattern.fits(request)) continue;
      end = index;
      break;
    }
    const override = this.#routeOverride(request, end);
    let key = override === undefined ? '' : `${override.name}\n`;
    for (const group of groups)
      if (firstIndex(group) < end && group.pattern.fits(request)) key += `${firstIndex(group)},`;
    return key === '' ? (end === Infinity ? -1 : end) : key + end;
  }

  /** The dashboard's ratio for a request whose first rule without a `when` is at `end`. */
  #routeOverride(request: string, end: number): RouteOverride | undefined {
    for (const route of this.#routeOverrides) if (route.index <= end && route.pattern.fits(request)) return route;
    return undefined;
  }

  /** Whether a rule is written for requests with this very method. */
  namesMethod(method: string): boolean {
    return this.#entries.some(({ placed }) => placed.match.startsWith(`${method} `));
  }

  /** Whether a rule spells out this very route, and `current`, which a request has by its path, does not. */
  mayMatchByRoute(route: string, current: PlacedRule | undefined): boolean {
    return this.needsPaths && this.#routes.has(route) && (current === undefined || routeIn(current) !== route);
  }

  /** Whether `rule` spells out this very route, and comes before `current`. */
  winsByRoute(rule: PlacedRule | undefined, route: string, current: PlacedRule | undefined): boolean {
    if (rule === undefined || routeIn(rule) !== route) return false;
    const { rules } = this.sources.settings;
    return current === undefined || rules.indexOf(rule) < rules.indexOf(current);
  }

  /** The rules that can never be used, each with the earlier one that takes all its calls. */
  shadowed(): Map<PlacedRule, PlacedRule> {
    const shadowed = new Map<PlacedRule, PlacedRule>();
    for (const { placed, index } of this.#entries) {
      // Only a * matches both of these, so a pattern that does matches every name that this one does.
      const names = routeSpellings(placed.match).flatMap((one) =>
        ['\0', '/\0//'].map((stretch) => one.replaceAll('*', stretch)),
      );
      const covers = (other: PlacedRule, key: 'when' | 'file'): boolean =>
        other[key] === undefined || JSON.stringify(other[key]) === JSON.stringify(placed[key]);
      const first = this.#entries.find(
        (other) =>
          covers(other.placed, 'when') &&
          covers(other.placed, 'file') &&
          (other.placed.until?.time ?? Infinity) >= (placed.until?.time ?? Infinity) &&
          names.every((name) => other.pattern.fits(name)),
      );
      if (first !== undefined && first.index < index) shadowed.set(placed, first.placed);
    }
    return shadowed;
  }

  #resolve(
    rules: Index,
    name: string,
    operation: string,
    own: ParsedRule | undefined,
    site?: SitePlace,
  ): EffectiveRule {
    const isRequest = rules === this.#forRequests;
    const later = this.#candidatesAfterRules(operation, own);
    const fits = ({ pattern, scope }: Entry | WhenGroup): boolean =>
      pattern.fits(name) && (scope === undefined || (site !== undefined && scope.has(site)));
    const plain = rules.plain.find(fits);
    const end = plain?.index ?? Infinity;
    const route = isRequest ? this.#routeOverride(name, end) : undefined;
    const ratio = isRequest ? route?.ratio : this.sources.overrides.get(name);
    const source = route ? `the dashboard, for ${route.name}` : 'the dashboard';
    const dashboard: Candidate[] = ratio === undefined ? [] : [{ origin: 'dashboard', rule: { ratio }, source }];
    const groups = rules.groups.filter((group) => firstIndex(group) < end && fits(group));
    const reached = plain ? [...groups, plain] : groups;
    this.#tell(reached, isRequest, site !== undefined);
    const isNamed = reached.some(isSpecific);
    const merge = (placed: PlacedRule | undefined, first: readonly Candidate[] = []): EffectiveRule =>
      mergeCandidates(
        [...first, ...(placed ? [{ origin: 'rule', ...placed } as const] : []), ...later],
        placed,
        isNamed,
      );
    const under = (placed: PlacedRule): EffectiveRule => {
      this.sources.listener?.matched(placed);
      return merge(placed);
    };
    return {
      ...merge(plain?.placed, dashboard),
      whenRules: groups.length > 0 ? whenRulesOf(groups, end, under) : undefined,
    };
  }

  #tell(reached: readonly (Entry | WhenGroup)[], isRequest: boolean, isSite: boolean): void {
    const { listener } = this.sources;
    if (listener === undefined) return;
    listener.saw(isRequest);
    for (const one of reached) {
      if (this.#told.has(one)) continue;
      this.#told.add(one);
      // That a span has the `code.*` attributes of a `when` is known only once one has met it.
      for (const { placed } of 'entries' in one ? one.entries : [one])
        if (isSite || splitWhen(placed.when).code === undefined) listener.matched(placed);
    }
  }

  #candidatesAfterRules(operation: string, own: ParsedRule | undefined): Candidate[] {
    const { settings, remote, standard } = this.sources;
    return [
      {
        origin: 'remote-operation',
        rule: remote?.operations.get(operation),
        source: "Jaeger's strategy for this operation",
        // Only adaptive sampling has a lower bound. It works its rates out from root spans alone, so one of 100% for a
        // function that seldom starts a trace must not keep every trace that passes through it.
        rootOnly: remote?.default?.minPerSecond !== undefined,
      },
      { origin: 'option', rule: own, source: OWN_OPTION },
      { origin: 'remote-default', rule: remote?.default, source: "Jaeger's default strategy", rootOnly: true },
      ...(settings.default ? [{ origin: 'default', ...settings.default, rootOnly: true } as const] : []),
      {
        origin: 'standard',
        rule: standard && { ratio: standard.ratio },
        source: 'OTEL_TRACES_SAMPLER',
        rootOnly: true,
      },
    ];
  }
}
