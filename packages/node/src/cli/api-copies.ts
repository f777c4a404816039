import { appFolder, findPackage, manifestOf } from '../host/app-packages.ts';

const API = '@opentelemetry/api';
const MAX_PACKAGES = 20_000;

/**
 * The versions of the OpenTelemetry API that the app in `cwd` can load, each with the packages that would load it.
 * It follows dependencies as Node resolves them, so what a package manager has merely left lying about is not counted.
 */
export function apiCopies(cwd: string): Map<string, string[]> {
  const app = appFolder(cwd);
  const versions = new Map<string, string[]>();
  const folders = new Set([app]);
  for (const folder of folders) {
    const { name, dependencies, optionalDependencies, peerDependencies } = manifestOf(folder);
    const needs = Object.keys({
      ...dependencies,
      ...optionalDependencies,
      ...peerDependencies,
      ...(folder === app && { [API]: '*' }),
    });
    for (const need of needs) {
      const found = findPackage(need, folder);
      if (found === undefined) continue;
      if (need === API) {
        const version = String(manifestOf(found).version);
        versions.set(version, [...(versions.get(version) ?? []), folder === app ? 'the app' : String(name)]);
      } else if (folders.size < MAX_PACKAGES) folders.add(found);
    }
  }
  return versions;
}
