import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A shop to scrape, on loopback. One page works, one fails on every other request, and one has been redesigned. */
export async function startSite(): Promise<{ url: string; close(): void }> {
  let teapotRequests = 0;
  const server = createServer(({ url }, response) => {
    response.setHeader('content-type', 'text/html');
    if (url === '/kettle') response.end('<span class="price">24.90</span>');
    else if (url === '/toaster') response.end('<div data-amount="39.00"></div>');
    else if (url !== '/teapot') response.writeHead(404).end();
    else if (++teapotRequests % 2 === 1) response.writeHead(503).end();
    else response.end('<span class="price">12.50</span>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => void server.close() };
}
