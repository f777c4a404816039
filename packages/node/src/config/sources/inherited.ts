// The last good settings of a running app, for its threads and children. A mistake that is made after the first start
// must not stop those, and one that starts in another folder must still have the app's `redact` and endpoint.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, warn } from '@callsight/core/internal';
import { appLocation } from '../../host/app-location.ts';
import { handDown, handedDown } from '../../host/hand-down.ts';
import { displayName, findConfigFile } from '../file/read.ts';
import type { StartOptions } from '../model/options.ts';
import type { Settings } from '../model/settings.ts';
import type { ConfigFile, Environment, Source } from '../model/source.ts';
import { sentenceOf } from '../model/values.ts';
import { variable } from '../model/variables.ts';
import { fromEnvironment } from './from-environment.ts';
import { parseConfigFile, readConfigFile } from './from-file.ts';
import { mergeSampling } from './merge-sampling.ts';
import { resolveSettings } from './resolve.ts';

/** Under what Windows allows for a variable, and far under what Linux does. */
const MAX_VARIABLE_LENGTH = 24_000;
/** The variables that can be wrong and hold no credentials. An app may keep those from a child on purpose. */
const HANDED_DOWN = /^(?:CALLSIGHT_(?!SHARE$|INHERITED$)\w+|OTEL_EXPORTER_OTLP_PROTOCOL)$/;

interface Inherited {
  readonly variables: Environment;
  /** The folder from which `include` starts. */
  readonly root: string;
  /** The folder from which a `file` in `CALLSIGHT_SAMPLING` starts. An older version hands none down. */
  readonly samplingRoot?: string | undefined;
  /** `packed` is missing where it did not fit. */
  readonly file?: { readonly path: string; readonly packed?: string | undefined } | undefined;
}

function encode(inherited: Inherited): string {
  return Buffer.from(JSON.stringify(inherited)).toString('base64url');
}

function readInherited(): Inherited {
  return JSON.parse(Buffer.from(handedDown as string, 'base64url').toString());
}

/** The environment, with the inherited value in place of each wrong one. */
function goodEnvironment(onWrong: (error: unknown) => void): Environment {
  const env = { ...process.env };
  for (const name of Object.keys(env).filter((one) => HANDED_DOWN.test(one))) {
    try {
      fromEnvironment({ [name]: env[name] }, {});
    } catch (error) {
      onWrong(error);
      env[name] = handedDown ? readInherited().variables[name] : undefined;
    }
  }
  return env;
}

function isSamplingVariable({ origin }: Source): boolean {
  return origin.name === 'CALLSIGHT_SAMPLING';
}

/** Makes `file` and the present variables what threads and children fall back on. */
export function handDownSettings({ auto: { root }, inputs }: Settings, file: ConfigFile | undefined): void {
  const samplingRoot = inputs.environment.find(isSamplingVariable)?.root ?? inputs.cwd;
  const variables = Object.fromEntries(
    Object.entries(goodEnvironment(() => {})).filter(([name]) => HANDED_DOWN.test(name)),
  );
  const packed = file && process.getBuiltinModule('node:zlib').deflateRawSync(file.bytes).toString('base64');
  const toThreads = encode({ variables, root, samplingRoot, file: file && { path: file.path, packed } });
  const withoutCopy = { root, samplingRoot, file: file && { path: file.path } };
  let toChildren = toThreads;
  if (toChildren.length > MAX_VARIABLE_LENGTH) toChildren = encode({ variables, ...withoutCopy });
  if (toChildren.length > MAX_VARIABLE_LENGTH) toChildren = encode({ variables: {}, ...withoutCopy });
  handDown({ toThreads, toChildren });
}

/** Whether a running app has started this thread or process. */
export function hasParentApp(): boolean {
  return Boolean(handedDown);
}

function goOn(error: unknown): void {
  warn(
    'child-config-invalid',
    `${sentenceOf(error)} This thread or process goes on with the last good settings of the app that started it`,
  );
}

function openOrInherit(
  { file, variables }: Inherited,
  named: StartOptions['configFile'],
  cwd: string,
): ConfigFile | undefined {
  const lastGood = (): ConfigFile | undefined => {
    if (file?.packed === undefined) return undefined;
    const bytes = process.getBuiltinModule('node:zlib').inflateRawSync(Buffer.from(file.packed, 'base64'));
    return parseConfigFile(file.path, displayName(file.path, cwd), bytes);
  };
  if (named === false) return undefined;
  try {
    let path = findConfigFile(named, cwd) ?? file?.path;
    // A relative name was meant from the app's folder.
    if (file && named === variable(variables, 'CALLSIGHT_CONFIG') && !existsSync(path as string)) path = file.path;
    const found = path === undefined ? undefined : readConfigFile(path, displayName(path, cwd));
    // A save empties the file first.
    return found?.bytes.length === 0 && path === file?.path ? (lastGood() ?? found) : found;
  } catch (error) {
    if (file !== undefined && file.packed === undefined) throw error;
    goOn(error);
    return lastGood();
  }
}

/** Whether one of `patterns` begins with a file or a folder that is in `cwd`. */
function namesSomethingIn(cwd: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => attempt(() => existsSync(join(cwd, pattern.split('/', 1)[0] as string))));
}

/** Makes the patterns in `CALLSIGHT_SAMPLING` start from `root`, unless they name something in the working folder. */
function withSamplingFrom(root: string, settings: Settings): Settings {
  const { options, file, cwd } = settings.inputs;
  const patterns = settings.inputs.environment
    .find(isSamplingVariable)
    ?.values.sampling?.rules?.flatMap((rule) => rule.file ?? []);
  if (!patterns?.length || namesSomethingIn(cwd, patterns)) return settings;
  const environment = settings.inputs.environment.map((source) =>
    isSamplingVariable(source) ? { ...source, root } : source,
  );
  const { sampling } = mergeSampling([options, ...environment, ...(file ? [file.source] : [])], cwd);
  return { ...settings, sampling, inputs: { ...settings.inputs, environment } };
}

/** The settings of a thread or child. It throws only if neither its own nor the inherited ones can be used. */
export function resolveInherited(options: StartOptions): Settings {
  const { cwd, script } = appLocation();
  const inherited = readInherited();
  const env = goodEnvironment(goOn);
  const own = resolveSettings(options, env, cwd, script ?? false, openOrInherit.bind(undefined, inherited));
  // The app's patterns were meant from its folder, unless they name something in this one.
  const isTheApps = (name: string): boolean => Boolean(env[name]) && env[name] === inherited.variables[name];
  const settings = isTheApps('CALLSIGHT_SAMPLING') ? withSamplingFrom(inherited.samplingRoot ?? cwd, own) : own;
  const { auto } = settings;
  const isFromTheApp = isTheApps('CALLSIGHT_INCLUDE') && !namesSomethingIn(cwd, auto.include);
  return isFromTheApp ? { ...settings, auto: { ...auto, root: inherited.root } } : settings;
}
