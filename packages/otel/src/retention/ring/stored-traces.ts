import { reportFault } from '@callsight/core/internal';
import type { SpanContext } from '@opentelemetry/api';
import type { CompiledRule } from '../../sampling/compiled-rule.ts';
import { LocalTrace } from '../../spans/local-trace.ts';
import type { LogLine } from '../../spans/log-line.ts';
import type { SpanNode, Trace } from '../../spans/span-node.ts';
import { readLines, type StoredLine, writeLines } from './line-records.ts';
import { readNodes, writeExported, writeNode } from './node-records.ts';
import type { Entry, Ring } from './ring.ts';
import { parseState } from './span-records.ts';
import { StoredPart } from './stored-part.ts';
import { hashOf, TraceIndex } from './trace-index.ts';
import { TOO_LARGE, type Writer } from './writer.ts';

/** The fields that come before the nodes of an entry. */
interface Head {
  /** The position of the entry that has the trace's earlier calls. */
  readonly earlier: number;
  readonly traceId: string;
  readonly part: StoredPart;
  readonly clockOffset: number;
  readonly upstream: SpanContext | undefined;
  readonly state: string | undefined;
  readonly rule: CompiledRule;
}

/** The calls to write, as a chain through `newer`. */
interface Calls {
  readonly size: number;
  first(): SpanNode | undefined;
}

/** An entry starts with the position of the next in its bucket, and the hash of its trace id. */
const LINK_BYTES = 12;

function writeHead(writer: Writer, trace: Trace, part: StoredPart, traceId: string, rule: unknown, time: number): void {
  const { upstream } = trace;
  writer.float(part.moved);
  writer.text(traceId);
  writer.integer(part.high);
  writer.integer(part.low);
  writer.integer(part.missing);
  writer.integer(part.missingLines);
  writer.float(trace.offsetAt(time));
  writer.value(upstream?.spanId);
  writer.byte(upstream?.traceFlags ?? 0);
  writer.byte(upstream?.isRemote ? 1 : 0);
  writer.value(trace.state?.serialize());
  writer.shared(rule);
}

function readHead(entry: Entry): Head {
  entry.at += LINK_BYTES;
  const [earlier, traceId] = [entry.float(), entry.text()];
  const part = new StoredPart(entry.integer(), entry.integer());
  part.missing = entry.integer();
  part.missingLines = entry.integer();
  const clockOffset = entry.float();
  const [spanId, traceFlags, isRemote] = [entry.value<string | undefined>(), entry.byte(), entry.byte() === 1];
  const upstream = spanId === undefined ? undefined : { traceId, spanId, traceFlags, isRemote };
  return { earlier, traceId, part, clockOffset, upstream, state: entry.value(), rule: entry.shared() };
}

/** Writes the ancestors that the trace no longer holds, so that no entry needs another to have no orphan. */
function writeAncestors(writer: Writer, first: SpanNode | undefined, part: StoredPart): number {
  const written = new Set<SpanNode>();
  for (let node = first; node !== undefined; node = node.newer) written.add(node);
  const held = written.size;
  for (let node = first; node !== undefined; node = node.newer) {
    for (
      let above = node.parent?.visible();
      above !== undefined && !written.has(above);
      above = above.parent?.visible()
    ) {
      written.add(above);
      if (above.exported || !above.ended || part.wasSent(above)) {
        writeExported(writer, above);
        break;
      }
      writeNode(writer, above);
    }
  }
  return written.size - held;
}

/** The finished calls of traces in which nothing runs, as entries of a ring. */
export class StoredTraces {
  readonly #ring: Ring;
  #index: TraceIndex | undefined;

  constructor(ring: Ring) {
    this.#ring = ring;
  }

  /** Lets everything go. Positions go on from where they were, since traces may still have some. */
  clear(): void {
    this.#ring.shrinkTo(0);
    this.#index = undefined;
  }

  get bytes(): number {
    return this.#ring.bytes + (this.#index?.bytes ?? 0);
  }

