// The rescues that rules ask for after a node has started: a `when` or a route that is met late.
import { notice, now } from '@callsight/core/internal';
import type { Retention } from '../retention/retention.ts';
import { type CompiledRule, choose } from '../sampling/compiled-rule.ts';
import type { AnyAttributes } from '../sampling/match/condition.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { TracerNode } from '../spans/tracer-node.ts';

function changeRule(retention: Retention, node: SpanNode, rule: CompiledRule): void {
  if (node.exported || !node.changeRule(rule, now())) return;
  if (node instanceof TracerNode) node.kept = 'rule';
  else retention.keep(node, 'rule');
}

/** Looks again at the `when`s that name a running node, since it may have gained attributes. */
export function matchAgain(retention: Retention, node: SpanNode, attributes: AnyAttributes): void {
  const rule = choose(node.rule, attributes);
  // Not by identity: a rule with a `when` may have been compiled again since the node began.
  if (rule.effective.matched !== node.rule.effective.matched) changeRule(retention, node, rule);
}

/** Gives a request `rule`, which its span's name has, if that was written for its route and its path did not fit it. */
export function matchByRoute(retention: Retention, node: SpanNode, rule: CompiledRule, route: string): void {
  const { matched } = rule.effective;
  if (!rule.ruleSet.winsByRoute(matched, route, node.rule.effective.matched)) return;
  if (node.sampled && node.trace.randomness < (rule.threshold?.value ?? 0))
    notice(
      'rule-too-late',
      `the rule "${matched?.match}" fits some requests by their route and not by their path, which is too late to leave them out. Match the paths too, for example with a *`,
      matched?.match,
    );
  changeRule(retention, node, rule);
}
