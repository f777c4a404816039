// This entry is loaded before the app's first call, so it imports neither the server nor the page.
import { addObserver } from '@callsight/core';
import { type CountingObserver, now, reportFault } from '@callsight/core/internal';
import type { DashboardHost } from './host.ts';
import { OperationStore, Tally } from './stores/operations.ts';
import { TraceStore } from './stores/traces.ts';

export type { DashboardHost, LogLine, SignalCounts } from './host.ts';

/** What the dashboard has seen. Pass it to `startDashboard`; only `stop` is for other use. */
export interface Recorder {
  /** When recording began, on the clock of `performance.now()`. */
  readonly since: number;
  readonly operations: OperationStore;
  readonly traces: TraceStore;
  /** Stops recording. */
  stop(): void;
}

function contained<Item>(listener: (item: Item) => void): (item: Item) => void {
  return (item) => {
    try {
      listener(item);
    } catch (error) {
      reportFault('the dashboard', error);
    }
  };
}

/**
 * Starts to record calls, spans and log lines at once, so that none is missed while the server loads.
 *
 * @example
 * const recorder = startRecorder(host);
 * const { startDashboard } = await import('@callsight/dashboard');
 * startDashboard({}, host, recorder);
 */
export function startRecorder(host: Pick<DashboardHost, 'placeOf' | 'onEnd' | 'onSpan' | 'onLog'>): Recorder {
  const operations = new OperationStore();
  const traces = new TraceStore();
  const stops = [
    addObserver((site): CountingObserver => {
      const record = operations.recordOf(site, host.placeOf(site));
      return {
        end: (call) => operations.addCall(record, call),
        acceptsCounts: () => true,
        counted: (count, milliseconds) => operations.addCounted(record, count, milliseconds),
        count(_call, policy, outcome): void {
          record.outcomes ??= new Tally();
          record.outcomes.add(`${policy} ${outcome}`);
        },
      };
    }),
    host.onEnd((span, selfMs) => operations.addEnded(span, selfMs)),
    host.onSpan(contained((span) => traces.addSpan(span, operations.addExported(span)?.id))),
    host.onLog(contained((line) => traces.addLog(line))),
  ];
  return {
    since: now(),
    operations,
    traces,
    stop(): void {
      for (const stop of stops.splice(0)) stop();
    },
  };
}
