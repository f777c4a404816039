import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { startApp } from '../../integration/dashboard/app.ts';
import { startCollector } from '../../support/collector.ts';
import { freePort } from '../../support/ports.ts';
import { eventually, openPage, openView, shows } from './browser.ts';

async function setUp({ env = {}, browser = {} } = {}) {
  const collector = await startCollector();
  const app = await startApp(collector.url, env);
  const page = await openPage(app.url, browser);
  const names = () => page.locator('tbody .name').allTextContents();
  return { collector, app, page, names, main: page.getByRole('main') };
}

test('each view says what to expect while it is empty', async () => {
  const { page, main } = await setUp();
  await shows(main, 'No calls yet', 'observe(fn)');
  await openView(page, 'Running now');
  await shows(main, 'Nothing is running');
  await openView(page, 'Traces');
  await shows(main, 'No traces yet');
  expect(await page.getByRole('status').textContent()).toBe('Live');
});

test('a running call appears with its ancestors, though not sampled, and goes when it ends', async () => {
  const { app, page, main, names } = await setUp();
  await openView(page, 'Running now');
  await app.run('begin');
  await eventually(names).toEqual(['Job.nightly', 'Job.section']);
  await shows(page.getByRole('row').last(), 'in Job.nightly', 'args.part stock', 'not sampled');
  const age = () => page.locator('.age').first().textContent();
  const first = await age();
  await eventually(age).not.toBe(first);
  await app.run('release');
  await shows(main, 'Nothing is running');
});

test('a failed trace opens at its exception, with attributes, log lines, its reason and a link to Jaeger', async () => {
  const { app, page, main, names, collector } = await setUp();
  await app.run('pay');
  await app.run('spans', 2);
  await app.run('flush');
  await openView(page, 'Traces');
  await eventually(names).toEqual(['Report.build', 'Checkout.pay']);
  await page.getByRole('button', { name: 'Slow' }).click();
  await eventually(() => page.getByRole('button', { name: 'Slow' }).getAttribute('aria-pressed')).toBe('true');
  await page.getByRole('button', { name: 'Failed' }).click();
  await eventually(names).toEqual(['Checkout.pay']);
  await page.getByText('CardDeclined: the card was declined').click();

  await shows(main, 'Rescued because Payments.charge failed.');
  const spans = await page.getByRole('treeitem').locator('.name').allTextContents();
  expect(spans).toEqual(['Checkout.pay', 'Catalog.price', 'Payments.charge']);
  await shows(page.getByRole('region', { name: 'Exception' }), 'CardDeclined', 'main.mjs', 'the bank said no');
  await shows(page.getByRole('complementary'), 'Argumentscard', 'A. Customer', '[redacted]');
  const logs = page.getByRole('region', { name: 'Log lines' });
  await shows(logs, 'asking the bank');
  await logs.locator('summary', { hasText: 'error' }).click();
  await shows(logs, 'exception.message', 'the card was declined');
  expect(await page.content()).not.toContain('hunter2');
  const { traceId } = collector.spans.find(({ name }) => name === 'Checkout.pay');
  expect(await page.getByRole('link', { name: 'Open in Jaeger' }).getAttribute('href')).toBe(
    `http://localhost:16686/jaeger/trace/${traceId}`,
  );

  await page.reload();
  await shows(main, traceId);
  await page.getByRole('link', { name: '‹ Traces' }).click();
  await eventually(names).toEqual(['Checkout.pay']);
  await page.goto(`${app.url}#/traces/${'0'.repeat(32)}`);
  await shows(main, 'no longer holds that trace');
});

