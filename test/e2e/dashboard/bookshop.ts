// Runs the Express app in fixtures/src with the packed package, and opens its dashboard.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { beforeAll, onTestFinished } from 'vitest';
import { ADDRESS } from '../../integration/dashboard/app.ts';
import { launch } from '../../support/child.ts';
import { type Collector, startCollector } from '../../support/collector.ts';
import { install, pack } from '../../support/installed.ts';
import { freePort } from '../../support/ports.ts';
import { openPage } from './browser.ts';

const SOURCE = join(import.meta.dirname, 'fixtures/src');
let folder: string;

/** 3,000 functions in 100 files, and `callAll`, which calls each once. */
function generated(): Record<string, string> {
  const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
  const files = upTo(100).map((file) => [
    `src/generated/part${file}.mjs`,
    upTo(30)
      .map((index) => `export function step${file}x${index}() { return ${index}; }\n`)
      .join(''),
  ]);
  const imports = upTo(100).map((file) => `import * as part${file} from './part${file}.mjs';\n`);
  const all = `[${upTo(100).map((file) => `part${file}`)}].flatMap(Object.values)`;
  const index = `${imports.join('')}export function callAll() { return ${all}.map((step) => step()).length; }\n`;
  return { ...Object.fromEntries(files), 'src/generated/index.mjs': index };
}

beforeAll(async () => {
  const files = readdirSync(SOURCE).map((name) => [`src/${name}`, readFileSync(join(SOURCE, name), 'utf8')]);
  folder = await install([await pack(), 'express@5.3.0'], { ...Object.fromEntries(files), ...generated() });
});

export interface Bookshop {
  readonly collector: Collector;
  readonly page: Page;
  /** Makes these requests one after another. */
  get(...paths: string[]): Promise<void>;
  /** Makes a request, and does not wait for the answer. */
  send(path: string): void;
  /** The row of a function or a route. */
  row(name: string): Locator;
  /** The text in that row under the heading `column`. */
  cell(name: string, column: string): Promise<string>;
  /** The first name in each row. */
  names(): Promise<string[]>;
  /** Ends the app, which delivers all that it has. */
  stop(): Promise<void>;
}

/** `config` is the whole config file. */
export async function openBookshop(config: string, variables: Record<string, string> = {}): Promise<Bookshop> {
  const collector = await startCollector();
  writeFileSync(join(folder, 'callsight.yaml'), config);
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_BSP_SCHEDULE_DELAY: '100',
    CALLSIGHT_INCLUDE: 'src/**',
    CALLSIGHT_DASHBOARD: String(await freePort()),
    ...variables,
  };
  const child = launch(['--import', 'callsight/register', 'src/main.mjs'], { cwd: folder, env });
  const stop = async (): Promise<void> => {
    child.process.kill('SIGTERM');
    await child.exited;
  };
  onTestFinished(stop);
  const [, port] = await child.printed(/listening on (\d+)/);
  const [, address] = await child.printed(ADDRESS);
  const page = await openPage(new URL(address as string), {
    viewport: { width: 1280, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const request = async (path: string): Promise<unknown> => (await fetch(`http://127.0.0.1:${port}${path}`)).text();
  const row = (name: string): Locator =>
    page.getByRole('row').filter({ has: page.locator('.name').and(page.getByText(name, { exact: true })) });
  return {
    collector,
    page,
    async get(...paths) {
      for (const path of paths) await request(path);
    },
    send: (path) => void request(path).catch(() => {}),
    row,
    async cell(name, column) {
      const index = (await page.locator('thead th').allTextContents()).indexOf(column);
      return (await row(name).locator('td').nth(index).textContent()) as string;
    },
    names: () => page.locator('tbody .name').allTextContents(),
    stop,
  };
}
