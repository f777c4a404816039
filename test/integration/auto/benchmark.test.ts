import { expect, test } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';

test('the start-up benchmark runs and prints JSON', async () => {
  const args = ['test/bench/auto-startup.ts', '--json', '--files', '3', '--runs', '1'];
  const { code, stdout, stderr } = await launch(args, { cwd: ROOT }).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const { files, cases } = JSON.parse(stdout);
  expect(files).toBe(3);
  expect(cases).toEqual(Array(3).fill(expect.objectContaining({ perFileMs: expect.any(Number) })));
});
