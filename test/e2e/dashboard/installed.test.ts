import { expect, test } from 'vitest';
import { ADDRESS } from '../../integration/dashboard/app.ts';
import { launch } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { gitAddress, install, MACHINE_NODE, pack, packSingles } from '../../support/installed.ts';
import { openPage, openView, shows } from './browser.ts';

const BODY = `
start({ dashboard: { port: 0 } });
observe(function stuck() { return new Promise(() => {}); })();
process.stdin.resume();
`;

const SOURCES = {
  'a tarball': async () => [await pack()],
  git: async () => [await gitAddress()],
  'the single packages': async () => Object.values(await packSingles()),
};

test.each([
  ['a tarball', 'callsight', 'callsight/node'],
  ['git', 'callsight', 'callsight/node'],
  ['the single packages', '@callsight/otel', '@callsight/node'],
])(
  'installed from %s, the page works in an ES module and in CommonJS',
  { timeout: 900_000 },
  async (source, main, node) => {
    const cwd = await install(await SOURCES[source](), {
      'main.mjs': `import { observe } from '${main}'; import { start } from '${node}'; ${BODY}`,
      'main.cjs': `const { observe } = require('${main}'); const { start } = require('${node}'); ${BODY}`,
    });
    const collector = await startCollector();
    for (const file of ['main.mjs', 'main.cjs']) {
      const child = launch([file], { cwd, command: MACHINE_NODE, env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url } });
      const page = await openPage(new URL((await child.printed(ADDRESS))[1]));
      await page.locator('.plot canvas').waitFor();
      await openView(page, 'Running now');
      await shows(page.getByRole('region', { name: 'Running now' }), 'stuck');
      child.process.stdin.end();
      expect((await child.exited).code).toBe(0);
    }
  },
);
