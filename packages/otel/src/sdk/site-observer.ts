import type { Call, Site } from '@callsight/core';
import {
  type CallRecord,
  Counter,
  type CountingObserver,
  isReported,
  notice,
  type SiteRecord,
} from '@callsight/core/internal';
import { CallContext } from '../context/call-context.ts';
import type { Placer } from '../context/placement.ts';
import type { SeriesGroup, SeriesStore } from '../metrics/series.ts';
import type { Retention } from '../retention/retention.ts';
import { type CompiledRule, type CompiledRules, choose } from '../sampling/compiled-rule.ts';
import { CallNode } from '../spans/call-node.ts';
import { SpanNode } from '../spans/span-node.ts';
import { SpanShape } from '../spans/span-shape.ts';
import { TracerNode } from '../spans/tracer-node.ts';
import { ruleOfSite } from '../tuning/detail.ts';
import { SiteTuning } from '../tuning/site-tuning.ts';
import type { Tuner } from '../tuning/tuner.ts';
import type { Mode } from './mode.ts';
import type { Repeats } from './repeats.ts';
import { matchAgain } from './rule-rescue.ts';
import type { TracerSpans } from './tracer-spans.ts';

const CLIENT = 2;

/** What an observer needs of the engine. */
export interface EngineParts {
  readonly mode: Mode;
  readonly rules: CompiledRules;
  readonly placer: Placer;
  readonly retention: Retention;
  readonly repeats: Repeats;
  readonly tracerSpans: TracerSpans;
  readonly tuner: Tuner;
  readonly store: SeriesStore | undefined;
  /** Looks at what is registered now. */
  connect(): boolean;
}

/** Turns the calls of one site into spans and metrics. It keeps all that need not be worked out again. */
export class SiteObserver implements CountingObserver {
  readonly #engine: EngineParts;
  readonly #site: Site;
  readonly #shape: SpanShape;
  #rule!: CompiledRule;
  /** The mode for which the rule was worked out, and whether calls may then be folded. */
  #mode: Mode | undefined;
  #isAuto = false;
  #tuning: SiteTuning | undefined;
  #group: SeriesGroup | undefined;
  #labels: object | undefined;
  #epoch = 0;
  #explained = false;

  constructor(engine: EngineParts, site: Site) {
    this.#engine = engine;
    this.#site = site;
    this.#shape = new SpanShape(site);
    this.#resolve();
  }

