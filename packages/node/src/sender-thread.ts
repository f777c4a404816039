// The entry of the sending thread. It goes on working while the app's thread is blocked in `process.exit()`.
import { workerData } from 'node:worker_threads';
import type { ThreadData } from './delivery/link.ts';
import { createSender, type Reply, type Request } from './delivery/sender.ts';

const { destinations, port, bell } = workerData as ThreadData;

function reply(message: Reply): void {
  port.postMessage(message);
  if (message.type !== 'flushed') return;
  Atomics.add(bell, 0, 1);
  Atomics.notify(bell, 0);
}

const sender = createSender(destinations, reply);
port.on('message', (request: Request) => sender.handle(request));
reply({ type: 'ready' });
