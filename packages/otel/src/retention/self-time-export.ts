// Puts `callsight.self_ms` on the spans that leave together.
import { CallNode } from '../spans/call-node.ts';
import type { FinishedSpan } from '../spans/finished-span.ts';
import { isUnit } from '../spans/record-node.ts';
import { coverAncestors, coverOutlived, coverParent, type ParentOf, selfTime } from '../spans/self-time.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { fromHrTime } from '../support/clock.ts';
import { StoredNode } from './ring/stored-node.ts';
import type { TraceEntry } from './trace-entry.ts';

/** So many running spans are looked at for those that outlive a span which has just ended. */
const MAX_OUTLIVING = 1000;

/** A node and its copy from the ring are one span, and either may be the parent that a child knows. */
function parentAmong(nodes: readonly SpanNode[]): ParentOf {
  const byId = new Map(nodes.map((node) => [node.ownContext().spanId, node]));
  return ({ parent }) =>
    parent === undefined || parent.dropped ? parent : (byId.get(parent.ownContext().spanId) ?? parent);
}

/** Brings the self times of `nodes`, which are of one trace, up to date. */
export function settleSelfTimes(entry: TraceEntry, nodes: readonly SpanNode[]): void {
  const parentOf = entry.stored === undefined ? undefined : parentAmong(nodes);
  for (const node of nodes) if (parentOf !== undefined || !coverParent(node)) coverAncestors(node, parentOf);
  // A node that has just ended is still listed, and what began beneath it comes later in the list.
  const only = nodes.length === 1 && nodes[0]?.listed ? nodes[0] : undefined;
  let node = only === undefined ? entry.oldestNode : only.newer;
  for (let left = only === undefined ? Infinity : MAX_OUTLIVING; node !== undefined && left-- > 0; node = node.newer)
    if (!node.ended && !node.dropped) coverOutlived(node);
}

/** The app may have given a span other times than those that were seen, unless it is a bare call. */
export function addSelfTime(span: FinishedSpan, node: SpanNode): void {
  if (node instanceof CallNode && node.isBare) span.selfMicros = Math.round(selfTime(node) * 1000);
  else if (node instanceof CallNode || (node instanceof StoredNode && !node.needsRedaction) || isUnit(node)) {
    const duration = fromHrTime(span.endTime) - fromHrTime(span.startTime);
    span.selfMicros = Math.round(Math.max(0, Math.min(selfTime(node), duration)) * 1000);
  }
}
