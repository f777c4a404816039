import { join } from 'node:path';
import { parse } from 'yaml';
import { BUNDLED } from '../../packages/node/inline-sdk.ts';
import { manifestOf, packagesIn, read } from './files.ts';

/** Where the all-in-one's package.json, which cannot use the catalog, is out of step with it or with the packages. */
export function mismatches(root: string): string[] {
  const catalog: Record<string, string> = parse(read(root, 'pnpm-workspace.yaml')).catalog;
  const all = manifestOf(root);
  const findings = new Set<string>();
  const compare = (what: string, actual: unknown, expected: unknown): void => {
    if (actual !== expected) findings.add(`${what} is ${actual ?? 'missing'}, but should be ${expected ?? 'left out'}`);
  };

  const needed = { dependencies: {} as Record<string, string>, peerDependencies: {} as Record<string, string> };
  for (const folder of packagesIn(root)) {
    const single = manifestOf(join(root, 'packages', folder));
    compare(`the version of ${folder}`, single.version, all.version);
    compare(`engines.node of ${folder}`, single.engines?.node, all.engines?.node);
    for (const field of ['dependencies', 'peerDependencies'] as const) {
      for (const [name, range] of Object.entries(single[field] ?? {})) {
        if (range.startsWith('workspace:')) continue;
        if (field === 'dependencies') compare(`${name} in ${folder}`, range, 'catalog:');
        // The all-in-one brings the API that its SDK is built on, so it asks for no peer.
        if (field === 'peerDependencies' && all.dependencies?.[name] !== undefined) continue;
        // Its build takes these in, and an install from git has to build it.
        if (BUNDLED.some((pattern) => pattern.test(name))) {
          compare(`devDependencies.${name} at the root`, all.devDependencies?.[name], catalog[name]);
          continue;
        }
        needed[field][name] = range === 'catalog:' ? (catalog[name] as string) : range;
        compare(`${field}.${name} at the root`, all[field]?.[name], needed[field][name]);
      }
    }
  }
  for (const field of ['dependencies', 'peerDependencies'] as const) {
    for (const [name, range] of Object.entries(all[field] ?? {}))
      compare(`${field}.${name} at the root`, range, needed[field][name]);
  }
  for (const [name, range] of Object.entries(all.devDependencies ?? {})) {
    const plain = /^(?:workspace|catalog):/.test(range) ? 'a range that npm can read' : range;
    compare(`devDependencies.${name} at the root`, range, catalog[name] ?? plain);
  }
  return [...findings];
}
