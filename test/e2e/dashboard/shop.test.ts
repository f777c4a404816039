import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ADDRESS, ask } from '../../integration/dashboard/app.ts';
import { launch, project, ROOT } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { openPage, openView, shows } from './browser.ts';

test('the shop prints the address, and the page shows its calls, its long job and its failed order', async () => {
  const collector = await startCollector();
  // The file moves the dashboard to a free port.
  const config = join(project({ 'callsight.yaml': 'dashboard: { port: 0 }\n' }), 'callsight.yaml');
  const shop = launch(['--import', 'tsx', 'examples/shop/src/main.ts'], {
    cwd: ROOT,
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, CALLSIGHT_CONFIG: config, SUPPLIER_DELAY_MS: '600000' },
  });
  try {
    const url = new URL((await shop.printed(ADDRESS))[1]);
    expect(await ask(url, 'status')).toMatchObject({ service: 'storefront' });
    const page = await openPage(url);
    const main = page.getByRole('main');
    await shows(main, 'Checkout.placeOrder', 'Catalog.search');
    await openView(page, 'Running now');
    await shows(main, 'askSupplier', 'in restock');
    await openView(page, 'Traces');
    await shows(main, 'POST /orders', 'HttpError: the issuing bank is offline');
  } finally {
    // On this signal the shop stops its two services.
    shop.process.kill('SIGTERM');
    await shop.exited;
  }
});
