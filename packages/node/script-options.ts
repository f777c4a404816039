import { fileURLToPath } from 'node:url';
import type { BuildOptions } from 'esbuild';

/** How the code of a thread is bundled: into one script, in memory, that needs only Node's own modules. */
export const SCRIPT_OPTIONS: BuildOptions & { absWorkingDir: string; write: false; metafile: true } = {
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  // The rest of core sets up state as it loads, so a thread may use only its clock.
  alias: { '@callsight/core/internal': '../core/src/runtime/clock.ts' },
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  legalComments: 'none',
  logLevel: 'error',
  format: 'iife',
  platform: 'node',
  target: 'node20.19',
};
