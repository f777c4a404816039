import { coverAncestors } from '../spans/self-time.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { RANKS, rankOf, rankToEvict, VALUABLE } from './policy.ts';
import type { TraceLines } from './trace-lines.ts';

/**
 * Nodes chained through `newer`. An array would do harm: V8 may decide to allocate a literal in the old generation,
 * and from there it would keep every node of its request alive through each minor collection.
 */
class Queue {
  first: SpanNode | undefined = undefined;
  last: SpanNode | undefined = undefined;
  size = 0;

  push(node: SpanNode): void {
    if (this.last === undefined) this.first = node;
    else this.last.newer = node;
    this.last = node;
    this.size++;
  }

  shift(): SpanNode {
    const node = this.first as SpanNode;
    this.first = node.newer;
    node.newer = undefined;
    if (--this.size === 0) this.last = undefined;
    return node;
  }
}

/** The finished calls of one trace that wait for a rescue. They are ranked only once some have to go. */
export class HeldCalls {
  size = 0;
  bytes = 0;
  /** The trace's log lines, if it has had any. `size` and `bytes` leave them out. */
  lines: TraceLines | undefined = undefined;
  #unranked = new Queue();
  #ranks: Queue[] | undefined = undefined;

  add(node: SpanNode): void {
    this.#unranked.push(node);
    this.size++;
    this.bytes += node.heldBytes;
  }

  /** Lets the least valuable call go, unless its rank is above `highest`, and gives it. */
  evict(highest: number = RANKS): SpanNode | undefined {
    this.#ranks ??= Array.from({ length: RANKS }, () => new Queue());
    const ranks = this.#ranks;
    while (this.#unranked.size > 0) {
      // Children end first, so within a rank they also go first.
      const node = this.#unranked.shift();
      const rank = Math.max(rankOf(node), node.rankBelow, this.lines?.has(node) ? VALUABLE : 0);
      const parent = node.parent?.visible();
      if (parent !== undefined && parent.rankBelow < rank) parent.rankBelow = rank;
      (ranks[rank] as Queue).push(node);
    }
    const rank = rankToEvict(ranks);
    if (this.size === 0 || rank > highest) return undefined;
    const node = (ranks[rank] as Queue).shift();
    this.size--;
    this.bytes -= node.heldBytes;
    this.lines?.lift(node);
    // A call so short that it would have been folded stays in the self time of its caller.
    if (!node.isFoldable || rank > 0) coverAncestors(node);
    return node;
  }

  /** The start of a chain of all the calls. */
  first(): SpanNode | undefined {
    if (this.#ranks !== undefined) {
      const newest = this.#unranked;
      this.#unranked = new Queue();
      for (const queue of [...this.#ranks, newest]) while (queue.size > 0) this.#unranked.push(queue.shift());
      this.#ranks = undefined;
    }
    return this.#unranked.first;
  }

  /** Gives all the calls up, in the order they ended. */
  release(): SpanNode[] {
    const nodes: SpanNode[] = [];
    for (let node = this.first(); node !== undefined; node = node.newer) nodes.push(node);
    this.clear();
    return nodes.sort((a, b) => a.endTime - b.endTime || b.depth - a.depth);
  }

  /** Each node is unchained, or one that a timer keeps would keep the rest. */
  clear(): void {
    while (this.first() !== undefined) this.#unranked.shift();
    this.size = this.bytes = 0;
  }
}
