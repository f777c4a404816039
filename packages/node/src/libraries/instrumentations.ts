import { closest, notice, shared } from '@callsight/core/internal';
import type { Meter } from '@opentelemetry/api';
import type { Instrumentation, InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import type { StartOptions } from '../config/model/options.ts';
import { appLocation } from '../host/app-location.ts';
import { AppPackages, appFolder } from '../host/app-packages.ts';
import { CATALOG } from './catalog.ts';
import type { Library } from './hooks/library.ts';
import { hookImports } from './import-hook.ts';
import { patchBuiltIns, patchLoaded } from './loaded-modules.ts';
import { hookModules, mayBeImported, modulesOf } from './module-hooks.ts';
import { type Planned, planLibraries, shortName } from './plan.ts';
import { patchedBy, whyNotLoaded, whyUnsupported } from './versions.ts';

/** The instrumentations that are on. */
export interface Instrumented {
  /** Those that need the SDK's providers. */
  readonly instrumentations: Instrumentation[];
  /** Begins the metrics of those that are callsight's own. */
  measure(meter: Meter): void;
  disable(): void;
}

/** A module is offered for patching only once, so a later `start()` must use the same instances again. */
const made = shared('instrumentations', () => new Map<string, Instrumentation>());
const lookedFor = shared('loadedEarly', () => new Set<string>());

function checkVersion(instrumentation: Instrumentation | undefined, app: AppPackages, library?: Library): void {
  const problem = whyUnsupported(patchedBy(instrumentation, app, library));
  if (problem !== undefined) notice('library-version', problem, problem);
}

/** What `step` gives, or nothing and a notice if the library's instrumentation cannot be set up. */
function setUp<Result>(library: Library, step: () => Result | undefined): Result[] {
  try {
    const result = step();
    return result === undefined ? [] : [result];
  } catch (error) {
    notice('instrumentation-failed', whyNotLoaded(library, error), library.name);
    return [];
  }
}

function enableModuleHooks({ library, folder }: Planned, app: AppPackages): Instrumentation | undefined {
  if (folder === undefined) return undefined;
  const known = made.get(library.name);
  // One that patches no module is made anew, since it may belong to the engine of another version.
  const instrumentation = known && modulesOf(known).length > 0 ? known : hookModules(library, app);
  if (instrumentation !== undefined) made.set(library.name, instrumentation);
  checkVersion(instrumentation, app, library);
  instrumentation?.enable();
  return instrumentation;
}

function noticeSlips(disabled: readonly string[]): void {
  const known = CATALOG.map(({ name }) => name);
  for (const name of disabled.map(shortName)) {
    // The standard variable often names short ones that callsight does not bring, such as `fs`.
    const guess = name.length > 5 && !known.includes(name) && closest(name, known);
    if (guess)
      notice('instrumentation-unknown', `no instrumentation is called "${name}". Did you mean "${guess}"?`, name);
  }
}

function reachModules(modules: readonly InstrumentationModuleDefinition[], app: AppPackages): void {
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
  hookImports(
    modules.filter((module) => mayBeImported(module, app)),
    app.folder,
  );
}

/** `propagateTo` is a promise about privacy, which only callsight's own HTTP instrumentations keep. */
export function noticeUnlimitedPropagation(propagateTo: readonly string[], running: readonly Instrumentation[]): void {
  const names = running
    .map((one) => one.instrumentationName)
    .filter((name) => /^(?:http|undici)$/.test(shortName(name)));
  if (names.length > 0 && !propagateTo.includes('*'))
    notice(
      'propagate-bypassed',
      `propagateTo does not apply to the instrumentations that the app passes, and these send trace headers and baggage to every host: ${names.join(', ')}`,
    );
}

/** Switches on the instrumentations that are given, and ours for each other library that the app has. */
export function enableInstrumentations(
  option: StartOptions['instrumentations'] = [],
  disabled: readonly string[],
): Instrumented {
  const on: Instrumentation[] = [];
  const planned: Planned[] = [];
  const stops: (() => void)[] = [];
  const measure = (meter: Meter): void => {
    stops.push(...planned.flatMap(({ library }) => setUp(library, () => library.measure?.(meter))));
  };
  const disable = (): void => {
    for (const stop of stops.splice(0)) stop();
    for (const instrumentation of on.splice(0)) instrumentation.disable();
  };
  if (option === false) return { instrumentations: [], measure, disable };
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
    planned.push(...planLibraries(app, disabled, names).filter(({ state }) => state === 'on'));
    for (const one of planned) {
      stops.push(...setUp(one.library, () => one.library.attach?.(app)));
      on.push(...setUp(one.library, () => enableModuleHooks(one, app)));
    }
    reachModules(on.flatMap(modulesOf), app);
  } catch (error) {
    disable();
    throw error;
  }
  return { instrumentations: on.filter((one) => 'setTracerProvider' in one), measure, disable };
}
