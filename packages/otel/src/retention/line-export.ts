// Which span gets which log line.
import { notice, reportFault } from '@callsight/core/internal';
import type { FinishedSpan } from '../spans/finished-span.ts';
import type { LogLine } from '../spans/log-line.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { fromHrTime } from '../support/clock.ts';
import type { TraceEntry } from './trace-entry.ts';
import { countOf, LINES_PER_SPAN, leastWorth, type TraceLines } from './trace-lines.ts';

/** A trace exports so many lines, and as many again that are urgent. Its top span may add to both. */
const LINES_PER_TRACE = 256;
const WARN = 13;
const DEFAULT_EVENT_LIMIT = 128;

/** The SDK's limits that bear on lines, under its names. */
export interface EventLimits {
  readonly eventCountLimit?: number;
  readonly attributeValueLengthLimit?: number;
}

/** Whether the span of a node may yet be sent, and so can take a line. */
export type IsOpen = (node: SpanNode) => boolean;

/**
 * The node that is to have a line written under `node`: that of the span whose id the line has, or else the nearest
 * that can still take it. A node that its rule has dropped may be restored, so it will do if nothing is above it.
 */
export function hostFor(entry: TraceEntry, node: SpanNode, isOpen: IsOpen): SpanNode | undefined {
  const own = node.visible();
  if (own === undefined) return node;
  for (let above: SpanNode | undefined = own; above !== undefined; above = above.parent?.visible())
    if (isOpen(above)) return above;
  for (let running = entry.oldestNode; running !== undefined; running = running.newer)
    if (!running.dropped && isOpen(running)) return running;
  notice(
    'late-line',
    `a log line was written under ${own.name} after the spans of its trace had been exported, so it is on none of them. The log still has it, with its trace id. To keep such lines, observe the function that writes them`,
  );
  return undefined;
}

/** The lines that a number of spans, which are sent together, take from their trace. */
export class LineHandout {
  readonly #lines: TraceLines;
  readonly #isOpen: IsOpen;
  readonly #root: SpanNode | undefined;
  /** By span id, since a line may know a node while its twin from the ring is sent. */
  readonly #nodes = new Map<string, SpanNode>();
  readonly #given = new Map<SpanNode, LogLine[]>();
  /** The span for lines that have no other, and for the count of the missing. Absent while the top span is to come. */
  readonly #carrier: SpanNode | undefined;

  constructor({ trace }: TraceEntry, lines: TraceLines, nodes: readonly SpanNode[], isOpen: IsOpen) {
    const { root } = trace;
    this.#lines = lines;
    this.#isOpen = isOpen;
    for (const node of nodes) this.#nodes.set(node.ownContext().spanId, node);
    this.#root = root?.id === undefined ? undefined : this.#nodes.get(root.id);
    const isRootToCome = root !== undefined && !root.dropped && isOpen(root);
    const top = isRootToCome ? undefined : (nodes.find((node) => node.parent?.visible() === undefined) ?? nodes.at(-1));
    this.#carrier = this.#root ?? top;
    lines.keepOnly((line) => !this.#handOut(line));
  }

  #mayTake(node: SpanNode, { worth }: LogLine): boolean {
    const isUrgent = worth >= WARN || node.errorType !== undefined;
    return node === this.#root || this.#lines.sent < LINES_PER_TRACE * (isUrgent ? 2 : 1);
  }

  #give(node: SpanNode, line: LogLine): void {
    const given = this.#given.get(node) ?? [];
    this.#given.set(node, given);
    if (given.push(line) <= LINES_PER_SPAN) this.#lines.sent++;
  }

  /** Says whether the line leaves the trace. One that its own span may not take waits for a span further up. */
  #handOut(line: LogLine): boolean {
    const own = line.node;
    if (own?.ended === false && !own.exported && own.visible() === undefined) return false;
    for (let node = own?.visible(); node !== undefined; node = node.parent?.visible()) {
      const sent = node.ended || node.exported ? this.#nodes.get(node.ownContext().spanId) : undefined;
      if (sent !== undefined && this.#mayTake(sent, line)) {
        this.#give(sent, line);
        return true;
      }
      if (sent === undefined && this.#isOpen(node)) {
        line.node = node;
        return false;
      }
    }
    line.node = undefined;
    if (this.#carrier === undefined) return false;
    if (this.#mayTake(this.#carrier, line)) this.#give(this.#carrier, line);
    else this.#lines.missing += 1 + line.dropped;
    return true;
  }

  /** Puts its lines on the span of `node`, in the room that its other events leave. */
  addTo(span: FinishedSpan, node: SpanNode, limits: EventLimits): void {
    if (node === this.#carrier) {
      span.droppedEventsCount += this.#lines.missing;
      this.#lines.missing = 0;
    }
    const lines = this.#given.get(node);
    if (lines === undefined) return;
    const count = countOf(lines);
    const room = Math.min(LINES_PER_SPAN, (limits.eventCountLimit ?? DEFAULT_EVENT_LIMIT) - span.events.length);
    while (lines.length > Math.max(0, room)) lines.splice(lines.indexOf(leastWorth(lines)), 1);
    const events = [...span.events];
    for (const line of lines) {
      try {
        events.push(line.toEvent(node, limits.attributeValueLengthLimit));
      } catch (error) {
        reportFault('sending a log line', error);
      }
    }
    const added = events.length - span.events.length;
    span.droppedEventsCount += count - added;
    if (added > 0) span.events = events.sort((a, b) => fromHrTime(a.time) - fromHrTime(b.time));
  }
}
