// A server that queues a job for each order, and the worker that takes the jobs. In production they are two processes.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Queue, Worker } from 'bullmq';
import { observe, traceHeaders } from 'callsight';
import { Redis } from 'ioredis';

const connection = new Redis(process.env.REDIS_URL ?? 'redis://127.0.0.1:6379', { maxRetriesPerRequest: null });
const receipts = new Queue('receipts', { connection });
const BATCH_SIZE = 3;

// A batch has many causes, so it begins a trace of its own and links to each of them.
const writeLedger = observe(
  async function writeLedger(entries) {
    await connection.rpush('ledger', ...entries.map((entry) => entry.order));
    console.log(`Wrote ${entries.length} orders to the ledger`);
  },
  { root: true, links: (entries) => entries.map((entry) => entry.headers) },
);

const unwritten = [];

// A job continues the trace of its request by itself. An entry takes that trace along as headers.
const sendReceipt = observe(async function sendReceipt({ data: { order } }) {
  if (order === 'unknown') throw new Error('there is no such order');
  if (unwritten.push({ order, headers: traceHeaders() }) === BATCH_SIZE) await writeLedger(unwritten.splice(0));
});

new Worker('receipts', sendReceipt, { connection });

const server = createServer(async (request, response) => {
  const order = request.method === 'POST' && /^\/orders\/(\w+)$/.exec(request.url)?.[1];
  if (!order) return void response.writeHead(404).end();
  try {
    await receipts.add('receipt', { order }, { removeOnComplete: true });
    response.writeHead(202).end();
  } catch {
    response.writeHead(503).end();
  }
});
await once(server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1'), 'listening');
console.log(`Listening on http://127.0.0.1:${server.address().port}`);
