import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { UserConfig } from 'tsdown';

/** A digest of the engine and the transform. Only copies with the same one share an engine, or rewritten files. */
function buildId(): string {
  const hash = createHash('sha256');
  for (const name of ['core', 'otel', 'auto']) {
    const folder = new URL(`../packages/${name}/src/`, import.meta.url);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      /(?<!\.test)\.ts$/.test(file),
    );
    for (const file of files.sort()) hash.update(readFileSync(new URL(file, folder)));
  }
  return hash.digest('hex').slice(0, 12);
}

/** The build that the all-in-one and each single package share: ES modules and CommonJS, side by side in one flat folder. */
export function packageBuild(entry: Record<string, string>, overrides: UserConfig = {}): UserConfig {
  return {
    entry,
    format: ['esm', 'cjs'],
    platform: 'node',
    target: 'node20.19',
    define: { BUILD_ID: JSON.stringify(buildId()) },
    fixedExtension: true,
    dts: { generator: 'oxc' },
    logLevel: 'warn',
    checks: { legacyCjs: false, bundlerTimings: false },
    ...overrides,
  };
}