  #resolve(): void {
    const { rules, mode, tuner } = this.#engine;
    const site = this.#site as SiteRecord;
    const { rule, isAuto, mayCount } = ruleOfSite(site, rules, mode.kind);
    this.#rule = rule;
    this.#mode = mode;
    this.#isAuto = isAuto;
    if (mayCount) {
      site.counter ??= new Counter();
      this.#tuning ??= new SiteTuning(site, site.counter, this, tuner);
    } else {
      this.#tuning?.promote();
      this.#tuning = undefined;
    }
  }

  start(call: Call): void {
    const { context } = call;
    // Someone has put a carrier of their own in place of ours.
    if (!(context instanceof CallContext))
      throw new Error('spans and metrics need the OpenTelemetry carrier, which another observer has replaced');
    const { mode, rules, store } = this.#engine;
    if (store !== undefined) {
      let group = this.#group;
      if (
        group === undefined ||
        call.labels !== this.#labels ||
        group.owner.store !== store ||
        store.epoch !== this.#epoch
      ) {
        group = this.#group = store.forSite(this.#site).groupFor(call.labels);
        this.#labels = call.labels;
        this.#epoch = store.epoch;
      }
      group.active++;
      context.series = group;
    }
    if (context.suppressed || mode.kind === 'off') return;
    if (this.#rule.ruleSet !== rules.ruleSet || this.#mode !== mode) this.#resolve();
    this.#tuning?.start(call.startTime);
    const rule = this.#rule.choices === undefined ? this.#rule : choose(this.#rule, call.attributes);
    const node =
      mode.kind === 'tracer'
        ? this.#engine.tracerSpans.start(context, mode.tracer, this.#shape, rule)
        : this.#startNode(context, rule);
    context.span = node;
    context.node = node;
    if (node.dropped && !this.#explained) this.#explainSilence(node);
  }

  #startNode(context: CallContext, rule: CompiledRule): CallNode {
    const { span: above, call } = context;
    const shape = this.#shape;
    let node: CallNode;
    // Most calls are plain ones inside a running parent, and need no placing.
    if (shape.isPlain && above instanceof SpanNode && !above.ended) {
      node = new CallNode(above.trace, above, rule, shape, call);
    } else {
      const { trace, parent, links } = this.#engine.placer.placeCall(context, shape, rule);
      node = new CallNode(trace, parent, rule, shape, call);
      node.links = links;
    }
    node.isFoldable = this.#isAuto;
    this.#engine.retention.enter(node);
    return node;
  }

  /** Under a root that never ends, a `maxPerTrace` that nobody configured, as under file patterns, is for good. */
  #explainSilence({ rule, trace, startTime }: CallNode): void {
    const { root } = trace;
    if (root?.ended !== false || startTime - root.startTime <= rule.ruleSet.sources.settings.limits.idleTimeout) return;
    if (rule.effective.origins.maxPerTrace !== 'option' || rule.maxPerTrace === 0 || !trace.isFull(rule)) return;
    this.#explained = true;
    notice(
      'endless-trace',
      `${this.#shape.name} has reached its maxPerTrace of ${rule.maxPerTrace} in a trace that is still running after ${Math.round((startTime - root.startTime) / 1000)} s, so its later calls there give no spans. If each call is a job of its own, mark the function as a root`,
    );
  }

  /** Core calls this after each `annotate()`. */
  annotated({ context, attributes }: Call): void {
    const node = context instanceof CallContext ? context.node : undefined;
    if (node?.rule.choices !== undefined) matchAgain(this.#engine.retention, node, attributes);
  }

  end(call: Call): void {
    const { context, failure } = call;
    if (!(context instanceof CallContext)) return;
    const { series: group, node } = context;
    const seconds = call.duration / 1000;
    const series = failure === undefined ? group?.succeeded : group?.seriesFor(failure.type);
    let bucket = -1;
    if (group !== undefined && series !== undefined) {
      group.active--;
      const { forwarder } = group.owner.store;
      if (forwarder === undefined) bucket = series.record(seconds);
      else forwarder.duration(seconds, series.attributes, failure !== undefined);
    }
    if (node === undefined) return;
    if (node.rule.choices !== undefined) matchAgain(this.#engine.retention, node, call.attributes);
    node.finish(call);
    if (this.#isAuto && node.isAnnotated) node.isFoldable = false;
    // Its span may be made at once, or after folding.
    if (bucket >= 0) node.series = series;
    node.bucket = bucket;
    let cause = failure ?? node.errorType;
    if (cause !== undefined && !isReported(call)) cause = undefined;
    if (!node.listed && node instanceof TracerNode) this.#engine.tracerSpans.end(node, context, cause);
    else {
      this.#engine.repeats.leave(node, this.#shape.kind === CLIENT ? call.attributes : undefined);
      this.#engine.retention.leave(node, cause);
    }
    if (!node.exported) node.series = undefined;
    this.#tuning?.end(node, (call as CallRecord).pauses, !this.#hasToBeTimed(call, node));
  }

  /** A function that throws is timed for a while, and one that annotates or makes a request for good. */
  #hasToBeTimed({ failure, attributes }: Call, node: CallNode): boolean {
    if (!node.isAnnotated && !this.#shape.makesRequests) return false;
    if (failure === undefined && attributes['callsight.expected_error'] === undefined)
      ((this.#site as SiteRecord).counter as Counter).isAlwaysTimed = true;
    return true;
  }

  acceptsCounts(): boolean {
    return !this.#shape.makesRequests;
  }

  counted(count: number, milliseconds: number): void {
    const { store } = this.#engine;
    if (store === undefined || this.#labels === undefined) return;
    store
      .forSite(this.#site)
      .groupFor(this.#labels as Call['labels'])
      .succeeded.record(milliseconds / 1000, count);
  }

  count(_call: Call, policy: string, outcome: string): void {
    const { store } = this.#engine;
    if (store === undefined) return;
    const counter = store.forSite(this.#site).outcomeFor(policy, outcome);
    if (store.forwarder === undefined) counter.count++;
    else store.forwarder.outcome(counter.attributes);
  }
}
