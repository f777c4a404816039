// How a measured service talks to the benchmark.
import { subscribe } from 'node:diagnostics_channel';
import { existsSync, readFileSync } from 'node:fs';
import type { AddressInfo, Server } from 'node:net';

export interface Reading {
  /** Of all threads, since the process began. */
  cpuMicroseconds: number;
  peakMb: number;
  /** What callsight's ring takes, in a service that says. */
  heldBytes?: number | undefined;
}

const STATUS = '/proc/self/status';

function peakMb(): number {
  // On Linux, `maxRSS` starts at the size of the parent process.
  const own = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8')) : null;
  return Number(own?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}

export function cpuMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

export async function takeReading(flush: () => Promise<unknown>): Promise<Reading> {
  await flush();
  return { cpuMicroseconds: cpuMicroseconds(), peakMb: peakMb() };
}

/** Answers each message with a reading. The process ends when the benchmark lets go of it. */
export function answerReadings(flush: () => Promise<unknown>, heldBytes?: () => number): void {
  process.on('disconnect', () => process.exit());
  process.on('message', async () => process.send?.({ ...(await takeReading(flush)), heldBytes: heldBytes?.() }));
}

/** For an app that opens its port itself. */
export function whenListening(tell: (port: number) => void): void {
  subscribe('tracing:net.server.listen:asyncEnd', (message) => {
    tell(((message as { server: Server }).server.address() as AddressInfo).port);
  });
}

/** Listens on loopback, and tells the benchmark the port. */
export function announce(server: Server): void {
  server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
}
