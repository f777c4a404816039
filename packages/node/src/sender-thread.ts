// The entry of the sender, which the build turns into one string: see bundle-sender.ts. On a thread of its own, it goes
// on working while the app's thread is blocked in `process.exit()`.
import type { Reply, Request, SenderSettings } from './delivery/worker/messages.ts';
import { createSender } from './delivery/worker/sender.ts';
import type { CreateTransport } from './delivery/worker/transport.ts';
import { connectToApp } from './support/helper-thread.ts';

export { createHttpTransport } from './delivery/worker/http-transport.ts';
export { createSender };

export function runThread(createGrpcTransport: CreateTransport | undefined): void {
  const { data, port, reply } = connectToApp<SenderSettings, Reply>();
  const sender = createSender(data, (message) => reply(message, message.type !== 'tally'), createGrpcTransport);
  port.on('message', (request: Request) => sender.handle(request));
  reply({ type: 'ready' });
}
