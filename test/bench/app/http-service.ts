// A JSON service that makes 20 observed calls for each request.
import { createRequire } from 'node:module';
import { loadContender } from './contender.ts';
import { announce, answerReadings } from './readings.ts';

const [name = '', endpoint = '', ratio = '', logEvery = ''] = process.argv.slice(2);
const { wrap, flush, heldBytes } = await loadContender(name, { ratio: Number(ratio), endpoint, libraries: ['http'] });
const { createServer }: typeof import('node:http') = createRequire(import.meta.url)('http');

const tax = wrap('tax', (cents: number) => Math.round(cents * 1.2));
const price = wrap('price', async (item: number) => ({ item, cents: tax(item * 100) }));
const render = wrap('render', (lines: unknown) => JSON.stringify(lines));
const renderAndLog = wrap('renderAndLog', (lines: unknown) => JSON.stringify(lines), { log: true });
const LOG_EVERY = Number(logEvery);
let served = 0;
const handle = wrap('handle', async () =>
  (++served % LOG_EVERY === 0 ? renderAndLog : render)(
    await Promise.all([1, 2, 3, 4, 5, 6, 7, 8, 9].map((item) => price(item))),
  ),
);

const server = createServer(async (_request, response) => {
  response.setHeader('content-type', 'application/json').end(await handle());
});
answerReadings(flush, heldBytes);
announce(server);
