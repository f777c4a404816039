import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

const API = '@opentelemetry/api';
const MAX_PACKAGES = 20_000;

interface Manifest {
  name?: string;
  version?: string;
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
}

function manifestOf(folder: string): Manifest {
  try {
    return { ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\ufeff/, '')) };
  } catch {
    return {};
  }
}

/** The real path of the first `folder/relative`, from `folder` up, that is a package. */
function findUp(folder: string, relative: string): string | undefined {
  const candidate = join(folder, relative);
  if (existsSync(join(candidate, 'package.json'))) return realpathSync(candidate);
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), relative);
}

/**
 * The versions of the OpenTelemetry API that the app in `cwd` can load, each with the packages that would load it.
 * It follows dependencies as Node resolves them, so what a package manager has merely left lying about is not counted.
 */
export function apiCopies(cwd: string): Map<string, string[]> {
  const app = findUp(cwd, '.') ?? cwd;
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
      const found = findUp(folder, join('node_modules', need));
      if (found === undefined) continue;
      if (need === API) {
        const version = String(manifestOf(found).version);
        versions.set(version, [...(versions.get(version) ?? []), folder === app ? 'the app' : String(name)]);
      } else if (folders.size < MAX_PACKAGES) folders.add(found);
    }
  }
  return versions;
}
