import { AsyncResource } from 'node:async_hooks';
import { catchUpWithStreams, now, reportFault } from '@callsight/core/internal';
import { type DemotedFunction, engine, type FinishedSpan, type SamplingStats } from '@callsight/otel/internal';
import { hub, type LineStats, lineStats } from '@callsight/pino/internal';
import { DiagConsoleLogger, DiagLogLevel, diag } from '@opentelemetry/api';
import type { ReadableLogRecord } from '@opentelemetry/sdk-logs';
import type { Unmatched } from './config/live/unmatched.ts';
import type { StartOptions } from './config/model/options.ts';
import type { Settings } from './config/model/settings.ts';
import { Delivery, type DeliveryStats, FLUSH_TIMEOUT_MS } from './delivery/main/delivery.ts';
import type { Outages } from './delivery/reports/notices.ts';
import { guardExit } from './exit/guard.ts';
import { markRecorded } from './exit/in-worker.ts';
import { endUnreadResponses } from './http/client/unread.ts';
import { withLogEvents } from './log-events.ts';
import { MetricsPublisher } from './metrics/publisher.ts';
import { SdkReader } from './metrics/sdk-reader.ts';
import { PrintingDelivery, printLogRecord, printSpan } from './sdk/console-exporter.ts';
import { forceFlush, onForceFlush } from './sdk/force-flush.ts';
import { lineRecords } from './sdk/line-records.ts';
import { createResource } from './sdk/resource.ts';
import { startSdk } from './sdk/sdk.ts';
import { logRecordLimiter, logRecordLimits, spanLimiter } from './sdk/span-limits.ts';
import { Share } from './share/share.ts';
import type { ShareStats } from './share/stats.ts';
import { followSources } from './source/sources.ts';
import { after, every, onceIn } from './support/timers.ts';

/** What {@link Callsight.stats} returns. */
export interface Stats extends DeliveryStats {
  readonly sampling: SamplingStats;
  /** The functions whose calls are only counted, hottest first. */
  readonly demoted: readonly DemotedFunction[];
  readonly lines: LineStats;
  /** The sampling rules and the entries of `functions` that have matched nothing so far, each with its place. */
  readonly unmatched: readonly string[];
  /** Only with `sampling.share`. */
  readonly share?: ShareStats;
}

/** All that lies between an observed call and the collector. */
export interface Pipeline {
  stats(): Stats;
  outages(): Outages;
  flush(): Promise<void>;
  /** Stops taking anything in at once, and resolves when the rest is delivered or given up. */
  shutdown(): Promise<void>;
}

/** How long a flush waits for the callbacks of the app's observable instruments. */
const CALLBACK_TIMEOUT_MS = 1000;

/** A shutdown, or an exit with an error code, this soon after an uncaught error is the work of a crash handler. */
const CRASH_HANDLER_MS = 30_000;

const SPANS_DELAY_MS = 500;

function createDelivery({ destinations, sdk }: Settings): Delivery {
  const { traces, logs } = sdk.batching;
  return new (sdk.console.metrics ? PrintingDelivery : Delivery)(destinations, traces.delayMs ?? SPANS_DELAY_MS, {
    batchSize: { traces: traces.batchSize, logs: logs.batchSize },
    queueSize: { traces: traces.queueSize, logs: logs.queueSize },
    logsDelayMs: logs.delayMs,
    env: sdk.exporterEnv,
  });
}

/** Gives nothing if log records go nowhere. */
function logReceiver(settings: Settings, delivery: Delivery): ((record: ReadableLogRecord) => void) | undefined {
  const { destinations, sdk } = settings;
  if (!destinations.logs && !sdk.console.logs) return undefined;
  const limit = logRecordLimiter(settings);
  return (emitted) => {
    markRecorded();
    const record = limit(emitted);
    if (sdk.console.logs) printLogRecord(record);
    if (destinations.logs) delivery.logs.add(record);
  };
}

/** Prints OpenTelemetry's own diagnostics, if `OTEL_LOG_LEVEL` asks for them. Returns the way to stop. */
function printDiagnostics({ sdk }: Settings): () => void {
  if (sdk.diagLevel === undefined) return () => {};
  diag.setLogger(new DiagConsoleLogger(), { logLevel: DiagLogLevel[sdk.diagLevel], suppressOverrideMessage: true });
  return () => diag.disable();
}

