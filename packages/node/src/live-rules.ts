// Keeps the settings that are reloaded in force while the app runs.
import { isDeepStrictEqual } from 'node:util';
import { setErrorPolicy } from '@callsight/core/internal';
import { engine } from '@callsight/otel/internal';
import { FunctionOverrides } from './config/live/function-overrides.ts';
import { followSampling, type LiveSampling } from './config/live/live.ts';
import type { Unmatched } from './config/live/unmatched.ts';
import type { PlacedEntry, Settings } from './config/model/settings.ts';
import type { PlainValues } from './config/model/source.ts';
import { mergeFunctions } from './config/sources/functions-table.ts';
import { handDownSettings } from './config/sources/inherited.ts';
import { mergeValues } from './config/sources/resolve.ts';
import { setLogEvents } from './log-events.ts';

function applyValues({ isError, expectedErrors, errors, logEvents }: PlainValues): void {
  setErrorPolicy({ isError, expectedErrors, errors });
  setLogEvents(logEvents);
}

/** Entries come only from `start()` and the file, so nothing that arrives over the network can turn capture on. */
export function followRules(settings: Settings, unmatched: Unmatched): LiveSampling {
  const { options, environment, cwd } = settings.inputs;
  const overrides = new FunctionOverrides((entry) => {
    unmatched.saw(false);
    unmatched.matched(entry);
  });
  let inForce: readonly PlacedEntry[] = [];
  const applyEntries = (entries: readonly PlacedEntry[]): void => {
    if (isDeepStrictEqual(entries, inForce)) return;
    inForce = entries;
    unmatched.load('functions', entries);
    overrides.apply(entries);
  };
  const live = followSampling(
    settings,
    (sampling, remote) => {
      unmatched.load('rules', sampling.rules);
      engine.setRules({ settings: sampling, remote, standard: settings.sdk.sampler, listener: unmatched });
    },
    (file) => {
      handDownSettings(settings, file);
      applyEntries(mergeFunctions([options, file.source], cwd));
      applyValues(mergeValues([options, ...environment, file.source]));
    },
  );
  applyEntries(settings.functions);
  applyValues(settings);
  return {
    setSampling: live.setSampling,
    stop(): void {
      live.stop();
      overrides.apply([]);
      unmatched.stop();
      setLogEvents(false);
    },
  };
}
