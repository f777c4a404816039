import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project, ROOT } from '../support/child.ts';
import { blocksOf } from './markdown.ts';

test('docs/reference/cli.md shows what the command prints', async () => {
  const [file, ...samples] = blocksOf(ROOT, 'docs/reference/cli.md');
  const cwd = project({ 'callsight.yaml': file.code });
  expect(samples).not.toEqual([]);
  for (const { code } of samples) {
    const [command, ...shown] = code.split('\n');
    const args = command.replace('$ npx callsight ', '').split(' ');
    const { stdout } = await launch([join(ROOT, 'dist/cli.mjs'), ...args], { cwd }).exited;
    expect(stdout).toContain(shown.join('\n'));
  }
});
