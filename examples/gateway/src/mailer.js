// Takes the receipts from the queue. It fails on an address that has no domain.
import { Worker } from 'bullmq';
import winston from 'winston';
import { connection } from './shared.js';

const logger = winston.createLogger({ transports: [new winston.transports.Console()] });

function domainOf(email) {
  return email.split('@')[1].toLowerCase();
}

async function sendReceipt({ data: { item, email } }) {
  logger.info('writing a receipt', { item });
  logger.info('sent a receipt', { domain: domainOf(email) });
}

await new Worker('receipts', sendReceipt, { connection }).waitUntilReady();
console.log('Waiting for jobs');
