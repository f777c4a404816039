import { closest, notice, shared } from '@callsight/core/internal';
import type { Instrumentation, InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import type { StartOptions } from '../config/model/options.ts';
import { appLocation } from '../host/app-location.ts';
import { AppPackages, appFolder } from './app-packages.ts';
import { CATALOG } from './catalog.ts';
import { hookImports } from './import-hook.ts';
import { type Library, modulesOf, type Switchable } from './library.ts';
import { patchBuiltIns, patchLoaded } from './loaded-modules.ts';
import { type Planned, planLibraries, shortName } from './plan.ts';
import { patchedBy, whyNotLoaded, whyUnsupported } from './support.ts';

/** The instrumentations that are on. */
export interface Instrumented {
  /** Those that need the SDK's providers. */
  readonly instrumentations: Instrumentation[];
  disable(): void;
}

/** A module is offered for patching only once, so a later `start()` must use the same instances again. */
const made = shared('instrumentations', () => new Map<string, Switchable>());
const lookedFor = shared('loadedEarly', () => new Set<string>());

function checkVersion(instrumentation: Switchable, app: AppPackages, library?: Library): void {
  const problem = whyUnsupported(patchedBy(instrumentation, app, library));
  if (problem !== undefined) notice(problem, problem);
}

function enablePlanned({ library }: Planned, app: AppPackages): Switchable[] {
  try {
    const known = made.get(library.name);
    // One that patches no module is made anew, since it may belong to the engine of another version.
    const instrumentation = known && modulesOf(known).length > 0 ? known : library.create(app);
    if (modulesOf(instrumentation).length > 0) made.set(library.name, instrumentation);
    checkVersion(instrumentation, app, library);
    instrumentation.enable();
    return [instrumentation];
  } catch (error) {
    notice(`instrumentation:${library.name}`, whyNotLoaded(library, error));
    return [];
  }
}

function noticeSlips(disabled: readonly string[]): void {
  const known = CATALOG.map(({ name }) => name);
  for (const name of disabled.map(shortName)) {
    // The standard variable often names short ones that callsight does not bring, such as `fs`.
    const guess = name.length > 5 && !known.includes(name) && closest(name, known);
    if (guess) notice(`disabled:${name}`, `no instrumentation is called "${name}". Did you mean "${guess}"?`);
  }
}

function reachModules(modules: readonly InstrumentationModuleDefinition[], folder: string): void {
  const early = patchLoaded(modules.filter(({ name }) => !lookedFor.has(name)));
  for (const { name } of modules) lookedFor.add(name);
  // callsight loads pino itself, and an app knows koa-compose only as a part of Koa.
  const names = early.filter((name) => name !== 'pino' && name !== 'koa-compose').join(', ');
  if (names !== '')
    notice(
      'loaded-early',
      `these libraries were loaded before callsight started, so what was already set up with them may give no spans or routes: ${names}. Start callsight first, as "node --import callsight/register" does`,
    );
  patchBuiltIns(modules);
  hookImports(modules, folder);
}

/** `propagateTo` is a promise about privacy, which only callsight's own HTTP instrumentations keep. */
export function noticeUnlimitedPropagation(propagateTo: readonly string[], running: readonly Instrumentation[]): void {
  const names = running
    .map((one) => one.instrumentationName)
    .filter((name) => /^(?:http|undici)$/.test(shortName(name)));
  if (names.length > 0 && !propagateTo.includes('*'))
    notice(
      'propagateTo',
      `propagateTo does not apply to the instrumentations that the app passes, and these send trace headers and baggage to every host: ${names.join(', ')}`,
    );
}

/** Switches on the instrumentations that are given, and ours for each other library that the app has. */
export function enableInstrumentations(
  option: StartOptions['instrumentations'] = [],
  disabled: readonly string[],
): Instrumented {
  const on: Switchable[] = [];
  const disable = (): void => {
    for (const instrumentation of on.splice(0)) instrumentation.disable();
  };
  if (option === false) return { instrumentations: [], disable };
  const given = option.flat();
  const { cwd, script } = appLocation();
  const app = new AppPackages(appFolder(cwd, script));
  noticeSlips(disabled);
  try {
    for (const instrumentation of given) {
      on.push(instrumentation);
      instrumentation.enable();
      checkVersion(instrumentation, app);
    }
    const names = given.map(({ instrumentationName }) => instrumentationName);
    on.push(
      ...planLibraries(app, disabled, names)
        .filter(({ state }) => state === 'on')
        .flatMap((planned) => enablePlanned(planned, app)),
    );
    reachModules(on.flatMap(modulesOf), app.folder);
  } catch (error) {
    disable();
    throw error;
  }
  return { instrumentations: on.filter((one) => 'setTracerProvider' in one), disable };
}
