import { createUnplugin } from 'unplugin';
import { createPlugin } from './bundler/plugin.ts';
import { checkPluginOptions, type InstrumentOptions, type PluginSettings } from './bundler/plugin-options.ts';

export type { InstrumentOptions };

/** The plugin for each bundler. The types are spelled out so that an app needs only those of its own bundler. */
export interface Instrument {
  vite(options: InstrumentOptions): { name: string };
  rollup(options: InstrumentOptions): { name: string };
  esbuild(options: InstrumentOptions): { name: string; setup(build: unknown): void | Promise<void> };
  webpack(options: InstrumentOptions): { apply(compiler: unknown): void };
}

const plugins = createUnplugin<PluginSettings, false>(createPlugin);

/**
 * Observes the functions, methods and handlers of the files that match, as they are bundled. The bundle does not
 * import callsight: it is observed in a process where callsight runs, and works as before in any other.
 *
 * @example
 * await esbuild.build({
 *   entryPoints: ['src/main.ts'],
 *   bundle: true,
 *   plugins: [instrument.esbuild({ include: 'src/services/**' })],
 * });
 */
export const instrument: Instrument = {
  vite: (options) => plugins.vite(checkPluginOptions(options)),
  rollup: (options) => plugins.rollup(checkPluginOptions(options)),
  esbuild: (options) => plugins.esbuild(checkPluginOptions(options)),
  webpack: (options) => plugins.webpack(checkPluginOptions(options)),
};
