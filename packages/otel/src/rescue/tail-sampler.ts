import type { Failure } from '@callsight/core';
import { now, reportFault } from '@callsight/core/internal';
import type { CompiledRules } from '../sampling/compiled-rule.ts';
import type { SpanSink } from '../spans/finished-span.ts';
import type { Kept, SpanNode, Trace } from '../spans/span-node.ts';
import { createSlot } from '../support/slot.ts';
import { isSampled } from '../support/span-context.ts';
import { RescueBudget } from './rescue-budget.ts';
import { type Peers, Sharing } from './sharing.ts';
import { TraceBuffer } from './trace-buffer.ts';

/** How a node failed: the `Failure` of a call, or the `error.type` of a span whose status is Error. */
export type Cause = Failure | string;

/** Decides which nodes become spans, holds the others for a rescue, and exports. */
export class TailSampler {
  sink: SpanSink | undefined;
  readonly buffer: TraceBuffer = new TraceBuffer();
  readonly rescues: Record<Kept, number> = { error: 0, slow: 0, rule: 0, manual: 0 };
  readonly #rules: CompiledRules;
  #budget = new RescueBudget();
  #sharing: Sharing | undefined;
  /** One failure asks the budget once, however many calls it passes through. */
  readonly #verdicts = createSlot<{ readonly granted: boolean; readonly time: number }>();

  constructor(rules: CompiledRules) {
    this.#rules = rules;
  }

  /** Shares rescues with `peers`, until {@link reset}. */
  share(peers: Peers): Sharing {
    this.buffer.idle.restart(peers.windowMs);
    this.#sharing = new Sharing(peers, this.buffer, this.#rules, (trace) => this.#exportTrace(trace));
    return this.#sharing;
  }

  /** Starts the counts again, and empties the ring. */
  reset(): void {
    this.#sharing = undefined;
    this.buffer.idle.restart(0);
    this.#budget = new RescueBudget();
    for (const counts of [this.rescues, this.buffer.cuts] as Record<string, number>[]) {
      for (const key of Object.keys(counts)) counts[key] = 0;
    }
  }

