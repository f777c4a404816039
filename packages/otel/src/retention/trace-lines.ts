import type { LogLine } from '../spans/log-line.ts';
import type { SpanNode } from '../spans/span-node.ts';

/** The most lines on one span. */
export const LINES_PER_SPAN = 64;
/** What one trace holds at a time. */
export const HELD_LINES = { count: 256, bytes: 262_144 } as const;
/** So many of the latest lines stay whatever their level, since the next thing to happen may be the failure. */
const LATEST = 16;
/** What those lines are worth once it has happened: more than a warning, and less than an error. */
const BEFORE_FAILURE = 16;

/** The line that goes next: the oldest of the least severe, but none of the latest. */
export function leastWorth(lines: readonly LogLine[]): LogLine {
  const end = lines.length - Math.min(LATEST, (lines.length - 1) >> 1);
  let least = lines[0] as LogLine;
  for (let index = 1; index < end; index++) {
    const line = lines[index] as LogLine;
    if (line.worth < least.worth) least = line;
  }
  return least;
}

/** Whether a line waits for a rescue, and not for a span that is already on its way. */
export function isHeld({ node }: LogLine): boolean {
  return node?.exported !== true;
}

/** How many lines these stand for, with those that were dropped. */
export function countOf(lines: readonly LogLine[]): number {
  return lines.reduce((sum, { dropped }) => sum + 1 + dropped, 0);
}

/**
 * The log lines of one trace that no span has taken yet, oldest first. The trace has them and not their nodes, so that
 * a line can outlast its call, and one bound can choose among the lines of all calls.
 */
export class TraceLines {
  /** No literal, which V8 may allocate in the old generation, from where it would keep the nodes alive. */
  list: LogLine[] = Array.of();
  bytes = 0;
  /** What they count towards `limits.heldBytes` now. */
  counted = 0;
  /** The lines that are in the ring, or were dropped and left no other line of their span to be counted on. */
  missing = 0;
  /** How many its spans have taken. */
  sent = 0;

  add(line: LogLine): void {
    const { list } = this;
    list.push(line);
    this.bytes += line.bytes;
    if (list.length > LINES_PER_SPAN) {
      const own = list.filter(({ node }) => node === line.node);
      if (own.length > LINES_PER_SPAN) this.#drop(leastWorth(own));
    }
    while (list.length > HELD_LINES.count || this.bytes > HELD_LINES.bytes) this.evict();
  }

  evict(): void {
    this.#drop(leastWorth(this.list));
  }

  #drop(line: LogLine): void {
    const { list } = this;
    list.splice(list.indexOf(line), 1);
    this.bytes -= line.bytes;
    const other = list.findLast(({ node }) => node === line.node);
    if (other === undefined) this.missing += 1 + line.dropped;
    else other.dropped += 1 + line.dropped;
  }

  has(node: SpanNode): boolean {
    return this.list.some((line) => line.node === node);
  }

  /** Hands the lines of a call that is let go to the span above it. They would keep the call alive otherwise. */
  lift(node: SpanNode): void {
    for (const line of this.list) if (line.node === node) line.node = node.parent?.visible();
  }

  /** Keeps the lines that led up to a failure from being pushed out by those that follow it. */
  markFailure(time: number): void {
    const before = this.list.filter((line) => line.time <= time);
    for (const line of before.slice(-LATEST)) line.worth = Math.max(line.worth, BEFORE_FAILURE);
  }

  keepOnly(stays: (line: LogLine) => boolean): void {
    this.list = this.list.filter(stays);
    this.bytes = this.list.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Lets the held lines go, now that the ring has them or could not take them. */
  moveOut(): void {
    this.missing += countOf(this.list.filter(isHeld));
    this.keepOnly((line) => !isHeld(line));
  }

  /** Takes lines back from the ring. They are older than those that are here. */
  moveIn(lines: readonly LogLine[]): void {
    const newer = this.list;
    this.missing = Math.max(0, this.missing - countOf(lines));
    this.keepOnly(() => false);
    for (const line of [...lines, ...newer]) this.add(line);
  }
}
