import type { Failure } from '@callsight/core';
import { now } from '@callsight/core/internal';
import type { Span } from '@opentelemetry/api';
import type { Gate, Gates } from '../sampling/gate.ts';
import { RescueBudget } from '../sampling/rescue-budget.ts';
import { createSlot, type Slot } from '../slot.ts';
import { CallSpan } from './call-span.ts';
import type { SpanOrigin } from './finished-span.ts';
import { Holdings } from './holdings.ts';
import { isValid, LocalTrace } from './local-trace.ts';
import { type Kept, NodeContext, type SpanNode } from './span-node.ts';

/** Decides which nodes become spans, holds the others for a rescue, and exports. */
export class Recorder {
  origin: SpanOrigin | undefined;
  readonly holdings: Holdings = new Holdings();
  readonly rescues: Record<Kept, number> = { error: 0, slow: 0, rule: 0 };
  /** The nodes of other instrumentations' spans. */
  readonly nodes: Slot<SpanNode> = createSlot();
  readonly #gates: Gates;
  #budget = new RescueBudget();
  /** One failure asks the budget once, however many calls it passes through. */
  readonly #verdicts = createSlot<boolean>();
  readonly #continued = createSlot<LocalTrace>();

  constructor(gates: Gates) {
    this.#gates = gates;
  }

  /** Starts the counts again. */
  reset(): void {
    this.#budget = new RescueBudget();
    for (const counts of [this.rescues, this.holdings.cuts] as Record<string, number>[]) {
      for (const key of Object.keys(counts)) counts[key] = 0;
    }
  }

  nodeOf(span: Span): SpanNode | undefined {
    return CallSpan.nodeOf(span) ?? this.nodes.get(span) ?? NodeContext.nodeOf(Object(span.spanContext()));
  }

  /** The trace for a node with no local parent: that of the span `above` if there is one, else a new one. */
  traceFor(above: Span | undefined, gate: Gate, time: number, traceId?: string): LocalTrace {
    let trace = above && this.#continued.get(above);
    if (trace !== undefined) return trace;
    const upstream = above?.spanContext();
    if (above === undefined || !isValid(upstream)) {
      trace = new LocalTrace(undefined, traceId);
      trace.decide(gate, time);
      return trace;
    }
    trace = new LocalTrace(upstream);
    if (!gate.book.followsParent && gate.threshold === undefined) trace.decide(gate, time);
    this.#continued.set(above, trace);
    return trace;
  }

  /** Takes in a node that has just started. */
  enter(node: SpanNode): void {
    const { gate, trace } = node;
    this.holdings.add(node);
    // The rule of the call that decided for the trace has been applied already.
    if (trace.justDecided) trace.justDecided = false;
    else if (gate.selective) this.#select(node);
    if (node.depth < 2) return;
    const { depth } = gate.book.sources.settings.limits;
    if (node.depth % (Math.ceil(depth / 2) || 1) === 0) this.holdings.limitDepth(node, depth);
  }

  #select(node: SpanNode): void {
    const { gate, trace } = node;
    const decideNow = trace.sampled || gate.threshold !== undefined;
    if (!trace.allows(gate) || (decideNow && gate.limiter?.take(node.startTime) === false)) {
      node.dropped = true;
      return;
    }
    trace.count(gate);
    node.unpaid = !decideNow && gate.limiter !== undefined;
    node.byOwnRatio = gate.threshold !== undefined && gate.limiter === undefined && gate.maxPerTrace === Infinity;
    // Now and not at the end, so that the services this call goes on to call keep their part too.
    if (gate.threshold !== undefined && !trace.sampled) this.#rescue(node, 'rule');
  }

  /** First half of the end of a node: rescues it if it has earned that. */
  judge(node: SpanNode, time: number, failed: boolean, failure?: Failure): void {
    const { gate, trace } = node;
    node.endTime = time;
    if (failed) trace.failed = true;
    const reason =
      failed && gate.keepErrors ? 'error' : time - node.startTime > gate.keepSlowerThan ? 'slow' : undefined;
    if (reason === undefined || node.exported) return;
    if (node.unpaid && trace.sampled) node.isRecorded();
    if ((trace.sampled && !node.dropped) || !this.mayRescue(gate, time, reason === 'error' ? failure : undefined))
      return;
    for (let above: SpanNode | undefined = node; above !== undefined; above = above.parent) {
      above.promoted ||= above.dropped;
      above.dropped = false;
      above.unpaid = false;
    }
    this.#rescue(node, reason);
  }

  /** Second half: exports the node, holds it or lets it go. */
  leave(node: SpanNode): void {
    node.ended = true;
    if (node.trace.sampled) {
      if (node.isRecorded()) this.#export(node);
    } else if (!node.dropped) {
      this.holdings.hold(node, this.#gates.book.sources.settings.limits);
    }
    this.holdings.remove(node);
  }

  /** Asks the budget for one error or slow rescue. */
  mayRescue(gate: Gate, time: number, failure: Failure | undefined): boolean {
    let verdict = failure && this.#verdicts.get(failure);
    if (verdict === undefined) {
      const { rescuesPerSecond } = this.#gates.book.sources.settings.limits;
      verdict = this.#budget.take(gate.usage, rescuesPerSecond, time);
      if (!verdict) this.holdings.refuseRescue(rescuesPerSecond);
      if (failure) this.#verdicts.set(failure, verdict);
    }
    return verdict;
  }

  #rescue(node: SpanNode, reason: Kept): void {
    const { trace } = node;
    node.kept = reason;
    this.rescues[reason]++;
    trace.sampled = true;
    // In the order they ended, so that an exception goes on the first call that it passed through.
    const held = this.holdings.releaseForRescue(trace).filter((one) => one.isRecorded());
    for (const one of held) this.#send(one);
    for (const one of held) this.#exportAncestors(one);
    // Ancestors that have ended were let go if they were dropped, or if a bound cut them.
    for (let above = node.parent; above !== undefined; above = above.parent) {
      if (above.ended && above.isRecorded()) this.#export(above);
    }
  }

  #export(node: SpanNode): void {
    this.#send(node);
    this.#exportAncestors(node);
  }

  /** Exports the ancestors that have ended without being exported, so that no span names a parent that is missing. */
  #exportAncestors(node: SpanNode): void {
    for (let above = node.parent?.visible(); above?.ended && !above.exported; above = above.parent?.visible())
      this.#send(above);
  }

  #send(node: SpanNode): void {
    const { origin } = this;
    if (node.exported) return;
    node.exported = true;
    origin?.receive(node.toSpan(node.parent?.visible()?.ownContext() ?? node.trace.upstream, origin));
  }

  /** Exports the calls that are still running. A crash counts as a failure of each. */
  exportUnfinished(crashed: boolean): void {
    const time = now();
    const running = this.holdings.running();
    // Innermost first, so that a rescue is credited to the call that was really at work.
    for (const node of running.toReversed()) this.judge(node, time, crashed && !node.trace.sampled);
    for (const node of running) {
      if (crashed) node.trace.failed = true;
      if (node.trace.sampled && node.isRecorded()) this.#export(node);
    }
  }
}