/** Hands `onFailure` the way to undo each step, for a start() that throws here or later. */
export function startPipeline(
  settings: Settings,
  instrumentations: StartOptions['instrumentations'],
  unmatched: Unmatched,
  onFailure: (undo: () => void) => void,
): Pipeline {
  const { destinations, sdk } = settings;
  const resource = createResource(settings);
  const delivery = createDelivery(settings);
  onFailure(() => delivery.close());
  let lastSampling: SamplingStats | undefined;

  const sources = followSources(resource.attributes);
  onFailure(sources.stop);
  const limit = spanLimiter(settings);
  const receive = (span: FinishedSpan): void => {
    markRecorded();
    sources.markFailingLine?.(span);
    limit?.(span.spellOut());
    if (sdk.console.traces) printSpan(span.spellOut());
    if (destinations.traces) delivery.addSpan(span);
  };
  // Bound, or the timer would keep the context of whichever request first needed it.
  const schedule = AsyncResource.bind((ms: number, run: () => void): void => void after(ms, run));
  const store = engine.own(resource, receive, sdk.spanLimits, schedule);
  store.isExponential = settings.histograms === 'exponential';
  let share: Share | undefined;
  const disconnect = (): void => {
    share?.stopListening();
    engine.disown();
    sources.stop();
    hub.provider = undefined;
  };
  onFailure(disconnect);
  if (settings.share !== undefined) share = new Share(settings.share, settings.shareWindowMs);
  onFailure(() => share?.close());
  const stats = (): Stats => ({
    ...delivery.stats(),
    sampling: lastSampling ?? engine.stats(),
    demoted: lastSampling ? [] : engine.demoted(),
    lines: lineStats(),
    unmatched: unmatched.list(),
    ...(share && { share: share.stats() }),
  });

  const receiveLog = logReceiver(settings, delivery);
  // Not the registered provider, which may be another SDK's.
  hub.provider = receiveLog && lineRecords(resource, logRecordLimits(settings).attributeCountLimit, receiveLog);

  const reader =
    destinations.metrics || sdk.console.metrics
      ? new SdkReader(sdk.metrics.temporality, forceFlush, store.isExponential)
      : undefined;
  const publisher = reader && new MetricsPublisher(resource, store, reader, delivery, stats);
  const metricsTimer =
    publisher &&
    every(sdk.metrics.intervalMs, () => {
      publisher.publishGently(sdk.metrics.timeoutMs).catch((error: unknown) => reportFault('exporting metrics', error));
    });
  onFailure(() => metricsTimer?.cancel());

  const stopSdk = startSdk({ resource, reader, logProcessor: withLogEvents(receiveLog), instrumentations, settings });
  onFailure(stopSdk);
  const stopDiagnostics = printDiagnostics(settings);
  onFailure(stopDiagnostics);
  const isBatchDue = onceIn(sdk.batching.traces.delayMs ?? SPANS_DELAY_MS);
  const areMetricsDue = onceIn(sdk.metrics.intervalMs);
  let uncaughtAt = -Infinity;
  const followsCrash = (): boolean => now() - uncaughtAt < CRASH_HANDLER_MS;
  const stopGuard = guardExit(
    delivery,
    {
      now(crashed): void {
        if (lastSampling !== undefined) return;
        catchUpWithStreams();
        endUnreadResponses();
        engine.exportUnfinished(crashed || (Number(process.exitCode ?? 0) !== 0 && followsCrash()));
        share?.catchUp();
        publisher?.publishNow();
        // An app that fails has been cut short, and its error should be the last thing that it prints.
        if (!crashed && Number(process.exitCode ?? 0) === 0) unmatched.finish();
      },
      uncaught(error): void {
        uncaughtAt = now();
        engine.reportUncaught(error);
      },
      whenIdle: async () => publisher?.publishSdkAtEnd(),
      soFar(): void {
        engine.releaseSpans();
        publisher?.publishOwn();
      },
      catchUp(all): void {
        if (all || isBatchDue()) {
          engine.releaseSpans();
          share?.catchUp();
          delivery.handOn();
        }
        if (areMetricsDue()) publisher?.publishNow();
      },
      share,
    },
    settings.deliverOnKill,
  );
  onFailure(stopGuard);
  const stopForcing = onForceFlush(flush);
  onFailure(stopForcing);

  async function flush(): Promise<void> {
    const deadline = now() + FLUSH_TIMEOUT_MS;
    try {
      catchUpWithStreams();
      share?.catchUp();
      engine.releaseSpans();
      const shared = share?.flush();
      publisher?.publishOwn();
      await publisher?.publishSdk(CALLBACK_TIMEOUT_MS);
      await Promise.all([delivery.flush(deadline), shared]);
    } catch (error) {
      reportFault('a flush', error);
    }
  }

  return {
    stats,
    outages: () => delivery.outages,
    flush,
    async shutdown(): Promise<void> {
      delivery.beginEnd();
      try {
        endUnreadResponses();
        engine.exportUnfinished(followsCrash());
        share?.catchUp();
        stopDiagnostics();
        stopSdk();
        // Now, while they are sure to get this start()'s redaction and not that of the next.
        delivery.spans.drain();
        delivery.logs.drain();
      } catch (error) {
        reportFault('the shutdown', error);
      }
      lastSampling = engine.stats();
      disconnect();
      metricsTimer?.cancel();
      // The guard stays until the end, for an app that calls `process.exit()` without awaiting this.
      await flush();
      stopForcing();
      stopGuard();
      share?.close();
      delivery.close();
    },
  };
}
