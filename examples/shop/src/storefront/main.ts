import { start } from 'callsight/node';
import { serve } from '../http.ts';
import { announce, reportCalls } from '../terminal/reporter.ts';
import { Catalog } from './catalog.ts';
import { Checkout, type Order } from './checkout.ts';
import { restockForever } from './restock.ts';

const { logger, dashboardUrl } = start({ serviceName: 'storefront', serviceVersion: '2.0.1' });
reportCalls('storefront');

const catalog = new Catalog();
const checkout = new Checkout(catalog, process.env.PAYMENTS_URL ?? '', logger);
const { url } = await serve({
  'GET /health': () => ({ ok: true }),
  'GET /products': ({ q }: { q: string }) => catalog.search(q),
  'POST /orders': (order: Order) => checkout.placeOrder(order),
});
void restockForever(catalog, Number(process.env.SUPPLIER_DELAY_MS ?? 2000));

await dashboardUrl;
announce(url);
