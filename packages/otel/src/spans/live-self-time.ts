// The self time of every call as it ends, sampled or not, for the dashboard. self-time.ts has that of a span, which
// includes the calls that are folded into it and so is known only at the export.
import { activeTime } from './self-time.ts';
import type { SpanNode } from './span-node.ts';

/** What has run beneath one node. */
class Beneath {
  /** How many nodes run there now with no running node in between, and since when any has. */
  open = 0;
  since = 0;
  unionMs = 0;
  /** The sum of their times. It is the smaller figure when one was a generator that waited for its consumer. */
  sumMs = 0;
}

function runningAbove(node: SpanNode): SpanNode | undefined {
  let above = node.parent;
  while (above?.ended) above = above.parent;
  return above;
}

export class LiveSelfTime {
  readonly #beneath = new WeakMap<SpanNode, Beneath>();

  enter(node: SpanNode): void {
    const above = runningAbove(node);
    if (above === undefined) return;
    let beneath = this.#beneath.get(above);
    if (beneath === undefined) {
      beneath = new Beneath();
      this.#beneath.set(above, beneath);
    }
    if (beneath.open++ === 0) beneath.since = node.startTime;
  }

  /** Takes a node whose `endTime` is set, and gives the time in which nothing beneath it ran. */
  leave(node: SpanNode): number {
    const { endTime } = node;
    const ms = activeTime(node);
    const own = this.#beneath.get(node);
    const above = runningAbove(node);
    const siblings = above && this.#beneath.get(above);
    if (siblings !== undefined && siblings.open > 0) {
      // What it leaves running is from now on beneath the node above.
      siblings.open += (own?.open ?? 0) - 1;
      siblings.sumMs += ms;
      if (siblings.open === 0) siblings.unionMs += endTime - siblings.since;
    }
    if (own === undefined) return ms;
    this.#beneath.delete(node);
    return Math.max(0, ms - (own.open > 0 ? own.unionMs + endTime - own.since : Math.min(own.unionMs, own.sumMs)));
  }
}
