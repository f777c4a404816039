// Loading the engine connects observed calls to OpenTelemetry.
import './sdk/engine.ts';

export * from '@callsight/core';
export type { SamplingStats } from './retention/retention.ts';
export type { MatchRule, SamplingLimits, SamplingOptions } from './sampling/settings.ts';
export { createSampling, type Sampling } from './sdk/create-sampling.ts';
export { keep } from './sdk/keep.ts';
export { traceHeaders } from './sdk/trace-headers.ts';
