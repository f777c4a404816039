// How nodes become spans: each once, none without its parent, and with a count of those that are missing.
import { now, reportFault } from '@callsight/core/internal';
import { Extension, withExtensions } from '../spans/extension.ts';
import type { SpanSink } from '../spans/finished-span.ts';
import type { SpanNode } from '../spans/span-node.ts';
import type { TraceEntry } from './trace-entry.ts';

const CUT = new Extension<number>((span, count) => {
  span.attributes['callsight.cut'] = count;
});
const SHARED = new Extension<string>((span, reason) => {
  span.attributes['callsight.shared'] = reason;
});

/** Counts a node that a limit has left out without holding it. It may yet be restored. */
export function countMissing(entry: TraceEntry, node: SpanNode): void {
  node.heldBytes = 1;
  entry.missing++;
}

/** Takes a node that was held off the count of the missing. It may have a copy in the ring, and the two count once. */
function account(entry: TraceEntry, node: SpanNode): void {
  if (node.heldBytes === 0) return;
  node.heldBytes = 0;
  if (entry.stored?.isRepeat(node, 'counted') !== true) entry.missing--;
}

/** Whether a node of an exported trace is one of its spans. A `perSecond` that has waited for the rescue is asked now. */
export function admit(entry: TraceEntry, node: SpanNode): boolean {
  if (node.selection === 'awaits-limit') {
    node.applyLimit(now());
    if (node.dropped) account(entry, node);
  }
  return !node.dropped;
}

function claim(entry: TraceEntry, node: SpanNode, due: SpanNode[]): void {
  if (node.exported || !admit(entry, node)) return;
  node.exported = true;
  account(entry, node);
  if (entry.stored?.isRepeat(node, 'sent') !== true) due.push(node);
}

/** Those of `nodes` that are yet to go, and then the ancestors that have ended without going. */
function gather(entry: TraceEntry, nodes: readonly SpanNode[], rescuer: SpanNode | undefined): SpanNode[] {
  const due: SpanNode[] = [];
  for (const node of nodes) claim(entry, node, due);
  for (const node of nodes) {
    if (node.dropped) continue;
    for (let above = node.parent; above !== undefined && !above.exported; above = above.parent) {
      if (above.ended) claim(entry, above, due);
      else if (admit(entry, above)) break;
    }
  }
  // Above a rescue, ancestors that had been dropped are back, also beyond those that are running or have gone.
  for (let above = rescuer?.parent; above !== undefined; above = above.parent)
    if (above.ended) claim(entry, above, due);
  return due;
}

/** Puts the count on the top span. If that has gone already, the span that caused a later rescue has it. */
function reportMissing(entry: TraceEntry, due: readonly SpanNode[], rescuer: SpanNode | undefined): void {
  const { root } = entry.trace;
  const top = due.find((node) => node.parent?.visible() === undefined);
  const carrier = top ?? (root?.ended === false && !root.exported ? undefined : (rescuer ?? due.at(-1)));
  if (carrier === undefined) return;
  CUT.set(carrier, (CUT.get(carrier) ?? 0) + entry.missing);
  entry.missing = 0;
}

/** Exports `nodes`, which are of one trace. `rescuer` is the node, running or not, for whose sake they go. */
export function exportNodes(
  entry: TraceEntry,
  nodes: readonly SpanNode[],
  sink: SpanSink | undefined,
  rescuer?: SpanNode,
): void {
  const due = gather(entry, nodes, rescuer);
  if (entry.missing > 0) reportMissing(entry, due, rescuer);
  const shared = entry.sharedRescue;
  for (const node of due) {
    const target = node.ownSink() ?? sink;
    if (shared?.from !== undefined && node.parent?.visible() === undefined) SHARED.set(node, shared.reason);
    try {
      target?.receive(withExtensions(node, node.toSpan(node.parentContext(), target)));
    } catch (error) {
      reportFault('exporting a span', error);
    }
  }
}
