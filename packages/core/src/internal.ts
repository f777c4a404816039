// For the other callsight packages, which pin this one's exact version. Not part of the public API.
export { toAttributes } from './attributes.ts';
export { currentCall } from './call.ts';
export { checkKeys, checkOneOf, closest, isRecord, optionError, parseDuration, show } from './checks.ts';
export { describeError, formatStack } from './error-details.ts';
export { isDecoratorCall } from './forms.ts';
export { createStorage, now, type Storage } from './host.ts';
export { INLINE_GLOBAL, INLINE_ID_PREFIX } from './inline-contract.ts';
export { findProperty, isClass, parameterNames } from './inspect.ts';
export { forwardProperty } from './mirror.ts';
export { notice, printable, reportFault, warn } from './notice.ts';
export { adopt, isPromisePrototype, isThenable } from './promises.ts';
export { isSecret, REDACTED, redactText, safeText, setRedaction } from './redact.ts';
export { type ParsedRule, parseRatio, parseRule, RULE_FIELDS } from './rule.ts';
export { layersOf } from './site.ts';
export { shared } from './state.ts';
export type { AnyClass, AnyFunction } from './types.ts';
