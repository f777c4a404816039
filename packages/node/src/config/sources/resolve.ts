import { dirname, resolve } from 'node:path';
import { appLocation } from '../../host/app-location.ts';
import { displayName, findConfigFile } from '../file/read.ts';
import { signalAddress } from '../model/address.ts';
import type { StartOptions } from '../model/options.ts';
import { checkOtelVariables } from '../model/otel-variables.ts';
import type { Destination, Settings, Signal } from '../model/settings.ts';
import {
  type ConfigFile,
  describeOrigin,
  type Environment,
  firstWith,
  mergeFields,
  type Origin,
  type Source,
  type Values,
} from '../model/source.ts';
import { variable } from '../model/variables.ts';
import { fromEnvironment, fromSignalVariables, isDisabled } from './from-environment.ts';
import { readConfigFile } from './from-file.ts';
import { fromOptions } from './from-options.ts';
import { fromPackage } from './from-package.ts';
import { mergeFunctions } from './functions-table.ts';
import { mergeSampling } from './merge-sampling.ts';
import { exportersIn, sdkSettingsIn } from './sdk-settings.ts';
import { SETTINGS } from './setting-table.ts';
import { mergeRows } from './table.ts';

/** Each setting from the first source that has it, or its default. */
export function mergeValues(sources: readonly Source[]): Values {
  return mergeRows(
    SETTINGS,
    sources.map(({ values }) => values),
  );
}

function destinationOf(signal: Signal, sources: readonly Source[], otel: Environment): Destination {
  const { protocol, endpoint } = mergeValues(sources);
  const giver = firstWith(sources, 'endpoint');
  const insecure = otel[`OTEL_EXPORTER_OTLP_${signal.toUpperCase()}_INSECURE`] ?? otel.OTEL_EXPORTER_OTLP_INSECURE;
  const address = signalAddress(giver ? describeOrigin(giver.origin, 'endpoint') : 'endpoint', endpoint, {
    signal,
    protocol,
    whole: giver?.wholeEndpoint ?? false,
    secure: giver && insecure ? insecure === 'false' : undefined,
  });
  // Credentials in an address rank with the address, just after headers that are set in the same way.
  const rank = sources.findLastIndex((source) => giver && isBeside(source, giver)) + 1;
  const headers = sources.map(({ values }) => values.headers).toSpliced(rank, 0, address.headers);
  return { protocol, url: address.url, headers: mergeFields(headers) };
}

/** Whether two sources are one, or are variables of one family, such as those for the traces' exporter. */
function isBeside(one: Source, other: Source): boolean {
  return one.origin.kind === other.origin.kind && one.wholeEndpoint === other.wholeEndpoint;
}

function openFile(named: StartOptions['configFile'], cwd: string): ConfigFile | undefined {
  const path = findConfigFile(named, cwd);
  return path === undefined ? undefined : readConfigFile(path, displayName(path, cwd));
}

/**
 * Checks and merges the options, `OTEL_*`, `CALLSIGHT_*`, the config file and the defaults, of which the earlier wins.
 * `script` is the app's main script, whose package gives the default name; `false` looks only from `cwd` up.
 */
export function resolveSettings(
  options: StartOptions = {},
  env: Environment = process.env,
  cwd: string = appLocation().cwd,
  script: string | false | undefined = appLocation().script,
  open: (named: StartOptions['configFile'], cwd: string) => ConfigFile | undefined = openFile,
): Settings {
  const given = fromOptions(options);
  const otel = checkOtelVariables(env);
  const environment = fromEnvironment(env, otel);
  const file = open(mergeValues([given, ...environment]).configFile, cwd);
  const below = [...environment, file?.source, fromPackage(cwd, script || undefined)].filter((source) => !!source);
  const sources = [given, ...below];
  const setBy: Record<string, Origin | undefined> = {};
  for (const key of Object.keys(SETTINGS.rows)) setBy[key] = firstWith(sources, key as keyof Values)?.origin;

  const destination = (signal: Signal): Destination | undefined => {
    if (!exportersIn(otel, signal).otlp) return undefined;
    const own = [given, ...fromSignalVariables(env, signal), ...below];
    for (const key of ['endpoint', 'protocol'] as const) setBy[`${signal}.${key}`] = firstWith(own, key)?.origin;
    return destinationOf(signal, own, otel);
  };
  const { endpoint, protocol, headers, logger, instrumentations, dashboard, include, exclude, cacheDir, ...plain } =
    mergeValues(sources);
  return {
    ...plain,
    disabled: isDisabled(env),
    destinations: { traces: destination('traces'), metrics: destination('metrics'), logs: destination('logs') },
    ...mergeSampling(sources, cwd),
    functions: mergeFunctions(sources, cwd),
    dashboard: dashboard || undefined,
    auto: {
      include,
      exclude,
      root: file && setBy.include === file.source.origin ? dirname(file.path) : cwd,
      cacheDir:
        typeof cacheDir === 'string' ? resolve(firstWith(sources, 'cacheDir')?.root ?? cwd, cacheDir) : cacheDir,
    },
    configFile: file?.path,
    sdk: sdkSettingsIn(otel),
    setBy,
    inputs: { options: given, environment, file, cwd },
  };
}

/** The one setting that counts under `OTEL_SDK_DISABLED`, where nothing that is wrong may stop the app. */
export function resolveLogLevel(options: StartOptions | null, env: Environment, cwd: string): string {
  const readers = [
    (): Source[] => fromEnvironment({ CALLSIGHT_LOG_LEVEL: env.CALLSIGHT_LOG_LEVEL }, {}),
    (): Source[] => [openFile(options?.configFile ?? variable(env, 'CALLSIGHT_CONFIG'), cwd)?.source ?? []].flat(),
  ];
  const sources = readers.flatMap((read) => {
    try {
      return read();
    } catch {
      return [];
    }
  });
  return mergeValues(sources).logLevel;
}
