// What the other callsight packages take from this folder, through internal.ts.

export { toAttribute } from './capture.ts';
export { describeError, formatStack } from './error-details.ts';
export { isSecret, REDACTED, redactKey, redactText, safeText, setRedaction } from './redact.ts';
export { hidesEntry, isHiddenByNeighbour, redactData, redactDataOrThrow } from './redact-data.ts';
export { redactionInForce } from './secret-keys.ts';
