export type { CallExpectation, CallName } from './expectation.ts';
export { matchers } from './matchers.ts';
export type { RecordedCall } from './recorded-call.ts';
export { callsDuring, type Recording, type RecordOptions, recordCalls } from './recording.ts';
