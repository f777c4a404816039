// The rescues that rules ask for outside the tail sampler's own judgement: a minimum, and a `when` that is met late.
import { now } from '@callsight/core/internal';
import type { TailSampler } from '../rescue/tail-sampler.ts';
import { choose } from '../sampling/compiled-rule.ts';
import type { AnyAttributes } from '../sampling/match/condition.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { TracerNode } from '../spans/tracer-node.ts';

/** Takes in a node that has just started. */
export function enter(tailSampler: TailSampler, node: SpanNode): void {
  tailSampler.enter(node);
  if (node.isOwed) tailSampler.keep(node, 'rule');
}

/** Looks again at the `when`s that name a running node, since it may have gained attributes. */
export function matchAgain(tailSampler: TailSampler, node: SpanNode, attributes: AnyAttributes): void {
  const rule = choose(node.rule, attributes);
  // Not by identity: a rule with a `when` may have been compiled again since the node began.
  if (rule.effective.matched === node.rule.effective.matched || node.exported || !node.changeRule(rule, now())) return;
  if (node instanceof TracerNode) node.kept = 'rule';
  else tailSampler.keep(node, 'rule');
}
