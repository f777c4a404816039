import { parseRatio, reportFault } from '@callsight/core/internal';
import { type DashboardHost, startRecorder } from '@callsight/dashboard/recorder';
import { engine } from '@callsight/otel/internal';
import { hub, type LogRecord } from '@callsight/pino/internal';
import type { SpanContext } from '@opentelemetry/api';
import { ratioOf } from './config/file/numbers.ts';
import { ruleKeeper } from './config/live/keep-rule.ts';
import { maskAddress } from './config/model/address.ts';
import type { DashboardOptions } from './config/model/options.ts';
import type { Settings } from './config/model/settings.ts';
import { firstWith } from './config/model/source.ts';
import type { Pipeline } from './pipeline.ts';

/** Records from now on, and loads the page and its server in the background. */
export function openDashboard(
  options: DashboardOptions,
  settings: Settings,
  { stats, outages }: Pipeline,
): { url: Promise<string | undefined>; close(): void } {
  const { traces } = settings.destinations;
  const { options: given, environment, file, cwd } = settings.inputs;
  const host: DashboardHost = {
    ...engine.inspect(),
    serviceName: settings.serviceName,
    endpoint: traces && maskAddress(traces.url),
    folder: cwd,
    stats,
    outages,
    readRatio: (text) => parseRatio('The ratio', ratioOf(text.trim())),
    keepRule: ruleKeeper(file, firstWith([given, ...environment], 'configFile')?.values.configFile !== false),
    onLog(listener): () => void {
      const adapted = ({ timestamp, severityText, body, attributes }: LogRecord, ids: SpanContext | undefined): void =>
        listener({
          time: timestamp,
          level: severityText,
          message: body,
          traceId: ids?.traceId,
          spanId: ids?.spanId,
          attributes,
        });
      hub.listeners.add(adapted);
      return () => void hub.listeners.delete(adapted);
    },
  };
  const recorder = startRecorder(host);
  let closed = false;
  const started = import('@callsight/dashboard')
    .then(({ startDashboard }) => (closed ? undefined : startDashboard(options, host, recorder)))
    .catch((error: unknown) => {
      recorder.stop();
      reportFault('starting the dashboard', error);
      return undefined;
    });
  return {
    url: started.then((dashboard) => dashboard?.url),
    close(): void {
      closed = true;
      recorder.stop();
      void started.then((dashboard) => dashboard?.close());
    },
  };
}
