// For the other callsight packages, which pin this one's exact version. Not part of the public API.

import { engine as whole } from './sdk/engine.ts';
import type { EngineApi } from './sdk/engine-api.ts';

export const engine: EngineApi = whole;

export { extract, inject } from './context/headers.ts';
export { linksTo } from './context/placement.ts';
export { quiet } from './context/quiet.ts';
export { readTraceContext, writeTraceContext } from './context/w3c.ts';
export type { Absence, LoopHost, Stretch } from './event-loop/loop-host.ts';
export type { Exemplar, HistogramDefinition, Instrument, Series } from './metrics/histogram.ts';
export { REPEATED_QUERIES } from './metrics/repeat-series.ts';
export {
  ACTIVE,
  BUCKETS,
  DURATION,
  ERRORS,
  OUTCOMES,
  SeriesStore,
} from './metrics/series.ts';
export { maskSql, operationOf } from './queries/sql-text.ts';
export type { SamplingStats, SharedRescues } from './retention/retention.ts';
export { Pattern } from './sampling/match/pattern.ts';
export { matchesAll, parseFiles, parseMatch } from './sampling/match/selector.ts';
export { type FileSet, splitWhen } from './sampling/match/site-scope.ts';
export { type EffectiveRule, type MatchListener, OWN_OPTION, RuleSet, standardSampler } from './sampling/rule-set.ts';
export {
  type CheckedRule,
  DEFAULT_LIMITS,
  type PlacedRule,
  parseLimit,
  parseRules,
  parseSampling,
  type RemoteStrategy,
  type SamplingOptions,
  type SamplingSettings,
} from './sampling/settings.ts';
export { initialRateIn } from './sampling/standard-sampler.ts';
export { parseUntil } from './sampling/until.ts';
export type { StartSpan } from './sdk/engine-api.ts';
export type { ExportedSpan, Inspection, LiveSpan } from './sdk/inspection.ts';
export type { DeferredNode, DeferredShape, Facts } from './spans/deferred-node.ts';
export { type FinishedSpan, SELF_TIME } from './spans/finished-span.ts';
export type { LineContent, LineReader } from './spans/log-line.ts';
export { isOwnFile, type Kept } from './spans/span-node.ts';
export { EMPTY_CONTEXT, SCOPE } from './support/globals.ts';
export type { DemotedFunction } from './tuning/site-tuning.ts';
