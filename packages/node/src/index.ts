export type { SignalStats } from './delivery/ledger.ts';
export type { DashboardOptions, Protocol, StartOptions } from './options.ts';
export type { Stats } from './pipeline.ts';
export { type Callsight, start } from './start.ts';
