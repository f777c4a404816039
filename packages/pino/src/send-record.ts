// Where the line of any logger leaves as a log record.
import type { Context, SpanContext } from '@opentelemetry/api';
import { hub, type LogsProvider } from './hub.ts';
import { markedTime } from './record-time.ts';
import { currentLogsProvider, oldLogsProvider } from './registered.ts';
import type { LineContent } from './to-record.ts';

/** Older versions of the logs API have no `enabled`. */
type Outlet = ReturnType<LogsProvider['getLogger']> & { enabled?(options: object): boolean };

/** Where and when the app wrote a line. */
export interface LineOrigin {
  readonly context: Context | undefined;
  readonly ids: SpanContext | undefined;
  readonly timestamp: number;
}

let latest: { provider: LogsProvider; outlet: Outlet } | undefined;

/** The SDK's or callsight's provider. `skipsOld` is for lines that another sends through the old logs API. */
export function providerOfRecords(skipsOld = false): LogsProvider | undefined {
  return hub.provider ?? currentLogsProvider() ?? (skipsOld ? undefined : oldLogsProvider());
}

/** Sends what `read` gives to `provider` and to the listeners. It is not called if none of them wants the line. */
export function sendRecord(
  provider: LogsProvider | undefined,
  { context, ids, timestamp }: LineOrigin,
  severity: number,
  read: () => LineContent,
): void {
  if (provider !== latest?.provider) latest = provider && { provider, outlet: provider.getLogger('callsight') };
  const outlet = latest?.outlet;
  // Under OTEL_LOGS_EXPORTER=none there is a provider that takes nothing, and the line need not be parsed for it.
  const isWanted =
    outlet !== undefined &&
    (provider === hub.provider || outlet.enabled?.({ severityNumber: severity, context }) !== false);
  if (!isWanted && hub.listeners.size === 0) return;
  const { severityNumber, severityText, body, attributes } = read();
  const time = markedTime(timestamp);
  outlet?.emit({ timestamp: time, observedTimestamp: time, severityNumber, severityText, body, attributes, context });
  for (const listener of hub.listeners)
    listener({ timestamp, severityNumber, severityText, body, attributes, context }, ids);
}
