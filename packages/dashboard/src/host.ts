import type { Inspection } from '@callsight/otel/internal';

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
  stats(): {
    readonly spans: SignalCounts;
    readonly logs: SignalCounts;
    readonly metrics: SignalCounts;
    /** `time` is in milliseconds since 1970. */
    readonly lastError: { readonly time: number; readonly message: string } | undefined;
  };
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
