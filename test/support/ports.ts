// Ports for programs that must be told one, such as Jaeger and Prometheus.
//
// A port from `listen(0)` can be handed out again, or taken by an outgoing connection, before the program binds it. So
// these come from below the range that the system hands out, which begins at 32768 on Linux and 49152 elsewhere.

import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:net';

const FIRST = 10_000;
const COUNT = 10_000;

async function bind(port: number): Promise<Server | undefined> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen({ port, host: '127.0.0.1', exclusive: true }), 'listening');
    return server;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

/** A loopback port on which nothing listens. No other caller, in any process, gets it while this process lives. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = FIRST + randomInt(COUNT);
    // The port's twin stays bound, as a lock that the system lets go of when the process ends.
    const probe = (await bind(port + COUNT)) && (await bind(port));
    if (!probe) continue;
    await once(probe.close(), 'close');
    return port;
  }
}

/** A free port for each name. */
export async function freePorts(names: string[]): Promise<Record<string, string>> {
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, String(await freePort())])));
}
