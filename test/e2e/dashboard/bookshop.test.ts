// What the page says of an Express app, held against what its collector got.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { count, duration, percent } from '../../../packages/dashboard/page/format.ts';
import { openBookshop } from './bookshop.ts';
import { eventually, openView, shows } from './browser.ts';

const ONLY_FAILURES = 'sampling: { default: 0 }\n';
const repeat = (times, ...paths) => Array.from({ length: times }, () => paths).flat();
const named = ({ spans }, name) => spans.filter((span) => span.name === name);
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test('a request that hangs has a row with its method, path and age, and so has the query that it waits for', async () => {
  const { page, send, row, cell, names } = await openBookshop(ONLY_FAILURES);
  send('/books/7/cover?token=hunter2');
  await openView(page, 'Running now');
  await shows(row('GET /books/7/cover'), 'none has ended yet', '/books/:id/cover', 'token=[redacted]');
  expect(await cell('GET /books/7/cover', 'Age')).toMatch(/^[\d.]+ s$/);
  send('/books/8/stock');
  await shows(row('SELECT'), 'in GET /books/8/stock', 'books.askWarehouse', 'FOR UPDATE');
  await shows(row('books.askWarehouse'), 'none has ended yet');
  await page.getByRole('searchbox').fill('/7/');
  await eventually(names).toEqual(['GET /books/7/cover']);
});

test('the slowest route and the longest trace are not those that leave work in the background', async () => {
  const { page, get, cell, names, collector } = await openBookshop('', { OTEL_METRIC_EXPORT_INTERVAL: '500' });
  await get(...repeat(3, '/search', '/subscribe', '/books/1'), '/nowhere');
  await eventually(() => named(collector, 'orders.sendWelcomeMail')).toHaveLength(3);
  await press(page, 'Routes');
  await press(page, 'p95');
  await eventually(async () => (await names()).toSorted()).toEqual([
    'GET (no route)',
    'GET /books/:id',
    'GET /search',
    'GET /subscribe',
  ]);
  expect((await names())[0]).toBe('GET /search');
  const { value, sum } = collector.points.findLast(({ attributes }) => attributes['http.route'] === '/search');
  expect([await cell('GET /search', 'Calls'), await cell('GET /search', 'Total')]).toEqual([
    count(value),
    duration(sum * 1000),
  ]);

  await openView(page, 'Traces');
  await press(page, 'Longest');
  await eventually(async () => (await names()).slice(0, 3)).toEqual(repeat(3, 'GET /search'));
  await page.getByRole('link', { name: 'GET /subscribe' }).first().click();
  await shows(page.getByRole('main'), 'Work in the background went on until');
});

test.each([
  ['a target', 'sampling: { default: { targetPerSecond: 2 } }', '2/s'],
  ['a rule on a route', 'sampling: { rules: [{ match: "GET /books/:id", ratio: 9% }] }', '9%'],
])('under %s, the recorded share is what the collector got', async (_, config, rule) => {
  const { get, cell, collector } = await openBookshop(config);
  for (let round = 0; round < 30; round++) await Promise.all([get(...repeat(10, '/books/1')), sleep(100)]);
  await eventually(() => cell('books.find', 'Calls')).toBe('300');
  for (const name of ['GET /books/:id', 'books.find'])
    await eventually(async () => (await cell(name, 'Recorded')) === percent(named(collector, name).length, 300)).toBe(
      true,
    );
  expect(named(collector, 'books.find').length).toBeGreaterThan(0);
  expect(named(collector, 'books.find').length).toBeLessThan(150);
  expect(await cell('GET /books/:id', 'Rule')).toContain(rule);
  expect(await cell('books.find', 'Rule')).toBe('follows its trace');
});

