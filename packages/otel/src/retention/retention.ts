// The way into this folder, which owns the fate of every span. policy.ts says what is worth keeping.
import { type FailureRecord, notice, now, reportDeferred, reportFault, settleCounts } from '@callsight/core/internal';
import type { LoopHost } from '../event-loop/loop-host.ts';
import type { LoopWatch } from '../event-loop/loop-watch.ts';
import type { CompiledRules } from '../sampling/compiled-rule.ts';
import type { SpanSink } from '../spans/finished-span.ts';
import type { LineReader } from '../spans/log-line.ts';
import { coverAncestors } from '../spans/self-time.ts';
import { isOutgoing, type Kept, type SpanNode } from '../spans/span-node.ts';
import { isSampled } from '../support/span-context.ts';
import type { ActiveTraces } from './active-traces.ts';
import { Blocking } from './blocking.ts';
import { limitDepth } from './depth.ts';
import { foldAtOnce } from './folding/fold.ts';
import { HandledFailures } from './handled-failures.ts';
import { takeLine } from './line-intake.ts';
import { askerOf, CRASHES_PER_SECOND } from './policy.ts';
import { Refusals } from './refusals.ts';
import { RescueBudget } from './rescue-budget.ts';
import { type Peers, type SharedRescues, Sharing } from './sharing.ts';
import { admit, countMissing, SpanExport } from './span-export.ts';
import { noDrops, noRescues, type SamplingStats } from './stats.ts';
import { type Cause, TraceEntry } from './trace-entry.ts';
import { TraceStore } from './trace-store.ts';

export type { Cause, Peers, SamplingStats, SharedRescues };

/** Decides which nodes become spans, holds the others for a rescue, and exports. */
export class Retention {
  readonly spans: SpanExport;
  /** Set while the event loop is watched. */
  loop: LoopWatch | undefined;
  /** Set while the dashboard is on. */
  watcher: Pick<LoopWatch, 'enter' | 'leave'> | undefined;
  readonly #rules: CompiledRules;
  readonly #onWait: () => void;
  readonly #drops = noDrops();
  readonly #rescues = noRescues();
  readonly #store = new TraceStore(this.#drops);
  readonly active: ActiveTraces = this.#store.active;
  readonly #handled = new HandledFailures(this);
  #budget = new RescueBudget();
  #crashBudget = new RescueBudget();
  #sharing: Sharing | undefined;
  #refused = new Refusals();
  /** The source of the latest uncaught error, if those have come too fast to be rescued. */
  #lastCulprit: SpanNode | undefined;
  #traceEndHooks: readonly ((top: SpanNode) => void)[] = [];

  /** After `onWait`, {@link tick} must be called each second until it says no. */
  constructor(rules: CompiledRules, onWait: () => void) {
    this.#rules = rules;
    this.#onWait = onWait;
    this.spans = new SpanExport(rules, onWait);
  }

  get sink(): SpanSink | undefined {
    return this.spans.sink;
  }

  set sink(sink: SpanSink | undefined) {
    this.releaseAll();
    this.spans.sink = sink;
  }

