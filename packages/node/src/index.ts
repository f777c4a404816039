export type { DashboardOptions, FunctionEntry, Protocol, StartOptions } from './config/model/options.ts';
export type { SignalStats } from './delivery/reports/ledger.ts';
export type { Stats } from './pipeline.ts';
export { type Callsight, start } from './start.ts';
