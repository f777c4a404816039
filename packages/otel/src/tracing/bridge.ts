import type { Call } from '@callsight/core';
import type { Attributes, Span, SpanContext, Tracer } from '@opentelemetry/api';
import { toHrTime } from '../clock.ts';
import type { Frame } from '../frame.ts';
import { SPAN_KEY } from '../globals.ts';
import { newSpanId } from '../ids.ts';
import type { Gate } from '../sampling/gate.ts';
import { isValid, LocalTrace } from './local-trace.ts';
import type { Recorder } from './recorder.ts';
import { errorStatus, exceptionAttributes, type SpanShape } from './span-shape.ts';

// Tracing through an SDK that has neither our sampler nor our processor. Rules thin the spans, and that SDK's sampler
// has the last word on each that is left.

/** A call under such an SDK. */
export interface BridgedCall {
  readonly tracer: Tracer;
  readonly trace: LocalTrace;
  readonly gate: Gate;
  readonly above: Span | undefined;
  readonly span: Span | undefined;
  /** Whether the span has the attributes that the call began with, and the call has not changed them since. */
  readonly attributes: object | undefined;
}

/** Stands for a root that a rule dropped, so that the SDK leaves out the rest of its trace too. */
class UnsampledSpan {
  readonly #trace: LocalTrace;
  #context: SpanContext | undefined;

  constructor(trace: LocalTrace) {
    this.#trace = trace;
  }

  spanContext(): SpanContext {
    this.#context ??= { traceId: this.#trace.traceId, spanId: newSpanId(), traceFlags: 0 };
    return this.#context;
  }

  isRecording(): boolean {
    return false;
  }
}
for (const method of [
  'setAttribute',
  'setAttributes',
  'addEvent',
  'addLink',
  'addLinks',
  'setStatus',
  'updateName',
  'recordException',
  'end',
]) {
  Reflect.set(UnsampledSpan.prototype, method, function (this: unknown): unknown {
    return this;
  });
}

const continued = new WeakMap<Span, LocalTrace>();

/** The trace of the span above, shared with the calls around so that `maxPerTrace` counts them all. */
function traceUnder(above: Span, call: Call): LocalTrace | undefined {
  const around = (call.parent?.context as Frame | undefined)?.bridged;
  if (around !== undefined && around.span === above) return around.trace;
  const context = above.spanContext();
  if (around?.trace.traceId === context.traceId) return around.trace;
  if (!isValid(context)) return undefined;
  const trace = continued.get(above) ?? new LocalTrace(context);
  continued.set(above, trace);
  return trace;
}

function startSpan(frame: Frame, tracer: Tracer, trace: LocalTrace, shape: SpanShape, above: Span | undefined): Span {
  const { call } = frame;
  const options = {
    kind: shape.kind,
    attributes: shape.attributes(call.attributes),
    startTime: toHrTime(call.startTime + trace.clock),
  };
  return tracer.startSpan(shape.name, options, frame.setValue(SPAN_KEY, above));
}

export function startBridged(frame: Frame, tracer: Tracer, gate: Gate, shape: SpanShape): void {
  const { call } = frame;
  const above = frame.getValue(SPAN_KEY) as Span | undefined;
  let trace = above && traceUnder(above, call);
  const isRoot = trace === undefined;
  let wanted = true;
  if (trace === undefined) {
    trace = new LocalTrace(undefined);
    trace.decide(gate, call.startTime);
    wanted = trace.sampled;
  } else if (gate.selective) {
    // The allowance is not spent in traces that the SDK has turned down.
    wanted = trace.allows(gate) && (!trace.sampled || (gate.limiter?.take(call.startTime) ?? true));
    if (wanted) trace.count(gate);
  }
  const span = wanted ? startSpan(frame, tracer, trace, shape, above) : undefined;
  if (isRoot && span) {
    const { traceId, traceFlags } = span.spanContext();
    trace.adoptId(traceId);
    trace.sampled = (traceFlags & 1) === 1;
  }
  frame.span = span ?? (isRoot ? (new UnsampledSpan(trace) as unknown as Span) : above);
  frame.bridged = {
    tracer,
    trace,
    gate,
    above,
    span,
    attributes: Object.isFrozen(call.attributes) ? call.attributes : undefined,
  };
}

/** A span for a dropped call that failed or was slow, made after the fact. */
function lateSpan(
  frame: Frame,
  { tracer, trace, gate, above }: BridgedCall,
  shape: SpanShape,
  recorder: Recorder,
): Span | undefined {
  const { failure, duration, startTime } = frame.call;
  const reason = failure && gate.keepErrors ? 'error' : duration > gate.keepSlowerThan ? 'slow' : undefined;
  if (!reason || !recorder.mayRescue(gate, startTime + duration, failure)) return undefined;
  frame.span = startSpan(frame, tracer, trace, shape, above).setAttribute('callsight.kept', reason);
  return frame.span;
}

export function endBridged(frame: Frame, bridged: BridgedCall, shape: SpanShape, recorder: Recorder): void {
  const span = bridged.span ?? lateSpan(frame, bridged, shape, recorder);
  if (span === undefined) return;
  const { attributes, events, failure, startTime, duration } = frame.call;
  const { clock } = bridged.trace;
  const endTime = toHrTime(startTime + duration + clock);
  if (span.isRecording()) {
    if (attributes !== bridged.attributes) span.setAttributes(attributes as Attributes);
    for (const event of events) span.addEvent(event.name, event.attributes as Attributes, toHrTime(event.time + clock));
    if (failure) {
      span.setStatus(errorStatus(failure.details)).setAttribute('error.type', failure.type);
      if (shape.claimsException(failure)) span.addEvent('exception', exceptionAttributes(failure.details), endTime);
    }
  }
  span.end(endTime);
}
