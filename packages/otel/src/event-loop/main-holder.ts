// Says whose work many short stretches in a row were. Middleware that only passes the request on has one of them too, so
// the span that has them all is often far above the one that did the work.
import type { SpanNode } from '../spans/span-node.ts';

/** Over a half, so that the spans which have this share are nested in each other. */
const MOST = 0.8;

/** Time that went to a span and to those beneath it, with none to another in between. */
interface Run {
  readonly node: SpanNode;
  readonly start: number;
  end: number;
}

export class MainHolder {
  /** The runs of the latest span and its ancestors, outermost first. */
  readonly #open: Run[] = [];
  /** The runs that have ended, and had most of the time when the last of them did. */
  #ended: Run[] = [];
  #start = 0;
  #end = 0;

  begin(time: number): void {
    this.#start = this.#end = time;
  }

  /** Gives the time up to `end` to `node`, or if that is not known, to the span before. */
  add(end: number, node: SpanNode | undefined): void {
    if (node !== undefined) this.#moveTo(node);
    this.#end = end;
  }

  /** The innermost span that has had most of the time, or else the outermost of the latest. It forgets them all. */
  take(): SpanNode | undefined {
    const outermost = this.#open[0]?.node;
    this.#leaveFrom(-Infinity);
    return this.#ended.splice(0).find((run) => this.#isMost(run))?.node ?? outermost;
  }

  #moveTo(node: SpanNode): void {
    const entered: Run[] = [];
    for (let above: SpanNode | undefined = node; above !== undefined; above = above.parent) {
      this.#leaveFrom(above.depth + 1);
      if (this.#open.at(-1)?.node === above) break;
      this.#leaveFrom(above.parent === undefined ? -Infinity : above.depth);
      entered.push({ node: above, start: this.#end, end: this.#end });
    }
    for (const run of entered.reverse()) this.#open.push(run);
  }

  #leaveFrom(depth: number): void {
    for (let run = this.#open.at(-1); run !== undefined && run.node.depth >= depth; run = this.#open.at(-1)) {
      this.#open.pop();
      run.end = this.#end;
      if (this.#isMost(run)) this.#ended = [...this.#ended.filter((one) => this.#isMost(one)), run];
    }
  }

  #isMost({ start, end }: Run): boolean {
    return end - start >= MOST * (this.#end - this.#start);
  }
}
