// For the other callsight packages, which pin this one's exact version. Not part of the public API.

export * from './auto-runtime/inline-contract.ts';
export { NO_ATTRIBUTES } from './calls/attributes.ts';
export { type CallRecord, currentCall } from './calls/call.ts';
export { Counter, type CountingObserver, setTuner, settleCounts, type Tally } from './calls/counter.ts';
export {
  type DeferrableFailure,
  errorMode,
  expectedAs,
  isReported,
  isReportedInside,
  reportDeferred,
  setErrorPolicy,
  whenReported,
} from './calls/error-policy.ts';
export type { FailureRecord } from './calls/failure.ts';
export { searchRequestsWith } from './calls/failure-arguments.ts';
export { lineageOf } from './calls/lineage.ts';
export { observerEpoch } from './calls/observers.ts';
export { checkOptions } from './calls/options.ts';
export { PATTERN_SAMPLE, type ParsedRule, parseRatio, parseRule, RULE_FIELDS } from './calls/rule.ts';
export { overrideSites, type SiteRecord, siteId, sitesOf } from './calls/site.ts';
export { onSwitch } from './calls/switches.ts';
export { failuresById } from './calls/trace-failures.ts';
export { isDecoratorCall } from './decorators/forms.ts';
export { checkKeys, checkOneOf, closest, isRecord, optionError, parseDuration, show } from './diagnostics/checks.ts';
export { finishNotices, notice, printable, reportFault, warn } from './diagnostics/notice.ts';
export type { NoticeCode } from './diagnostics/notice-codes.ts';
export * from './privacy/index.ts';
export { attempt } from './runtime/builtin.ts';
export { now, timeOrigin, wallClock } from './runtime/clock.ts';
export { switchInPlace } from './runtime/context-overlay.ts';
export { switchFor } from './runtime/context-switch.ts';
export { errorType, readProperty } from './runtime/error-type.ts';
export { digitAt, hasLowerCaseId, isHex, isId } from './runtime/hex.ts';
export { createStorage, type Storage } from './runtime/host.ts';
export { findProperty, isClass, ownSymbol } from './runtime/inspect.ts';
export { LineWriter, MAX_WAITING_BYTES } from './runtime/line-writer.ts';
export { isExiting, keepListening, listenToProcess } from './runtime/process-listeners.ts';
export { whenRepeated } from './runtime/repeated.ts';
export { shared } from './runtime/shared.ts';
export { parameterNames } from './runtime/signature.ts';
export { createSlot, FieldHolder, type Slot } from './runtime/slot.ts';
export { originalStack, type SourceFinder, type SourceLocation, sources } from './runtime/source-location.ts';
export type { AnyClass, AnyFunction } from './runtime/types.ts';
export { unsliced } from './runtime/unsliced.ts';
export { forwardProperty } from './wrappers/mirror.ts';
export { adopt, isPromisePrototype, isThenable } from './wrappers/promises.ts';
export { catchUpWithStreams } from './wrappers/stream-checks.ts';
