import type { ParsedRule } from '@callsight/core/internal';
import { type Candidate, type EffectiveRule, mergeCandidates } from './effective-rule.ts';
import { Pattern } from './match/pattern.ts';
import { routeSpellings } from './match/route-spellings.ts';
import { REQUEST_NAME, RouteTable } from './match/route-table.ts';
import { type Entry, firstIndex, type Index, indexRules, whenRulesOf } from './rule-index.ts';
import { NO_SAMPLING_SETTINGS, type PlacedRule, type RemoteStrategy, type SamplingSettings } from './settings.ts';
import type { StandardSampler } from './standard-sampler.ts';

export type { EffectiveRule } from './effective-rule.ts';
export { standardSampler } from './standard-sampler.ts';

/** Everything that rules come from. A new rule set is made for each change, so comparing sets tells what is stale. */
export interface RuleSources {
  readonly settings: SamplingSettings;
  readonly remote: RemoteStrategy | undefined;
  readonly standard: StandardSampler | undefined;
  /** Ratios set on the dashboard, by exact name. They come before everything else. */
  readonly overrides: ReadonlyMap<string, number>;
}

/** A pattern that starts otherwise, such as `Cart.*`, cannot match `METHOD /path`. */
const MAY_MATCH_REQUEST = /^[\w-]*[ *]/;

function adjustsItself(rule: ParsedRule | undefined): boolean {
  return rule?.minPerSecond !== undefined || rule?.targetPerSecond !== undefined;
}

/** Whether a rule is for some functions, and not for all alike. */
function isSpecific({ match }: PlacedRule): boolean {
  return /[^*]/.test(match);
}

function routeIn({ match }: PlacedRule): string {
  return match.slice(match.indexOf(' ') + 1);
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
  readonly #entries: readonly Entry[];
  readonly #forNames: Index;
  readonly #forRequests: Index;
  /** What follows the method in each rule for requests. */
  readonly #routes: ReadonlySet<string>;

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
    }));
    const requestEntries = this.#entries.filter(({ placed }) => MAY_MATCH_REQUEST.test(placed.match));
    this.#forNames = indexRules(this.#entries);
    this.#forRequests = indexRules(requestEntries);
    this.#routes = new Set(requestEntries.map(({ placed }) => routeIn(placed)));
    this.needsRoutes =
      [fallback, remote?.default, ...requestEntries.map(({ placed }) => placed.rule)].some(adjustsItself) ||
      [...(remote?.operations.keys() ?? [])].some((name) => REQUEST_NAME.test(name) || /^[A-Z]+$/.test(name));
    this.needsPaths = this.needsRoutes || requestEntries.length > 0;
  }

  /** The rule for `name`, given the function's own `sample` option. */
  resolve(name: string, own?: ParsedRule): EffectiveRule {
    return this.#resolve(this.#forNames, name, name, own, this.sources.overrides.get(name));
  }

  /** The rule for the request `METHOD /path`, which Jaeger knows as `operation`. */
  resolveRequest(request: string, operation: string): EffectiveRule {
    return this.#resolve(this.#forRequests, request, operation, undefined, undefined);
  }

  /** The rule for a name that a person has typed: that of a function, or a request to a process that has just started. */
  explain(name: string, option?: Parameters<RuleSet['resolve']>[1]): EffectiveRule {
    if (!REQUEST_NAME.test(name)) return this.resolve(name, option);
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
    let key = '';
    for (const group of groups)
      if (firstIndex(group) < end && group.pattern.fits(request)) key += `${firstIndex(group)},`;
    return key === '' ? (end === Infinity ? -1 : end) : key + end;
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
      const when = JSON.stringify(placed.when);
      const first = this.#entries.find(
        (other) =>
          (other.placed.when === undefined || JSON.stringify(other.placed.when) === when) &&
          names.every((name) => other.pattern.fits(name)),
      );
      if (first !== undefined && first.index < index) shadowed.set(placed, first.placed);
    }
    return shadowed;
  }

  #resolve(
    { plain, groups }: Index,
    name: string,
    operation: string,
    own: ParsedRule | undefined,
    override: number | undefined,
  ): EffectiveRule {
    const dashboard: Candidate[] =
      override === undefined ? [] : [{ origin: 'dashboard', rule: { ratio: override }, source: 'the dashboard' }];
    const later = this.#candidatesAfterRules(operation, own);
    const { placed, index: end = Infinity } = plain.find(({ pattern }) => pattern.fits(name)) ?? {};
    const named = groups.filter((group) => firstIndex(group) < end && group.pattern.fits(name));
    const isNamed =
      (placed !== undefined && isSpecific(placed)) || named.some(({ entries: [one] }) => one && isSpecific(one.placed));
    const merge = (one: PlacedRule | undefined): EffectiveRule =>
      mergeCandidates([...dashboard, ...(one ? [{ origin: 'rule', ...one } as const] : []), ...later], one, isNamed);
    return { ...merge(placed), whenRules: named.length > 0 ? whenRulesOf(named, end, merge) : undefined };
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
      { origin: 'option', rule: own, source: "the function's sample option" },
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
