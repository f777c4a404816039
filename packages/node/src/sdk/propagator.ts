import type { TextMapPropagator } from '@opentelemetry/api';
import { CompositePropagator } from '@opentelemetry/core';
import { B3InjectEncoding, B3Propagator } from '@opentelemetry/propagator-b3';
import type { PropagatorName, Settings } from '../config/model/settings.ts';
import { BAGGAGE } from './baggage-propagator.ts';
import { JaegerPropagator } from './jaeger-propagator.ts';
import { TRACE_CONTEXT } from './trace-context-propagator.ts';

const PROPAGATORS: Readonly<Record<PropagatorName, () => TextMapPropagator>> = {
  tracecontext: () => TRACE_CONTEXT,
  baggage: () => BAGGAGE,
  b3: () => new B3Propagator(),
  b3multi: () => new B3Propagator({ injectEncoding: B3InjectEncoding.MULTI_HEADER }),
  jaeger: () => new JaegerPropagator(),
};

/** The propagator for `OTEL_PROPAGATORS`. For `none`, it reads and writes no header. */
export function createPropagator({ sdk }: Settings): TextMapPropagator {
  return new CompositePropagator({ propagators: sdk.propagators.map((name) => PROPAGATORS[name]()) });
}
