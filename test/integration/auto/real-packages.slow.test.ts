import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { instrument } from 'callsight/auto';
import { describe, expect, test, vi } from 'vitest';
import { project, ROOT } from '../../support/child.ts';
import { metricTotal } from '../../support/otlp.ts';
import { REGISTER, runApp } from './run-app.ts';

const PACKAGES = [
  { name: 'semver', style: 'CommonJS', site: 'SemVer.compare' },
  { name: 'lodash', style: 'sloppy ES5 in a wrapper', site: 'lodash.baseFindIndex' },
  { name: 'lodash-es', style: 'hundreds of ES modules', site: 'chunk.chunk' },
  { name: 'luxon', style: 'classes', site: 'DateTime.plus' },
  { name: 'marked', style: 'minified classes with a source map', site: '_Lexer.blockTokens' },
];

/** Parses with a parser other than the transform's own. */
function check(code: string): void {
  try {
    parse(code, { ecmaVersion: 'latest', sourceType: 'commonjs' });
  } catch {
    parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  }
}

describe.each(PACKAGES)('$name ($style)', ({ name, site }) => {
  test('gives the same results with and without the transform', async () => {
    const run = async (flags: string[]) => {
      const cwd = project({ 'main.mjs': readFileSync(join(import.meta.dirname, 'fixtures/workloads.mjs')) });
      const env = { CALLSIGHT_INCLUDE: `node_modules/${name}/**`, OTEL_TRACES_SAMPLER: 'always_off' };
      const outcome = await runApp(cwd, [...flags, 'main.mjs', name], env);
      expect(outcome.code, outcome.stderr).toBe(0);
      return { ...outcome, results: readFileSync(join(cwd, 'results.txt'), 'utf8').split('\n') };
    };
    const [before, after] = await Promise.all([run([]), run(REGISTER)]);
    expect(before.results.length).toBeGreaterThan(500);
    expect(after.results).toEqual(before.results);
    expect(after.stderr).not.toMatch(/unobserved|matched no file/);
    expect(metricTotal(after.collector, 'callsight.call.duration', { 'code.function.name': site })).toBeGreaterThan(0);
  });

  test('has no file that stops parsing or gains a line', () => {
    const stderr = vi.spyOn(console, 'error').mockClear();
    const root = realpathSync(join(ROOT, 'test/node_modules', name));
    const { transform } = instrument.rollup({ include: '**', root }) as any;
    const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => /\.[cm]?js$/.test(file));
    let changed = 0;
    for (const file of files.filter((it) => !it.includes('node_modules'))) {
      const source = readFileSync(join(root, file), 'utf8');
      const code: string | undefined = transform.call({}, source, join(root, file))?.code;
      if (code === undefined) continue;
      changed++;
      expect(() => check(code), file).not.toThrow();
      expect(code.split('\n').length, file).toBe(source.split('\n').length);
    }
    expect(stderr).not.toHaveBeenCalled();
    expect(changed).toBeGreaterThan(files.length / 3);
  });
});
