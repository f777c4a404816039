import type { UserConfig } from 'tsdown';

/** The build that the all-in-one and each single package share: ES modules and CommonJS, side by side in one flat folder. */
export function packageBuild(entry: Record<string, string>, overrides: UserConfig = {}): UserConfig {
  return {
    entry,
    format: ['esm', 'cjs'],
    platform: 'node',
    target: 'node20.19',
    fixedExtension: true,
    dts: { generator: 'oxc' },
    logLevel: 'warn',
    checks: { legacyCjs: false, bundlerTimings: false },
    ...overrides,
  };
}
