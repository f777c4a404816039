import type { Tally } from '@callsight/core/internal';
import type { Attributes, Span, SpanContext, SpanKind, TraceState } from '@opentelemetry/api';
import type { Basis, CompiledRule } from '../sampling/compiled-rule.ts';
import type { Variant } from '../sampling/percentile/histories.ts';
import { NEVER_SLOW_MS, SHORT_MS } from '../sampling/percentile/history.ts';
import { variantIn } from '../sampling/percentile/variant.ts';
import { withThreshold } from '../sampling/threshold.ts';
import { newSpanId } from '../support/ids.ts';
import type { Intervals } from '../support/intervals.ts';
import { SAMPLED } from '../support/span-context.ts';
import type { ExtensionEntry } from './extension.ts';
import type { FinishedSpan, SpanSink, StartLinks } from './finished-span.ts';
import type { LocalTrace } from './local-trace.ts';
import { NodeContext } from './node-context.ts';
import { exceedsPercentile, SLOWER_THAN } from './slow-calls.ts';

export const SERVER = 1;
const [CLIENT, PRODUCER] = [2, 3];
const OWED: Basis = {};

export function isOwnFile(file: string | undefined): boolean {
  return file !== undefined && !/(?:^|[\\/])node_modules[\\/]/.test(file);
}

export function isOutgoing({ kind }: SpanNode): boolean {
  return kind === CLIENT || kind === PRODUCER;
}

export type Trace = LocalTrace<SpanNode>;

/** Why a call was exported against the odds: the value of `callsight.kept`. */
export type Kept = 'error' | 'slow' | 'rule' | 'manual' | 'repeats' | 'blocking';

/**
 * What a node's own rule has made of it.
 * - `follows`: it goes as its trace does, because its rule has no rate or because it decided for the trace.
 * - `passed-ratio`: it passed a ratio with no limit in play, so its chance of being kept is known.
 * - `passed-limits`: it passed `perSecond` or `maxPerTrace`, or `minPerSecond` picked it, so its chance is not known.
 * - `awaits-limit`: `perSecond` is asked only after a rescue, so that unsampled traces do not use up the allowance.
 * - `dropped`: it is left out, even if the trace is exported: by its rule, or because it was folded.
 * - `restored`: it was dropped, and is back because it or a node below it failed or was slow.
 */
export type Selection = 'follows' | 'passed-ratio' | 'passed-limits' | 'awaits-limit' | 'dropped' | 'restored';

/** A place in the tree of a trace: an observed call, or a span of another instrumentation. */
export abstract class SpanNode implements Tally {
  declare readonly trace: Trace;
  declare parent: SpanNode | undefined;
  declare rule: CompiledRule;
  declare readonly depth: number;
  /** On the clock of `now()`. */
  declare readonly startTime: number;
  declare endTime: number;
  declare ended: boolean;
  declare selection: Selection;
  /** Its place among the nodes of its trace. A dropped node shares that of the one before. */
  declare serial: number;
  declare id: string | undefined;
  declare links: StartLinks | undefined;
  declare extensions: ExtensionEntry | undefined;
  /** True for a call with `detail: 'auto'`, until it has done something that has to stay in the trace. */
  declare isFoldable: boolean;
  /** The calls beneath it that have no span and no nearer one, and the time of those that were timed. */
  declare foldedCalls: number;
  declare foldedMs: number;
  declare outgoing: number;
  /** When the spans beneath it ran, as far as those have been exported or cut. */
  declare covered: Intervals | undefined;
  /** The number of the latest event after which its code went on. The watch of the event loop writes it. */
  declare ranAfter: number;
  // Retention writes the fields from here on. They are on the node so that holding a call allocates nothing.
  declare exported: boolean;
  declare kept: Kept | undefined;
  /** Its neighbours among the running nodes of its trace, or among the held ones. */
  declare older: SpanNode | undefined;
  declare newer: SpanNode | undefined;
  declare listed: boolean;
  /** What it counts towards `limits.heldBytes`. 0 unless its trace counts it as missing. */
  declare heldBytes: number;
  /** The highest rank among the nodes below it, once its trace has had to evict. */
  declare rankBelow: number;
  declare private basis: Basis | undefined;
  declare private cachedContext: SpanContext | undefined;