test('a when rule shows, and the copied YAML does after a restart what the ratios did', async () => {
  const config = [
    'sampling:',
    '  rules:',
    '    - { match: orders.checkout, when: { tenant: acme }, ratio: 1 }',
    '    - { match: "orders.c*", ratio: 1, maxPerTrace: 5 }',
    '  default: 0',
    '',
  ];
  const behaviour = async ({ get, stop, collector }) => {
    await get(...repeat(5, '/checkout?tenant=acme', '/checkout?tenant=other', '/books/1'));
    await stop();
    const tenants = named(collector, 'orders.checkout').map(({ attributes }) => attributes.tenant);
    return {
      tenants: tenants.slice(-5),
      others: tenants.includes('other'),
      books: named(collector, 'books.find').length,
    };
  };
  const shop = await openBookshop(config.join('\n'));
  const { page, get, row, cell } = shop;
  await get('/checkout?tenant=acme', '/books/1');
  await eventually(() => cell('orders.checkout', 'Recorded')).toBe('100%');
  expect(await cell('orders.checkout', 'Rule')).toContain('when');

  const panel = page.getByRole('complementary');
  const pastes = [];
  for (const [name, ratio] of [
    ['GET /books/:id', '1,0'],
    ['orders.checkout', '0'],
  ]) {
    await row(name).click();
    await shows(panel.getByRole('heading', { level: 2 }), name);
    await page.getByLabel('New ratio').fill(ratio);
    await press(page, 'Apply');
    await press(page, 'Copy YAML');
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    const [, line] = /after line (\d+) of callsight.yaml/.exec(await panel.textContent());
    pastes.push([Number(line), 0, await page.evaluate(() => navigator.clipboard.readText())]);
  }
  await shows(panel, 'When tenant is acme: ratio: 1');
  const before = await behaviour(shop);
  expect(before).toEqual({ tenants: repeat(5, 'acme'), others: false, books: 5 });

  // The later place comes first, so the first paste does not move the second.
  for (const paste of pastes) config.splice(...paste);
  expect(await behaviour(await openBookshop(config.join('\n')))).toEqual(before);
});

test("a route's panel says when rules, which go by the path, reach other routes or miss this one", async () => {
  const { page, get, row } = await openBookshop('sampling: { rules: [{ match: "GET /books/1", ratio: 0 }] }');
  const panel = page.getByRole('complementary');
  const setRatio = async () => {
    await page.getByLabel('New ratio').fill('0');
    await press(page, 'Apply');
    await shows(panel, 'Copy YAML');
  };
  await get('/books/1', '/books/1', '/books/2', '/books/new', '/covers/1.png');
  await row('GET /books/:id').click();
  await shows(panel, 'rule "GET /books/1" in callsight.yaml:12', 'the built-in default1');
  await setRatio();
  await shows(panel, 'also applies to GET /books/new');
  await row('GET /books/new').click();
  await shows(panel.getByRole('heading', { level: 2 }), 'GET /books/new');
  await shows(panel, 'Set by the dashboard, for GET /books/:id');
  expect(await page.getByRole('button', { name: 'Reset' }).count()).toBe(0);
  await row('GET /covers/:id.png').click();
  await shows(panel.getByRole('heading', { level: 2 }), 'GET /covers/:id.png');
  await setRatio();
  await get('/covers/2.png');
  await shows(panel.locator('.problem'), 'the built-in default1');
});

test('in an outage the cause stays in view when the queue is full', async () => {
  const { page, get, collector } = await openBookshop('', { OTEL_BSP_MAX_QUEUE_SIZE: '20' });
  await collector.close();
  await openView(page, 'Delivery');
  const spans = page.getByRole('region', { name: 'Spans' });
  await get('/books/1');
  await shows(spans, 'nothing is listening');
  for (let round = 0; round < 4; round++) {
    await get(...repeat(20, '/books/1'));
    await shows(spans, 'queue-full', 'The queue has filled up');
    await sleep(1100);
    expect(await page.getByRole('region', { name: 'Endpoint' }).textContent()).toMatch(
      /not delivering.*nothing is listening/,
    );
  }
});

test('a pause that the collector asks for shows while it lasts, and no longer', async () => {
  const { page, get, collector } = await openBookshop('');
  const endpoint = page.getByRole('region', { name: 'Endpoint' });
  const verdict = () => endpoint.locator('.badge').textContent();
  await openView(page, 'Delivery');
  await get('/books/1');
  await eventually(verdict).toBe('delivering');
  collector.fault = (_request, response) => Boolean(response.writeHead(429, { 'retry-after': '70' }).end());
  await get('/books/2');
  await shows(endpoint, 'asks for a pause of 70 s');
  collector.fault = undefined;
  // No further error comes in all that time.
  await sleep(45_000);
  await shows(endpoint, '1 min ');
  expect([await verdict(), named(collector, 'books.find').length]).toEqual(['not delivering spans', 1]);
  await eventually(verdict).toBe('delivering');
  await shows(endpoint, 'Delivery has recovered since');
  expect(await page.locator('.problem, [aria-label="needs attention"]').count()).toBe(0);
});

