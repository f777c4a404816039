import { createSlot, lineageOf, notice, type Slot } from '@callsight/core/internal';
import type { Link, Span, SpanContext, SpanKind } from '@opentelemetry/api';
import type { Retention } from '../retention/retention.ts';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import type { StartLinks } from '../spans/finished-span.ts';
import type { SdkSpan } from '../spans/foreign-node.ts';
import { admit, type Departure } from '../spans/lifetime.ts';
import { LocalTrace } from '../spans/local-trace.ts';
import { NodeContext } from '../spans/node-context.ts';
import { NodeSpan } from '../spans/node-span.ts';
import { SERVER, SpanNode, type Trace } from '../spans/span-node.ts';
import type { SpanShape } from '../spans/span-shape.ts';
import { fromHrTime } from '../support/clock.ts';
import { EMPTY_CONTEXT } from '../support/globals.ts';
import { copyOf, isValid } from '../support/span-context.ts';
import type { CallContext } from './call-context.ts';
import { extract } from './headers.ts';

const MAX_LINKS = 1000;

/** Where a new span goes. */
export interface Placement {
  readonly trace: Trace;
  readonly parent: SpanNode | undefined;
  /** The parent, whether it is a node of ours or not. */
  readonly above: SpanNode | Span | undefined;
  readonly links: StartLinks | undefined;
}

/** When a span of another SDK ended, if it has and it was the top of that SDK's part of the trace. */
function endOfForeignRoot(above: Span, trace: Trace, time: number): number | undefined {
  const span = above as Partial<SdkSpan>;
  if (span.ended !== true || !Array.isArray(span.endTime)) return undefined;
  if (span.parentSpanContext !== undefined && !span.parentSpanContext.isRemote) return undefined;
  return fromHrTime(span.endTime) - trace.offsetAt(time);
}

function begin(from: SpanNode | Span | undefined, traceId?: string): Placement {
  const ids = (from instanceof SpanNode ? from.apiSpan() : from)?.spanContext();
  const links = isValid(ids) ? { list: [{ context: copyOf(ids) }], dropped: 0 } : undefined;
  return { trace: new LocalTrace(undefined, traceId), parent: undefined, above: undefined, links };
}

function continueFrom(upstream: SpanContext, rule: CompiledRule): Trace {
  const trace = new LocalTrace<SpanNode>(upstream);
  if (!rule.ruleSet.followsParent && rule.threshold === undefined) trace.decision = 'undecided';
  return trace;
}

/** `before`, and a link for each set of headers that names a span. */
export function linksTo(given: readonly unknown[], before?: StartLinks): StartLinks {
  const list: Link[] = [...(before?.list ?? [])];
  for (const headers of given.slice(0, MAX_LINKS)) {
    const { span } = extract(EMPTY_CONTEXT, headers);
    if (span !== undefined) list.push({ context: span.spanContext() });
  }
  return { list, dropped: Math.max(0, given.length - MAX_LINKS) };
}

function withLinks(placement: Placement, given: unknown, name: string): Placement {
  if (!Array.isArray(given)) {
    notice(
      'links-option',
      `the "links" option of ${name} must return a list of headers, so its span has no links`,
      name,
    );
    return placement;
  }
  return { ...placement, links: linksTo(given, placement.links) };
}

/** Finds the trace and the parent of each new span. */
export class Placer {
  /** The nodes of the spans that an SDK has made. */
  readonly nodes: Slot<SpanNode> = createSlot();
  /** The traces under spans that are no nodes of ours. */
  readonly #continued = createSlot<Trace>();
  readonly #retention: Retention;

  constructor(retention: Retention) {
    this.#retention = retention;
  }

  nodeOf(span: SpanNode | Span | undefined): SpanNode | undefined {
    if (span === undefined || span instanceof SpanNode) return span;
    return NodeSpan.nodeOf(span) ?? this.nodes.get(span) ?? NodeContext.nodeOf<SpanNode>(Object(span.spanContext()));
  }

