// The entry of the sender, which the build turns into one string: see bundle-sender.ts. On a thread of its own, it goes
// on working while the app's thread is blocked in `process.exit()`.
import { workerData } from 'node:worker_threads';
import type { Reply, Request, ThreadData } from './delivery/worker/messages.ts';
import { createSender } from './delivery/worker/sender.ts';
import type { CreateTransport } from './delivery/worker/transport.ts';
import { writeStderrDirectly } from './support/thread-output.ts';

export { createHttpTransport } from './delivery/worker/http-transport.ts';
export { createSender };

export function runThread(createGrpcTransport: CreateTransport | undefined): void {
  writeStderrDirectly();
  const { port, bell, ...settings } = workerData as ThreadData;

  function reply(message: Reply): void {
    port.postMessage(message);
    if (message.type === 'tally') return;
    Atomics.add(bell, 0, 1);
    Atomics.notify(bell, 0);
  }

  const sender = createSender(settings, reply, createGrpcTransport);
  port.on('message', (request: Request) => sender.handle(request));
  reply({ type: 'ready' });
}
