// Takes orders over gRPC, and queues a receipt for each.
import { Server, ServerCredentials } from '@grpc/grpc-js';
import { Queue } from 'bullmq';
import { pino } from 'pino';
import { connection, ORDERS_ADDRESS, Orders } from './shared.js';

const logger = pino();
const receipts = new Queue('receipts', { connection });

async function takeOrder({ item, email }) {
  const { id } = await receipts.add('receipt', { item, email }, { removeOnComplete: true });
  logger.info({ item }, 'took an order');
  return { id };
}

const server = new Server();
server.addService(Orders.service, {
  place: ({ request }, answer) => takeOrder(request).then((receipt) => answer(null, receipt), answer),
});
server.bindAsync(ORDERS_ADDRESS, ServerCredentials.createInsecure(), (error, port) => {
  if (error) throw error;
  console.log(`Listening on 127.0.0.1:${port}`);
});
