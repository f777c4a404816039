import { SUMMARY, type Summary } from '../../spans/folds.ts';
import { addTimeOf, SUMMARY_TIMES } from '../../spans/self-time.ts';
import type { SpanNode } from '../../spans/span-node.ts';
import type { Intervals } from '../../support/intervals.ts';
import { type Branch, treesOf } from './call-tree.ts';
import { choose, isEntry, type Room } from './choose.ts';

/** So short a call adds up to real time only in numbers that get its function counted. */
const TINY_MS = 0.02;

/** Folds a call of a crowded trace as it ends, if no later choice would keep it, which spares holding it. */
export function foldAtOnce(node: SpanNode): void {
  const ms = node.endTime - node.startTime;
  const host = ms < TINY_MS ? node.parent?.visible() : undefined;
  if (host === undefined || host.exported || node.dropped || isEntry(node)) return;
  host.foldedCalls += 1 + node.foldedCalls;
  host.foldedMs += ms;
  node.fold();
}

function summaryOf(members: readonly Branch[]): Summary {
  const all = { count: 0, total: 0, min: Infinity, max: 0, start: Infinity, end: -Infinity };
  for (const { node, calls, ms } of members) {
    const one = SUMMARY.get(node) ?? { min: ms, max: ms, start: node.startTime, end: node.endTime };
    all.count += calls;
    all.total += ms;
    all.min = Math.min(all.min, one.min);
    all.max = Math.max(all.max, one.max);
    all.start = Math.min(all.start, one.start);
    all.end = Math.max(all.end, one.end);
  }
  const { trace } = (members[0] as Branch).node;
  return { ...all, wallTimes: [trace.wallTime(all.start), trace.wallTime(all.end)] };
}

function timesOf(members: readonly Branch[]): Intervals {
  const times: Intervals = [];
  for (const { node } of members.toSorted((a, b) => a.node.startTime - b.node.startTime))
    addTimeOf(times, node, -Infinity, Infinity);
  return times;
}

/**
 * Folds finished nodes of one crowded trace, and gives those that are left, in the same order. Each call that goes is
 * counted once: in a summary, or on the nearest span above it.
 */
export function fold(nodes: readonly SpanNode[], room: Room): SpanNode[] {
  const branches = treesOf(nodes);
  choose(branches, room);
  const hosts = new Map<Branch, SpanNode | undefined>();
  for (const branch of branches) {
    const { node, parent, members, isKept, children } = branch;
    const above = parent === undefined ? node.parent?.visible() : hosts.get(parent);
    const host = members?.[0]?.node ?? (isKept ? node : above);
    hosts.set(branch, host);
    if (isKept && members !== undefined) {
      SUMMARY.set(node, summaryOf(members));
      SUMMARY_TIMES.set(node, timesOf(members));
    }
    if (isKept || host === undefined) continue;
    // Its children add their own time.
    const ownMs = Math.max(0, branch.ms - children.reduce((sum, { ms }) => sum + ms, 0));
    host.foldedCalls += node.foldedCalls + (members === undefined ? branch.calls : 0);
    host.foldedMs += members === undefined ? ownMs : node.foldedMs;
  }
  for (const { node, isKept } of branches) if (!isKept) node.fold();
  return nodes.filter(({ dropped }) => !dropped);
}