test('changing a ratio changes what is exported, and resetting it changes that back', async () => {
  const { app, page, collector } = await setUp({ browser: { permissions: ['clipboard-read', 'clipboard-write'] } });
  const exportedAfterCall = async () => {
    await app.run('price');
    await app.run('flush');
    return collector.spans.length;
  };
  expect(await exportedAfterCall()).toBe(0);
  const row = page.getByRole('row', { name: /Catalog\.price/ });
  await shows(row, '0%', 'default in');
  await row.click();

  await page.getByLabel('New ratio').fill('50');
  await page.getByRole('button', { name: 'Apply' }).click();
  await shows(page.getByRole('alert'), 'Did you mean "50%"?');
  await page.getByLabel('New ratio').fill('100%');
  await page.getByRole('button', { name: 'Apply' }).click();
  await shows(row, '100%', 'the dashboard');
  expect(await exportedAfterCall()).toBe(1);
  await page.getByRole('button', { name: 'Copy YAML' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  expect(parse(await page.evaluate(() => navigator.clipboard.readText()))).toEqual({
    sampling: { rules: [{ match: 'Catalog.price', ratio: 1 }] },
  });

  await page.getByRole('button', { name: 'Reset' }).click();
  await shows(row, 'default in');
  expect(await exportedAfterCall()).toBe(1);
  await openView(page, 'Delivery');
  await shows(page.getByRole('region', { name: 'Spans' }), 'Exported1Waiting0Dropped0');
  await shows(page.getByRole('region', { name: 'Endpoint' }), collector.url, 'delivering');
});

test('markup in a service, function name, argument, attribute, log line or error stays text', async () => {
  const markup = '</script><marquee id=planted>&amp;</marquee>';
  const { app, page, main, names } = await setUp({ env: { SERVICE: markup } });
  const staysText = async (element, text = markup) => {
    await shows(element, text);
    expect(await page.locator('marquee, #planted').count()).toBe(0);
  };
  await app.run('markup', markup);
  await staysText(page.getByRole('heading', { level: 1 }));
  await eventually(names).toEqual([`outer ${markup}`, markup]);
  await page.getByRole('link', { name: markup, exact: true }).click();
  await staysText(page.getByRole('complementary').getByRole('heading', { level: 2 }));
  await openView(page, 'Running now');
  await staysText(page.locator('.ancestors'));
  await staysText(page.locator('.chips'), `args.0 ${markup}`);
  await app.run('release');
  await openView(page, 'Traces');
  await staysText(main, `Error: ${markup}`);
  await page.locator('a.opens').click();
  await staysText(page.getByRole('tree'));
  await staysText(page.getByRole('region', { name: 'Exception' }));
  await staysText(page.getByRole('complementary'), `Arguments0${markup}`);
  await page.locator('summary').first().click();
  await staysText(page.locator('details').first().locator('.fields'), markup + markup);
});

test('5,000 functions are paged, sorted and filtered', async () => {
  const { app, page, main, names } = await setUp();
  await app.run('functions', 5000);
  await page.getByRole('button', { name: 'Calls', exact: true }).click();
  await shows(main, '1–100 of 5,000');
  expect(await names()).toHaveLength(100);
  await page.getByRole('button', { name: 'Next page' }).click();
  await eventually(names).toContain('Many.f199');
  const byName = page.getByRole('button', { name: 'Name', exact: true });
  await byName.click();
  await eventually(async () => (await names()).slice(0, 3)).toEqual(['Many.f0', 'Many.f1', 'Many.f10']);
  await byName.click();
  await eventually(async () => (await names())[0]).toBe('Many.f999');
  await page.getByRole('searchbox').pressSequentially('f4321');
  await eventually(names).toEqual(['Many.f4321']);
  await page.getByRole('searchbox').fill('nothing like it');
  await page.getByRole('button', { name: 'Clear the filter' }).click();
  await shows(main, '1–100 of 5,000');
});

test('a trace of 1,000 spans draws only the rows in sight, and all can be reached', async () => {
  const { app, page, main } = await setUp();
  await app.run('spans', 1000);
  await openView(page, 'Traces');
  await page.getByRole('link', { name: 'Report.build' }).click();
  const tree = page.getByRole('tree');
  await shows(tree, 'Report.row1');
  await shows(main, '1,000 spans');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  await tree.hover();
  await page.mouse.wheel(0, 500 * 28);
  await page.getByRole('treeitem', { name: 'Report.row505' }).click();
  await shows(page.getByRole('complementary'), 'Report.row505');
  await page.keyboard.press('End');
  await shows(page.getByRole('treeitem', { selected: true }), 'Report.row999');
  await page.keyboard.press('ArrowLeft');
  await shows(page.getByRole('treeitem', { selected: true }), 'Report.build');
  await page.keyboard.press('ArrowLeft');
  await eventually(() => page.getByRole('treeitem').count()).toBe(1);
  await shows(tree, '+999');
});

test('the keyboard alone filters, changes a ratio, opens a trace and pauses', async () => {
  const { app, page, main, names } = await setUp();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  await app.run('pay');
  await eventually(names).toHaveLength(3);
  await press('/', ...'price');
  await eventually(names).toEqual(['Catalog.price']);
  await press('ArrowDown', 'Enter');
  await page.getByLabel('New ratio').waitFor();
  await press('Tab', 'Tab', 'Tab', 'Tab');
  expect(await focused()).toBe('New ratio');
  await press(...'0.25', 'Enter');
  await shows(main, 'It is sampled in 25% of traces.');
  await press('Escape');
  await eventually(focused).toBe('Catalog.price');

  await press('3');
  await eventually(names).toEqual(['Checkout.pay']);
  await press('/', 'ArrowDown', 'Enter');
  await eventually(focused).toBe('Spans');
  await press('ArrowUp');
  await shows(page.getByRole('complementary'), 'Catalog.price');
  await press('Escape');
  await eventually(names).toEqual(['Checkout.pay']);

  await press('p');
  await shows(page.getByRole('status'), 'Paused');
  await page.waitForTimeout(1500);
  await app.run('spans', 1);
  await page.waitForTimeout(2500);
  expect(await names()).toEqual(['Checkout.pay']);
  await press('p');
  await eventually(names).toEqual(['Report.build', 'Checkout.pay']);
});

test('the list of traces holds still under the keyboard, but not under a parked mouse', async () => {
  const { app, page, main, names } = await setUp();
  await app.run('pay');
  await openView(page, 'Traces');
  await eventually(names).toEqual(['Checkout.pay']);
  await page.getByRole('searchbox').press('ArrowDown');
  await shows(main, 'Held while you choose');
  await page.waitForTimeout(1500);
  await app.run('spans', 1);
  await shows(page.getByRole('navigation'), 'Traces2');
  await page.waitForTimeout(1500);
  expect(await names()).toEqual(['Checkout.pay']);
  await page.getByRole('link', { name: 'Checkout.pay' }).hover();
  await eventually(names).toEqual(['Report.build', 'Checkout.pay']);
});

test('no view overflows a narrow window, and the theme follows the system until it is switched', async () => {
  const { app, page, main } = await setUp({ browser: { viewport: { width: 360, height: 700 }, colorScheme: 'dark' } });
  await app.run('pay');
  await app.run('markup', 'long'.repeat(60));
  const fits = async (text) => {
    await shows(main, text);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), text).toBe(360);
  };
  await fits('longlong');
  await openView(page, 'Running now');
  await fits('args.0');
  await openView(page, 'Traces');
  await fits('CardDeclined');
  await page.getByRole('link', { name: 'Checkout.pay' }).click();
  await fits('Log lines');
  await openView(page, 'Delivery');
  await fits('Last error');

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(14, 17, 22)');
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await eventually(background).toBe('rgb(244, 245, 248)');
  await page.reload();
  await eventually(background).toBe('rgb(244, 245, 248)');
});