  /**
   * Copies `calls` and `lines` into the ring, in place of any earlier copy, and gives the position, or 0 if it does not
   * fit. With a `traceId`, {@link find} can find it.
   */
  write(
    trace: Trace,
    part: StoredPart,
    calls: Calls,
    lines: readonly LogLine[],
    traceId: string | undefined,
    { limit, reserved, time }: { limit: number; reserved: number; time: number },
  ): number {
    const ring = this.#ring;
    const first = calls.first();
    part.storedBelow = trace.started;
    this.#dropCopy(part);
    if (traceId !== undefined) this.#index ??= new TraceIndex(limit);
    const index = traceId === undefined ? undefined : this.#index;
    const hash = traceId === undefined ? 0 : hashOf(traceId);
    try {
      const writer = ring.begin(limit - (this.#index?.bytes ?? 0), reserved);
      writer.float(index?.newest(hash) ?? 0);
      writer.integer(hash);
      writeHead(writer, trace, part, traceId ?? '', (first ?? trace.root)?.rule, time);
      for (let node = first; node !== undefined; node = node.newer) writeNode(writer, node);
      const isWhole = calls.size === trace.started && trace.rescuedBelow < 0;
      const count = calls.size + (isWhole ? 0 : writeAncestors(writer, first, part));
      // An entry of lines alone needs a node, or it would count as taken.
      if (count === 0) writeExported(writer, trace.root as SpanNode);
      writeLines(writer, lines);
      const position = ring.commit(Math.max(1, count), time);
      index?.add(hash, position);
      return position;
    } catch (error) {
      ring.abort();
      if (error !== TOO_LARGE) reportFault('holding a trace', error);
      return 0;
    }
  }

  #dropCopy(part: StoredPart): void {
    const entry = this.#ring.open(part.copied);
    if (entry !== undefined) this.#ring.take(entry);
    part.copied = 0;
  }

  /**
   * Takes the calls and the lines that have moved out of `trace`, oldest first. Once it has `most` calls, it lets older
   * entries go unread.
   */
  take(
    trace: Trace,
    part: StoredPart,
    most: number,
    mostLines: number,
  ): { nodes: SpanNode[]; lines: StoredLine[]; wasOverwritten: boolean } {
    this.#dropCopy(part);
    let nodes: SpanNode[] = [];
    const lines: StoredLine[] = [];
    let position = part.moved;
    part.moved = 0;
    for (let entry = this.#ring.open(position); entry !== undefined; entry = this.#ring.open(position)) {
      const { earlier, rule } = readHead(entry);
      // A stand-in may have taken it.
      if (entry.calls > 0 && nodes.length < most) {
        const read = readNodes(entry, entry.calls, trace, part, rule);
        if (read.some(({ exported }) => !exported)) nodes = [...read, ...nodes];
        if (lines.length < mostLines) lines.push(...readLines(entry).reverse());
      }
      this.#ring.take(entry);
      position = earlier;
    }
    return { nodes, lines: lines.reverse(), wasOverwritten: position > 0 && position < this.#ring.overwrittenBelow };
  }

  /** The positions of the entries of a trace that were written at `since` or later, newest first. */
  *find(traceId: string, since: number): Generator<number> {
    const hash = hashOf(traceId);
    let position = this.#index?.newest(hash) ?? 0;
    for (let entry = this.#ring.open(position); entry && entry.time >= since; entry = this.#ring.open(position)) {
      const next = entry.float();
      if (entry.integer() === hash && entry.calls > 0) {
        entry.float();
        if (entry.text() === traceId) yield position;
      }
      position = next;
    }
  }

  /** A trace like the one that wrote the entry at `position`, from which {@link take} takes the calls. */
  revive(position: number): { trace: Trace; part: StoredPart } {
    const entry = this.#ring.open(position) as Entry;
    const { traceId, part, clockOffset, upstream, state } = readHead(entry);
    const trace = new LocalTrace<SpanNode>(upstream, traceId);
    trace.decision = 'unsampled';
    trace.state = parseState(state);
    trace.setClock(clockOffset, entry.time);
    part.moved = position;
    return { trace, part };
  }
}
