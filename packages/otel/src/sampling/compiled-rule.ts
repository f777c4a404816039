import type { Site } from '@callsight/core';
import { parseRule, siteId, unsliced } from '@callsight/core/internal';
import { KnownRoutes } from './match/known-routes.ts';
import { RuleCompiler } from './rule-compiler.ts';
import { RuleSet } from './rule-set.ts';
import type { CompiledRule } from './rule-shape.ts';
import type { ParsedLimits } from './settings.ts';

export { type Basis, type CompiledRule, choose } from './rule-shape.ts';

const MAX_FUNCTIONS = 50_000;
const MAX_SPAN_NAMES = 2000;
const MAX_NAME = 256;
const MAX_REQUEST_RULES = 10_000;

/** The rules in force, and the compiled form of each. */
export class CompiledRules {
  #ruleSet = new RuleSet();
  /** Those of the rule set, where each call finds them in one step. */
  limits: ParsedLimits = this.#ruleSet.sources.settings.limits;
  readonly #compiler = new RuleCompiler();
  readonly #routes = new KnownRoutes();
  /** By the id of a site, since a field or a closure makes a new object each time. */
  readonly #forFunctions = new Map<
    string,
    { readonly sample: unknown; readonly line: number | undefined; readonly compiled: CompiledRule }
  >();
  readonly #forSpans = new Map<string, CompiledRule>();
  /** By route, busy path or method, and then by the rules that match. No path is a key, so a new one costs no more. */
  readonly #forRequests = new Map<string, Map<number | string, CompiledRule>>();
  #requestRules = 0;

  get ruleSet(): RuleSet {
    return this.#ruleSet;
  }

  set ruleSet(ruleSet: RuleSet) {
    const { remote } = ruleSet.sources;
    if (remote !== this.#ruleSet.sources.remote) this.#routes.setOperations(remote?.operations.keys() ?? []);
    this.#ruleSet = ruleSet;
    this.limits = ruleSet.sources.settings.limits;
    this.#forFunctions.clear();
    this.#forSpans.clear();
    this.#forgetRequests();
  }

  /** The compiled rule of an observed function. It is stale once its `ruleSet` is no longer this one. */
  forSite(site: Pick<Site, 'name' | 'file' | 'line' | 'options'>): CompiledRule {
    const [id, sample] = [siteId(site), site.options.sample];
    const line = this.#ruleSet.needsLines ? site.line : undefined;
    const known = this.#forFunctions.get(id);
    if (known !== undefined && known.sample === sample && known.line === line) return known.compiled;
    const effective = this.#ruleSet.resolveSite(site, sample === undefined ? undefined : parseRule('sample', sample));
    const compiled = this.#compiler.compile(this.#ruleSet, { name: id, kind: 'function' }, effective);
    if (this.#forFunctions.size >= MAX_FUNCTIONS) this.#forFunctions.clear();
    this.#forFunctions.set(id, { sample, line, compiled });
    return compiled;
  }

  /** The compiled rule of a span called `name`. For a request, that is its method, and `matchedAs` is `METHOD /path`. */
  forSpan(name: string, matchedAs: string = name): CompiledRule {
    if (matchedAs !== name) return this.#forRequest(name, matchedAs);
    let compiled = this.#forSpans.get(name);
    if (compiled === undefined) {
      // What is kept under a name outlives its span, and an app may make names of its data.
      const key = unsliced(name.slice(0, MAX_NAME));
      const effective = this.#ruleSet.resolve(name.length > MAX_NAME ? name : key);
      compiled = this.#compiler.compile(this.#ruleSet, { name: key, kind: 'span' }, effective);
      if (this.#forSpans.size >= MAX_SPAN_NAMES) this.#forSpans.clear();
      if (name.length <= MAX_NAME) this.#forSpans.set(key, compiled);
    }
    return compiled;
  }

  /** Takes what the end of a request has shown, for the sake of later ones. It is only of use under `needsRoutes`. */
  learn(method: string, path: string | undefined, route: string | undefined): void {
    if (route?.startsWith('/')) this.#routes.learn(method, route);
    else if (path !== undefined) this.#routes.tally(`${method} ${path}`);
  }

  #forRequest(method: string, request: string): CompiledRule {
    const ruleSet = this.#ruleSet;
    const route = ruleSet.needsRoutes ? this.#routes.routeOf(request) : undefined;
    const busyPath = ruleSet.needsRoutes && route === undefined ? this.#routes.busyPathOf(request) : undefined;
    const group = route ?? busyPath ?? method;
    const key = ruleSet.keyOf(request);
    let compiled = this.#forRequests.get(group)?.get(key);
    if (compiled === undefined) {
      // Jaeger shows a request that has no route under its method.
      const effective = ruleSet.resolveRequest(request, route ?? method);
      compiled = this.#compiler.compile(ruleSet, { name: method, kind: 'request', route, busyPath }, effective);
      if (++this.#requestRules > MAX_REQUEST_RULES) this.#forgetRequests();
      this.#forRequests.set(group, (this.#forRequests.get(group) ?? new Map()).set(key, compiled));
    }
    return compiled;
  }

  #forgetRequests(): void {
    this.#forRequests.clear();
    this.#requestRules = 0;
  }
}
