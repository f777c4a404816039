// Loading the engine connects observed calls to OpenTelemetry.
import './engine.ts';

export * from '@callsight/core';
export { createSampling, type Sampling } from './create-sampling.ts';
export type { SamplingStats } from './engine.ts';
export type { MatchRule, SamplingLimits, SamplingOptions } from './sampling/settings.ts';
