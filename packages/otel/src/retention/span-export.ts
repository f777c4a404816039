// How nodes become spans: each once, none without its parent, and with a count of those that are missing.
import { notice, now, reportFault } from '@callsight/core/internal';
import type { CompiledRules } from '../sampling/compiled-rule.ts';
import { Extension } from '../spans/extension.ts';
import type { SpanSink } from '../spans/finished-span.ts';
import { withFolds } from '../spans/folds.ts';
import { SERVER, type SpanNode } from '../spans/span-node.ts';
import type { Blocking } from './blocking.ts';
import { fold } from './folding/fold.ts';
import { type EventLimits, LineHandout } from './line-export.ts';
import { FOLD_EVERY, MAX_WAITING, WAIT_MS } from './policy.ts';
import { addSelfTime, settleSelfTimes } from './self-time-export.ts';
import type { TraceEntry } from './trace-entry.ts';

const CUT = new Extension<number>((span, count) => {
  span.attributes['callsight.cut'] = count;
});
const SHARED = new Extension<string>((span, reason) => {
  span.attributes['callsight.shared'] = reason;
});

/** Counts a node that a limit has left out without holding it. It may yet be restored. */
export function countMissing(entry: TraceEntry, node: SpanNode): void {
  node.heldBytes = 1;
  entry.missing++;
}

/** Takes a node that was held off the count of the missing. It may have a copy in the ring, and the two count once. */
export function account(entry: TraceEntry, node: SpanNode): void {
  if (node.heldBytes === 0) return;
  node.heldBytes = 0;
  if (entry.stored?.isRepeat(node, 'counted') !== true) entry.missing--;
}

/** Whether a node of an exported trace is one of its spans. A `perSecond` that has waited for the rescue is asked now. */
export function admit(entry: TraceEntry, node: SpanNode): boolean {
  if (node.selection === 'awaits-limit') {
    node.applyLimit(now());
    if (node.dropped) account(entry, node);
  }
  return !node.dropped;
}

/** The quick way of {@link gather}, for a span that was never held, asks no limit, and goes before its parent. */
function claimPlain({ stored }: TraceEntry, node: SpanNode): boolean {
  const { exported, selection, heldBytes, parent } = node;
  if (exported || selection !== 'follows' || heldBytes !== 0 || stored !== undefined) return false;
  node.exported = parent === undefined || (!parent.ended && parent.selection === 'follows');
  return node.exported;
}

/** Those of `nodes` that are yet to go, and then the ancestors that have ended without going. */
function gather(entry: TraceEntry, nodes: readonly SpanNode[], rescuer: SpanNode | undefined): SpanNode[] {
  const due: SpanNode[] = [];
  let repeated: Set<string> | undefined;
  const claim = (node: SpanNode): void => {
    if (node.exported || !admit(entry, node)) return;
    node.exported = true;
    account(entry, node);
    if (entry.stored?.isRepeat(node, 'sent') !== true) due.push(node);
    else repeated = (repeated ?? new Set<string>()).add(node.ownContext().spanId);
  };
  for (const node of nodes) claim(node);
  for (const node of nodes) {
    if (node.dropped) continue;
    for (let above = node.parent; above !== undefined && !above.exported; above = above.parent) {
      if (above.ended) claim(above);
      else if (admit(entry, above)) break;
    }
  }
  // Above a rescue, ancestors that had been dropped are back, also beyond those that are running or have gone.
  for (let above = rescuer?.parent; above !== undefined; above = above.parent) if (above.ended) claim(above);
  // The children of a node's twin in the ring would not hear that it was folded.
  if (repeated !== undefined)
    for (const node of due) if (node.isFoldable && repeated.has(node.ownContext().spanId)) node.isFoldable = false;
  return due;
}