  /** Takes in a node that has just started, and applies its rule. */
  enter(node: SpanNode): void {
    const { rule, trace } = node;
    const entry = TraceEntry.of(trace);
    const limits = this.#rules.limits;
    this.loop?.enter(node);
    this.watcher?.enter(node);
    this.#store.add(entry, node, limits);
    if (trace.decision === 'rescued' && trace.started >= trace.rescuedBelow) {
      trace.decision = 'unsampled';
      this.#drops.lateCalls++;
    }
    node.select(true);
    if (node.isFoldable) entry.hasFoldable = true;
    else if (isOutgoing(node)) node.parent?.addOutgoing();
    if (node.dropped && rule.maxPerTrace > 0 && trace.isFull(rule)) countMissing(entry, node);
    if (this.#sharing !== undefined && trace.running === 1 && !trace.sampled) this.#sharing.wake(entry, node.startTime);
    // Now and not at the end, so that the services this call goes on to call keep their part too.
    if (rule.threshold !== undefined && !trace.sampled && node.selection !== 'follows' && !node.dropped)
      this.#rescue(node, 'rule');
    else if (node.isOwed) this.keep(node, 'rule');
    if (node.depth * 2 >= limits.depth && node.depth >= 2 && node.depth % (Math.ceil(limits.depth / 2) || 1) === 0)
      this.#drops.depth += limitDepth(node, limits.depth);
  }

  /** Takes a node whose `endTime` is set: rescues it if it has earned that, then exports it, holds it or lets it go. */
  leave(node: SpanNode, failedBy: Cause | undefined): void {
    const entry = node.trace.retained as TraceEntry;
    this.loop?.leave(node);
    this.#beforeFolding(node);
    const cause = this.#handled.sift(entry, node, failedBy);
    if (cause !== undefined) node.trace.failed = true;
    if (node.parent === undefined) this.#traceEnded(node);
    this.watcher?.leave(node);
    this.#judge(node, cause);
    node.markEnded();
    // A copy of its parent in the ring would not get the count.
    if (node.isFoldable && entry.stored === undefined && node.trace.calls > this.#rules.limits.spansPerTrace)
      foldAtOnce(node);
    if (node.sampled && !node.dropped) this.spans.export(entry, [node]);
    // `maxPerTrace` has cut it.
    else if (node.heldBytes > 0) coverAncestors(node);
    if (node.sampled || node.dropped) this.#store.remove(entry, node, this.#rules.limits);
    else this.#store.hold(entry, node, this.#rules.limits);
    if (entry.hasFoldable && node.trace.running === 0 && !entry.awaitsBlame) this.spans.release(entry);
    // Its line comes after the rescue, and so says that its trace is sampled.
    if (typeof cause === 'object') reportDeferred(cause);
  }

  #beforeFolding(node: SpanNode): void {
    const { trace, parent } = node;
    settleCounts();
    if (trace.crowd !== undefined) trace.crowd.calls = trace.calls;
    // A log line or a header has its id.
    if (node.id !== undefined || parent === undefined || node.extensions !== undefined) node.isFoldable = false;
    if (parent?.isFoldable && node.errorType !== undefined) parent.isFoldable = false;
  }

  /** Keeps a log line that was written under `node`, for the nearest span that can take it. */
  addLine(node: SpanNode, severity: number, read: LineReader, text: string): void {
    takeLine(this.#store, this.spans, this.#sharing, this.#rules.limits, node, severity, read, text);
  }

  /** Forgets a node that was entered and will never end. */
  abandon(node: SpanNode): void {
    this.#store.remove(TraceEntry.of(node.trace), node, this.#rules.limits);
  }

  /** Rescues the trace of a node that has failed after its end, if a failure earns that. */
  failAfterEnd(node: SpanNode, cause: Cause): void {
    node.trace.failed = true;
    this.#judge(node, cause);
    if (node.sampled) this.spans.export(TraceEntry.of(node.trace), [node]);
  }

  /** Rescues the trace of a node on request. All but a rule's have to fit the budget. */
  keep(node: SpanNode, reason: Exclude<Kept, 'error' | 'slow'>): void {
    if (node.trace.sampled && !node.dropped) return;
    if (!node.ended) node.endTime = now();
    if (reason === 'rule' || this.mayRescue(node, reason)) this.#restoreAndRescue(node, reason);
  }

  /** The node that threw `error`, if the budget refused to rescue it. */
  refusedAt(error: unknown): SpanNode | undefined {
    return this.#refused.nodeOf(error);
  }

  /** Rescues the trace from which an uncaught error came, whatever its rules and the budget say. */
  rescueCulprit(node: SpanNode, isLast = false): void {
    const isRescued = isLast || this.#crashBudget.take(askerOf(node, 'crash'), CRASHES_PER_SECOND, now());
    this.#lastCulprit = isRescued ? undefined : node;
    node.trace.failed = TraceEntry.of(node.trace).crashed = true;
    if (node.sampled && !node.dropped) this.#tellUpstream(node, 'error');
    else if (isRescued) this.#restoreAndRescue(node, 'error');
    else this.#drops.rescuesPerSecond++;
  }

  /** Asks the budget for the rescue of a node that failed, or, with no `cause`, was slow. */
  mayRescue(node: SpanNode, cause: Cause | undefined): boolean {
    const failure = typeof cause === 'object' ? (cause as FailureRecord) : undefined;
    const verdict = failure?.verdict;
    // One failure asks once, however many calls it passes through.
    // A later call that throws the same value again, as from a cached rejection, pays for itself.
    if (verdict !== undefined && node.startTime <= verdict.time) return verdict.granted;
    const { rescuesPerSecond } = this.#rules.limits;
    // In a flood few failures have their arguments, and those are the ones worth a trace.
    const kind = failure ? failure.type + (failure.captures ? ' with arguments' : '') : (cause ?? 'slow');
    const asker = askerOf(node, kind as string);
    const granted = this.#budget.take(asker, rescuesPerSecond, node.endTime);
    if (failure) failure.verdict = { granted, time: node.endTime };
    if (granted) return true;
    this.#drops.rescuesPerSecond++;
    if (failure) this.#refused.add(failure, node);
    notice(
      'rescue-budget',
      `more than ${rescuesPerSecond} calls a second are failing or slow, so some of their traces are not exported. Metrics and logs have them all. The bound is sampling.limits.rescuesPerSecond`,
    );
    return false;
  }

  /** Exports the calls that are still running, those of a crash's culprit first. A crash counts as a failure of each. */
  exportUnfinished(crashed: boolean): void {
    if (this.#lastCulprit !== undefined) this.rescueCulprit(this.#lastCulprit, true);
    const time = now();
    settleCounts();
    // The others are not marked as failed, so that a full queue drops them before the culprit.
    const entries = this.active.all().sort((a, b) => Number(b.crashed) - Number(a.crashed));
    const exportRunning = (entry: TraceEntry): void => {
      const due = entry.runningNodes().filter(({ sampled }) => sampled);
      this.spans.export(entry, due);
    };
    for (const entry of entries) {
      const running = entry.runningNodes().filter(({ exported }) => !exported);
      // Innermost first, so that a rescue is credited to the call that was really at work.
      for (const node of running.toReversed()) {
        node.endTime = time;
        node.isFoldable = false;
        if (node.parent === undefined) this.#traceEnded(node);
        this.#judge(node, crashed && !node.trace.sampled ? 'crash' : undefined);
      }
      exportRunning(entry);
    }
    this.releaseAll();
    if (this.loop === undefined) return;
    // That may have kept a trace which has held the event loop.
    entries.forEach(exportRunning);
    this.releaseAll();
  }

  /** Exports the finished spans that have waited long enough. Says whether it has to be called again. */
  tick(): boolean {
    return [this.spans.releaseOld(), this.spans.blocking?.tick()].includes(true);
  }

  /** Exports all the finished spans that wait. */
  releaseAll(): void {
    this.spans.blocking?.judge(Infinity);
    this.spans.releaseOld(true);
  }

  /** Watches the event loop through `host`, or with none, stops that. */
  watchLoop(host: LoopHost | undefined): void {
    this.releaseAll();
    this.loop?.stop();
    const keep = (node: SpanNode): void => {
      if (!node.sampled) this.keep(node, 'blocking');
      // A limit has cut it from a trace that was rescued.
      else if (node.ended) this.spans.export(TraceEntry.of(node.trace), [node]);
    };
    this.spans.blocking = host && new Blocking(host, { active: this.active, keep, wake: this.#onWait });
    this.loop = this.spans.blocking?.watch;
  }

  /**
   * Calls `hook` as the top span of this process's part of a trace ends, sampled or not. The span has yet to be judged
   * or exported, so the hook may extend it, or {@link keep} it. Returns the way to stop.
   */
  onTraceEnd(hook: (top: SpanNode) => void): () => void {
    this.#traceEndHooks = [...this.#traceEndHooks, hook];
    return () => {
      this.#traceEndHooks = this.#traceEndHooks.filter((other) => other !== hook);
    };
  }

  /** Shares rescues with `peers`, until {@link reset}. */
  share(peers: Peers): SharedRescues {
    this.#store.idle.restart(peers.windowMs);
    this.#sharing = new Sharing(peers, this.#store, this.#drops, this.#rules, (entry) => this.#exportTrace(entry));
    return this.#sharing;
  }

  /** Counts a call that began a trace of its own because of a limit. */
  countDeparture(limit: 'idleTimeout' | 'lateCalls'): void {
    this.#drops[limit]++;
  }

  stats(): SamplingStats {
    const { calls, bytes, idle } = this.#store;
    return { rescued: { ...this.#rescues }, held: calls, heldBytes: bytes + idle.bytes, cut: { ...this.#drops } };
  }

  /** Starts the counts again, and empties the ring. */
  reset(): void {
    this.#sharing = this.#lastCulprit = undefined;
    this.#store.idle.restart(0);
    this.#budget = new RescueBudget();
    this.#crashBudget = new RescueBudget();
    this.#refused = new Refusals();
    this.#handled.reset();
    Object.assign(this.#drops, noDrops());
    Object.assign(this.#rescues, noRescues());
  }

  #traceEnded(top: SpanNode): void {
    const entry = TraceEntry.of(top.trace);
    if (entry.isRescuedForError)
      this.#handled.rescuedTraceEnded(
        top,
        Object.values(this.#rescues).reduce((a, b) => a + b),
      );
    for (const hook of this.#traceEndHooks) {
      try {
        hook(top);
      } catch (error) {
        reportFault('ending a trace', error);
      }
    }
  }

  #judge(node: SpanNode, cause: Cause | undefined): void {
    const reason = node.reasonToKeep(cause !== undefined);
    if (reason === undefined || node.exported) return;
    const isExported = node.trace.sampled && !node.dropped;
    if (isExported && !this.#owesUpstream(node)) return;
    if (!this.mayRescue(node, reason === 'error' ? cause : undefined)) return;
    if (isExported) this.#tellUpstream(node, reason);
    else this.#restoreAndRescue(node, reason);
  }

  /** Whether this process has sampled a trace that its caller has not, and has yet to say so. */
  #owesUpstream({ trace }: SpanNode): boolean {
    if (this.#sharing === undefined || trace.decision !== 'sampled' || trace.upstream === undefined) return false;
    return !isSampled(trace.upstream) && TraceEntry.of(trace).sharedRescue === undefined;
  }

  #tellUpstream(node: SpanNode, reason: Kept): void {
    if (this.#owesUpstream(node)) this.#sharing?.tell(TraceEntry.of(node.trace), reason);
  }

  #restoreAndRescue(node: SpanNode, reason: Kept): void {
    for (let above: SpanNode | undefined = node; above !== undefined; above = above.parent) above.restore();
    this.#rescue(node, reason);
  }

  #rescue(node: SpanNode, reason: Kept): void {
    const entry = TraceEntry.of(node.trace);
    node.kept = reason;
    node.isFoldable = false;
    this.#rescues[reason]++;
    if (reason === 'error') entry.isRescuedForError = true;
    if (!node.trace.sampled || this.#owesUpstream(node)) this.#sharing?.tell(entry, reason);
    this.#exportTrace(entry, node);
  }

  /** Exports what a trace holds, and has it export what is to come. */
  #exportTrace(entry: TraceEntry, rescuer?: SpanNode): void {
    const { trace } = entry;
    const limits = this.#rules.limits;
    const wasSampled = trace.sampled;
    if (trace.decision !== 'sampled') {
      // The root may never end, so a rescue reaches only so far ahead.
      trace.decision = 'rescued';
      trace.rescuedBelow = trace.started + limits.lateCalls;
    }
    // In the order they ended, so that an exception goes on the first call that it passed through.
    const held = this.#store.release(entry, limits);
    // A rescuer that has ended goes before any copy of it, which would not say why.
    this.spans.export(entry, rescuer?.ended ? [rescuer, ...held] : held, rescuer);
    if (!wasSampled) for (const node of entry.runningNodes()) admit(entry, node);
  }
}
