import type { SpanView } from '../src/protocol.ts';
import { attribute } from './span-facts.ts';

export interface SpanNode {
  readonly span: SpanView;
  readonly depth: number;
  readonly parent: SpanNode | undefined;
  /** How many nodes lie under this one. They follow it directly in the list. */
  descendants: number;
}

/** Every span once, each after its parent and siblings by their start. One whose parent is not here is a root. */
export function arrange(spans: readonly SpanView[]): SpanNode[] {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  const ids = new Set(sorted.map(({ id }) => id));
  const children = Map.groupBy(sorted, ({ parent }) => (parent !== undefined && ids.has(parent) ? parent : undefined));
  const nodes: SpanNode[] = [];
  const placed = new Set<SpanView>();
  // Going through all spans after the roots picks up those whose parents form a loop.
  for (const root of [...(children.get(undefined) ?? []), ...sorted]) {
    const stack: SpanNode[] = [{ span: root, depth: 0, parent: undefined, descendants: 0 }];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (placed.has(node.span)) continue;
      placed.add(node.span);
      nodes.push(node);
      for (const span of children.get(node.span.id)?.toReversed() ?? []) {
        stack.push({ span, depth: node.depth + 1, parent: node, descendants: 0 });
      }
    }
  }
  for (const { parent, descendants } of nodes.toReversed()) if (parent) parent.descendants += descendants + 1;
  return nodes;
}

/** The nodes that are not under a folded one. */
export function unfolded(nodes: readonly SpanNode[], folded: ReadonlySet<string>): SpanNode[] {
  const shown: SpanNode[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as SpanNode;
    shown.push(node);
    if (folded.has(node.span.id)) index += node.descendants;
  }
  return shown;
}

/** The span that someone who opens the trace most likely wants: the one that threw, or else why it was kept. */
export function mostTelling(nodes: readonly SpanNode[], errorSpan: string | undefined): SpanNode | undefined {
  return (
    nodes.find(({ span }) => span.id === errorSpan) ??
    nodes.find(({ span }) => attribute(span, 'callsight.kept') !== undefined) ??
    nodes[0]
  );
}
