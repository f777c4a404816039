// For the other callsight packages, which pin this one's exact version. Not part of the public API.

export { engine, type SamplingStats } from './engine.ts';
export { SCOPE } from './globals.ts';
export type { ExportedSpan, Inspection } from './inspection.ts';
export {
  ACTIVE,
  BUCKETS,
  DURATION,
  ERRORS,
  type Instrument,
  OUTCOMES,
  type Series,
  type SeriesStore,
} from './metrics/series.ts';
export { type EffectiveRule, RuleBook, standardSampler } from './sampling/rule-book.ts';
export {
  DEFAULT_LIMITS,
  parseLimit,
  parseSampling,
  type RemoteStrategy,
  type SamplingOptions,
  type SamplingSettings,
} from './sampling/settings.ts';
export type { FinishedSpan } from './tracing/finished-span.ts';
export type { SdkSpan } from './tracing/foreign-node.ts';
