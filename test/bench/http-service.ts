// A JSON service that makes 20 observed calls for each request.
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { loadContender } from './contender.ts';

const [name = '', endpoint = '', ratio = ''] = process.argv.slice(2);
const { wrap, flush } = await loadContender(name, { ratio: Number(ratio), endpoint, http: true });
const { createServer }: typeof import('node:http') = createRequire(import.meta.url)('http');

const tax = wrap('tax', (cents: number) => Math.round(cents * 1.2));
const price = wrap('price', async (item: number) => ({ item, cents: tax(item * 100) }));
const render = wrap('render', (lines: unknown) => JSON.stringify(lines));
const handle = wrap('handle', async () =>
  render(await Promise.all([1, 2, 3, 4, 5, 6, 7, 8, 9].map((item) => price(item)))),
);

const server = createServer(async (_request, response) => {
  response.setHeader('content-type', 'application/json').end(await handle());
});
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
process.on('message', async () => {
  await flush();
  process.send?.(process.resourceUsage().maxRSS / 1024, () => process.exit());
});