  constructor(trace: Trace, parent: SpanNode | undefined, rule: CompiledRule, startTime: number) {
    this.trace = trace;
    this.parent = parent;
    this.rule = rule;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.startTime = startTime;
    this.endTime = startTime;
    this.ended = false;
    this.selection = 'follows';
    this.serial = 0;
    this.id = undefined;
    this.links = undefined;
    this.extensions = undefined;
    this.isFoldable = false;
    this.foldedCalls = 0;
    this.foldedMs = 0;
    this.outgoing = 0;
    this.covered = undefined;
    this.ranAfter = -1;
    this.exported = false;
    this.kept = undefined;
    this.older = undefined;
    this.newer = undefined;
    this.listed = false;
    this.heldBytes = 0;
    this.rankBelow = 0;
    this.basis = undefined;
    this.cachedContext = undefined;
  }

  abstract get kind(): SpanKind;
  /** As they stand, and not yet redacted. */
  abstract get name(): string;
  abstract get attributes(): Attributes;
  /** Set if it has failed. */
  abstract get errorType(): string | undefined;

  /** Lets go of the app's objects after the end, and gives the size of the data that is left. */
  abstract compact(): number;

  /** The span that `trace.getActiveSpan()` gives inside this node. */
  abstract apiSpan(): Span;

  /** The node as span processors and exporters read it. It may still be running. */
  abstract toSpan(parent: SpanContext | undefined, sink: SpanSink): FinishedSpan;

  /** Where the node goes, if not where the others do. */
  ownSink(): SpanSink | undefined {
    return undefined;
  }

  /** The file of an observed function. */
  get file(): string | undefined {
    return undefined;
  }

  /** What sets it apart from other spans of its name, when durations are compared. */
  get variant(): Variant | undefined {
    return variantIn(this.kind, this.attributes);
  }

  /** Whether it is a call of the app's own code, and not of a package's. */
  get isOwnCode(): boolean {
    return isOwnFile(this.file);
  }

  /** Like {@link compact}. Reading an error takes stack, which may be what has run out, and then it stays as it is. */
  tryCompact(): number {
    try {
      return this.compact();
    } catch {
      return 0;
    }
  }

  addCounted(count: number): void {
    (this.visible() ?? this).foldedCalls += count;
    this.trace.counted += count;
  }

  /** Hears that a query or a request has begun directly beneath it. */
  addOutgoing(): void {
    this.outgoing++;
    this.isFoldable = false;
  }

  /** Leaves it out, now that another node has its count. A later failure beneath it still brings it back. */
  fold(): void {
    this.selection = 'dropped';
    this.exported = this.isFoldable = false;
    this.foldedCalls = this.foldedMs = 0;
    this.extensions = undefined;
  }

  get dropped(): boolean {
    return this.selection === 'dropped';
  }

  /** Whether the node's part of the trace is exported. A rescue that has run out still covers the nodes that it had. */
  get sampled(): boolean {
    return this.trace.sampled || this.serial < this.trace.rescuedBelow;
  }

  /** Whether `minPerSecond` has picked the node, which in an unsampled trace calls for a rescue. */
  get isOwed(): boolean {
    return this.basis === OWED;
  }

  /** Applies the node's rule as it starts. `canRescue` is whether passing a ratio would get an unsampled trace exported. */
  select(canRescue: boolean): void {
    const { rule, trace } = this;
    if (trace.root === undefined) rule.traces.begun++;
    trace.root ??= this;
    if (trace.decision === 'undecided') this.decideForTrace();
    else if (rule.selective) {
      this.selection = this.selectByRule(canRescue, this.startTime);
      if (this.dropped && canRescue && trace.root === this && this.kind === SERVER) this.muteRequest();
    }
    this.serial = this.dropped ? trace.started - 1 : trace.started++;
  }

  private decideForTrace(): void {
    const { rule, trace } = this;
    trace.decide(rule, this.startTime);
    if (rule.remoteBasis !== undefined && trace.sampled && trace.upstream === undefined)
      this.basis = trace.randomness >= rule.rootThreshold.value ? rule.remoteBasis.byRate : rule.remoteBasis.byFloor;
  }

  /** A request that its rule drops takes its children with it, as if it had begun the trace, whatever a proxy has said. */
  private muteRequest(): void {
    const { trace } = this;
    if (trace.upstream?.isRemote !== true) return;
    trace.decision = 'unsampled';
    trace.state = withThreshold(trace.state, undefined);
    this.selection = 'follows';
  }

  private selectByRule(canRescue: boolean, time: number): Selection {
    const { rule, trace } = this;
    const { limiter, floor } = rule;
    const threshold = rule.threshold && (rule.target?.next(time) ?? rule.threshold);
    const passes = trace.allows(rule) && (threshold === undefined || trace.randomness >= threshold.value);
    const isWanted = passes && (trace.sampled || (canRescue && threshold !== undefined));
    const isOwed = !isWanted && (trace.sampled || canRescue) && floor?.isDue(time) === true && !trace.isFull(rule);
    const isExported = isWanted || isOwed;
    if (!(passes || isOwed) || (isExported && limiter?.take(time) === false)) return 'dropped';
    trace.count(rule);
    if (isExported) floor?.count(time);
    if (isOwed) this.basis = OWED;
    if (limiter !== undefined) return isExported ? 'passed-limits' : 'awaits-limit';
    if (isOwed || rule.maxPerTrace !== Infinity) return 'passed-limits';
    if (threshold === undefined) return 'follows';
    this.basis = { threshold };
    return 'passed-ratio';
  }

