import { siteId } from '@callsight/core/internal';
import { SUMMARY } from '../../spans/folds.ts';
import { activeTime } from '../../spans/self-time.ts';
import type { SpanNode } from '../../spans/span-node.ts';

/** A finished node among others of its trace, and what has been decided for it. */
export class Branch {
  readonly node: SpanNode;
  /** Absent if the parent is not among them, because it still runs or has been exported. */
  parent: Branch | undefined = undefined;
  readonly children: Branch[] = [];
  /** What tells its function from others. */
  readonly key: string;
  /** For a summary, those of all its calls together. A generator's time is without that of its consumer. */
  readonly calls: number;
  readonly ms: number;
  isKept = false;
  /** The time of the nearest kept nodes beneath it, and their number. */
  coveredMs = 0;
  keptBelow = 0;
  /** The summary that it is part of. The first member stands for all. */
  members: Branch[] | undefined = undefined;

  constructor(node: SpanNode) {
    const summary = SUMMARY.get(node);
    this.node = node;
    this.key = node.isFoldable ? siteId(node) : '';
    this.calls = summary?.count ?? 1;
    this.ms = summary?.total ?? activeTime(node);
  }
}

/** Gives `nodes` as trees, with each parent before its children. */
export function treesOf(nodes: readonly SpanNode[]): Branch[] {
  const branches = new Map<SpanNode | undefined, Branch>(nodes.map((node) => [node, new Branch(node)]));
  const ordered: Branch[] = [];
  for (const branch of branches.values()) {
    branch.parent = branches.get(branch.node.parent?.visible());
    (branch.parent?.children ?? ordered).push(branch);
  }
  for (const branch of ordered) for (const child of branch.children) ordered.push(child);
  return ordered;
}
