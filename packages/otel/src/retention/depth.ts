import type { SpanNode } from '../spans/span-node.ts';

/**
 * Shortens the chain of ended ancestors above `node`, which a job that schedules itself would grow for ever. Gives the
 * number of ancestors that a rescue can no longer reach that way.
 */
export function limitDepth(node: SpanNode, depth: number): number {
  let last = node;
  let ended = 0;
  // Deep recursion is all running ancestors, which cost nothing to keep; the walk gives up on those.
  for (let steps = 0; ended < depth / 2 || !last.ended; steps++) {
    if (last.parent === undefined || steps > 2 * depth + 1000) return 0;
    last = last.parent;
    if (last.ended) ended++;
  }
  if (last.dropped) {
    // Its children still need the nearest recorded ancestor, so that one stays and the cut is made above it.
    const above = last.visible();
    last.parent = above;
    if (above === undefined || !above.ended) return 0;
    last = above;
  }
  let skipped = 0;
  while (last.parent?.ended && last.parent.parent !== undefined) {
    if (!last.parent.exported && !last.parent.dropped) skipped++;
    last.parent = last.parent.parent;
  }
  return skipped;
}
