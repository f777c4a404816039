import type { Inspection, PlacedRule } from '@callsight/otel/internal';
import type { Outage, RuleFields, Snippet } from './protocol.ts';

/** The fate of the items of one signal. `made` is always `exported + waiting + dropped`. */
export interface SignalCounts {
  readonly made: number;
  readonly exported: number;
  readonly waiting: number;
  readonly dropped: number;
  readonly droppedBy: Readonly<Record<string, number>>;
}

/** What the dashboard needs from the process that it shows. */
export interface DashboardHost extends Inspection {
  readonly serviceName: string;
  /** Without credentials. */
  readonly endpoint: string | undefined;
  /** The app's folder, from which files are shown. */
  readonly folder: string;
  stats(): {
    readonly spans: SignalCounts;
    readonly logs: SignalCounts;
    readonly metrics: SignalCounts;
    /** `time` is in milliseconds since 1970. */
    readonly lastError: { readonly time: number; readonly message: string } | undefined;
  };
  /** The signals whose latest request has failed, as of the last `stats()`. */
  outages(): Readonly<Partial<Record<'traces' | 'logs' | 'metrics', Outage>>>;
  /** Reads a ratio as the config file does, or throws an error that says what is wrong. */
  readRatio(text: string): number;
  /** Says how to add `rule` to the app's settings, just before `matched` or else last. */
  keepRule(rule: RuleFields, matched: PlacedRule | undefined): Snippet;
  /** Calls `listener` for each log line, already redacted, until the returned function is called. */
  onLog(listener: (line: LogLine) => void): () => void;
}

export interface LogLine {
  /** In milliseconds since 1970. */
  readonly time: number;
  readonly level: string;
  readonly message: string;
  readonly traceId: string | undefined;
  readonly spanId: string | undefined;
  readonly attributes: Readonly<Record<string, unknown>>;
}
