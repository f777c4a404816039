// This entry is loaded before the app's first call, so it imports neither the server nor the page.
import { addObserver } from '@callsight/core';
import { type CountingObserver, now, reportFault } from '@callsight/core/internal';
import type { DashboardHost } from './host.ts';
import { FunctionStore, Tally } from './stores/functions.ts';
import { RunningStore } from './stores/running.ts';
import { TraceStore } from './stores/traces.ts';

export type { DashboardHost, LogLine, SignalCounts } from './host.ts';

/** What the dashboard has seen. Pass it to `startDashboard`; only `stop` is for other use. */
export interface Recorder {
  /** When recording began, on the clock of `performance.now()`. */
  readonly since: number;
  readonly functions: FunctionStore;
  readonly running: RunningStore;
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
export function startRecorder(host: Pick<DashboardHost, 'onSpan' | 'onLog'>): Recorder {
  const functions = new FunctionStore();
  const running = new RunningStore();
  const traces = new TraceStore();
  const stops = [
    addObserver((site): CountingObserver => {
      const record = functions.recordOf(site);
      return {
        start(call): void {
          running.start(record, call);
        },
        end(call): void {
          running.end(record, call);
          functions.add(record, call);
        },
        acceptsCounts: () => true,
        counted: (count, milliseconds) => functions.addCounted(record, count, milliseconds),
        count(_call, policy, outcome): void {
          record.outcomes ??= new Tally();
          record.outcomes.add(`${policy} ${outcome}`);
        },
      };
    }),
    host.onSpan(contained((span) => traces.addSpan(span))),
    host.onLog(contained((line) => traces.addLog(line))),
  ];
  return {
    since: now(),
    functions,
    running,
    traces,
    stop(): void {
      for (const stop of stops.splice(0)) stop();
    },
  };
}
