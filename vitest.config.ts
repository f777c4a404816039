import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const { paths } = JSON.parse(readFileSync(new URL('tsconfig.base.json', import.meta.url), 'utf8')).compilerOptions;
const alias = Object.entries<[string]>(paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));
const exclude = ['**/node_modules/**', '**/fixtures/**'];

export default defineConfig({
  test: {
    // The default is one less than the cores, but these tests mostly wait for other processes.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Of the unit tests alone. The others run the built package, mostly in child processes.
    coverage: { include: ['packages/*/src/**/*.ts'], exclude, reporter: ['text', 'text-summary'] },
    projects: [
      // Beside the source, and against it.
      { resolve: { alias }, test: { name: 'unit', include: ['packages/**/*.test.ts'], exclude, testTimeout: 30_000 } },
      // Against the built package, mostly in child processes.
      {
        test: {
          name: 'process',
          include: ['test/**/*.test.ts'],
          exclude: [...exclude, '**/*.slow.test.ts', 'test/e2e/**'],
          testTimeout: 90_000,
          hookTimeout: 90_000,
        },
      },
      // Like those, but too slow for `npm test`.
      {
        test: { name: 'slow', include: ['test/**/*.slow.test.ts'], exclude, testTimeout: 90_000, hookTimeout: 90_000 },
      },
      // Needs Go, Chromium or the npm registry.
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          exclude,
          fileParallelism: false,
          testTimeout: 300_000,
          hookTimeout: 1_800_000,
        },
      },
    ],
  },
});
