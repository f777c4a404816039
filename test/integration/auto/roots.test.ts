import { join } from 'node:path';
import { instrument } from 'callsight/auto';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { project } from '../../support/child.ts';
import { NODES, REGISTER, runApp } from './run-app.ts';

const JOBS = `import { addObserver } from 'callsight';
addObserver({ end: ({ site }) => console.log(site.name, site.options.root === true) });
// callsight-root
export async function sweep(): Promise<void> {}
function main(): void {
  // callsight-root
  queueMicrotask(() => { void sweep(); });
  // callsight-root
  queueMicrotask(Object);
}
main();
`;
const CALLS = 'jobs.main false\njobs.sweep true\njobs:7 true\n';
const INCLUDE = { CALLSIGHT_INCLUDE: 'src' };
const app = () => project({ 'src/jobs.mts': JOBS });
const ownLines = (stdout: string) => stdout.replace(/^(?!jobs).*\n/gm, '');

test.each(NODES)('the comment is found behind tsx, which drops comments, on $version', async ({ command }) => {
  const { stdout, stderr } = await runApp(app(), ['--import', 'tsx', ...REGISTER, 'src/jobs.mts'], INCLUDE, command);
  expect(ownLines(stdout)).toBe(CALLS);
  expect(stderr).toMatch(/callsight-root at \S+jobs\.mts:8 does nothing/);
});

test('the mark survives a minified bundle', async () => {
  const root = project({ 'src/jobs.mts': JOBS.replace(/.*\n.*Object.*\n/, '') });
  await build({
    entryPoints: [join(root, 'src/jobs.mts')],
    outfile: join(root, 'out.mjs'),
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['callsight'],
    plugins: [instrument.esbuild({ include: 'src', root })],
  });
  expect(await runApp(root, ['out.mjs'])).toMatchObject({ stdout: CALLS, stderr: '' });
});

test('a runtime that refuses the patch earns a notice, and ES modules are still observed', async () => {
  const root = project({
    'src/a.mjs': 'function work() {} work();',
    'harden.cjs': `Object.defineProperty(require('node:module').prototype, '_compile', { writable: false });`,
  });
  const { code, stderr, places } = await runApp(root, ['-r', './harden.cjs', ...REGISTER, 'src/a.mjs'], INCLUDE);
  expect(stderr).toMatch(/_compile is missing or read-only/);
  expect([code, places]).toEqual([0, ['a.work src/a.mjs:1']]);
});
