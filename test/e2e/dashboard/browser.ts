import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';

const WAIT = 60_000;
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`These tests need one of ${names.join(', ')} on the PATH`);
  return found;
}

/** Opens the dashboard. The test fails if the page throws, breaks its own policy or asks any other server. */
export async function openPage(url: URL, options: BrowserContextOptions = {}): Promise<Page> {
  browser ??= chromium.launch({ executablePath: findChromium(), args: QUIET });
  const page = await (await browser).newPage({ viewport: { width: 1360, height: 800 }, ...options });
  const faults: string[] = [];
  page.setDefaultTimeout(WAIT);
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => {
    // The browser logs each refused or unanswered request, which some tests bring about.
    if (!message.text().startsWith('Failed to load resource')) faults.push(message.text());
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== url.origin) faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url.href);
  return page;
}

/** An expectation that is tried again until it holds. */
export function eventually<Value>(read: () => Value): ReturnType<typeof expect.poll<Value>> {
  return expect.poll(read, { timeout: WAIT });
}

/** Waits until the element holds each of `texts`. */
export async function shows(element: Locator, ...texts: string[]): Promise<void> {
  for (const text of texts) await eventually(() => element.textContent()).toContain(text);
}

export function openView(page: Page, title: string): Promise<void> {
  return page.getByRole('navigation').getByRole('link', { name: title }).click();
}
