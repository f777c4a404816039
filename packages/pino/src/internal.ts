// For the other callsight packages, which pin this one's exact version. Not part of the public API.
export { checkLogger } from './connect.ts';
export { hub, type LogRecord } from './hub.ts';
