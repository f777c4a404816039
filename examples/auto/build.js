import { instrument } from 'callsight/auto';
import { build } from 'esbuild';

await build({
  entryPoints: ['src/main.js'],
  outfile: 'dist/main.js',
  bundle: true,
  minify: true,
  sourcemap: true,
  platform: 'node',
  format: 'esm',
  plugins: [instrument.esbuild({ include: 'src/services/**' })],
});
