import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Settings } from '../config/model/settings.ts';
import { AppPackages, appFolder, manifestOf } from '../host/app-packages.ts';
import { CATALOG } from '../libraries/catalog.ts';
import { hookModules } from '../libraries/module-hooks.ts';
import { type Planned, planLibraries } from '../libraries/plan.ts';
import { patchedBy, whyNotLoaded, whyUnsupported } from '../libraries/versions.ts';
import { apiCopies } from './api-copies.ts';
import { checkMissing } from './missing-instrumentations.ts';
import type { Finding } from './probe.ts';

/** The minor version of the API that callsight registers through. A newer copy cannot see what it has registered. */
const OWN_MINOR = 10;

export function checkApi(cwd: string): Finding {
  const subject = 'API';
  const copies = [...apiCopies(cwd)];
  if (copies.length === 0)
    return {
      level: 'note',
      subject,
      message: "@opentelemetry/api is not installed here. Run this in the app's folder",
    };
  const each = copies.map(([version, users]) => {
    const more = users.length > 2 ? ` and ${users.length - 2} more` : '';
    return `${version} for ${users.slice(0, 2).join(', ')}${more}`;
  });
  const installed = `${copies.length} versions of @opentelemetry/api are installed: ${each.join('; ')}`;
  if (copies.some(([version]) => Number(version.split('.')[1]) > OWN_MINOR)) {
    const message = `${installed}. One newer than 1.${OWN_MINOR} does not see what callsight registers, so its spans are lost. Upgrade callsight, or pin 1.${OWN_MINOR} in "overrides"`;
    return { level: 'FAIL', subject, message };
  }
  const message =
    copies.length === 1 ? `one version of @opentelemetry/api, ${copies[0]?.[0]}` : `${installed}. They work together`;
  return { level: 'ok', subject, message };
}

/** The instrumented packages with their versions, or else what stands in the way. */
function checkLibrary({ library, folder }: Planned, app: AppPackages): string[] | Finding {
  const problem = (message: string): Finding => ({ level: 'note', subject: 'libraries', message });
  try {
    const instrumentation = hookModules(library, app);
    instrumentation?.disable();
    if (folder !== undefined) library.attach?.(app)();
    const packages = patchedBy(instrumentation, app, library);
    const why = whyUnsupported(packages);
    if (why !== undefined) return problem(why);
    // The app knows a library of the catalog by its first package, and any other by what its instrumentation patches.
    if (packages === undefined || CATALOG.includes(library)) return [nameWithVersion(library.name, folder)];
    const supported = packages.find(({ needs }) => needs === undefined);
    return supported ? [`${supported.name} ${supported.version}`] : [];
  } catch (error) {
    return problem(whyNotLoaded(library, error));
  }
}

function nameWithVersion(name: string, folder: string | undefined): string {
  return folder ? `${name} ${manifestOf(folder).version}` : name;
}

/** What would be instrumented, what cannot be, what a setting has turned off, and what could be added. */
export function checkLibraries(cwd: string, { disabledInstrumentations, destinations, sdk }: Settings): Finding[] {
  const app = new AppPackages(appFolder(cwd));
  const hasMetrics = Boolean(destinations.metrics) || sdk.console.metrics;
  const planned = planLibraries(app, disabledInstrumentations)
    .filter(({ library, folder }) => folder !== undefined || Object.keys(library.packages).length === 0)
    .filter(({ library }) => hasMetrics || library.measure === undefined);
  const checked = planned
    .filter(({ state }) => state === 'on')
    .flatMap<string | Finding>((one) => checkLibrary(one, app));
  const on = checked.filter((one) => typeof one === 'string');
  const off = planned
    .filter(({ state }) => state === 'disabled')
    .map(({ library, folder }) => nameWithVersion(library.name, folder));
  return [
    { level: 'ok', subject: 'libraries', message: `instrumented: ${on.join(', ') || 'none'}` },
    ...checked.filter((one) => typeof one !== 'string'),
    ...(off.length > 0
      ? [{ level: 'note', subject: 'libraries', message: `turned off: ${off.join(', ')}` } as const]
      : []),
    ...checkMissing(app, disabledInstrumentations),
  ];
}

/** The patterns of `include` that begin with a folder or file that is not there. */
export function checkInclude({ include, root }: Settings['auto']): Finding[] {
  return include.flatMap((pattern): Finding[] => {
    const parts = pattern.split('/');
    const firstGlob = parts.findIndex((part) => /[*?![\]{}()\\]/.test(part));
    const fixed = (firstGlob < 0 ? parts : parts.slice(0, firstGlob)).join('/');
    // A package may be installed in any folder above.
    if (parts.includes('node_modules') || existsSync(resolve(root, fixed))) return [];
    const message = `"${pattern}" matches no file, because there is no ${fixed} in ${root}`;
    return [{ level: 'note', subject: 'include', message }];
  });
}