  /** Gives the node a rule whose `when` it has come to meet. Says whether that rule wants it exported, which it is not yet. */
  changeRule(rule: CompiledRule, time: number): boolean {
    const isExported = this.sampled && !this.dropped;
    this.rule = rule;
    if (isExported) {
      if (rule.threshold !== undefined) rule.target?.next(time);
      rule.floor?.count(time);
      return false;
    }
    const { basis } = this;
    const passes = this.selectByRule(true, time) !== 'dropped';
    const isWanted = passes && (this.sampled || rule.threshold !== undefined || this.isOwed);
    // It has had two chances, so no threshold is the true one.
    this.basis = basis;
    return isWanted;
  }

  /** Why the node, which has just ended, deserves a rescue, if it does. */
  reasonToKeep(failed: boolean): Kept | undefined {
    const { keepErrors, keepSlowerThan, percentile } = this.rule;
    if (failed && keepErrors) return 'error';
    const ms = this.endTime - this.startTime;
    if (percentile === undefined) return ms > keepSlowerThan ? 'slow' : undefined;
    return ms > NEVER_SLOW_MS && exceedsPercentile(this, percentile) ? 'slow' : undefined;
  }

  /** Ends the node, once it has been judged. A node may be judged again, or while it runs, but it comes here once. */
  markEnded(): void {
    const { percentile } = this.rule;
    this.ended = true;
    if (percentile === undefined || (this.endTime - this.startTime < SHORT_MS && percentile.countsShort())) return;
    percentile.add(percentile.hasVariants ? this.variant : undefined, this.endTime - this.startTime, this.endTime);
  }

  /** Makes the node a span of its trace, whatever its rule says. */
  restore(): void {
    if (this.selection === 'dropped' || this.selection === 'awaits-limit') this.selection = 'restored';
  }

  /** Asks the `perSecond` that had to wait for a rescue. */
  applyLimit(time: number): void {
    if (this.selection === 'awaits-limit')
      this.selection = this.rule.limiter?.take(time) === false ? 'dropped' : 'passed-limits';
  }

  /** The nearest node at or above this one that is a span of its trace, now or after a rescue. */
  visible(): SpanNode | undefined {
    let node: SpanNode | undefined = this;
    while (node?.dropped) node = node.parent;
    return node;
  }

  parentContext(): SpanContext | undefined {
    return this.parent?.visible()?.ownContext() ?? this.trace.upstream;
  }

  traceState(): TraceState | undefined {
    const { trace, selection } = this;
    if (selection === 'follows') return trace.state;
    return withThreshold(trace.state, selection === 'passed-ratio' ? this.basis?.threshold : undefined);
  }

  private traceFlags(): number {
    return this.trace.inheritedFlags | (this.sampled ? SAMPLED : 0);
  }

  /** The node's own ids. They are made when first asked for, and stay the same through a rescue. */
  ownContext(): SpanContext {
    const traceFlags = this.traceFlags();
    if (this.cachedContext?.traceFlags !== traceFlags) {
      this.id ??= this.trace.retained?.spanIdOf(this) ?? newSpanId();
      this.cachedContext = new NodeContext(this, this.id, traceFlags);
    }
    return this.cachedContext;
  }

  /** The ids to log and to propagate. A dropped node lends those of the span that its children attach to. */
  spanContext(): SpanContext {
    const { upstream, state } = this.trace;
    const node = this.visible();
    if (node !== undefined || upstream === undefined) return (node ?? this).ownContext();
    return { traceId: upstream.traceId, spanId: upstream.spanId, traceFlags: this.traceFlags(), traceState: state };
  }

  /** The attributes that say how the node came to be exported, if there are any. */
  protected exportMarks(): Attributes | undefined {
    const { kept, ended } = this;
    const sampler = this.basis?.attributes;
    if (kept === undefined && ended) return sampler;
    const slowerThan = kept === 'slow' ? SLOWER_THAN.get(this) : undefined;
    return {
      ...sampler,
      ...(kept && { 'callsight.kept': kept }),
      ...(slowerThan !== undefined && { 'callsight.slower_than_ms': slowerThan }),
      ...(!ended && { 'callsight.unfinished': true }),
    };
  }
}