/** Puts the count on the top span. If that has gone already, the span that caused a later rescue has it. */
function reportMissing(entry: TraceEntry, due: readonly SpanNode[], rescuer: SpanNode | undefined): void {
  const { root } = entry.trace;
  const top = due.find((node) => node.parent?.visible() === undefined);
  const carrier = top ?? (root?.ended === false && !root.exported ? undefined : (rescuer ?? due.at(-1)));
  if (carrier === undefined) return;
  CUT.set(carrier, (CUT.get(carrier) ?? 0) + entry.missing);
  carrier.isFoldable = false;
  entry.missing = 0;
}

interface Waiting {
  nodes: SpanNode[];
  readonly since: number;
}

/**
 * Exports nodes. Whether a trace is crowded shows only later, so the spans of one with calls that may be folded wait
 * until its top span ends, within the limits of policy.ts. Those that end just after a stall of the event loop wait
 * as long as those limits allow.
 */
export class SpanExport {
  sink: SpanSink | undefined;
  eventLimits: EventLimits = {};
  /** Set while the event loop is watched. */
  blocking: Blocking | undefined;
  /** Whether a server span waits for the log lines that the listeners of its closing response write. */
  awaitsLines = false;
  /** The server spans that wait for that, which is until the next microtask. */
  readonly #closing = new Map<SpanNode, TraceEntry>();
  /** Oldest first. */
  readonly #waiting = new Map<TraceEntry, Waiting>();
  #waitingNodes = 0;
  readonly #rules: CompiledRules;
  readonly #onWait: () => void;

  /** After `onWait`, {@link releaseOld} must be called until it says that nothing waits. */
  constructor(rules: CompiledRules, onWait: () => void) {
    this.#rules = rules;
    this.#onWait = onWait;
  }

  /** Takes `nodes`, which are of one trace. `rescuer` is the node, running or not, for whose sake they go. */
  export(entry: TraceEntry, nodes: readonly SpanNode[], rescuer?: SpanNode): void {
    const isPlain = nodes.length === 1 && rescuer === undefined && claimPlain(entry, nodes[0] as SpanNode);
    const due = isPlain ? nodes : gather(entry, nodes, rescuer);
    if (entry.missing > 0) reportMissing(entry, due, rescuer);
    const { lines } = entry.held;
    if (lines !== undefined) for (const node of due) if (node.errorType !== undefined) lines.markFailure(node.endTime);
    for (const node of due) if (this.blocking?.isUnsettled(node)) entry.awaitsBlame = true;
    if (!entry.hasFoldable && !entry.awaitsBlame && entry.stored === undefined) this.#send(entry, due);
    else if (due.length > 0) this.#wait(entry, due);
  }

  #wait(entry: TraceEntry, due: readonly SpanNode[]): void {
    const waiting = this.#waiting.get(entry) ?? { nodes: [], since: now() };
    this.#waiting.set(entry, waiting);
    for (const node of due) waiting.nodes.push(node);
    this.#waitingNodes += due.length;
    const isOver = entry.trace.running === 0 || due.some(({ parent }) => parent === undefined);
    // Twins in the ring are told apart only within one export.
    if (entry.stored !== undefined || (isOver && !entry.awaitsBlame)) {
      this.release(entry);
      return;
    }
    for (const node of due) node.tryCompact();
    if (waiting.nodes.length >= FOLD_EVERY) {
      const left = this.#fold(entry, waiting.nodes, false);
      this.#waitingNodes -= waiting.nodes.length - left.length;
      waiting.nodes = left;
      if (left.length >= FOLD_EVERY / 2) this.release(entry);
    }
    if (this.#waitingNodes > MAX_WAITING) this.release(this.#waiting.keys().next().value as TraceEntry);
    this.#onWait();
  }

  /** Folds and exports what waits in one trace. */
  release(entry: TraceEntry): void {
    const waiting = this.#waiting.get(entry);
    if (waiting === undefined) return;
    this.#waiting.delete(entry);
    entry.awaitsBlame = false;
    this.#waitingNodes -= waiting.nodes.length;
    this.#send(entry, this.#fold(entry, waiting.nodes, true));
  }