test('a trace has the error that failed its request, and a function the traces in which it failed itself', async () => {
  const { page, get, row, names } = await openBookshop(`${ONLY_FAILURES}functions: [{ match: "*", args: on-error }]`);
  await get('/checkout?sku=cold', '/checkout?sku=rare', '/checkout?sku=gone');
  const rows = () => page.locator('tbody .lead').allTextContents();
  const [caught, failed] = ['failed insideCacheMiss: not in the cache', 'failedOutOfStock: none is left'].map(
    (text) => `GET /checkout${text}`,
  );
  await openView(page, 'Traces');
  await eventually(rows).toEqual([failed, failed, caught]);
  await page.getByRole('searchbox').fill('OutOfStock');
  await eventually(names).toHaveLength(2);
  await page.locator('a.opens').last().click();
  await shows(page.getByRole('treeitem', { selected: true }), 'orders.reserve');
  await shows(page.getByRole('region', { name: 'Arguments' }), 'skurare');

  await openView(page, 'Functions');
  await row('orders.readCache').click();
  await page.getByRole('link', { name: 'Its failed traces' }).click();
  await eventually(rows).toEqual([failed, caught]);
  await page.locator('a.opens').first().click();
  await shows(page.getByRole('treeitem', { selected: true }), 'orders.readCache');
});

test('self time, repeated queries and blocked time are those of the spans', async () => {
  const { page, get, send, row, cell, collector } = await openBookshop('');
  await get('/search', '/authors/1');
  await eventually(() => named(collector, 'GET /authors/:id')).toHaveLength(1);
  await press(page, 'Self');
  const [slow] = named(collector, 'books.rankResultsByRelevance');
  await eventually(() => cell(slow.name, 'Self')).toBe(duration(slow.timing.self_ms));
  await shows(page.locator('tbody tr').first(), slow.name, 'src/books.mjs');
  await row('GET /authors/:id').click();
  await shows(page.getByRole('region', { name: 'Calls that repeated a query' }), 'FROM books WHERE id');

  send('/search');
  await sleep(100);
  await get('/export');
  const blocked = () => named(collector, 'GET /search').find(({ timing }) => timing.blocked_ms > 200);
  await eventually(blocked).toBeDefined();
  await openView(page, 'Traces');
  await shows(row('GET /authors/:id'), 'same query ×12');
  await page
    .getByRole('row', { name: `blocked ${duration(blocked().timing.blocked_ms)}` })
    .filter({ hasText: 'GET /search' })
    .click();
  await shows(page.getByLabel('Findings'), 'which books.sign held');
  await page
    .getByLabel('Findings')
    .getByText(/waited/)
    .getByRole('button')
    .click();
  await page.getByRole('link', { name: 'Linked trace' }).click();
  await shows(page.getByLabel('Findings'), `books.sign took`, 'and held the event loop');
});

test('calls that are folded or only counted add up to what the collector got', async () => {
  const { page, get, row, cell, names, collector } = await openBookshop('', { OTEL_METRIC_EXPORT_INTERVAL: '500' });
  await get(...repeat(5, '/index'));
  await press(page, 'Counted');
  await eventually(names).toEqual(['books.normalise']);
  await eventually(() => cell('books.normalise', 'Calls')).toBe('10,000');
  const point = () =>
    collector.points.findLast(
      ({ name, attributes }) =>
        name === 'callsight.call.duration' && attributes['code.function.name'] === 'books.normalise',
    );
  await eventually(() => point()?.value).toBe(10_000);
  expect([await cell('books.normalise', 'Total'), await cell('books.normalise', 'Self')]).toEqual([
    `~${duration(point().sum * 1000)}`,
    expect.stringMatching(/^≥\d/),
  ]);
  await openView(page, 'Traces');
  await row('GET /index').first().click();
  const { name, attributes } = collector.spans.findLast((span) => span.attributes['callsight.folded.count'] > 1000);
  await shows(page.getByRole('tree'), `${name}${count(attributes['callsight.folded.count'])} folded`);
});

test('among 3,000 functions, names stay readable beside a panel, and rows stay under a click after Esc', async () => {
  const { page, get, row, names } = await openBookshop(ONLY_FAILURES);
  await get('/everything', '/search', '/books/1');
  await shows(page.getByRole('main'), '1–100 of 3,0');
  await page.getByRole('searchbox').fill('generated/part57');
  await eventually(names).toHaveLength(30);
  await page.getByRole('searchbox').fill('books.mjs');
  await row('books.rankResultsByRelevance').click();
  await shows(page.getByRole('complementary'), 'src/books.mjs:');
  const cut = await page
    .locator('a.opens')
    .evaluateAll((all) => all.filter((a) => a.scrollWidth > a.clientWidth).length);
  expect(cut).toBe(0);

  await page.keyboard.press('Escape');
  await page.mouse.move(0, 0);
  const order = await names();
  await get('/export', '/export', '/export');
  await eventually(names).toEqual([...order, 'books.sign']);
  await row('books.find').getByRole('link').click({ delay: 300 });
  await shows(page.getByRole('complementary').getByRole('heading', { level: 2 }), 'books.find');
});
