// The entry of the sender, which the build turns into one string: see bundle-sender.ts. On a thread of its own, it goes
// on working while the app's thread is blocked in `process.exit()`.
import type { Reply, Request, ThreadData } from './delivery/worker/messages.ts';
import { createSender } from './delivery/worker/sender.ts';
import type { CreateTransport } from './delivery/worker/transport.ts';
import { connectToApp } from './support/helper-thread.ts';
import { bearWitness } from './support/witness.ts';

export { createHttpTransport } from './delivery/worker/http-transport.ts';
export { createSender };

export function runThread(createGrpcTransport: CreateTransport | undefined): void {
  const { data, port, reply } = connectToApp<ThreadData, Reply>();
  const sender = createSender(
    data.settings,
    (message) => reply(message, message.type !== 'tally'),
    createGrpcTransport,
  );
  port.on('message', (request: Request) => sender.handle(request));
  void bearWitness(data.witness);
  reply({ type: 'ready' });
}