  /** Takes in a node that has just started. */
  enter(node: SpanNode): void {
    const { rule, trace } = node;
    this.buffer.add(node);
    if (trace.decision === 'rescued' && trace.started >= trace.rescuedBelow) {
      trace.decision = 'unsampled';
      this.buffer.cuts.lateCalls++;
    }
    node.select(true);
    if (this.#sharing !== undefined && trace.running === 1 && !trace.sampled) this.#sharing.wake(trace, node.startTime);
    // Now and not at the end, so that the services this call goes on to call keep their part too.
    if (rule.threshold !== undefined && !trace.sampled && node.selection !== 'follows' && !node.dropped)
      this.#rescue(node, 'rule');
    if (node.depth < 2) return;
    const { depth } = rule.ruleSet.sources.settings.limits;
    if (node.depth % (Math.ceil(depth / 2) || 1) === 0) this.buffer.limitDepth(node, depth);
  }

  /** Takes a node whose `endTime` is set: rescues it if it has earned that, then exports it, holds it or lets it go. */
  leave(node: SpanNode, cause: Cause | undefined): void {
    this.#judge(node, cause);
    node.ended = true;
    if (node.sampled) {
      if (node.isRecorded()) this.#export(node);
    } else if (!node.dropped) {
      this.buffer.hold(node, this.#rules.ruleSet.sources.settings.limits);
      return;
    }
    this.buffer.remove(node);
  }

  /** Rescues the trace of a node that has failed after its end, if a failure earns that. */
  failAfterEnd(node: SpanNode, cause: Cause): void {
    this.#judge(node, cause);
    if (node.kept !== undefined) this.#export(node);
  }

  #judge(node: SpanNode, cause: Cause | undefined): void {
    if (cause !== undefined) node.trace.failed = true;
    const reason = node.reasonToKeep(cause !== undefined);
    if (reason === undefined || node.exported) return;
    const isExported = node.trace.sampled && node.isRecorded();
    if (isExported && !this.#owesUpstream(node.trace)) return;
    if (!this.mayRescue(node, reason === 'error' ? cause : undefined)) return;
    if (isExported) {
      this.#sharing?.tell(node.trace, reason);
      return;
    }
    for (let above: SpanNode | undefined = node; above !== undefined; above = above.parent) above.restore();
    this.#rescue(node, reason);
  }

  /** Whether this process has sampled a trace that its caller has not, and has yet to say so. */
  #owesUpstream({ decision, upstream, sharedRescue }: Trace): boolean {
    if (this.#sharing === undefined || decision !== 'sampled' || sharedRescue !== undefined) return false;
    return upstream !== undefined && !isSampled(upstream);
  }

  /** Rescues the trace of a node on request. A `manual` rescue has to fit the budget. Says whether the node is exported. */
  keep(node: SpanNode, reason: 'manual' | 'rule'): boolean {
    if (node.trace.sampled && node.isRecorded()) return true;
    if (!node.ended) node.endTime = now();
    if (reason === 'manual' && !this.mayRescue(node, reason)) return false;
    for (let above: SpanNode | undefined = node; above !== undefined; above = above.parent) above.restore();
    this.#rescue(node, reason);
    if (node.ended) this.#export(node);
    return true;
  }

  /** Asks the budget for the rescue of a node that failed, or, with no `cause`, was slow. */
  mayRescue({ rule, startTime, endTime }: SpanNode, cause: Cause | undefined): boolean {
    const failure = typeof cause === 'object' ? cause : undefined;
    const verdict = failure && this.#verdicts.get(failure);
    // A later call that throws the same value again, as from a cached rejection, pays for itself.
    if (verdict !== undefined && startTime <= verdict.time) return verdict.granted;
    const { rescuesPerSecond } = this.#rules.ruleSet.sources.settings.limits;
    const type = typeof cause === 'object' ? cause.type : cause;
    const granted = this.#budget.take(rule.usage, rescuesPerSecond, endTime, type);
    if (!granted) this.buffer.refuseRescue(rescuesPerSecond);
    if (failure) this.#verdicts.set(failure, { granted, time: endTime });
    return granted;
  }

  #rescue(node: SpanNode, reason: Kept): void {
    const { trace } = node;
    node.kept = reason;
    this.rescues[reason]++;
    if (!trace.sampled || this.#owesUpstream(trace)) this.#sharing?.tell(trace, reason);
    this.#exportTrace(trace);
    // Ancestors that have ended were let go if they were dropped, or if a bound cut them.
    for (let above = node.parent; above !== undefined; above = above.parent) {
      if (above.ended && above.isRecorded()) this.#export(above);
    }
  }

  /** Exports what a trace holds, and has it export what is to come. */
  #exportTrace(trace: Trace): void {
    const { limits } = this.#rules.ruleSet.sources.settings;
    if (trace.decision !== 'sampled') {
      // The root may never end, so a rescue reaches only so far ahead.
      trace.decision = 'rescued';
      trace.rescuedBelow = trace.started + limits.lateCalls;
    }
    // In the order they ended, so that an exception goes on the first call that it passed through.
    const held = this.buffer.releaseForRescue(trace, limits).filter((one) => one.isRecorded());
    for (const one of held) this.#send(one);
    for (const one of held) this.#exportAncestors(one);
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
    if (node.exported) return;
    node.exported = true;
    const { trace } = node;
    if (trace.stored?.isRepeat(node) === true) return;
    const sink = node.ownSink() ?? this.sink;
    if (sink === undefined) return;
    try {
      const parent = node.parent?.visible();
      const span = node.toSpan(parent?.ownContext() ?? trace.upstream, sink);
      if (parent === undefined && trace.sharedRescue?.received) {
        span.attributes = { ...span.attributes, 'callsight.shared': trace.sharedRescue.reason };
      }
      sink.receive(span);
    } catch (error) {
      reportFault('exporting a span', error);
    }
  }

  /** Exports the calls that are still running. A crash counts as a failure of each. */
  exportUnfinished(crashed: boolean): void {
    const time = now();
    const running = this.buffer.running();
    // Innermost first, so that a rescue is credited to the call that was really at work.
    for (const node of running.toReversed()) {
      node.endTime = time;
      this.#judge(node, crashed && !node.trace.sampled ? 'crash' : undefined);
    }
    for (const node of running) {
      if (crashed) node.trace.failed = true;
      if (node.sampled && node.isRecorded()) this.#export(node);
    }
  }
}