  /** Releases the traces that have waited long enough, or with `all`, every one. Says whether any still waits. */
  releaseOld(all = false): boolean {
    const time = now();
    for (const [entry, { since }] of this.#waiting) if (all || time - since >= WAIT_MS) this.release(entry);
    this.#sendClosing();
    return this.#waiting.size > 0;
  }

  /** Whether the span of a node may yet be sent: it runs, is held for a rescue, or waits here. */
  isOpen(entry: TraceEntry, node: SpanNode): boolean {
    if (!node.exported) return !node.ended || !node.sampled;
    return this.#closing.has(node) || this.#waiting.get(entry)?.nodes.includes(node) === true;
  }

  #fold(entry: TraceEntry, nodes: SpanNode[], isFinal: boolean): SpanNode[] {
    const { trace, stored } = entry;
    const { spansPerTrace, idleTimeout } = this.#rules.limits;
    // A trace that stands in for one in the ring knows only these nodes.
    const calls = nodes.reduce((sum, { foldedCalls }) => sum + 1 + foldedCalls, 0);
    if (Math.max(calls, trace.calls) <= spansPerTrace || !nodes.some(({ isFoldable }) => isFoldable)) return nodes;
    const start = nodes.reduce((least, node) => Math.min(least, node.startTime), trace.root?.startTime ?? Infinity);
    const elapsedMs = nodes.reduce((most, node) => Math.max(most, node.endTime), start) - start;
    const isRunning = trace.root?.ended === false && !trace.root.exported;
    // Half is left for the calls that are still to come.
    const free = (spansPerTrace - entry.spans) / (isRunning ? 2 : 1);
    const left = fold(nodes, { spansPerTrace, spans: isFinal ? free : FOLD_EVERY / 4, elapsedMs, isFinal });
    for (const node of nodes) if (node.dropped) stored?.unsend(node);
    if (isRunning && elapsedMs > idleTimeout && trace.root?.foldedCalls) {
      notice(
        'endless-trace',
        `the trace of ${trace.root.name} is still running after ${Math.round(elapsedMs / 1000)} s and is past spansPerTrace, so short calls in it give no spans. If each is a job of its own, mark its function as a root`,
        'folded',
      );
    }
    return left;
  }

  #send(entry: TraceEntry, nodes: readonly SpanNode[]): void {
    const { root } = entry.trace;
    entry.spans += nodes.length;
    settleSelfTimes(entry, nodes);
    if (!this.awaitsLines || root?.kind !== SERVER || !root.ended || !nodes.includes(root)) {
      this.#deliver(entry, nodes);
      return;
    }
    // Not `queueMicrotask`, which fake timers replace.
    if (this.#closing.size === 0) {
      Promise.resolve()
        .then(() => this.#sendClosing())
        .catch((error: unknown) => reportFault('exporting a span', error));
    }
    this.#closing.set(root, entry);
    const others = nodes.filter((node) => node !== root);
    this.#deliver(entry, others);
  }

  #sendClosing(): void {
    for (const [node, entry] of this.#closing) {
      this.#closing.delete(node);
      this.#deliver(entry, [node]);
    }
  }

  #deliver(entry: TraceEntry, nodes: readonly SpanNode[]): void {
    const shared = entry.sharedRescue;
    const { lines } = entry.held;
    const hasLines = lines !== undefined && nodes.length > 0 && lines.bytes + lines.missing > 0;
    const handout = hasLines ? new LineHandout(entry, lines, nodes, (node) => this.isOpen(entry, node)) : undefined;
    for (const node of nodes) {
      const target = node.ownSink() ?? this.sink;
      const parent = node.parent?.visible();
      if (parent !== undefined) parent.isFoldable = false;
      else if (shared?.from !== undefined) SHARED.set(node, shared.reason);
      try {
        if (target === undefined) continue;
        const span = withFolds(node, node.toSpan(node.parentContext(), target));
        addSelfTime(span, node);
        if (target.mutates) span.spellOut();
        this.blocking?.explain(span, node);
        handout?.addTo(span, node, this.eventLimits);
        target.receive(span);
      } catch (error) {
        reportFault('exporting a span', error);
      }
    }
  }
}
