import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, project, ROOT } from '../support/child.ts';
import { read } from './files.ts';

async function knip(cwd: string) {
  const command = join(ROOT, 'test/node_modules/.bin/knip');
  const { code, stdout, stderr } = await launch(['--no-progress', '--no-config-hints'], {
    cwd,
    command,
    env: { NO_COLOR: '1' },
  }).exited;
  return { code, report: stdout + stderr };
}

test('`npm run unused` finds an unused file or export, in internal.ts too', async () => {
  const { code, report } = await knip(
    project({
      'knip.json': read(ROOT, 'knip.json'),
      'package.json': '{ "name": "root", "workspaces": ["packages/*"] }',
      'packages/core/package.json': '{ "name": "core" }',
      'packages/core/src/index.ts': "export { used } from './internal.ts';",
      'packages/core/src/internal.ts': 'export const used = 1; export const spare = 2;',
      'packages/core/src/orphan.ts': 'export {};',
    }),
  );
  expect([code, report.match(/\b(?:spare|orphan|used)\b/g)]).toEqual([1, ['orphan', 'spare']]);
});
