// Runs inside each service and tells the launcher about its calls. A real service needs none of this.
import { type Context, trace } from '@opentelemetry/api';
import { addObserver } from 'callsight';

export interface CallReport {
  service: string;
  name: string;
  traceId: string;
  exported: boolean;
  /** In milliseconds since 1970. */
  start: number;
  duration: number;
  id: number;
  parentId: number | undefined;
  error: string | undefined;
  notes: string[];
}

export function reportCalls(service: string): void {
  const known = new WeakMap<object, { id: number; notes: string[] }>();
  let calls = 0;
  addObserver({
    start: (call) => void known.set(call, { id: ++calls, notes: [] }),
    count: (call, policy, outcome) => void known.get(call)?.notes.push(`${policy} ${outcome}`),
    end(call) {
      const ids = trace.getSpanContext(call.context as Context);
      const { id = 0, notes = [] } = known.get(call) ?? {};
      const { failure } = call;
      const report: CallReport = {
        service,
        name: call.site.name,
        traceId: ids?.traceId ?? '',
        exported: ids?.traceFlags === 1,
        start: performance.timeOrigin + call.startTime,
        duration: call.duration,
        id,
        parentId: call.parent && known.get(call.parent)?.id,
        error: failure && (failure.claim('terminal') ? `${failure.type}: ${failure.details.message}` : failure.type),
        notes,
      };
      if (process.connected) process.send?.({ report });
    },
  });
}

/** Tells the launcher where the service listens. The service ends when the launcher does. */
export function announce(url: string): void {
  process.send?.({ url });
  process.on('disconnect', () => process.exit());
}