  /** Notes the trace of a span that is no node of ours, unless it has one already. */
  continueUnder(span: Span, trace: Trace): void {
    if (this.#continued.get(span) === undefined) this.#continued.set(span, trace);
  }

  /**
   * Places a span that starts under `above`. `traceId` is for a new trace with nothing above it, if an SDK has chosen
   * one already. `mayLeave` is false for a span whose trace id cannot be changed.
   */
  place(
    above: SpanNode | Span | undefined,
    kind: SpanKind,
    rule: CompiledRule,
    time: number,
    traceId?: string,
    mayLeave = true,
  ): Placement {
    const parent = this.nodeOf(above);
    const trace = parent?.trace ?? (above && this.#traceUnder(above as Span, rule));
    if (trace === undefined) return begin(undefined, traceId);
    let departure: Departure | undefined;
    if (mayLeave && parent !== undefined) {
      departure = admit(trace, parent.ended ? parent.endTime : undefined, kind, rule, time);
    } else if (mayLeave && !(above as Span).spanContext().isRemote) {
      departure = admit(trace, endOfForeignRoot(above as Span, trace, time), kind, rule, time);
    }
    if (departure === undefined) return { trace, parent, above, links: undefined };
    if (departure !== 'idle') this.#retention.countDeparture(departure);
    const placement = begin(above);
    placement.trace.loop = rule.usage;
    return placement;
  }

  /** Places the span of a request. `above` has just been read from its headers, so nothing else knows of it. */
  placeRequest(above: Span | undefined, rule: CompiledRule, time: number): Placement {
    const upstream = above?.spanContext();
    if (upstream?.isRemote !== true || !isValid(upstream)) return this.place(above, SERVER, rule, time);
    return { trace: continueFrom(upstream, rule), parent: undefined, above, links: undefined };
  }

  /** Places an observed call, with regard to its `root`, `parent` and `links` options. */
  placeCall(context: CallContext, shape: SpanShape, rule: CompiledRule): Placement {
    const { call, span: active } = context;
    if (!shape.hasLineage) return this.place(active, shape.kind, rule, call.startTime);
    const { root, parent } = call.site.options;
    const lineage = lineageOf(call);
    let placement: Placement;
    if (parent !== undefined) {
      const extracted = extract(context.base, lineage?.parent);
      context.base = extracted.context;
      placement =
        root || !extracted.span ? begin(extracted.span ?? active) : this.#continue(extracted.span, active, rule);
    } else {
      placement = root ? begin(active) : this.place(active, shape.kind, rule, call.startTime);
    }
    return lineage?.links == null ? placement : withLinks(placement, lineage.links, shape.name);
  }

  /** Headers may name the very trace that is running here. The call then shares its fate in a rescue. */
  #continue(remote: Span, active: SpanNode | Span | undefined, rule: CompiledRule): Placement {
    const { traceId, spanId } = remote.spanContext();
    const near = this.nodeOf(active);
    if (near?.ended === false && near.trace.traceId === traceId) {
      const { trace } = near;
      if (trace.upstream?.spanId === spanId) return { trace, parent: undefined, above: remote, links: undefined };
      for (let node: SpanNode | undefined = near; node !== undefined; node = node.parent) {
        if (node.id === spanId) return { trace, parent: node, above: node, links: undefined };
      }
    }
    return { trace: this.#traceUnder(remote, rule) as Trace, parent: undefined, above: remote, links: undefined };
  }

  #traceUnder(span: Span, rule: CompiledRule): Trace | undefined {
    let trace = this.#continued.get(span);
    if (trace !== undefined) return trace;
    const upstream = span.spanContext();
    if (!isValid(upstream)) return undefined;
    trace = continueFrom(upstream, rule);
    this.#continued.set(span, trace);
    return trace;
  }
}
