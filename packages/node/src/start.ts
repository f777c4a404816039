import { isMainThread } from 'node:worker_threads';
import { installHooks } from '@callsight/auto/hooks';
import {
  catchUpWithStreams,
  searchRequestsWith,
  setErrorPolicy,
  setRedaction,
  shared,
  warn,
} from '@callsight/core/internal';
import { engine } from '@callsight/otel/internal';
import { logCalls } from '@callsight/pino';
import { checkLogger, defaultLogger, lineStats } from '@callsight/pino/internal';
import type { Logger } from 'pino';
import { Unmatched } from './config/live/unmatched.ts';
import type { StartOptions } from './config/model/options.ts';
import type { Settings } from './config/model/settings.ts';
import { sentenceOf } from './config/model/values.ts';
import { isDisabled } from './config/sources/from-environment.ts';
import { fromOptions } from './config/sources/from-options.ts';
import { handDownSettings, hasParentApp, resolveInherited } from './config/sources/inherited.ts';
import { resolveLogLevel, resolveSettings } from './config/sources/resolve.ts';
import { openDashboard } from './dashboard.ts';
import { Ledger } from './delivery/reports/ledger.ts';
import { appLocation } from './host/app-location.ts';
import { handDown } from './host/hand-down.ts';
import { catchUpWithPm2 } from './host/pm2.ts';
import { sentWithRequest } from './http/server/request-secrets.ts';
import { followRules } from './live-rules.ts';
import { type Stats, startPipeline } from './pipeline.ts';
import { allOrNothing } from './support/undo.ts';

/** What {@link start} returns. */
export interface Callsight {
  /** The `logger` option, or the default logger. Its lines carry trace ids and are exported. */
  readonly logger: Logger;
  /** Sends all that has finished. Never rejects, and gives up after 3 s. */
  flush(): Promise<void>;
  /** Sends all that is left, running calls included, and stops. Never rejects, and gives up after 3 s. */
  shutdown(): Promise<void>;
  /** Replaces the `sampling` option, from the next call on. Wrong rules throw, and the last good ones stay. */
  setSampling(sampling: StartOptions['sampling']): void;
  /** What has been exported, is waiting and was dropped, and what sampling has rescued and cut. */
  stats(): Stats;
  /** The address of the dashboard, or `undefined` if it is off or could not listen. */
  readonly dashboardUrl: Promise<string | undefined>;
}

const running = shared<{ callsight: Callsight | undefined }>('running', () => ({ callsight: undefined }));

/** The settings whose redaction is in force. It outlasts `running` by the last flush. */
const redacting = shared<{ by: Settings | undefined }>('redacting', () => ({ by: undefined }));

/** Under `OTEL_SDK_DISABLED` the logger works, all else does nothing, and no setting is an error. */
function disabled(options: StartOptions | null): Callsight {
  const logger =
    (options?.logger as Logger | undefined) ??
    defaultLogger({ level: resolveLogLevel(options, process.env, appLocation().cwd) });
  const none = new Ledger().stats();
  return {
    logger,
    flush: async () => {},
    shutdown: async () => {},
    setSampling: () => {},
    stats: () => ({
      spans: none,
      logs: none,
      metrics: none,
      lastError: undefined,
      sampling: engine.stats(),
      demoted: [],
      lines: lineStats(),
      unmatched: [],
    }),
    dashboardUrl: Promise.resolve(undefined),
  };
}

/** Returns the way to undo it, which leaves alone what a later start() has set. */
function startRedacting(settings: Settings): () => void {
  setRedaction(settings.redact, settings.reveal);
  redacting.by = settings;
  return () => {
    if (redacting.by !== settings) return;
    redacting.by = undefined;
    setRedaction([], []);
  };
}

function run(options: StartOptions, settings: Settings, onFailure: (undo: () => void) => void): Callsight {
  const logger = (options.logger as Logger | undefined) ?? defaultLogger({ level: settings.logLevel });
  searchRequestsWith(sentWithRequest);
  const stopRedacting = startRedacting(settings);
  onFailure(stopRedacting);
  onFailure(() => setErrorPolicy({}));
  // A thread or a child runs only a part of the app, and leaves it to the app to speak of rules.
  const isApp = isMainThread && !hasParentApp();
  const unmatched = new Unmatched(isApp);
  const pipeline = startPipeline(settings, options.instrumentations, unmatched, onFailure);
  handDownSettings(settings, settings.inputs.file);
  onFailure(handDown);
  const live = followRules(settings, unmatched, isApp);
  onFailure(live.stop);
  const logging = logCalls(logger);
  onFailure(logging.stop);
  const dashboard = settings.dashboard && openDashboard(settings.dashboard, settings, pipeline);
  // Last, because module hooks cannot be taken back. It never throws.
  if (settings.auto.include.length > 0)
    installHooks(settings.auto, { script: appLocation().script, isPart: hasParentApp() });
  let stopped: Promise<void> | undefined;
  return {
    logger,
    flush: () => stopped ?? pipeline.flush(),
    shutdown(): Promise<void> {
      if (stopped === undefined) {
        running.callsight = undefined;
        catchUpWithStreams();
        unmatched.finish();
        live.stop();
        handDown();
        logging.stop();
        dashboard?.close();
        stopped = pipeline.shutdown().finally(stopRedacting);
        setErrorPolicy({});
      }
      return stopped;
    },
    setSampling: (sampling) => live.setSampling(sampling),
    stats: pipeline.stats,
    dashboardUrl: dashboard?.url ?? Promise.resolve(undefined),
  };
}

function startWith(options: StartOptions, settings: Settings): Callsight {
  if (options.logger !== undefined) checkLogger(options.logger);
  if (running.callsight !== undefined) {
    const ignored = Object.keys(options).join(', ');
    if (ignored)
      warn(
        'started-twice',
        `start() has been called already, so this call's options are ignored: ${ignored}. Call shutdown() first to change them`,
      );
    return running.callsight;
  }
  running.callsight = allOrNothing((onFailure) => run(options, settings, onFailure));
  return running.callsight;
}

/**
 * Exports the spans, metrics and logs of this process over OTLP, and traces HTTP and fetch. Wrong options, or a wrong
 * config file, throw and leave nothing behind, but a thread or child of a running app goes on with that app's last good
 * settings. While one is running, a second call returns it unchanged.
 *
 * @example
 * const { logger } = start({ serviceName: 'shop', sampling: { default: { ratio: 0.01 } } });
 */
export function start(options: StartOptions = {}): Callsight {
  catchUpWithPm2();
  if (isDisabled(process.env)) return running.callsight ?? disabled(options);
  if (!hasParentApp()) return startWith(options, resolveSettings(options));
  // A mistake in the code throws here too.
  fromOptions(options);
  try {
    return startWith(options, resolveInherited(options));
  } catch (error) {
    warn(
      'child-config-invalid',
      `${sentenceOf(error)} callsight is off in this thread or process, and the app goes on`,
    );
    return running.callsight ?? disabled(options);
  }
}
