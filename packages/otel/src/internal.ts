// For the other callsight packages, which pin this one's exact version. Not part of the public API.

export type { ExportedSpan, Inspection, SpanIds } from './inspection.ts';
export { type EffectiveRule, RuleBook, standardSampler } from './sampling/rule-book.ts';
export {
  DEFAULT_LIMITS,
  NO_SAMPLING_SETTINGS,
  parseLimit,
  parseSampling,
  type RemoteStrategy,
  type SamplingOptions,
  type SamplingSettings,
} from './sampling/settings.ts';
