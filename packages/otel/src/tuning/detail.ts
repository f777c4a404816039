// What `detail` comes to for one site, under the rules in force.
import type { Site } from '@callsight/core';
import { PATTERN_SAMPLE, type SiteRecord } from '@callsight/core/internal';
import type { CompiledRule, CompiledRules } from '../sampling/compiled-rule.ts';

export interface SiteRule {
  readonly rule: CompiledRule;
  /** Whether its calls may be folded. */
  readonly isAuto: boolean;
  /** Whether they may also be only counted. */
  readonly mayCount: boolean;
}

/** These need a record of each call. A wrapper steps a generator itself, and has no counter until it is tuned. */
function needsRecords({ options, kind, counter }: Site & Partial<Pick<SiteRecord, 'counter'>>): boolean {
  const isStepped = kind.endsWith('generator') && counter === undefined;
  const capturesAlways = options.result || (options.args && options.args !== 'on-error');
  return isStepped || Boolean(options.await || options.follow || options.callback || capturesAlways);
}

/**
 * `mode` is where spans go. Another SDK's tracer makes each span at its start, too early to fold it, and another
 * SDK's meter takes one duration at a time.
 */
export function ruleOfSite(site: Site, rules: CompiledRules, mode: 'off' | 'tracer' | 'processor' | 'owned'): SiteRule {
  const { name, file, line, options } = site;
  const { detail, sample, spanKind = 'internal', root, parent, links } = options;
  const hasOwnRule = sample !== undefined && sample !== PATTERN_SAMPLE;
  const mayFold = detail === 'auto' && mode !== 'tracer' && spanKind === 'internal' && !(root || parent || links);
  if (!hasOwnRule && (mayFold || detail === 'full')) {
    const unlimited = { name, file, line, options: {} };
    const rule = rules.forSite(unlimited);
    const isAuto = mayFold && !rule.effective.isNamed;
    if (isAuto || detail === 'full')
      return { rule, isAuto, mayCount: isAuto && mode === 'owned' && !needsRecords(site) };
  }
  return { rule: rules.forSite(site), isAuto: false, mayCount: false };
}
