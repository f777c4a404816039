import { Worker } from 'bullmq';
import { observe } from 'callsight';
import { Redis } from 'ioredis';

const sendReceipt = observe(async function sendReceipt(job) {
  if (job.data.order === 'bounced') throw new Error('the receipt bounced');
});

const connection = new Redis(process.env.REDIS_URL, { maxRetriesPerRequest: null });
await new Worker('receipts', sendReceipt, { connection }).waitUntilReady();
process.send('ready');
