import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NODES } from '../../integration/auto/run-app.ts';
import { launch, ROOT } from '../../support/child.ts';
import { startJaeger } from '../../support/jaeger.ts';
import { outline } from '../../support/otlp.ts';

const cwd = join(ROOT, 'examples/auto');

test('the example never imports callsight', () => {
  const files = readdirSync(join(cwd, 'src'), { recursive: true, encoding: 'utf8' }).filter((it) => it.endsWith('.js'));
  expect(files).toHaveLength(3);
  for (const file of files) expect(readFileSync(join(cwd, 'src', file), 'utf8')).not.toMatch(/['"]@?callsight/);
});

test.each(
  NODES.flatMap(({ version, command }) => [
    { version, command, door: 'the hooks', main: 'src/main.js', folder: cwd },
    { version, command, door: 'a bundler', main: 'dist/main.js', folder: '' },
  ]),
)('Jaeger shows its functions through $door on Node $version', async ({ command, door, main, folder }) => {
  const jaeger = await startJaeger();
  const env: Record<string, string> = { ...jaeger.env(), OTEL_SERVICE_NAME: 'library' };
  if (door === 'the hooks') env.CALLSIGHT_INCLUDE = 'src/services/**';
  else expect(await launch(['build.js'], { cwd, command }).exited).toMatchObject({ code: 0, stderr: '' });

  const { code, stdout } = await launch(['--import', 'callsight/register', main], { cwd, env, command }).exited;
  expect(code).toBe(0);
  expect(stdout).toContain('m-1 has "Flatland" for 14 days');
  expect(stdout).toContain('m-2 was refused: "Flatland" is on loan');

  const lent = await jaeger.waitForTrace('library', (spans) => spans.length === 4);
  expect(outline(lent)).toEqual(['Loans.borrow', '  catalog.findBook', '  Loans.#reserve', '  catalog.loanDays']);
  expect(lent.find((span) => span.name === 'catalog.findBook')?.attributes).toMatchObject({
    'code.file.path': join(folder, 'src/services/catalog.js'),
    'code.line.number': 5,
  });
  const refused = await jaeger.waitForTrace('library', (spans) => spans.some((span) => span.status.code === 2));
  const failed = refused.filter((span) => span.status.code === 2).map((span) => span.name);
  expect(failed.sort()).toEqual(['Loans.#reserve', 'Loans.borrow']);
});
