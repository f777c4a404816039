// A span's self time is the time in which no span beneath it ran. Which calls are spans shows only at the export, so each
// tells the nodes above it then, and a trace that is not exported pays nothing.
import { addIntervals, addPart, coveredTime, endOf, type Intervals, withStretch } from '../support/intervals.ts';
import { CallNode } from './call-node.ts';
import { Extension } from './extension.ts';
import type { SpanNode } from './span-node.ts';

export type ParentOf = (node: SpanNode) => SpanNode | undefined;

/** On a summary: when the calls that it stands for ran. */
export const SUMMARY_TIMES: Extension<Intervals> = new Extension(undefined, { mayFold: true });

const ownParent: ParentOf = (node) => node.parent;

/** A generator is not at work while it waits for its consumer. */
export function activeTime(node: SpanNode): number {
  return node.endTime - node.startTime - (node instanceof CallNode ? node.pausedMs : 0);
}

/** Adds the part of the time of `node`, or of all the calls that it stands for, that lies between `from` and `to`. */
export function addTimeOf(list: Intervals, node: SpanNode, from: number, to: number): void {
  const times = SUMMARY_TIMES.get(node);
  if (times !== undefined) addIntervals(list, times, from, to);
  else addPart(list, node.startTime, node.endTime, activeTime(node), from, to);
}

/** Whether it will be exported or cut, and so will tell its own ancestors. */
function isSureToStay({ isFoldable, selection }: SpanNode): boolean {
  return !isFoldable && selection !== 'dropped' && selection !== 'awaits-limit';
}

/** The quick way of {@link coverAncestors}, for a plain span whose parent still runs. Says whether it is one. */
export function coverParent(node: SpanNode): boolean {
  const { parent } = node;
  if (parent === undefined) return true;
  if (parent.ended || !isSureToStay(parent) || node.extensions !== undefined) return false;
  if (node instanceof CallNode && node.pausedMs > 0) return false;
  parent.covered = withStretch(parent.covered, node);
  return true;
}

/** Takes the time of a span that is exported, or that a limit has cut, out of the self time of its ancestors. */
export function coverAncestors(node: SpanNode, parentOf: ParentOf = ownParent): void {
  const times = SUMMARY_TIMES.get(node);
  const end = times === undefined ? node.endTime : endOf(times);
  for (let above = parentOf(node); above !== undefined; above = parentOf(above)) {
    const to = above.ended ? above.endTime : Infinity;
    if (to > node.startTime || times !== undefined) {
      above.covered ??= [];
      addTimeOf(above.covered, node, above.startTime, to);
    }
    if (end <= to && isSureToStay(above)) return;
  }
}

/** The same for a span that still runs, and the ancestors that it has outlived. */
export function coverOutlived(node: SpanNode): void {
  const { startTime } = node;
  for (let above = node.parent; above !== undefined && (above.ended || above.dropped); above = above.parent) {
    if (!above.ended || above.endTime <= startTime) continue;
    above.covered ??= [];
    addPart(above.covered, startTime, above.endTime, above.endTime - startTime, above.startTime, above.endTime);
  }
}

export function selfTime(node: SpanNode): number {
  const times = node.extensions && SUMMARY_TIMES.get(node);
  return times === undefined ? Math.max(0, activeTime(node) - coveredTime(node.covered)) : coveredTime(times);
}
