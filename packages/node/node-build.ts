import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TsdownPlugin, UserConfig } from 'tsdown';
import { packageBuild } from '../../scripts/build.ts';
import { shipLicences } from '../../scripts/licences.ts';
import { inlineRedisThread } from './inline-redis.ts';
import {
  leaveOutExporters,
  SDK_DEPS,
  withAttributeKeys,
  withGlobalProcess,
  withLazyInstrumentationBase,
  withoutRequire,
  withParsedPoolAddress,
} from './inline-sdk.ts';
import { inlineSender } from './inline-sender.ts';
import { lazyBuild, useLazyBuild } from './lazy-build.ts';

const SOURCE = fileURLToPath(new URL('src', import.meta.url));
const LAZY = `${SOURCE}/support/lazy.ts`;

/** The builds of a package that has `start()` in it. */
export function nodeBuilds(entry: Record<string, string>, plugins: TsdownPlugin[] = []): UserConfig[] {
  return [
    packageBuild(entry, {
      deps: SDK_DEPS,
      plugins: [
        ...plugins,
        inlineSender(),
        inlineRedisThread(),
        leaveOutExporters(),
        withLazyInstrumentationBase(LAZY),
        withoutRequire(),
        withGlobalProcess(),
        withAttributeKeys(),
        useLazyBuild(),
        shipLicences('third-party.txt'),
      ],
      copy: `${SOURCE}/config/file/schema.json`,
      outputOptions: ({ chunkFileNames: nameOf, ...options }) => ({
        ...options,
        // The file with the HTTP hooks shows in apps' stacks. It would be named after any one of its modules, such as Redis's.
        chunkFileNames(chunk): string {
          const name = typeof nameOf === 'function' ? nameOf(chunk) : String(nameOf);
          return chunk.moduleIds.includes(join(SOURCE, 'http/hooks.ts'))
            ? name.replace('[name]', 'instrumentation')
            : name;
        },
      }),
    }),
    lazyBuild(LAZY, {
      deps: SDK_DEPS,
      plugins: [withParsedPoolAddress(), shipLicences('lazy.third-party.txt')],
    }),
  ];
}
