// Reaches the private state of the SDK's meters. The public `collect()` is asynchronous, and an exit cannot await.
import { notice } from '@callsight/core/internal';
import type { HrTime } from '@opentelemetry/api';
import type { MetricData, ScopeMetrics } from '@opentelemetry/sdk-metrics';

interface MeterState {
  readonly _instrumentationScope: ScopeMetrics['scope'];
  readonly metricStorageRegistry: {
    getStorages(collector: object): { collect(collector: object, time: HrTime): MetricData | undefined }[];
  };
}

/** What the SDK's instruments hold, without running the callbacks of observable ones. Nothing, if the SDK has changed. */
export function readStorages(collector: object, time: HrTime): ScopeMetrics[] {
  try {
    const { _sharedState } = collector as { _sharedState: { meterSharedStates: ReadonlyMap<string, MeterState> } };
    return [..._sharedState.meterSharedStates.values()].map(({ _instrumentationScope, metricStorageRegistry }) => ({
      scope: { ..._instrumentationScope, name: _instrumentationScope.name },
      metrics: metricStorageRegistry.getStorages(collector).flatMap((one) => one.collect(collector, time) ?? []),
    }));
  } catch {
    notice(
      'metrics-internals',
      "@opentelemetry/sdk-metrics is not built as callsight expects, so the last values of its instruments are not sent at process.exit() or in a crash. callsight's own metrics are. Await flush() first",
    );
    return [];
  }
}
