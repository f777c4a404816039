// Keeps the settings that are reloaded in force while the app runs.
import { isDeepStrictEqual } from 'node:util';
import { setErrorPolicy } from '@callsight/core/internal';
import { engine, type PlacedRule } from '@callsight/otel/internal';
import { Expiring } from './config/live/expiring.ts';
import { FunctionOverrides } from './config/live/function-overrides.ts';
import { followSampling, type LiveSampling } from './config/live/live.ts';
import type { Unmatched } from './config/live/unmatched.ts';
import type { PlacedEntry, Settings } from './config/model/settings.ts';
import { firstWith, type Source } from './config/model/source.ts';
import { mergeFunctions } from './config/sources/functions-table.ts';
import { handDownSettings } from './config/sources/inherited.ts';
import { mergeValues } from './config/sources/resolve.ts';
import { setLogEvents } from './log-events.ts';

function applyValues(sources: readonly Source[], { disabledInstrumentations }: Settings): void {
  const { isError, expectedErrors, errors, logEvents } = mergeValues(sources);
  // Only an app that has not chosen gets the notice about handled failures.
  setErrorPolicy({ isError, expectedErrors, errors: firstWith(sources, 'errors') && errors });
  setLogEvents(logEvents, disabledInstrumentations);
}

/** Entries come only from `start()` and the file, so nothing that arrives over the network can turn capture on. */
export function followRules(settings: Settings, unmatched: Unmatched, isApp: boolean): LiveSampling {
  const { options, environment, file: atStart, cwd } = settings.inputs;
  const overrides = new FunctionOverrides((entry) => {
    unmatched.saw(false);
    unmatched.matched(entry);
  });
  // Every thread and child ends its own rules, and one notice from the app is enough.
  const expiring = { rules: new Expiring<PlacedRule>(isApp), entries: new Expiring<PlacedEntry>(isApp) };
  let loaded: readonly PlacedEntry[] = [];
  const applyEntries = (entries: readonly PlacedEntry[]): void => {
    if (isDeepStrictEqual(entries, loaded)) return;
    loaded = entries;
    expiring.entries.load(entries, (inForce) => {
      unmatched.load('functions', inForce);
      overrides.apply(inForce);
    });
  };
  const live = followSampling(
    settings,
    (sampling, remote) => {
      expiring.rules.load(sampling.rules, (rules) => {
        unmatched.load('rules', rules);
        const standard = settings.sdk.sampler;
        engine.setRules({ settings: { ...sampling, rules }, remote, standard, listener: unmatched });
      });
    },
    (file) => {
      handDownSettings(settings, file);
      applyEntries(mergeFunctions([options, file.source], cwd));
      applyValues([options, ...environment, file.source], settings);
    },
  );
  applyEntries(settings.functions);
  applyValues([options, ...environment, ...(atStart ? [atStart.source] : [])], settings);
  return {
    setSampling: live.setSampling,
    stop(): void {
      live.stop();
      expiring.rules.stop();
      expiring.entries.stop();
      overrides.apply([]);
      unmatched.stop();
      setLogEvents(false);
    },
  };
}
