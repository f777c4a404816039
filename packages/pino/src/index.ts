export { type CallLogging, logCalls } from './log-calls.ts';
