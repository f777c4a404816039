import type { SpanNode } from '../spans/span-node.ts';
import { parseRandomness } from '../support/ids.ts';
import type { TraceEntry } from './trace-entry.ts';

/** The end of a trace id, which a trace has as its randomness before anyone asks for the id. */
function keyOf(traceId: string): number {
  return parseRandomness(traceId, 18);
}

/** The traces in which something runs, oldest first, each with its running nodes. */
export class ActiveTraces {
  /** Running nodes, over all traces. */
  nodes = 0;
  oldest: TraceEntry | undefined;
  #newest: TraceEntry | undefined;
  /** Filled only when an id is looked up, so that most requests come and go without entering it. */
  readonly #index = new Map<number, Set<TraceEntry>>();

  /** Says whether the trace has become active. */
  add(entry: TraceEntry, node: SpanNode): boolean {
    const newest = entry.newestNode;
    node.older = newest;
    node.listed = true;
    entry.newestNode = node;
    entry.trace.running++;
    this.nodes++;
    if (newest !== undefined) {
      newest.newer = node;
      return false;
    }
    entry.oldestNode = node;
    this.#link(entry);
    return true;
  }

  /** Takes a listed node off. Says whether the trace has become idle. */
  remove(entry: TraceEntry, node: SpanNode): boolean {
    const { older, newer } = node;
    if (older === undefined) entry.oldestNode = newer;
    else older.newer = newer;
    if (newer === undefined) entry.newestNode = older;
    else newer.older = older;
    node.older = node.newer = undefined;
    node.listed = false;
    entry.trace.running--;
    this.nodes--;
    if (entry.oldestNode !== undefined) return false;
    this.#unlink(entry);
    return true;
  }

  /** Sends a trace to the back of the line. */
  renew(entry: TraceEntry): void {
    this.#unlink(entry);
    this.#link(entry);
  }

  #link(entry: TraceEntry): void {
    if (this.#newest === undefined) this.oldest = entry;
    else this.#newest.newer = entry;
    entry.older = this.#newest;
    this.#newest = entry;
  }

  #unlink(entry: TraceEntry): void {
    const { older, newer, key } = entry;
    if (older === undefined) this.oldest = newer;
    else older.newer = newer;
    if (newer === undefined) this.#newest = older;
    else newer.older = older;
    entry.older = entry.newer = entry.key = undefined;
    if (key === undefined) return;
    const alike = this.#index.get(key) as Set<TraceEntry>;
    if (alike.delete(entry) && alike.size === 0) this.#index.delete(key);
  }

  /** The parts of one trace. It looks at no other but those that have become active since the last call. */
  find(traceId: string): TraceEntry[] {
    for (let entry = this.#newest; entry !== undefined && entry.key === undefined; entry = entry.older) {
      const { knownId, randomness } = entry.trace;
      entry.key = knownId === undefined ? randomness : keyOf(knownId);
      this.#index.set(entry.key, (this.#index.get(entry.key) ?? new Set()).add(entry));
    }
    return [...(this.#index.get(keyOf(traceId)) ?? [])].filter(({ trace }) => trace.knownId === traceId);
  }

  all(): TraceEntry[] {
    const entries: TraceEntry[] = [];
    for (let entry = this.oldest; entry !== undefined; entry = entry.newer) entries.push(entry);
    return entries;
  }
}
