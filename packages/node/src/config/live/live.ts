import { isDeepStrictEqual } from 'node:util';
import { warn } from '@callsight/core/internal';
import type { RemoteStrategy, SamplingSettings } from '@callsight/otel/internal';
import type { StartOptions } from '../model/options.ts';
import type { Settings } from '../model/settings.ts';
import type { ConfigFile, Source } from '../model/source.ts';
import { causeOf, sentenceOf } from '../model/values.ts';
import { readConfigFile } from '../sources/from-file.ts';
import { fromOptions } from '../sources/from-options.ts';
import { mergeSampling } from '../sources/merge-sampling.ts';
import { pollStrategy } from './remote.ts';
import { watchFile } from './watch.ts';

export interface LiveSampling {
  /** Replaces the sampling given to start(). Throws on bad input, and then changes nothing. */
  setSampling(sampling: StartOptions['sampling']): void;
  stop(): void;
}

/** The parts of `sampling` that are read only at the start. */
const FIXED = ['share', 'shareWindow'] as const;

/** The settings that are not reloaded, by their names in messages. */
function fixedIn({ values }: Source): Record<string, unknown> {
  const { sampling, functions, errors, expectedErrors, logEvents, ...others } = values;
  return { ...others, ...Object.fromEntries(FIXED.map((key) => [`sampling.${key}`, sampling?.[key]])) };
}

/** The settings, other than the rules, that `next` changes and that the process did not start with. */
function needingRestart(atStart: Source, before: Source, after: Source): string[] {
  const [first, last, next] = [fixedIn(atStart), fixedIn(before), fixedIn(after)];
  return Object.keys({ ...last, ...next }).filter(
    (key) => !isDeepStrictEqual(next[key], last[key]) && !isDeepStrictEqual(next[key], first[key]),
  );
}

/** Hands each good version of the file to `reloaded`, and reports each fault once for as long as it lasts. */
function followFile(first: ConfigFile, reloaded: (file: ConfigFile) => void): () => void {
  let last = first;
  let fault: string | undefined;
  return watchFile(first.path, () => {
    let next: ConfigFile;
    try {
      next = readConfigFile(first.path, first.name, last);
    } catch (error) {
      if (causeOf(error) !== fault) warn('config-invalid', `${sentenceOf(error)} The last good rules stay`);
      fault = causeOf(error);
      return;
    }
    if (fault !== undefined) warn('config-valid', `${first.name} is good again, and its rules are in force`);
    fault = undefined;
    if (next === last) return;
    const keys = needingRestart(first.source, last.source, next.source);
    const reloads = keys.some((key) => key.startsWith('sampling.')) ? 'the rest of sampling' : 'sampling';
    if (keys.length > 0)
      warn(
        'needs-restart',
        `${first.name} changed ${keys.join(', ')}, which needs a restart; only functions, errors, expectedErrors, logEvents and ${reloads} are reloaded`,
      );
    last = next;
    reloaded(next);
  });
}

/** Calls `apply` now, and again whenever setSampling(), the config file or Jaeger changes the rules. */
export function followSampling(
  settings: Settings,
  apply: (sampling: SamplingSettings, remote: RemoteStrategy | undefined) => void,
  onReload?: (file: ConfigFile) => void,
): LiveSampling {
  const { environment, file, cwd } = settings.inputs;
  let fromCode = settings.inputs.options;
  let fromFile = file?.source;
  let remote: Settings['remote'];
  let strategy: RemoteStrategy | undefined;
  let applied: Parameters<typeof apply> | undefined;
  let stopPolling: (() => void) | undefined;
  let stopped = false;

  const update = (): void => {
    if (stopped) return;
    const merged = mergeSampling([fromCode, ...environment, ...(fromFile ? [fromFile] : [])], cwd);
    if (!isDeepStrictEqual(merged.remote, remote)) {
      stopPolling?.();
      // On a move to another address, the old strategy serves until the new one arrives.
      if (!merged.remote) strategy = undefined;
      remote = merged.remote;
      stopPolling =
        remote &&
        pollStrategy(remote, settings.serviceName, (received) => {
          strategy = received;
          update();
        });
    }
    // Applying makes every site work out its rule again, so it is done only for a real change.
    if (isDeepStrictEqual(applied, [merged.sampling, strategy])) return;
    applied = [merged.sampling, strategy];
    apply(...applied);
  };

  update();
  const stopWatching =
    file &&
    followFile(file, (next) => {
      fromFile = next.source;
      onReload?.(next);
      update();
    });
  return {
    setSampling(sampling) {
      fromCode = fromOptions({ sampling }, 'setSampling()');
      const inForce = { share: settings.share, shareWindow: settings.shareWindowMs };
      for (const key of FIXED) {
        const given = fromCode.values.sampling?.[key];
        if (given !== undefined && !isDeepStrictEqual(given, inForce[key]))
          warn(
            'needs-restart',
            `setSampling() changed sampling.${key}, which needs a restart; the rest of it is in force`,
          );
      }
      update();
    },
    stop() {
      stopped = true;
      stopPolling?.();
      stopWatching?.();
    },
  };
}
