import type { Call, Observer, Site } from '@callsight/core';
import type { Tracer } from '@opentelemetry/api';
import { Frame } from './frame.ts';
import type { SeriesGroup, SeriesStore } from './metrics/series.ts';
import type { Gate, Gates } from './sampling/gate.ts';
import { endBridged, startBridged } from './tracing/bridge.ts';
import { CallNode } from './tracing/call-node.ts';
import type { Recorder } from './tracing/recorder.ts';
import { SpanNode } from './tracing/span-node.ts';
import { SpanShape } from './tracing/span-shape.ts';

/** Where spans and metrics go at the moment. */
export interface Outlets {
  readonly gates: Gates;
  readonly recorder: Recorder;
  /** Of an SDK without our processor. Unused while the recorder has an origin. */
  readonly tracer: Tracer | undefined;
  readonly store: SeriesStore | undefined;
}

/** Turns the calls of one site into spans and metrics. It keeps all that need not be worked out again. */
export class SiteObserver implements Observer {
  readonly #outlets: Outlets;
  readonly #site: Site;
  readonly #shape: SpanShape;
  #gate: Gate;
  #group: SeriesGroup | undefined;
  #labels: object | undefined;

  constructor(outlets: Outlets, site: Site) {
    this.#outlets = outlets;
    this.#site = site;
    this.#shape = new SpanShape(site);
    this.#gate = outlets.gates.forFunction(this.#shape.name, site.options.sample);
  }

  start(call: Call): void {
    const frame = call.context;
    // Someone has put a carrier of their own in place of ours.
    if (!(frame instanceof Frame))
      throw new Error('spans and metrics need the OpenTelemetry carrier, which another observer has replaced');
    const { gates, recorder, tracer, store } = this.#outlets;
    if (store !== undefined) {
      let group = this.#group;
      if (group === undefined || call.labels !== this.#labels || group.owner.store !== store) {
        group = this.#group = store.forFunction(this.#shape.name).groupFor(call.labels);
        this.#labels = call.labels;
      }
      group.active++;
      frame.series = group;
    }
    if (frame.suppressed) return;
    if (this.#gate.book !== gates.book) this.#gate = gates.forFunction(this.#shape.name, this.#site.options.sample);
    const gate = this.#gate;
    if (recorder.origin !== undefined) {
      const above = frame.span;
      const parent = above === undefined || above instanceof SpanNode ? above : recorder.nodeOf(above);
      const trace = parent?.trace ?? recorder.traceFor(above as Exclude<typeof above, SpanNode>, gate, call.startTime);
      const node = new CallNode(trace, parent, gate, this.#shape, call);
      frame.span = node;
      frame.node = node;
      recorder.enter(node);
    } else if (tracer !== undefined) {
      startBridged(frame, tracer, gate, this.#shape);
    }
  }

  end(call: Call): void {
    const frame = call.context;
    if (!(frame instanceof Frame)) return;
    const { series: group, node, bridged } = frame;
    const { failure } = call;
    if (group !== undefined) {
      group.active--;
      const series = failure === undefined ? group.succeeded : group.seriesFor(failure.type);
      const { forwarder } = group.owner.store;
      if (forwarder === undefined) series.record(call.duration / 1000);
      else forwarder.duration(call.duration / 1000, series.attributes, failure !== undefined);
    }
    const { recorder } = this.#outlets;
    if (node !== undefined) {
      node.copyFrom(call);
      node.call = undefined;
      recorder.judge(node, call.startTime + call.duration, failure !== undefined || node.markedAsError, failure);
      recorder.leave(node);
    } else if (bridged !== undefined) {
      endBridged(frame, bridged, this.#shape, recorder);
    }
  }

  count(_call: Call, policy: string, outcome: string): void {
    const { store } = this.#outlets;
    if (store === undefined) return;
    const counter = store.forFunction(this.#shape.name).outcomeFor(policy, outcome);
    if (store.forwarder === undefined) counter.count++;
    else store.forwarder.outcome(counter.attributes);
  }
}
