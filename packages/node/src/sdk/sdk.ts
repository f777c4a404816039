import { notice } from '@callsight/core/internal';
import { SCOPE } from '@callsight/otel/internal';
import { context, logs, metrics, propagation, trace } from '@opentelemetry/api';
import type { Resource } from '@opentelemetry/resources';
import { LoggerProvider, type LogRecordProcessor } from '@opentelemetry/sdk-logs';
import type { MetricReader } from '@opentelemetry/sdk-metrics';
import { NodeSDK } from '@opentelemetry/sdk-node';
import type { StartOptions } from '../config/model/options.ts';
import type { Settings } from '../config/model/settings.ts';
import { setPropagateTo } from '../http/client/trace-headers.ts';
import { setKnownMethods } from '../http/conventions.ts';
import { enableInstrumentations, noticeUnlimitedPropagation } from '../libraries/instrumentations.ts';
import { joinRegistry, leaveRegistry, type Registry, registered, waitingTracers } from './api-registry.ts';
import { AsyncLocalStorageContextManager } from './context-manager.ts';
import { createPropagator } from './propagator.ts';
import { isSentryRunning, watchSentry } from './sentry.ts';
import { logRecordLimits } from './span-limits.ts';
import { RecordTracerProvider } from './tracer-provider.ts';

const PARTS = { trace, metrics, logs, context, propagation };

export interface SdkParts {
  readonly settings: Settings;
  readonly resource: Resource;
  readonly reader: MetricReader | undefined;
  readonly logProcessor: LogRecordProcessor | undefined;
  readonly instrumentations: StartOptions['instrumentations'];
}

/** Whether the API is free for our SDK. If it is not, a notice says what is lost. */
function mayRegister(): boolean {
  const { trace: provider, version } = registered();
  if (provider !== undefined) {
    const fix = isSentryRunning()
      ? 'To trace with callsight, turn off the OpenTelemetry set-up of Sentry, as frameworks.md in the manual shows'
      : 'To use that SDK alone, drop start()';
    notice(
      'another-sdk',
      `another OpenTelemetry SDK is registered, through @opentelemetry/api ${version}. Observed calls join its traces and are exported by callsight, but its own spans are not sampled or rescued. ${fix}`,
    );
    return false;
  }
  if (joinRegistry()) return true;
  notice(
    'two-apis',
    `two versions of @opentelemetry/api are loaded, and the newer ${version} came first. Observed calls are exported, but HTTP and other instrumentations are off. Start callsight first, or upgrade it`,
  );
  return false;
}

/** Registers the OpenTelemetry SDK, unless another has that place. Returns the way to unregister it. */
export function startSdk({ resource, reader, logProcessor, instrumentations, settings }: SdkParts): () => void {
  if (!mayRegister()) return () => {};
  const before = registered();
  const connectTracers = waitingTracers();
  setKnownMethods(settings.sdk.knownMethods);
  setPropagateTo(settings.propagateTo);
  const libraries = enableInstrumentations(instrumentations, settings.disabledInstrumentations);
  noticeUnlimitedPropagation(settings.propagateTo, libraries.instrumentations);
  const stopWatching = watchSentry();
  const stop = (ours: Registry): void => {
    stopWatching();
    libraries.disable();
    const present = registered();
    for (const [name, part] of Object.entries(PARTS)) {
      if (before[name] === undefined && present[name] === ours[name]) part.disable();
    }
    leaveRegistry();
  };
  try {
    new NodeSDK({
      resource,
      autoDetectResources: false,
      contextManager: new AsyncLocalStorageContextManager(),
      textMapPropagator: createPropagator(settings),
      // With none, it leaves the tracer provider to us.
      spanProcessors: [],
      metricReaders: reader ? [reader] : [],
      logRecordProcessors: logProcessor ? [logProcessor] : [],
      instrumentations: libraries.instrumentations,
    }).start();
    trace.setGlobalTracerProvider(new RecordTracerProvider());
  } catch (error) {
    stop(registered());
    throw error;
  }
  connectTracers();
  // A meter provider of the app's own would outlive the shutdown, and keep the callbacks.
  if (reader && before.metrics === undefined) libraries.measure(metrics.getMeter(SCOPE.name, SCOPE.version));
  // `NodeSDK` takes no limits for log records, and reads their variables with the quotes on.
  if (logProcessor && before.logs === undefined && Object.keys(logRecordLimits(settings)).length > 0) {
    logs.disable();
    logs.setGlobalLoggerProvider(
      new LoggerProvider({ resource, processors: [logProcessor], logRecordLimits: logRecordLimits(settings) }),
    );
  }
  const ours = registered();
  return () => stop(ours);
}
