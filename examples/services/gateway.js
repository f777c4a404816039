// Takes an order: reserves its two items, charges for it, and queues its receipt.
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { observe, traceHeaders } from 'callsight';
import { Redis } from 'ioredis';
import { serve } from './serve.js';

const replicas = process.env.INVENTORY_URLS.split(',');
const receipts = new Queue('receipts', { connection: new Redis(process.env.REDIS_URL) });
await receipts.waitUntilReady();

async function post(service, order) {
  const response = await fetch(`${service}/${order}`, { method: 'POST' });
  const text = await response.text();
  if (!response.ok) throw new Error(text.trim());
}

const confirm = observe(async function confirm(order) {
  if (order !== 'late') return;
  await sleep(3000);
  throw new Error('the confirmation timed out');
});

const placeOrder = observe(async function placeOrder(order) {
  for (const replica of replicas) await post(replica, order);
  await post(process.env.PAYMENT_URL, order);
  await receipts.add('receipt', { order }, { removeOnComplete: true, removeOnFail: true });
  await confirm(order);
  return 'ordered';
});

serve((order, response) => {
  response.setHeader('trace-id', traceHeaders().traceparent.split('-')[1]);
  return placeOrder(order);
});