test('with no backend, Delivery has the error and the traces still show', async () => {
  const app = await startApp(`http://127.0.0.1:${await freePort()}`);
  const page = await openPage(app.url);
  await app.run('pay');
  await app.run('flush');
  await page.getByRole('img', { name: 'needs attention' }).click();
  await shows(page.getByRole('region', { name: 'Endpoint' }), 'not delivering spans', 'nothing is listening');
  await shows(page.getByRole('region', { name: 'Spans' }), 'Exported0Waiting3');
  await openView(page, 'Traces');
  await shows(page.getByRole('main'), 'Checkout.pay');
});

test('the page keeps its figures when the app stalls or ends, and says when it has restarted', async () => {
  const { app, page, names, collector } = await setUp();
  await app.run('price');
  await eventually(names).toEqual(['Catalog.price']);
  app.child.process.kill('SIGSTOP');
  await shows(page.getByRole('alert'), 'The app does not answer.');
  app.child.process.kill('SIGCONT');
  await shows(page.getByRole('status'), 'Live');

  // The open page must not keep the app alive.
  app.child.process.stdin.end();
  expect((await app.child.exited).code).toBe(0);
  await shows(page.getByRole('status'), 'Disconnected');
  expect(await names()).toEqual(['Catalog.price']);
  await startApp(collector.url, { PORT: app.url.port });
  await shows(page.getByRole('alert'), 'The app has restarted.');
});
